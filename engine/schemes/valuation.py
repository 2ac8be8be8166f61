"""From benefits and an economy to liabilities and outgo on every path."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats, single
from engine.economy.paths import EconomyPaths
from engine.schemes.benefits import Benefits, yearly_increase
from engine.schemes.discounting import Discounter


@dataclass(frozen=True)
class LiabilityPaths:
    """What every scheme produces. Each array has shape (T + 1, paths), for times 0 to T."""

    value: Floats  # of the benefits earned so far, before the wind-up loading
    outgo: Floats  # paid at the end of each year; none at time 0
    base: Floats  # what a contribution rate is a rate of


def value_benefits(benefits: Benefits, economy: EconomyPaths) -> LiabilityPaths:
    """Value benefits that rise with prices at the real yield, ignoring any cap, which is prudent.

    Fixed increases are known in advance, so those benefits are valued at the gilt yield.
    """
    increases = benefits.increases
    prices, wages = economy.prices.astype(np.float64), economy.wages.astype(np.float64)
    index = np.ones_like(prices)
    np.cumprod(yearly_increase(increases, prices[1:] / prices[:-1]), axis=0, out=index[1:])
    yields = economy.real_yield
    if increases.kind == "fixed":
        yields = (1 + economy.gilt_yield) / (1 + increases.rate) - 1

    # A benefit secured at time s is worth cohort[s] · index[t] for each unit, at time t.
    cohort = wages / index
    value, outgo = np.empty_like(prices), np.empty_like(prices)
    for t in range(economy.years + 1):
        discounter = Discounter(yields[t], benefits.secured.shape[1] - 1 - t)
        secured = discounter.value(benefits.secured[: t + 1, t + 1 :])
        value[t] = index[t] * np.einsum("sp,sp->p", secured, cohort[: t + 1])
        value[t] += wages[t] * discounter.value(benefits.accrued[t, t + 1 :])
        outgo[t] = index[t] * (benefits.secured[: t + 1, t] @ cohort[: t + 1])
        outgo[t] += wages[t] * discounter.value(benefits.transferred[t, t + 1 :])
    return LiabilityPaths(single(value), single(outgo), economy.wages)
