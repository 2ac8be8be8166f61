"""From benefits and an economy to liabilities and outgo on every path."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats, single
from engine.economy.paths import EconomyPaths
from engine.schemes.benefits import Benefits, SchemeBenefits
from engine.schemes.discounting import Discounter


@dataclass(frozen=True)
class LiabilityPaths:
    """What every scheme produces, in pounds. Arrays have shape (T + 1, paths), for times 0 to T."""

    value: Floats  # of the benefits earned so far, before the wind-up loading
    outgo: Floats  # paid at the end of each year; none at time 0
    base: Floats  # what a contribution of 1 comes to: the payroll, or else the price index
    matching_return: Floats  # (T, paths): the growth of bonds that pay the benefits earned so far


def value_benefits(
    scheme: SchemeBenefits, economy: EconomyPaths, margin: float = 0.0
) -> LiabilityPaths:
    """Value at gilt yields plus `margin`. Caps are ignored in valuing, which is prudent."""
    value, outgo, held = np.sum([_value(each, economy, margin) for each in scheme.streams], axis=0)
    growth = np.divide(
        held[1:],
        value[:-1],
        out=economy.cash_return.astype(np.float64),
        where=value[:-1] > 1e-9 * value[0],
    )
    base = economy.prices if scheme.payroll is None else scheme.payroll[:, None] * economy.wages
    return LiabilityPaths(single(value), single(outgo), single(base), single(growth))


def _value(benefits: Benefits, economy: EconomyPaths, margin: float) -> Floats:
    """The value, the outgo, and what last year's matching bonds have come to: (3, T + 1, paths)."""
    prices, wages = economy.prices.astype(np.float64), economy.wages.astype(np.float64)
    price_growth = prices[1:] / prices[:-1]
    index = np.ones_like(prices)
    np.cumprod(benefits.indexation.increase(price_growth), axis=0, out=index[1:])
    yields = benefits.indexation.yields(economy, margin)

    # A benefit secured at time s has become cohort[s] · index[t] for each unit, by time t.
    cohort = wages / index
    results = np.zeros((3, *prices.shape))
    value, outgo, held = results
    for t in range(economy.years + 1):
        discounter = Discounter(yields[t], benefits.secured.shape[1] - 1 - t)
        ahead = discounter.value(benefits.secured[: t + 1, t + 1 :]) * cohort[: t + 1]
        earlier, due = ahead[:t].sum(axis=0), benefits.secured[:t, t] @ cohort[:t]
        serving, leaving, last_serving = discounter.value(
            np.array([benefits.accrued[t], benefits.transferred[t], benefits.accrued[t - 1]])[
                :, t + 1 :
            ]
        )
        value[t] = index[t] * (earlier + ahead[t]) + wages[t] * serving
        outgo[t] = index[t] * due + wages[t] * (leaving + benefits.secured[t, t])
        if t > 0:
            bought = index[t - 1] * (earlier + due) + wages[t - 1] * last_serving
            held[t] = bought * benefits.indexation.matched(price_growth[t - 1])
    return results
