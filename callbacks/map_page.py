"""The Map page."""

from collections.abc import Mapping
from functools import partial

from callbacks.messages import Reply, Request
from engine.decision_map import decision_map
from engine.settings.build import make_study
from engine.settings.study import Study
from engine.stages import Stages
from layouts.map_payload import map_payload


def answer(request: Request) -> Reply:
    """The horizon on show comes first, so that a slider is answered sooner; then the others."""
    decision = decision_map(request.study, request.stages)
    shown = decision.position.horizon
    if request.step == 0:
        return Reply(data=map_payload(decision, [shown]), steps=2)
    level, spread = round(decision.position.funding_level, 2), request.study.policy.spread_years
    moves = [
        move
        for by in (1, -1, 2, -2)
        for move in (
            {"policy.spread_years": spread + by},
            {"scheme.funding_level": round(level + by / 100, 2)},
        )
    ]
    return Reply(
        data=map_payload(decision, [years for years in decision.horizons if years != shown]),
        later=[partial(_prepare, request.study, move) for move in moves],
    )


def _prepare(study: Study, move: Mapping[str, float], stages: Stages) -> None:
    decision_map(make_study(study, move), stages)
