"""Contribution rules: what is paid in each year, as a multiple of that year's base."""

from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from engine.arrays import Floats, at_least
from engine.fund.rules.recovery import RecoveryPlan, annuity_due
from engine.settings.policy import Policy


@dataclass(frozen=True)
class Standing:
    """The fund at the start of a year, and the liabilities on each basis."""

    fund: Floats
    funding: Floats
    windup: Floats
    low_dependency: Floats


@dataclass(frozen=True)
class Due:
    rate: Floats
    changed: bool  # since last year
    released: Floats | None = None  # the part of the rate that is a release, as a positive amount


class ContributionRule(Protocol):
    """Holds the plans of one projection, so it is made afresh for each."""

    def value(self, year: int, standing: Standing) -> None:
        """Hold a valuation."""
        ...

    def due(self, year: int, standing: Standing) -> Due:
        """Called once a year, in order."""
        ...


def normal_in(year: int, normal: Floats, policy: Policy) -> Floats:
    return normal if year < (policy.normal_years or year + 1) else 0 * normal


@dataclass
class Adjusted:
    """The papers' rule: the normal contribution plus instalments, between a floor and a cap."""

    policy: Policy
    normal: Floats
    recovery: RecoveryPlan

    def value(self, year: int, standing: Standing) -> None:
        self.recovery.value(year, standing.funding - standing.fund, standing.funding)

    def due(self, year: int, standing: Standing) -> Due:
        policy, instalments = self.policy, self.recovery.instalments(year)
        changed = instalments.changed or year in (0, policy.normal_years)
        if changed:
            self._rate = sum(instalments.amounts, normal_in(year, self.normal, policy).copy())
            self._rate.clip(-np.inf if policy.refunds else 0, _cap(policy), out=self._rate)
        return Due(self._rate, changed)


@dataclass
class Schedule:
    """Cash of N a year, which a surplus on the funding basis does not cancel; or else a release.

    Until the first valuation after today, c = max(N, 0). Each later one sets

        c = max(clip((U - F) / ä(gap), 0, max(N, 0)), (L - F) / ä(m))

    and every year c is lowered by clip(F - trigger · D, 0, -N).
    """

    policy: Policy
    normal: Floats
    real_rate: float
    _planned: dict[int, Floats] = field(default_factory=dict)  # what is paid from each year on
    _released: Floats | None = None
    _rate: Floats | None = None

    def value(self, year: int, standing: Standing) -> None:
        policy, agreed = self.policy, self.normal.clip(0)
        start, gap = year + policy.delay_years, policy.valuation_years
        if year == 0:
            self._plan(range(start + gap), agreed, [])
            return
        # What runs on until the new amount starts is as good as in the fund.
        fund = standing.fund
        for k in range(policy.delay_years):
            fund = fund + self._amount_in(year + k) / (1 + self.real_rate) ** k
        if agreed.any():
            needed = standing.windup - fund
            needed *= 1 / annuity_due(gap, self.real_rate)
            agreed = needed.clip(0, agreed, out=needed)
        else:
            agreed = np.zeros_like(fund[:1, :1])
        self._plan(range(start, start + gap), agreed, self._repairs(fund, standing.funding))

    def due(self, year: int, standing: Standing) -> Due:
        amount, normal = self._amount_in(year), normal_in(year, self.normal, self.policy)
        if normal.min() >= 0:
            return Due(amount, year in self._planned or year == self.policy.normal_years)
        kept = self.policy.release.trigger * standing.low_dependency
        self._released = released = np.subtract(standing.fund, kept, out=self._released)
        released.clip(0, (-normal).clip(0), out=released)
        self._rate = rate = np.subtract(amount, released, out=self._rate)
        return Due(rate, True, released)

    def _repairs(self, fund: Floats, liability: Floats) -> list[tuple[int, Floats]]:
        """The years for which each instalment runs, and its amount."""
        policy = self.policy
        deficits: list[tuple[int, Floats]] = [(policy.spread_years, liability - fund)]
        if policy.corridor.lower is not None:
            beyond = at_least(policy.corridor.lower * liability - fund, 0)
            deficits = [
                (policy.spread_years, liability - fund - beyond),
                (min(policy.corridor.years, policy.spread_years), beyond),
            ]
        for years, deficit in deficits:
            deficit *= 1 / annuity_due(years, self.real_rate)
        return deficits

    def _plan(self, years: range, agreed: Floats, repairs: list[tuple[int, Floats]]) -> None:
        policy = self.policy
        ends = {policy.normal_years, *(years.start + period for period, _ in repairs)}
        for year in (each for each in years if each == years.start or each in ends):
            amount = normal_in(year, agreed, policy)
            if running := [each for period, each in repairs if year - years.start < period]:
                amount = np.maximum(amount, sum(running[1:], running[0]))
            self._planned[year] = (
                amount if policy.max_contribution is None else amount.clip(0, _cap(policy))
            )

    def _amount_in(self, year: int) -> Floats:
        return self._planned[max(start for start in self._planned if start <= year)]


def _cap(policy: Policy) -> float:
    return np.inf if policy.max_contribution is None else policy.max_contribution
