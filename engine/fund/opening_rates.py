"""The contributions that today's valuation sets, which are the same in every future."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Floats
from engine.fund.futures import Futures
from engine.fund.position import Position
from engine.fund.projection import Year, project
from engine.fund.rules.buy_out import insured_today
from engine.fund.rules.recovery import annuity_due
from engine.settings.policy import Policy


@dataclass(frozen=True)
class OpeningRates:
    """The first payment is the normal contribution plus an adjustment, within `limits`."""

    policy: Policy
    position: Position
    futures: Futures

    @property
    def limits(self) -> tuple[float | None, float | None]:
        policy, level = self.policy, self.position.funding_level
        if insured_today(policy, self.futures, level):
            return 0.0, 0.0
        if policy.method != "schedule":
            return None if policy.refunds else 0.0, policy.max_contribution
        kept = policy.release.trigger * float(self.futures.low_dependency[0, 0])
        return min(kept - level * self.futures.opening_liability, 0.0), policy.max_contribution

    @property
    def accrual(self) -> float:
        """The cost of the coming year's new benefits, which a schedule pays on top."""
        return float(self.futures.accrual[0, 0])

    @cached_property
    def adjustments(self) -> list[float]:
        """What is added to the normal contribution in each year, before the floor and the cap."""
        if self.policy.method == "schedule":
            return [0.0]
        unlimited = self.policy.model_copy(update={"refunds": True, "max_contribution": None})
        years = self._years(unlimited, np.zeros(1), self.position.horizons[-1])
        return [year.rate.item() for year in years]

    def first_adjustment(self) -> float:
        """The first to be paid, after any delay. Rounding in a fully funded scheme is not one."""
        rounding = 1e-6 * self.futures.opening_liability
        return next((each for each in self.adjustments if abs(each) > rounding), 0.0)

    def next_year(self, normal: float) -> float:
        """All that is paid in the coming year. Below zero, it is released."""
        return float(np.clip(normal + self.adjustments[0], *self.limits)) + self.accrual

    def kinks(self) -> set[float]:
        """Normal contributions at which a rate meets its floor or cap, or changes sign.

        The cap itself is one too, since from there up nothing can be paid in excess.
        """
        limits = [limit for limit in self.limits if limit is not None]
        met = (limit - change for limit in limits for change in self.adjustments)
        return {0.0, *limits, *met}

    def excess(self, normals: Floats, horizon: int) -> Floats:
        """The part of the excess contribution that they make up."""
        rate = self.futures.real_rate
        excesses = [
            (year.rate + self.accrual - year.normal).clip(0).ravel() / (1 + rate) ** (year.end - 1)
            for year in self._years(self.policy, normals, horizon)
        ]
        return np.sum(excesses, axis=0) / annuity_due(horizon, rate)

    def _years(self, policy: Policy, normals: Floats, horizon: int) -> Iterator[Year]:
        years = min(policy.delay_years + policy.valuation_years, horizon)
        if policy.method == "schedule":
            years = 1  # after which a release depends on the future
        one = self.futures.only(slice(1))
        if not insured_today(policy, one, self.position.funding_level):
            policy = policy.model_copy(update={"buy_out_after": None})  # which is not yet certain
        return project(one, policy, self.position.funding_level, np.zeros(1), normals, years)
