"""Buy-out: once it is allowed, a path whose fund covers the wind-up liabilities is insured."""

import math

import numpy as np

from engine.arrays import Floats, at_least
from engine.fund.futures import Futures
from engine.settings.policy import Policy


def earliest_buy_out(policy: Policy, futures: Futures) -> float:
    """It waits for accrual to end, so it may be never."""
    if policy.buy_out_after is None:
        return math.inf
    return max(policy.buy_out_after, futures.accrual_ends)


def insured_today(policy: Policy, futures: Futures, funding_level: float) -> bool:
    return earliest_buy_out(policy, futures) == 0 and funding_level >= 1


def insure(fund: Floats, windup: Floats, running: Floats | None) -> tuple[Floats, Floats, Floats]:
    """Gives the paths that still run, as 1 or 0, their shortfall, and the surplus on those that
    have just stopped. Wherever a path is insured, `fund` is set to `windup`.
    """
    deficit = np.subtract(windup, fund, out=fund)
    if running is not None:
        deficit *= running
    shortfall = at_least(deficit, 0, out=np.empty_like(fund))
    left_over = shortfall - deficit
    np.subtract(windup, shortfall, out=fund)
    return (shortfall > 0).astype(fund.dtype), shortfall, left_over
