"""The common description of benefits, whatever kind of scheme they came from."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.settings.scheme import Increases


@dataclass(frozen=True)
class Indexation:
    """How benefits rise: with prices, between a floor and a cap, or else at a fixed rate."""

    fixed: float | None = None
    floor: float = -1.0
    cap: float = np.inf

    @classmethod
    def of(cls, increases: Increases) -> "Indexation":
        if increases.kind == "limited":
            return cls.between(increases.floor, increases.cap)
        return cls(fixed=increases.rate if increases.kind == "fixed" else None)

    @classmethod
    def between(cls, floor: float, cap: float) -> "Indexation":
        return cls(fixed=floor) if floor == cap else cls(floor=floor, cap=cap)

    def increase(self, price_growth: Floats) -> Floats:
        """The factor by which benefits rise in a year in which prices rise by `price_growth`."""
        return self.matched(price_growth).clip(1 + self.floor, 1 + self.cap)

    def matched(self, price_growth: Floats) -> Floats:
        """The rise that bonds can match and valuations assume, which ignores the floor and cap."""
        return price_growth if self.fixed is None else np.full_like(price_growth, 1 + self.fixed)

    def expected(self, economy: EconomyPaths) -> float:
        return float(self.increase(np.exp([economy.expected_inflation]))[0])

    def yields(self, economy: EconomyPaths, margin: float = 0.0) -> Floats:
        """The rate of discount net of increases, at every time on every path."""
        if self.fixed is None:
            return economy.real_yield.astype(np.float64) + margin
        return (1 + economy.gilt_yield.astype(np.float64) + margin) / (1 + self.fixed) - 1


LEVEL = Indexation(fixed=0.0)


@dataclass(frozen=True)
class Benefits:
    """Expected payments that share one indexation.

    Each array has shape (T + 1, years of payment + 1). Row s is a time, and column u is the
    payment at time u, before any increase after s. All are per unit of the wage index at s.

    - `secured[s]`: benefits that stop following wages at time s, as when a member retires. Row 0
      holds those already in payment or deferred.
    - `accrued[s]`: what the members still in service at time s have earned so far.
    - `transferred[s]`: benefits that leavers exchange for a transfer value at time s.
    """

    indexation: Indexation
    secured: Floats
    accrued: Floats
    transferred: Floats

    @property
    def opening(self) -> Floats:
        """Payments at the ends of years 1, 2, … for the benefits earned so far."""
        return self.secured[0, 1:] + self.accrued[0, 1:]

    def opening_values(self, economy: EconomyPaths, margin: float = 0.0) -> Floats:
        """The value today of each of those payments."""
        return present_values(self.opening, float(self.indexation.yields(economy, margin)[0, 0]))

    def times(self, factor: float) -> "Benefits":
        arrays = {
            name: factor * getattr(self, name) for name in ("secured", "accrued", "transferred")
        }
        return replace(self, **arrays)


@dataclass(frozen=True)
class SchemeBenefits:
    """In pounds. An open scheme's `payroll` is for times 0 to T, per unit of the wage index."""

    streams: list[Benefits]
    payroll: Floats | None


def present_values(payments: Floats, rate: float) -> Floats:
    return payments / (1 + rate) ** np.arange(1, len(payments) + 1)


def mean_term(values: Floats) -> float:
    """The duration of payments at the ends of years 1, 2, …, from their present values."""
    return float(values @ np.arange(1, len(values) + 1) / values.sum())
