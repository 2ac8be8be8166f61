"""What every economy produces."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from engine.arrays import Floats


def _nothing() -> Floats:
    return np.empty((0, 0), np.float32)


@dataclass(frozen=True)
class EconomyPaths:
    """Simulated futures, with time on the first axis and paths on the second.

    Indices and yields are for times 0 to T, shape (T + 1, paths); indices start at 1. Returns are
    growth factors for each of the T years, shape (T, paths): row t runs from time t to t + 1.
    """

    prices: Floats
    wages: Floats
    gilt_yield: Floats
    real_yield: Floats
    dividend_yield: Floats  # empty where the economy has none
    equity_return: Floats
    gilt_return: Floats
    linked_return: Floats
    cash_return: Floats
    property_return: Floats  # empty where the economy has no property
    expected_inflation: float  # forces of growth, a year, with every shock at zero
    expected_wage_growth: float
    floored_share: float  # of paths on which a yield was ever held at a limit
    # Only the curves economy has these. The factors move its curves: (2, T + 1, paths), as x and y.
    credit_return: Floats = field(default_factory=_nothing)
    factors: Floats = field(default_factory=_nothing)

    @property
    def years(self) -> int:
        return len(self.equity_return)

    @property
    def paths(self) -> int:
        return int(self.prices.shape[1])

    def only(self, paths: slice) -> "EconomyPaths":
        arrays: dict[str, Any] = {
            name: each[..., paths]
            for name, each in vars(self).items()
            if isinstance(each, np.ndarray)
        }
        return replace(self, **arrays)


def index_from(forces: Floats) -> Floats:
    """The index, starting at 1, that grows at each year's force."""
    return np.exp(carried(1, np.concatenate([np.zeros_like(forces[:1]), forces])))


def compounded(factors: Floats) -> Floats:
    """The same from each year's growth. Down this axis, a loop is far quicker than `cumprod`."""
    index = np.ones((len(factors) + 1, *factors.shape[1:]), factors.dtype)
    for year, factor in enumerate(factors):
        np.multiply(index[year], factor, out=index[year + 1])
    return index


def carried(persistence: float, shocks: Floats) -> Floats:
    """x(t) = persistence · x(t - 1) + shock(t): an autoregression about zero."""
    series = shocks.copy()
    for year in range(1, len(series)):
        series[year] += persistence * series[year - 1]
    return series


def bond_return(yields: Floats, term: int) -> Floats:
    """The growth of a zero-coupon bond bought at `term` years and sold a year later."""
    forces = np.log1p(yields, dtype=np.float64)
    return np.exp(term * forces[:-1] - (term - 1) * forces[1:])
