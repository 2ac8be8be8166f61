"""From benefits and an economy to liabilities and outgo on every path."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Floats, single
from engine.economy.paths import compounded
from engine.liabilities.benefits import Benefits, SchemeBenefits, mean_term
from engine.liabilities.longevity import Survival
from engine.liabilities.margins import GILTS, Margin
from engine.liabilities.valuer import UnitValues, Valuer

_PATHS_AT_ONCE = 16_384  # which bounds the memory that the working takes, in double precision


@dataclass(frozen=True)
class LiabilityPaths:
    """What every scheme produces, in pounds. Arrays have shape (T + 1, paths), for times 0 to T."""

    value: Floats  # of the benefits earned so far, at gilts and before the wind-up loading
    at_margins: Floats  # the same at each margin that was asked for: (margins, T + 1, paths)
    outgo: Floats  # paid at the end of each year; none at time 0
    base: Floats  # what a contribution of 1 comes to: the payroll, or else the price index
    # (T, paths): the growth of bonds that pay the benefits earned so far.
    matching_return: Floats
    # The value at each time of what the coming year is expected to add, at gilts and then at each
    # margin. It is empty unless it was asked for.
    accrual: Floats
    accrual_ends: float
    openings: Floats  # today's value to full precision, at gilts and then at each margin
    duration: float
    # The share by which the value is expected to fall each year, as payments obey caps that it
    # ignores. It is negative where floors matter more.
    unvalued_limits: float


def value_benefits(
    scheme: SchemeBenefits,
    valuer: Valuer,
    margins: Sequence[Margin] = (),
    survival: Survival | None = None,
    with_accrual: bool = False,
) -> LiabilityPaths:
    economy, margins = valuer.economy, (GILTS, *margins)
    distinct = list(dict.fromkeys(margins))
    rows = [distinct.index(margin) for margin in margins]
    today = np.array([scheme.opening_values(valuer, margin) for margin in distinct])
    shape = (len(margins), *economy.prices.shape)
    values, outgo = np.empty(shape, np.float32), np.empty(shape[1:], np.float32)
    accrual = np.empty(shape if with_accrual else (0, 0, 0), np.float32)
    growth, unvalued = np.empty_like(outgo[1:]), np.zeros(len(scheme.streams))
    for first in range(0, economy.paths, _PATHS_AT_ONCE):
        paths = slice(first, first + _PATHS_AT_ONCE)
        some = replace(valuer, economy=economy.only(paths))
        trend = None if survival is None else survival.trend[:, paths]
        survivors = 1.0 if survival is None else survival.survivors[:, paths]
        totals = np.zeros((2 + len(distinct), *some.economy.prices.shape))
        earned = np.zeros_like(totals[2:])
        streams = [_Stream(benefits, some, distinct) for benefits in scheme.streams]
        unvalued += [each.unvalued_limits * some.economy.paths / economy.paths for each in streams]
        later = some.later(max(*(each.last_payment for each in streams), 1), trend)
        for t in range(economy.years + 1):
            units = later(t)
            for stream in streams:
                now = _Worth(stream, t, units)
                stream.add(now, totals[:, t])
                if with_accrual and t < min(economy.years, scheme.accrual_ends):
                    earned[:, t] += stream.accrual(now)
        due, held, worth = totals[0], totals[1], totals[2:]
        if trend is not None:
            held[1:] *= np.exp(trend[:-1])  # a year of the survival that was expected
        worth[:, 0] = today.sum(axis=1, keepdims=True)
        growth[:, paths] = np.divide(
            held[1:],
            worth[0, :-1],
            out=some.economy.cash_return.astype(np.float64),
            where=worth[0, :-1] > 1e-9 * worth[0, 0],
        )
        totals *= survivors
        values[..., paths], outgo[:, paths] = single(worth)[rows], due
        if with_accrual:
            accrual[..., paths] = single(earned * survivors)[rows]
    base = economy.prices if scheme.payroll is None else scheme.payroll[:, None] * economy.wages
    sizes = [each.opening_values(valuer).sum() for each in scheme.streams]
    return LiabilityPaths(
        value=values[0],
        at_margins=values[1:],
        outgo=outgo,
        base=single(base),
        matching_return=growth,
        accrual=accrual,
        accrual_ends=scheme.accrual_ends,
        openings=today.sum(axis=1)[rows],
        duration=mean_term(today[0]),
        unvalued_limits=float(unvalued @ sizes) / float(today[0].sum()),
    )


@dataclass(frozen=True)
class _Promises:
    """Rows of payments by time, each scaled on every path by the increases that it has had."""

    payments: Floats  # (rows, times)
    starts: np.ndarray  # (rows,): when each takes up the stream's own indexation
    levels: Floats  # (rows, paths)


class _Stream:
    """Benefits of one indexation, before the survivors' factor A(t)."""

    _last_owed: _Promises

    def __init__(self, benefits: Benefits, valuer: Valuer, margins: Sequence[Margin]) -> None:
        self.benefits, self.valuer, self.margins = benefits, valuer, margins
        self.wages, increases = valuer.economy.wages, valuer.increases(benefits.indexation)
        self.index = compounded(increases)
        self.matched, self.unvalued_limits = increases, 0.0
        if not valuer.values_limits:
            self.matched = valuer.unlimited(benefits.indexation)
            self.unvalued_limits = 1 - float((increases / self.matched).mean())
        self.revalued = self.index
        if benefits.revaluation != benefits.indexation:
            self.revalued = compounded(valuer.increases(benefits.revaluation))
        arrays = (benefits.secured, benefits.deferred, benefits.accrued, benefits.transferred)
        paying = np.any([each.reshape(-1, each.shape[-1]).any(axis=0) for each in arrays], axis=0)
        self.last_payment = int(np.flatnonzero(paying).max(initial=0))

    def add(self, worth: "_Worth", totals: Floats) -> None:
        """The outgo, what last year's matching bonds have come to, and the value at each margin.

        It is called for each time in turn.
        """
        t = worth.t
        if t:
            totals[1] += self._held(self._last_owed, worth)
        owed = self._last_owed = self._owed(t)
        totals[0] += worth.due(owed)
        if self.benefits.transferred[t].any():
            leaving = _kept(self.benefits.transferred[t], self.wages[t])
            totals[0] += worth.due(leaving) + worth.ahead(leaving, t)[0]
        totals[2:] += worth.ahead(owed, t, self.margins)

    def accrual(self, worth: "_Worth") -> Floats:
        """What will be owed at t + 1 to those now in service, less what is owed to them now."""
        benefits, valuer, t = self.benefits, self.valuer, worth.t
        expected = np.exp(valuer.economy.expected_wage_growth) / valuer.expected(
            benefits.revaluation
        )
        later = benefits.accrued[t + 1] + benefits.transferred[t + 1]
        later[min(t + 1, len(later) - 1)] += benefits.secured[t + 1]
        added = _kept(expected * later - benefits.accrued[t], self.wages[t])
        return worth.ahead(added, t, self.margins)

    def _held(self, bought: _Promises, worth: "_Worth") -> Floats:
        """Matching bonds pay the increases, but for the survival expected when they were bought."""
        t, rises = worth.t, self.matched[worth.t - 1]
        if (waiting := bought.starts >= t).any():
            revaluation = self.revalued[t] / self.revalued[t - 1]
            rises = np.where(waiting[:, None], revaluation, rises)
        grown = _Promises(bought.payments, bought.starts, bought.levels * rises)
        return worth.due(grown) + worth.ahead(grown, t - 1)[0]

    def _owed(self, t: int) -> _Promises:
        benefits = self.benefits
        index, revalued, wages = self.index, self.revalued, self.wages
        times = np.flatnonzero(benefits.secured[: t + 1].any(axis=1))
        starts = np.flatnonzero(benefits.deferred.any(axis=1))
        changed = np.minimum(starts, t)
        serving = _kept(benefits.accrued[t], wages[t])
        return _Promises(
            np.vstack([benefits.secured[times], benefits.deferred[starts], serving.payments]),
            np.concatenate([times, starts, serving.starts]),
            np.vstack(
                [
                    wages[times] / index[times] * index[t],
                    revalued[changed] / index[changed] * index[t],
                    serving.levels,
                ]
            ),
        )


