"""Valuing on flat yields. Floors and caps are ignored, unless they meet and so fix the rate."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Self

import numpy as np
from numpy.polynomial import chebyshev

from engine.arrays import Floats
from engine.liabilities.indexation import Indexation
from engine.liabilities.margins import GILTS, Margin
from engine.liabilities.valuer import Valuer

_LEAST_PERPETUAL_YIELD = 0.001


@dataclass(frozen=True)
class FlatValuer(Valuer):
    values_limits: ClassVar[bool] = False

    def today(self, indexation: Indexation, terms: int, margin: Margin = GILTS) -> Floats:
        rate = self.yields(0, indexation, margin.first)[0]
        return self.weights(0, indexation, terms, margin) / (1 + rate) ** np.arange(1, terms + 1)

    def later(self, terms: int, trends: Floats | None = None) -> Callable[[int], "FlatUnits"]:
        return partial(FlatUnits, self, trends)

    def shifted(self, nominal: float, real: float) -> Self:
        gilts, linked = (
            each[:1, :1].astype(np.float64)
            for each in (self.economy.gilt_yield, self.economy.real_yield)
        )
        moved = replace(self.economy, gilt_yield=gilts + nominal, real_yield=linked + real)
        return replace(self, economy=moved)

    def real_rate(self, term: float) -> float:
        return float(self.economy.real_yield[0, 0])

    def gilt_prices(self, term: int | None) -> tuple[float, float]:
        def price(yields: Floats) -> float:
            rate = float(yields[0, 0])
            return 1 / max(rate, _LEAST_PERPETUAL_YIELD) if term is None else (1 + rate) ** -term

        return price(self.economy.gilt_yield), price(self.economy.real_yield)

    def yields(self, t: int, indexation: Indexation, margin: float) -> Floats:
        """The rate of discount, net of increases."""
        if indexation.fixed is None:
            return self.economy.real_yield[t].astype(np.float64) + margin
        gilts = self.economy.gilt_yield[t].astype(np.float64)
        return (1 + gilts + margin) / (1 + indexation.fixed) - 1

    def weights(self, t: int, indexation: Indexation, terms: int, margin: Margin) -> Floats:
        """What CPI and a taper do to each term's value. The taper is priced at today's yield."""
        yields = self.economy.real_yield if indexation.fixed is None else self.economy.gilt_yield
        growth = 1 + float(yields[0, 0])
        taper = (growth + margin.first) / (growth + margin.yearly(t + terms)[t:])
        return np.cumprod(taper * self.index_ratio(indexation, t, terms))


class FlatUnits:
    def __init__(self, valuer: FlatValuer, trends: Floats | None, t: int) -> None:
        self._valuer, self._trends, self._t = valuer, trends, t
        self._made: dict[tuple[Indexation, Margin, int, int | None], Discounter] = {}

    def value(
        self,
        indexation: Indexation,
        payments: Floats,
        margins: Sequence[Margin] = (GILTS,),
        trend_at: int | None = None,
    ) -> Floats:
        terms, trend_at = payments.shape[-1], None if self._trends is None else trend_at
        wanted = [(indexation, margin, terms, trend_at) for margin in margins]
        # Only the latest are kept, as each is as large as the paths.
        self._made = {each: self._made.get(each) or self._discounter(*each) for each in wanted}
        return np.array([self._made[each].value(payments) for each in wanted])

    def _discounter(
        self, indexation: Indexation, margin: Margin, terms: int, trend_at: int | None
    ) -> "Discounter":
        yields = self._valuer.yields(self._t, indexation, margin.first)
        if self._trends is not None and trend_at is not None:
            yields = (1 + yields) * np.exp(-self._trends[trend_at]) - 1
        return Discounter(yields, terms, self._valuer.weights(self._t, indexation, terms, margin))


class Discounter:
    """Values schedules of payments at one date, at each path's own yield.

    A present value is smooth in the yield. So each schedule is valued at a few Chebyshev nodes
    across the yields that occur, and interpolated, to about seven figures.
    """

    def __init__(self, yields: Floats, longest_term: int, weights: Floats | float = 1.0) -> None:
        forces = np.log1p(yields, dtype=np.float64)
        middle, reach = (forces.max() + forces.min()) / 2, max(np.ptp(forces) / 2, 1e-12)
        degree = 7 + int(1.5 * reach * longest_term)
        nodes = chebyshev.chebpts1(degree + 1)
        discount = np.exp(-np.outer(middle + reach * nodes, np.arange(1, longest_term + 1)))
        self._coefficients = np.linalg.solve(
            chebyshev.chebvander(nodes, degree), discount * weights
        )
        self._polynomials = chebyshev.chebvander((forces - middle) / reach, degree).T

    def value(self, payments: Floats) -> Floats:
        """`payments` fall 1, 2, … years ahead, on the last axis, which becomes the paths."""
        return (payments @ self._coefficients[:, : payments.shape[-1]].T) @ self._polynomials
