"""The corner in the bad outcome, where 19 paths in 20 come to be insured and it stays at nil.

A spline would cut that corner. So the nodes beyond it are given the negative values that the slope
would have led to, and what is interpolated is then raised to nil. The chance of a shortfall is
smooth, and is 1 in 20 at the corner, so it tells how far beyond each node is.
"""

from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.fund.formulae import BAD
from engine.map.surface import Surface

_NEAREST = 0.1  # in log odds, about half a point of chance. Any nearer, a slope is mostly noise
_RAREST = 0.001


def with_corner(surfaces: dict[str, Surface]) -> dict[str, Surface]:
    if "bought_out_probability" not in surfaces:
        return surfaces
    bad_outcome = surfaces["bad_outcome"]
    beyond = continuation(bad_outcome, surfaces["shortfall_probability"])
    return surfaces | {"bad_outcome": replace(bad_outcome, continuation=beyond)}


def continuation(bad_outcome: Surface, shortfall_probability: Surface) -> Floats | float:
    """What to add to the bad outcome at each node."""
    above = bad_outcome.values > bad_outcome.negligible
    if bad_outcome.signed or not above.any():
        return 0.0
    chance = shortfall_probability.values.clip(_RAREST, 1 - _RAREST)
    odds = np.log(chance / (1 - chance) * BAD / (1 - BAD))
    slope = _nearby(bad_outcome.values * above) / _nearby(odds.clip(_NEAREST) * above)
    return np.where(above, 0, slope * odds.clip(max=0))


def _nearby(values: Floats) -> Floats:
    """A sum for each node, in which the nearest count most."""
    steps = (np.arange(count) for count in values.shape)
    across, up = (np.exp(-(np.subtract.outer(each, each) ** 2) / 2) + 1e-100 for each in steps)
    return np.asarray(across @ values @ up)
