"""Work that is shared, interrupted or cut short."""

import os
import subprocess
import sys
import threading
import time

import pytest

from app import create_app
from callbacks import idle
from engine import make_study
from engine.stages import Memo, Stages
from hosting.access import Access
from storage.saved import studies
from storage.saved.members import Member
from tests.client import route
from tests.server import ROOT


def test_processes_that_want_one_result_compute_it_once(tmp_path):
    script = """
import time, numpy
from engine.stages import Shocks
from storage.cache import cached_stages
stages = cached_stages()
print("ready", flush=True), input()
work = lambda: (print("computed"), time.sleep(0.5), Shocks(numpy.ones(3)))[-1]
stages.remember(Shocks, "same", work)
"""
    environment = os.environ | {"ISORISK_CACHE_DIR": str(tmp_path)}
    workers = [
        subprocess.Popen(
            [sys.executable, "-c", script],
            cwd=ROOT,
            env=environment,
            text=True,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        for _ in range(2)
    ]
    assert [worker.stdout.readline() for worker in workers] == ["ready\n"] * 2
    for worker in workers:
        print(file=worker.stdin, flush=True)
    assert sorted(worker.communicate()[0] for worker in workers) == ["", "computed\n"]
    assert not list((tmp_path / "locks").iterdir())


def test_a_sliders_neighbours_are_worked_out_while_idle():
    memo, study = Memo(), {"simulation.paths": 64}
    client = create_app(make_study(), Stages(memo), Access()).server.test_client()
    client.post(route("map"), json={"study": study, "step": 1})
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.join()
    known = len(memo)
    for move in ({"policy.spread_years": 4}, {"scheme.funding_level": 0.99}):
        client.post(route("map"), json={"study": study | move})
    assert len(memo) == known
    client.post(route("map"), json={"study": study | {"policy.spread_years": 9}})
    assert len(memo) > known


def test_idle_work_gives_way_to_a_request(monkeypatch):
    monkeypatch.setattr(idle, "_QUIET", 0)
    quiet, done, finished = idle.Idle(), [], threading.Event()

    def job(stages):
        try:
            with stages.time_slice():
                done.append("before")
            time.sleep(0.02)  # longer than a tick of any system's clock
            with quiet.busy(), stages.time_slice():
                done.append("during")
        finally:
            finished.set()

    quiet.later([job], Stages())
    assert finished.wait(30)
    assert done == ["before"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_full_disk_stops_saving_with_a_message_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setenv("ISORISK_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("ISORISK_CACHE_DIR", str(tmp_path))
    studies.save(Member(), make_study({"title": "Kept"}))
    script = """
import resource, signal, app
from tests.client import route
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))  # every write to a file now fails
for more in ({}, {"action": {"name": "save"}}):
    sent = {"study": {"simulation.paths": 64}, **more}
    reply = app.server.test_client().post(route("map"), json=sent)
    print(reply.json.get("error", "drawn"))
"""
    printed = subprocess.run(
        [sys.executable, "-B", "-c", script], cwd=ROOT, capture_output=True, text=True, check=True
    )
    drawn, refusal = printed.stdout.splitlines()
    assert (drawn, "Nothing already saved is changed" in refusal) == ("drawn", True)
    assert [each.study.name for each in studies.revisions(Member())] == ["Kept"]