def _kept(by_start: Floats, level: Floats) -> _Promises:
    """The rows that hold anything, all at one level."""
    starts = np.flatnonzero(by_start.any(axis=1))
    return _Promises(by_start[starts], starts, np.broadcast_to(level, (len(starts), len(level))))


class _Worth:
    """Values promises at one time."""

    def __init__(self, stream: _Stream, t: int, units: UnitValues) -> None:
        self.t, self._stream, self._units = t, stream, units
        self._terms = max(stream.last_payment - t, 1)

    def due(self, promises: _Promises) -> Floats:
        return np.einsum("r,rp->p", promises.payments[:, self.t], promises.levels)

    def ahead(
        self, promises: _Promises, trend_at: int, margins: Sequence[Margin] = (GILTS,)
    ) -> Floats:
        """Shape (margins, paths)."""
        t, levels = self.t, promises.levels
        if not len(levels):
            return np.zeros((len(margins), levels.shape[1]))
        if (waiting := promises.starts > t).any():
            levels = levels.copy()
            levels[waiting] *= self._revaluation_gains[promises.starts[waiting] - t - 1]
        payments = promises.payments[:, t + 1 : t + 1 + self._terms]
        values = self._units.value(self._stream.benefits.indexation, payments, margins, trend_at)
        return np.einsum("mrp,rp->mp", values, levels)

    @cached_property
    def _revaluation_gains(self) -> Floats:
        """What 1 gains by following the revaluation for 1, 2, … years, and not the indexation."""
        benefits = self._stream.benefits
        count = min(len(benefits.deferred) - 1 - self.t, self._terms)
        in_full, limited = (
            self._units.value(each, np.eye(count))[0]
            for each in (benefits.revaluation, benefits.indexation)
        )
        return in_full / limited
