import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest

from engine import StudyError, make_study
from storage import imported_paths, saved_studies
from storage.database import database_path
from storage.saved_studies import Overtaken, load, revisions, save
from storage.study_file import load_study
from tests.server import ROOT

SAMPLES = ROOT / "tests" / "samples"


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("ISORISK_DATA_DIR", str(tmp_path))


def version(years):
    return make_study({"title": "O'Neill'); DROP TABLE studies; --", "policy.spread_years": years})


def test_every_revision_is_kept_and_a_deleted_study_can_be_restored():
    name = version(1).title
    assert [save(version(5), 0), save(version(6), 1)] == [1, 2]
    saved_studies.set_deleted(name, True)
    assert [each.deleted for each in revisions()] == [True, True]
    saved_studies.set_deleted(name, False)
    assert [(each.number, each.deleted) for each in revisions()] == [(2, False), (1, False)]
    assert [load(name, number).policy.spread_years for number in (1, 2)] == [5, 6]


def test_of_people_saving_at_once_one_wins_and_the_others_are_told():
    save(version(1), 0)

    def attempt(years):
        try:
            return save(version(years), 1)
        except Overtaken as clash:
            return -clash.latest

    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(attempt, range(2, 8)))
    assert sorted(results) == [-2] * 5 + [2]
    assert load(version(1).title, 2).policy.spread_years == 2 + results.index(2)


def test_a_process_killed_in_the_middle_of_a_save_loses_nothing():
    save(version(5), 0)
    script = """
from storage.database import transaction
with transaction(writing=True) as database:
    database.execute("UPDATE revisions SET text = 'half written'")
    database.execute("INSERT INTO series VALUES ('x', zeroblob(20000000))")  # spills to the file
    print(flush=True)
    input()
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        assert database_path().stat().st_size > 10_000_000
        process.kill()
    assert load(version(1).title, 1).policy.spread_years == 5
    assert save(version(6), 1) == 2


def test_the_database_alone_is_a_whole_backup(tmp_path, monkeypatch):
    values = np.ones((3, 32), np.float32)
    digest = imported_paths.keep_series(values)
    save(make_study({"title": "Paths", "economy.imported.inflation": digest}), 0)
    shutil.rmtree(tmp_path / "paths")
    monkeypatch.setattr(imported_paths, "_recent", {})
    load("Paths", 1)
    assert np.array_equal(imported_paths.load_series(digest), values)


def test_a_newer_or_damaged_database_is_refused_and_left_untouched():
    with closing(sqlite3.connect(database_path())) as database:
        database.execute("PRAGMA user_version = 2")
    for content, words in (
        (database_path().read_bytes(), "from a newer Isorisk"),
        (b"junk" * 500, "cannot be used"),
    ):
        database_path().write_bytes(content)
        with pytest.raises(StudyError, match=words):
            save(version(1), 0)
        assert database_path().read_bytes() == content


def test_format_1_opens_whole():
    with closing(sqlite3.connect(database_path())) as database:
        database.executescript((SAMPLES / "studies-format-1.sql").read_text(encoding="utf-8"))
    (revision,) = revisions()
    expected = load_study(SAMPLES / "meeting-format-1.toml")
    assert load(revision.name, 1).model_dump() == expected.model_dump()
    assert (expected.meeting.agreed.note, expected.pins[0].policy.strategy) == (
        "Review in 2028.",
        "glide",
    )
    assert save(expected, 1) == 2
