"""The Map page."""

from callbacks.wiring import Reply, Request
from engine.decision_map import decision_map
from layouts.map_payload import map_payload


def answer(request: Request) -> Reply:
    return Reply(data=map_payload(decision_map(request.study, request.stages)))
