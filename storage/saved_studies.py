"""Named studies and their revisions. Nothing is ever overwritten or erased."""

from dataclasses import dataclass
from datetime import UTC, datetime

from engine.errors import StudyError
from engine.settings.study import Study
from storage.database import transaction
from storage.imported_paths import is_kept, keep_bytes, series_bytes
from storage.study_file import parse_study
from storage.study_writer import study_text


@dataclass(frozen=True)
class Revision:
    name: str
    number: int
    saved_at: datetime
    saved_by: str
    deleted: bool  # the study as a whole


class Overtaken(StudyError):
    """The study has a revision that the person saving has not seen."""

    def __init__(self, name: str, latest: int) -> None:
        super().__init__(
            f"Not saved: “{name}” already has a revision ({latest}) that this work did not start "
            "from. To keep the two apart, change the title. Or save on top, and the other stays as "
            "an earlier revision."
        )
        self.latest = latest


def save(study: Study, after: int, by: str = "") -> int:
    """Save under the study's title, provided that its latest revision is `after` (0 for none)."""
    name = study.title.strip()
    if not name:
        raise StudyError("A study is saved under its title. Give it one on the Set-up page.")
    text = study_text(study, bundled=False)
    series = [
        (digest, series_bytes(digest)) for digest in study.economy.imported.digests().values()
    ]
    with transaction(writing=True) as database:
        database.execute(
            "INSERT INTO studies (name) VALUES (?) ON CONFLICT (name) DO UPDATE SET deleted = 0",
            [name],
        )
        identity, latest = database.execute(
            "SELECT id, (SELECT coalesce(max(number), 0) FROM revisions WHERE study = id) FROM "
            "studies WHERE name = ?",
            [name],
        ).fetchone()
        if latest not in (0, after):
            raise Overtaken(name, latest)
        database.executemany("INSERT OR IGNORE INTO series VALUES (?, ?)", series)
        now = datetime.now(UTC).isoformat(timespec="seconds")
        database.execute(
            "INSERT INTO revisions VALUES (?, ?, ?, ?, ?)", [identity, latest + 1, now, by, text]
        )
    return latest + 1


def load(name: str, number: int) -> Study:
    with transaction() as database:
        row = database.execute(
            "SELECT text FROM revisions JOIN studies ON study = id WHERE name = ? AND number = ?",
            [name, number],
        ).fetchone()
        if row is None:
            raise StudyError(f"There is no revision {number} of “{name}”.")
        study = parse_study(row[0].encode(), name)
        for digest in study.economy.imported.digests().values():
            if not is_kept(digest):
                for (data,) in database.execute(
                    "SELECT data FROM series WHERE digest = ?", [digest]
                ):
                    keep_bytes(data)
    return study


def revisions() -> list[Revision]:
    """Of every study, the newest first."""
    with transaction() as database:
        rows = database.execute(
            "SELECT name, number, saved_at, saved_by, deleted FROM revisions JOIN studies ON study "
            "= id ORDER BY revisions.rowid DESC"
        ).fetchall()
    return [
        Revision(name, number, datetime.fromisoformat(at), by, bool(deleted))
        for name, number, at, by, deleted in rows
    ]


def set_deleted(name: str, deleted: bool) -> None:
    with transaction(writing=True) as database:
        database.execute("UPDATE studies SET deleted = ? WHERE name = ?", [deleted, name])
