"""The Introduction, as the page asks for it, for studies that have no ordinary answer."""

import json

import pytest

from app import create_app
from callbacks.wiring import LINES
from engine import make_study
from engine.stages import Memo, Stages
from hosting.access import Access
from storage.examples import example
from tests.callbacks.slow_work.work import LARGE_STUDY
from tests.client import route

INSURED = make_study(example("near-buy-out"), {"scheme.assets": 500e6, "simulation.paths": 64})


def ask(memo, study, slide):
    client = create_app(make_study(), Stages(memo), Access()).server.test_client()
    question = {"study": study, "view": {"tab": "introduction", "slide": slide}}
    lines = client.post(route("meeting"), json=question, headers={"Accept": LINES}).text
    return [json.loads(line) for line in lines.splitlines()]


@pytest.mark.parametrize(
    ("study", "expected"),
    [
        ({"scheme": {"kind": "members"}}, "The scheme has no member data yet."),
        (INSURED.model_dump(mode="json"), "the pensions are insured today"),
    ],
    ids=["no data", "insured"],
)
def test_one_slide_says_why_there_is_no_map_whichever_had_been_reached(study, expected):
    (reply,) = ask(Memo(), study, 5)
    assert reply["data"] == {"slides": 1}
    assert expected in str(reply["content"])


def test_a_large_studys_slides_are_queued():
    memo = Memo()
    *statuses, reply = ask(memo, LARGE_STUDY, 1)
    assert {status["title"] for status in statuses} == {"A large study"}
    assert "2 of 9." in str(reply["content"])
    assert not memo
