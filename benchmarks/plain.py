"""The case study's sweep as one would first write it: float64, broadcast over the whole grid."""

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.schemes.valuation import LiabilityPaths
from engine.settings.study import Study


def plain_sweep(
    study: Study, economy: EconomyPaths, scheme: LiabilityPaths, shares: Floats, normals: Floats
) -> Floats:
    """The four measures, shape (horizons, 4, shares, normals), for a static strategy.

    It leaves out the floor under the fund, which the case study hardly reaches. That favours it.
    """
    liability = study.scheme.windup_loading * scheme.value.astype(float)
    payroll, outgo = scheme.base.astype(float), scheme.outgo.astype(float)
    equity, gilts = economy.equity_return.astype(float), economy.gilt_return.astype(float)
    v = 1 / (1 + float(economy.gilt_yield[0, 0]) - economy.expected_wage_growth)
    annuity = sum(v**t for t in range(study.policy.spread_years))
    share, normal = shares[:, None, None], normals[None, :, None]

    opening = (study.scheme.funding_level or 1) * liability[0, 0]
    fund = np.full((len(shares), len(normals), economy.paths), opening)
    average = excess = weight = 0.0
    results = []
    for t in range(study.simulation.horizons[-1]):
        if t % 3 == 0:
            rate = np.maximum(normal + (liability[t] - fund) / (payroll[t] * annuity), 0)
            mean_rate, mean_extra = rate.mean(axis=-1), np.maximum(rate - normal, 0).mean(axis=-1)
        growth = share * equity[t] + (1 - share) * gilts[t]
        fund = (fund + rate * payroll[t]) * growth - outgo[t + 1]
        average = average + v**t * mean_rate
        excess = excess + v**t * mean_extra
        weight += v**t
        if t + 1 in study.simulation.horizons:
            shortfall = np.maximum(liability[t + 1] - fund, 0)
            results.append(
                [
                    shortfall.mean(axis=-1) / liability[0, 0],
                    (shortfall > 0).mean(axis=-1),
                    excess / weight,
                    average / weight,
                ]
            )
    return np.array(results)
