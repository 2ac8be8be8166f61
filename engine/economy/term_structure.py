"""One yield curve and how it moves: Hull and White's model in yearly steps, with no term premium.

    x(t) = φ·x(t - 1) + σ·ε(t),  x(0) = 0      B(k) = Σ φʲ over j < k      W(n) = Σ B(k)² over k < n
    ln P(t, k) = ln P(0, t + k) - ln P(0, t) - B(k)·x(t) - σ²·[W(t + k) - W(t) - W(k)] / 2

P(t, k) is the price at time t of 1 due k years later.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.settings.yield_curve import Curve

LONGEST = 320  # years from today, beyond any payment on any path


def log_prices(curve: Curve, terms: ArrayLike) -> Floats:
    """ln P(0, term): linear between the points, from 0 at term 0, and at a level rate beyond."""
    known, rates = np.transpose(curve)
    forces, wanted = np.log1p(rates), np.asarray(terms, float)
    between = np.interp(wanted, [0, *known], [0, *(-known * forces)])
    return np.where(wanted > known[-1], -wanted * forces[-1], between)


def spot_rates(curve: Curve, terms: ArrayLike) -> Floats:
    return np.expm1(-log_prices(curve, terms) / np.asarray(terms))


def geometric_sums(ratio: float, count: int) -> Floats:
    """Σ ratioʲ over j < n, for n = 0 … count. Summed, so that a ratio of 1 is no special case."""
    return np.concatenate([[0], np.cumsum(ratio ** np.arange(count, dtype=float))])


@dataclass(frozen=True)
class TermStructure:
    curve: Curve
    volatility: float  # σ
    persistence: float  # φ

    def exposure(self, terms: int) -> Floats:
        """B(k), for k = 0 … terms."""
        return self._tables[0][: terms + 1]

    def central(self, t: int, terms: int) -> Floats:
        """ln P(t, k) where x(t) = 0, for k = 0 … terms."""
        (_, w, today), ahead = self._tables, slice(t, t + terms + 1)
        return today[ahead] - today[t] - self.volatility**2 * (w[ahead] - w[t] - w[: terms + 1]) / 2

    def log_price(self, factor: Floats, term: int) -> Floats:
        """ln P(t, term), where `factor` is x at times 0 to T on each path."""
        central = np.array([self.central(t, term)[-1] for t in range(len(factor))])
        return central[:, None] - self.exposure(term)[-1] * factor

    @cached_property
    def _tables(self) -> tuple[Floats, Floats, Floats]:
        """B, W and ln P(0, k), for every term."""
        exposure = geometric_sums(self.persistence, LONGEST)
        w = np.concatenate([[0], np.cumsum(exposure**2)])
        return exposure, w, log_prices(self.curve, np.arange(LONGEST + 1))
