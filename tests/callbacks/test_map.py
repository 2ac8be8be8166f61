"""The steps of the Map page's answer, and who goes first."""

import json
import threading
from contextlib import contextmanager

import pytest

from app import create_app
from callbacks import idle, routing
from callbacks.messages import Reply
from engine import make_study
from engine.stages import Stages
from hosting.access import Access
from tests.client import route

STUDY = {"simulation": {"paths": 256, "horizons": [3, 6]}}


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(idle.Idle, "later", lambda *_: None)
    return create_app(make_study(), Stages(), Access()).server


def course(server, study=STUDY):
    replies = []
    while not replies or len(replies) < replies[-1]["steps"]:
        sent = {"study": study, "step": len(replies)}
        replies.append(server.test_client().post(route("map"), json=sent).json)
    return replies


def drawn(reply):
    horizons = json.loads(reply["data"])["horizons"] if reply["data"] else []
    return [each["years"] for each in horizons if "figure" in each]


@contextmanager
def someone_waiting(server, monkeypatch):
    """Another person's request is in hand, and stays so."""
    arrived, done = threading.Event(), threading.Event()

    def held(request):
        arrived.set()
        done.wait(60)
        return Reply()

    monkeypatch.setitem(routing.ANSWERS, "outcomes", held)
    asking = {"json": {"study": STUDY}}
    other = threading.Thread(
        target=server.test_client().post, args=[route("outcomes")], kwargs=asking
    )
    other.start()
    assert arrived.wait(60)
    try:
        yield
    finally:
        done.set()
        other.join()


def test_the_horizon_on_show_comes_first(server):
    assert [*map(drawn, course(server))] == [[6], [3]]


def test_the_other_horizons_give_way_to_a_crowd_but_not_for_ever(server, monkeypatch):
    with someone_waiting(server, monkeypatch):
        replies = course(server)
    assert [*map(drawn, replies)] == [[6], [], [], [3]]
    assert sum(each["pause_ms"] for each in replies) == 2000


def test_those_that_are_cached_need_not_give_way(server, monkeypatch):
    course(server)
    with someone_waiting(server, monkeypatch):
        assert [*map(drawn, course(server))] == [[6], [3]]


def test_work_that_has_begun_stops_when_someone_arrives():
    quiet = idle.Idle()
    stages = quiet.giving_way(Stages())
    with stages.turn(), stages.time_slice():
        pass
    with quiet.busy(), pytest.raises(idle.ProcessorNeeded), stages.time_slice():
        pass


def test_it_does_not_begin_just_after_a_crowd(monkeypatch):
    quiet = idle.Idle()
    with quiet.busy(), quiet.busy():
        pass
    monkeypatch.setattr(idle, "_RUSH", 3600)
    with pytest.raises(idle.ProcessorNeeded), quiet.giving_way(Stages()).turn():
        pass
    monkeypatch.setattr(idle, "_RUSH", 0)
    with quiet.giving_way(Stages()).turn():
        pass
