"""The Map page."""

from callbacks.messages import Reply, Request
from engine.decision_map import decision_map
from layouts.map_payload import map_payload


def answer(request: Request) -> Reply:
    """The horizon on show comes first, so that a slider is answered sooner; then all of them."""
    decision = decision_map(request.study, request.stages, only_shown=request.step == 0)
    return Reply(data=map_payload(decision), steps=2)
