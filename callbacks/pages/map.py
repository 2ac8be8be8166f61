"""The Map page."""

from collections.abc import Mapping
from functools import partial

from callbacks.messages import Reply, Request
from engine.settings.build import make_study
from engine.settings.study import Study
from engine.stages import Stages
from findings.payloads.map import map_text


def answer(request: Request) -> Reply:
    """The horizon on show comes first, so that a slider is answered sooner; then the others."""
    study, stages = request.study, request.stages
    position = stages.position(study)
    if request.step == 0:
        return Reply(data=map_text(study, stages, [position.horizon]), steps=2)
    level, spread = round(position.funding_level, 2), study.policy.spread_years
    moves = [
        move
        for by in (1, -1, 2, -2)
        for move in (
            {"policy.spread_years": spread + by},
            {"scheme.funding_level": round(level + by / 100, 2)},
        )
    ]
    return Reply(
        data=map_text(
            study, stages, [years for years in position.horizons if years != position.horizon]
        ),
        later=[partial(_prepare, study, move) for move in moves],
    )


def _prepare(study: Study, move: Mapping[str, float], stages: Stages) -> None:
    map_text(make_study(study.model_dump(), move), stages, [stages.position(study).horizon])
