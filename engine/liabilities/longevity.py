"""The risk that members live longer than expected.

    h(t) = h(t - 1) + volatility · ε(t)      A(t) = A(t - 1) · exp(h(t) + λ·ε'(t) - λ²/2)

with h(0) = 0, A(0) = 1 and λ = 0.2 / √lives. Outgo at t is multiplied by A(t), and a payment valued
at t, due k years later, by A(t) · exp(h(t) · k).
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import carried, index_from
from engine.economy.shocks import sobol_normals
from engine.settings.scheme import Longevity

SHOCKS = ("longevity trend", "longevity luck")
_LUCK_OF_ONE_LIFE = 0.2
_STREAM = 2  # apart from every economy's


@dataclass(frozen=True)
class Survival:
    """Shape (T + 1, paths)."""

    trend: Floats  # h
    survivors: Floats  # A


def at_risk(settings: Longevity) -> bool:
    return bool(settings.volatility or settings.lives)


def draw_shocks(seed: int, paths: int, years: int) -> Floats:
    return sobol_normals(seed, paths, years, len(SHOCKS), _STREAM)


def simulate(settings: Longevity, shocks: Floats) -> Survival:
    trend_shock, luck_shock = shocks.astype(np.float64)
    trend = settings.volatility * carried(1, trend_shock)
    luck = _LUCK_OF_ONE_LIFE / np.sqrt(settings.lives) if settings.lives else 0.0
    return Survival(
        np.pad(trend, ((1, 0), (0, 0))), index_from(trend + luck * luck_shock - luck**2 / 2)
    )
