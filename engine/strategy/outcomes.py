"""What could happen under one choice: the paths year by year, and the tail at the horizon."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import ROUNDING, Flags, Floats
from engine.fund.position import Position
from engine.fund.projection import project
from engine.settings.study import Study
from engine.stages import Stages


@dataclass(frozen=True)
class Outcomes:
    """Arrays of shape (years + 1, paths), for times 0 to the horizon."""

    position: Position
    funding_level: Floats
    deficit: Floats  # in pounds, against the solvency target; a surplus is negative
    contribution: Floats  # the rate paid in each year: one row fewer
    # The hedge as a multiple of the assets or, if it is a total hedge, of those outside equities.
    leverage: Floats  # one row fewer
    released: Floats  # surplus taken out in each year, in today's pounds: one row fewer
    insured: Flags
    covered: Flags  # the assets would pay for a buy-out, or have
    normal_years: int | None = None  # after which nothing is planned

    def path_at(self, quantile: float) -> int:
        """A path whose closing deficit has about that rank: 0.5 is typical and 0.95 is 1 in 20.

        Of the paths within a twentieth of a percentile, it is the one that gets there most
        directly.
        """
        order = np.argsort(self.deficit[-1], kind="stable")
        rank, reach = round(quantile * (len(order) - 1)), len(order) // 2000
        near = order[max(rank - reach, 0) : rank + reach + 1]
        wandering = np.square(np.diff(self.funding_level[:, near], axis=0)).sum(axis=0)
        return int(near[wandering.argmin()])


@dataclass(frozen=True)
class Tail:
    """The measures of Haberman et al., Appendix A, for a deficit."""

    probability: float
    mean_shortfall: float
    mean_excess_shortfall: float  # the average deficit where there is one
    value_at_risk: float
    tail_expectation: float  # the average deficit from the value at risk upwards


def outcomes(study: Study, stages: Stages) -> Outcomes:
    futures, position = stages.futures(study), stages.position(study)
    level, years = position.funding_level, position.horizon
    share, normal = np.array([study.choice.equity_share]), np.array([position.normal])
    liability = futures.liability[: years + 1].astype(np.float64)
    fund = level * liability
    paid, overlay, released, in_equities = np.zeros((4, years, futures.paths))
    insured = np.full(fund.shape, position.insured_today)
    for year in project(futures, study.policy, level, share, normal, years):
        fund[year.end], liability[year.end] = np.ravel(year.fund), np.ravel(year.windup)
        paid[year.end - 1] = np.ravel(year.paid)
        in_equities[year.end - 1] = np.ravel(year.equity_share)
        if year.overlay is not None:
            overlay[year.end - 1] = np.ravel(year.overlay)
        if year.released is not None:
            released[year.end - 1] = np.ravel(year.released)
        if year.running is not None:
            insured[year.end] = np.ravel(year.running) == 0
    money = position.base * futures.money(study.map.todays_money)[: years + 1]
    gap = study.bounds.solvency_target * liability - fund
    deficit = np.where((np.abs(gap) > ROUNDING * liability) & ~insured, gap * money, 0)
    backing = (fund[:-1] + paid) * (1 - in_equities if study.policy.hedging == "total" else 1)
    leverage = overlay / backing.clip(1e-3 * liability[:-1])
    covered = fund >= (1 - ROUNDING) * liability
    return Outcomes(
        position,
        fund / liability,
        deficit,
        paid,
        leverage,
        released,
        insured,
        covered,
        study.policy.normal_years,
    )


def tail(deficits: Floats, confidence: float) -> Tail:
    # By rank and not by value, since insured paths all tie at nil.
    worst = np.sort(deficits)[math.ceil(confidence * len(deficits) - 1e-9) - 1 :]
    short = deficits[deficits > 0]
    return Tail(
        probability=len(short) / len(deficits),
        mean_shortfall=float(short.sum()) / len(deficits),
        mean_excess_shortfall=float(short.mean()) if len(short) else 0.0,
        value_at_risk=float(worst[0]),
        tail_expectation=float(worst.mean()),
    )


def one_year_value_at_risk(result: Outcomes, confidence: float) -> float:
    """How far the deficit could grow, or the surplus shrink, over the coming year."""
    return tail(result.deficit[1] - result.deficit[0], confidence).value_at_risk
