"""The chance that the sponsor fails, which is higher when equities do badly.

A sponsor that is still standing fails at a year's end with chance Φ((Φ⁻¹(p) - κ·z) / √(1 - κ²)),
where z = Φ⁻¹((rank - ½) / paths) ranks that year's return on equities over cash.
"""

import numpy as np

from engine.arrays import Floats, single
from engine.economy.paths import EconomyPaths, compounded
from engine.settings.choices import Sponsor


def failure_chances(sponsor: Sponsor, economy: EconomyPaths) -> Floats:
    """On each path, the chance of failing at time t and no sooner: (T + 1, paths)."""
    chances = np.zeros(economy.prices.shape)
    if sponsor.failure:
        from scipy.special import ndtr, ndtri

        z = ndtri((np.arange(economy.paths) + 0.5) / economy.paths)
        by_rank = ndtr((ndtri(sponsor.failure) - sponsor.link * z) / np.sqrt(1 - sponsor.link**2))
        order = np.argsort(economy.equity_return / economy.cash_return, axis=1)
        np.put_along_axis(chances[1:], order, by_rank, axis=1)
        chances[1:] *= compounded(1 - chances[1:-1])
    return single(chances)
