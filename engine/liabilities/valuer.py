"""What an economy must say of the value of a benefit. `flat` and `on_curves` each say it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Protocol, Self

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.liabilities.indexation import Indexation
from engine.liabilities.margins import GILTS, Margin


class UnitValues(Protocol):
    """The values at one time, on each path, of 1 due after 1, 2, … years with its increases."""

    def value(
        self,
        indexation: Indexation,
        payments: Floats,
        margins: Sequence[Margin] = (GILTS,),
        trend_at: int | None = None,
    ) -> Floats:
        """From (rows, terms) to (margins, rows, paths).

        Longevity's trend h, at the time named, multiplies what is due in k years by exp(h · k).
        """
        ...


@dataclass(frozen=True)
class Valuer(ABC):
    economy: EconomyPaths
    cpi_over_rpi: Floats  # for every year in which there could be a payment

    # Whether caps and floors are valued, and pensions follow prices in full until retirement.
    values_limits: ClassVar[bool]

    @abstractmethod
    def today(self, indexation: Indexation, terms: int, margin: Margin = GILTS) -> Floats:
        """The value of 1 due in 1 … `terms` years, with its increases."""

    @abstractmethod
    def later(self, terms: int, trends: Floats | None = None) -> Callable[[int], UnitValues]:
        """For each time, up to `terms` years ahead. `trends` has h at every time."""

    @abstractmethod
    def shifted(self, nominal: float, real: float) -> Self:
        """With today's yields moved, at every term. Only its `today` has a meaning."""

    def shocked(self, nominal: float, real: float) -> Self:
        """The same, but with the move in the shape that this economy's own shocks have."""
        return self.shifted(nominal, real)

    @abstractmethod
    def real_rate(self, term: float) -> float:
        """Today's real yield."""

    @abstractmethod
    def gilt_prices(self, term: int | None) -> tuple[float, float]:
        """Today, of a fixed and a linked gilt: zero-coupon, or perpetual if there is no term."""

    def index_ratio(self, indexation: Indexation, start: int, count: int) -> Floats:
        """The growth of the benefit's index over RPI's, in the `count` years from time `start`."""
        ratio = self.cpi_over_rpi[start : start + count]
        return ratio if indexation.index == "cpi" else np.ones_like(ratio)

    def price_growth(self, indexation: Indexation) -> Floats:
        """Of the benefit's own index, in each year on each path."""
        prices = self.economy.prices
        growth = np.divide(prices[1:], prices[:-1], dtype=np.float64)
        growth *= self.index_ratio(indexation, 0, len(growth))[:, None]
        return growth

    def increases(self, indexation: Indexation) -> Floats:
        return indexation.increase(self.price_growth(indexation))

    def unlimited(self, indexation: Indexation) -> Floats:
        """What valuations assume, and the matching asset pays, where limits are not valued."""
        return indexation.unlimited(self.price_growth(indexation))

    def expected(self, indexation: Indexation) -> float:
        """A year's increase, with inflation at its expected rate."""
        growth = np.exp(self.economy.expected_inflation) * self.index_ratio(indexation, 0, 1)
        return float(indexation.increase(growth)[0])
