"""How the answer moves with the assumptions (Haberman et al., Appendix E and §7.2.8)."""

import difflib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from engine.decision_map import decision_map
from engine.errors import StudyError
from engine.settings.build import applies, make_study, value_of
from engine.settings.study import CATALOGUE, Study
from engine.stages import Stages
from engine.verdict import judge

# Any setting that declares a step can be moved. The economy comes first.
MOVABLE = {
    key: CATALOGUE[key]
    for key in sorted(CATALOGUE, key=lambda key: not key.startswith("economy"))
    if CATALOGUE[key].nudge
}


@dataclass(frozen=True)
class Case:
    group: str  # one of the paper's tests, or the key of the assumption that is moved
    name: str
    changes: dict[str, Any]
    study: Study


@dataclass(frozen=True)
class Reading:
    """The study's choice, at its horizon, under one set of assumptions."""

    shortfall: float  # mean shortfall, in pounds
    excess_contribution: float
    average_contribution: float
    efficient_from: float  # the equity shares that are efficient at the chosen contribution
    efficient_to: float
    efficient: bool
    within_bounds: bool
    opening_base: float

    @property
    def acceptable(self) -> bool:
        return self.efficient and self.within_bounds


@dataclass(frozen=True)
class Sensitivity:
    study: Study
    base: Reading
    readings: list[tuple[Case, Reading]]

    def moves_out(self, reading: Reading) -> bool:
        return self.base.acceptable and not reading.acceptable


def sensitivity(study: Study, stages: Stages) -> Sensitivity:
    readings = [(case, read(case.study, stages)) for case in cases(study)]
    return Sensitivity(study, read(study, stages), readings)


def pieces(study: Study, stages: Stages) -> list[Callable[[], object]]:
    return [partial(read, case.study, stages) for case in cases(study)]


def cases(study: Study) -> list[Case]:
    found = []
    for group, name, changes in [*_papers_cases(), *_moved_assumptions(study)]:
        try:
            found.append(Case(group, name, changes, make_study(study, changes)))
        except StudyError:
            continue  # the step crosses another setting, as a floor might its cap
    return found


def read(study: Study, stages: Stages) -> Reading:
    def compute() -> Reading:
        decision = decision_map(study, stages, only_shown=True)
        share, normal = study.choice.equity_share, study.choice.normal_contribution
        verdict = judge(decision.shown, share, normal)
        return Reading(
            verdict.figures["mean_shortfall"] * study.scheme.liabilities,
            verdict.figures["excess_contribution"],
            verdict.figures["average_contribution"],
            *decision.shown.region.at(normal),
            efficient=verdict.efficient,
            within_bounds=not verdict.broken,
            opening_base=decision.opening_base,
        )

    return stages.remember(Reading, study.model_dump(exclude={"sensitivity", "pins"}), compute)


def _papers_cases() -> list[tuple[str, str, dict[str, Any]]]:
    dividends = [
        ("Dividend growth", f"{rate:.0%}", {"economy.wilkie.DMU": rate}) for rate in (0, 0.02, 0.04)
    ]
    inflation = [
        ("Inflation", name, {"economy.wilkie.QMU": mean, "economy.wilkie.QSD": volatility})
        for name, mean, volatility in (
            ("high and volatile", 0.047, 0.0425),
            ("high and stable", 0.047, 0.01548),
            ("low and volatile", 0.025, 0.0425),
            ("low and stable", 0.025, 0.01548),
        )
    ]
    increases = [
        ("Pension increases", name, {"scheme.increases.kind": kind})
        for name, kind in (("capped", "limited"), ("in full", "inflation"))
    ]
    return [*dividends, *inflation, *increases]


def _moved_assumptions(study: Study) -> list[tuple[str, str, dict[str, Any]]]:
    moves = []
    for key in dict.fromkeys(study.sensitivity.assumptions):
        if key not in MOVABLE:
            close = difflib.get_close_matches(key, MOVABLE, 1, 0)[0]
            raise StudyError(
                f"sensitivity.assumptions names {key}, which is not a numeric "
                f"assumption. Did you mean {close}?"
            )
        declared, value = MOVABLE[key], value_of(study, key)
        if value is None or not applies(study, declared):
            continue
        step = study.sensitivity.scale * (declared.nudge or 0)
        if isinstance(value, int):
            step = max(round(step), 1)
        for name, moved in (
            ("down", max(value - step, declared.low or 0)),
            ("up", min(value + step, declared.high or 0)),
        ):
            if moved != value:
                moves.append((key, name, {key: round(moved, 10)}))
    return moves
