"""Valuing on yield curves. At time t, 1 due k years later with its increases is worth

    P(t, k) · Π E_i  over i = 1 … k

where E_i is the increase expected in year i. That is 1 + j at a fixed rate j, and the forward
inflation f if it is fully linked. Between a floor and a cap it is

    1 + floor + C_i(floor) - C_i(cap)

where C_i(K) is Black's value of a call on f, struck at 1 + K, with variance

    s² = σ_I² + (σ_n² + σ_r² - 2ρσ_nσ_r) · Σ φ^(2j)  over j < i - 1

The product depends on a path only through x - y, so it is tabulated over that, and interpolated.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import ClassVar, Self

import numpy as np

from engine.arrays import Floats
from engine.economy.curves import structures
from engine.economy.term_structure import TermStructure, geometric_sums, log_prices, spot_rates
from engine.liabilities.curve_units import MOST_NODES, CurveUnits, Discounts, Gaps, Increases
from engine.liabilities.indexation import LEVEL, Indexation
from engine.liabilities.margins import GILTS, Margin
from engine.liabilities.valuer import Valuer
from engine.settings.economies.curves import Curves

_FEWEST_NODES = 14


@dataclass(frozen=True)
class CurveValuer(Valuer):
    curves: Curves
    opening_factors: tuple[float, float] = (0.0, 0.0)  # x and y, which only `shocked` moves

    values_limits: ClassVar[bool] = True

    def today(self, indexation: Indexation, terms: int, margin: Margin = GILTS) -> Floats:
        x, y = self.opening_factors
        (logs,) = self.log_units(0, indexation, terms, np.array([x - y]))
        exposure = self._structures[0].exposure(terms)[1:]
        return np.exp(logs - exposure * x) * self._relief(0, terms, margin)

    def later(self, terms: int, trends: Floats | None = None) -> Callable[[int], CurveUnits]:
        x, y = self.economy.factors
        discounts = Discounts(self._structures[0].exposure(terms)[1:], x, trends)

        def at(t: int) -> CurveUnits:
            gaps = Gaps(x[t] - y[t])

            def increases(indexation: Indexation) -> Increases:
                nodes = gaps.nodes(self._nodes(indexation, gaps.reach))
                return Increases(self.log_units(t, indexation, terms, nodes))

            return CurveUnits(t, discounts, gaps, increases, partial(self._relief, t, terms))

        return at

    def log_units(self, t: int, indexation: Indexation, terms: int, gaps: Floats) -> Floats:
        """The log of each unit value where x is 0, for each value of x - y: (gaps, terms)."""
        nominal, real = self._structures
        prices = nominal.central(t, terms)
        moved = np.outer(gaps, np.diff(nominal.exposure(terms)))
        forwards = np.exp(np.diff(real.central(t, terms) - prices) + moved)
        expected = self._expected(indexation, forwards * self.index_ratio(indexation, t, terms))
        return prices[1:] + np.cumsum(np.log(expected), axis=1)

    def shocked(self, nominal: float, real: float) -> Self:
        return replace(self, opening_factors=(nominal, real))

    def shifted(self, nominal: float, real: float) -> Self:
        moved = {
            "nominal": tuple((term, rate + nominal) for term, rate in self.curves.nominal),
            "real": tuple((term, rate + real) for term, rate in self.curves.real),
        }
        return replace(self, curves=self.curves.model_copy(update=moved))

    def real_rate(self, term: float) -> float:
        return float(spot_rates(self.curves.real, term))

    def gilt_prices(self, term: int | None) -> tuple[float, float]:
        term = term or self.curves.bond_term
        return float(self.today(LEVEL, term)[-1]), float(self.today(Indexation(), term)[-1])

    @cached_property
    def _structures(self) -> tuple[TermStructure, TermStructure]:
        return structures(self.curves)

    def _relief(self, t: int, terms: int, margin: Margin) -> Floats:
        """A margin μ turns each of today's forward growths G into G + μ."""
        if margin == GILTS:
            return np.ones(terms)
        growth = np.exp(-np.diff(log_prices(self.curves.nominal, np.arange(t, t + terms + 1))))
        return np.cumprod(growth / (growth + margin.yearly(t + terms)[t:]))

    def _expected(self, indexation: Indexation, forwards: Floats) -> Floats:
        if not indexation.limited:
            return indexation.unlimited(forwards)
        p = self.curves
        nominal, real = p.gilt_volatility, p.real_volatility
        between = nominal**2 + real**2 - 2 * p.correlation.gilt_real * nominal * real
        carried = geometric_sums(p.yield_persistence**2, forwards.shape[1] - 1)
        sd = np.sqrt(p.inflation_volatility**2 + max(between, 0) * carried)
        floored = forwards
        if indexation.floor > -1:
            floored = 1 + indexation.floor + _call(forwards, 1 + indexation.floor, sd)
        if indexation.cap == np.inf:
            return floored
        return floored - _call(forwards, 1 + indexation.cap, sd)

    def _nodes(self, indexation: Indexation, reach: float) -> int:
        """Enough for six figures. The first year's option bends most, over about σ_I."""
        bends = reach / max(self.curves.inflation_volatility, 1e-9) if indexation.limited else 0
        return min(max(8 + int(3 * bends), _FEWEST_NODES), MOST_NODES)


def _call(forward: Floats, strike: float, sd: Floats) -> Floats:
    from scipy.special import ndtr

    sd = sd.clip(1e-12)  # with no volatility, this gives the option's intrinsic value
    d = np.log(forward / strike) / sd + sd / 2
    return forward * ndtr(d) - strike * ndtr(d - sd)
