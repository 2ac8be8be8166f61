"""Buy-out: once it is allowed, a path whose fund covers the wind-up liabilities is insured."""

import math

import numpy as np

from engine.arrays import ROUNDING, Floats
from engine.fund.futures import Futures
from engine.settings.policy import Policy


def earliest_buy_out(policy: Policy, futures: Futures) -> float:
    """It waits for accrual to end, so it may be never."""
    if policy.buy_out_after is None:
        return math.inf
    return max(policy.buy_out_after, futures.accrual_ends)


def insured_today(policy: Policy, futures: Futures, funding_level: float) -> bool:
    return earliest_buy_out(policy, futures) == 0 and funding_level >= 1


class BuyOut:
    """Follows one projection. Each year's arrays overwrite earlier ones."""

    def __init__(self, fund: Floats, insured: bool) -> None:
        self.running = np.zeros_like(fund) if insured else None  # 0 where insured, and else 1
        self.deficit: Floats | None = None
        self.shortfall: Floats | None = None  # the deficit, on the paths that still run
        self._always_short = np.full(fund.shape, not insured)
        self._spare: Floats | None = None

    def insure(self, fund: Floats, windup: Floats) -> None:
        self.deficit = np.subtract(windup, fund, out=self.deficit)
        self._always_short &= self.deficit > ROUNDING * windup
        running = np.empty_like(fund) if self._spare is None else self._spare
        running[...] = self._always_short
        self.running, self._spare = running, self.running  # which is still wanted this year
        self.shortfall = np.multiply(self.deficit, running, out=self.shortfall)
