"""Sums of unit values on yield curves, on every path at one time. Each unit value is

    G_k(x - y) · D_k      D_k = exp(h · k - B(k) · x)

G holds the increases, and is tabulated over x - y as a Chebyshev series. D is the same for every
benefit, and is so smooth in k that about a dozen terms give all the others. So a few schedules of
payments are valued from those terms alone. They are valued term by term if there are many, or if
the curves have moved so far that the short way would lose figures in single precision.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import chebyshev

from engine.arrays import Floats, single
from engine.liabilities.indexation import Indexation
from engine.liabilities.margins import GILTS, Margin

MOST_NODES = 64
_BLOCK = 96 * 1024  # unit values worked out at once: few enough to stay in the processor's cache
_FEW = 8  # schedules, counting each margin
_WIDEST = 32  # the most by which one G may vary between paths, for its own series to be used
_ERROR = 2e-6  # the most, as a share of it, by which any D may be out when it is read from others
_NEGLIGIBLE = 6e-8  # a coefficient of a series, as a share of the first


class Gaps:
    """x - y on every path, and series in it."""

    def __init__(self, gaps: Floats) -> None:
        low, high = float(gaps.min()), float(gaps.max())
        self._middle, self.reach = (high + low) / 2, max((high - low) / 2, 1e-9)
        self._polynomials = np.empty((MOST_NODES, len(gaps)), np.float32)
        self._polynomials[0], self._polynomials[1] = 1, (gaps - self._middle) / self.reach
        self._known = 2

    def nodes(self, count: int) -> Floats:
        return self._middle + self.reach * chebyshev.chebpts1(count)

    def polynomials(self, count: int) -> Floats:
        """(count, paths)."""
        rows = self._polynomials
        for degree in range(self._known, count):
            rows[degree] = 2 * rows[1] * rows[degree - 1] - rows[degree - 2]
        self._known = max(self._known, count)
        return rows[:count]


def _series(table: Floats) -> Floats:
    """From values at the nodes to coefficients, along the first axis."""
    angles = np.arccos(chebyshev.chebpts1(len(table)))
    coefficients = np.cos(np.outer(range(len(table)), angles)) @ table * 2 / len(table)
    coefficients[0] /= 2
    return coefficients


@dataclass(frozen=True)
class Increases:
    """G for one indexation."""

    logs: Floats  # (nodes, terms)

    @cached_property
    def log_series(self) -> Floats:
        return _trimmed(_series(self.logs), 1)

    @cached_property
    def series(self) -> Floats | None:
        if np.ptp(self.logs, axis=0).max() > np.log(_WIDEST):
            return None
        coefficients = _series(np.exp(self.logs))
        return _trimmed(coefficients, coefficients[0])


def _trimmed(coefficients: Floats, scale: Floats | float) -> Floats:
    needed = (np.abs(coefficients) > _NEGLIGIBLE * scale).any(axis=1)
    return coefficients[: np.flatnonzero(needed).max(initial=0) + 1]


class Discounts:
    """D at every time. `x` and `trends` have shape (T + 1, paths), and `exposure` is B(k)."""

    def __init__(self, exposure: Floats, x: Floats, trends: Floats | None) -> None:
        self.loadings = np.column_stack([-exposure, np.arange(1.0, len(exposure) + 1)])
        self._x, self._trends = x, np.zeros(1) if trends is None else trends
        self.trended = trends is not None

    def state(self, t: int, trend_at: int | None) -> Floats:
        """x and h, which `loadings` turn into ln D."""
        trend = 0 * self._x[t] if trend_at is None else self._trends[trend_at]
        return np.array([self._x[t], trend], np.float32)

    @cached_property
    def skeleton(self) -> tuple[np.ndarray, Floats] | None:
        """Some terms, and the (terms, those) amounts of their D that make up each term's."""
        from scipy.linalg import interpolative

        spans = (
            np.interp(chebyshev.chebpts2(count), (-1, 1), (each.min(), each.max()))
            for each, count in ((self._x, 24), (self._trends, 8))
        )
        samples = np.exp(self.loadings @ np.reshape(np.meshgrid(*spans), (2, -1))).T
        samples /= samples.max(axis=1, keepdims=True)
        count, order, others = interpolative.interp_decomp(samples.copy(), 1e-8, rand=False)
        chosen, mix = order[:count], interpolative.reconstruct_interp_matrix(order, others)
        errors = single(samples[:, chosen]) @ single(mix) - samples
        return (chosen, mix.T) if (np.abs(errors) <= _ERROR * samples).all() else None


class CurveUnits:
    """`relief` gives what a margin multiplies each term's value by."""

    def __init__(
        self,
        t: int,
        discounts: Discounts,
        gaps: Gaps,
        increases: Callable[[Indexation], Increases],
        relief: Callable[[Margin], Floats],
    ) -> None:
        self._t, self._discounts, self._gaps = t, discounts, gaps
        self._increases, self._relief = cache(increases), cache(relief)
        self._chosen_discounts: dict[int | None, Floats] = {}

    def value(
        self,
        indexation: Indexation,
        payments: Floats,
        margins: Sequence[Margin] = (GILTS,),
        trend_at: int | None = None,
    ) -> Floats:
        increases, terms = self._increases(indexation), payments.shape[-1]
        weights = np.vstack([payments * self._relief(each)[:terms] for each in margins])
        trend_at = trend_at if self._discounts.trended else None
        values = self._from_a_few_terms(weights, increases, trend_at)
        if values is None:
            values = self._term_by_term(single(weights), increases, trend_at)
        return values.reshape(len(margins), len(payments), -1)

    def _from_a_few_terms(
        self, weights: Floats, increases: Increases, trend_at: int | None
    ) -> Floats | None:
        (rows, terms), discounts = weights.shape, self._discounts
        if rows > _FEW or discounts.skeleton is None or increases.series is None:
            return None
        chosen, mix = discounts.skeleton
        if trend_at not in self._chosen_discounts:
            logs = single(discounts.loadings[chosen]) @ discounts.state(self._t, trend_at)
            self._chosen_discounts[trend_at] = np.exp(logs, out=logs)
        amounts = single(weights[:, None] * increases.series[:, :terms] @ mix[:terms])
        polynomials = self._gaps.polynomials(len(increases.series))
        values = np.empty((rows, polynomials.shape[1]), np.float32)
        for paths in _blocks(values.shape[1], rows * len(polynomials)):
            coefficients = amounts @ self._chosen_discounts[trend_at][:, paths]
            np.einsum("rjp,jp->rp", coefficients, polynomials[:, paths], out=values[:, paths])
        return values

    def _term_by_term(self, weights: Floats, increases: Increases, trend_at: int | None) -> Floats:
        """The logarithm of each unit value is `loadings` times `state`."""
        (rows, terms), discounts, series = weights.shape, self._discounts, increases.log_series
        loadings = np.hstack([series.T[:terms], discounts.loadings[:terms]], dtype=np.float32)
        state = np.vstack([self._gaps.polynomials(len(series)), discounts.state(self._t, trend_at)])
        values = np.empty((rows, state.shape[1]), np.float32)
        for paths in _blocks(values.shape[1], terms):
            logs = loadings @ state[:, paths]
            values[:, paths] = weights @ np.exp(logs, out=logs)
        return values


def _blocks(paths: int, numbers_each: int) -> list[slice]:
    step = _BLOCK // numbers_each
    return [slice(first, first + step) for first in range(0, paths, step)]
