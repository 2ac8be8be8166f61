"""The common description of benefits, whatever kind of scheme they came from."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.settings.scheme import Increases


@dataclass(frozen=True)
class Benefits:
    """Expected payments that share one rule of increase.

    Each array has shape (T + 1, years of payment + 1). Row s is a time, and column u is the
    payment at time u, before any increase after s. All are per unit of the wage index at s.

    - `secured[s]`: benefits that stop following wages at time s, as when a member retires. Row 0
      holds those already in payment.
    - `accrued[s]`: what the members still in service at time s have earned so far.
    - `transferred[s]`: benefits that leavers exchange for a transfer value at time s.
    """

    increases: Increases
    secured: Floats
    accrued: Floats
    transferred: Floats


def yearly_increase(increases: Increases, price_growth: Floats) -> Floats:
    """The factor by which pensions rise in a year in which prices rise by `price_growth`."""
    if increases.kind == "fixed":
        return np.full_like(price_growth, 1 + increases.rate)
    if increases.kind == "limited":
        return np.clip(price_growth, 1 + increases.floor, 1 + increases.cap)
    return price_growth
