"""PQ and LM, the equity shares of lowest risk."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Flags, Floats
from engine.map.surface import Surface

_FLAT = 1e-5  # a risk that varies by less than this share of itself does not depend on equities


@dataclass(frozen=True)
class Band:
    """For each stop of the contribution slider, a range of equity shares."""

    normals: Floats
    low: Floats
    high: Floats

    def at(self, normal: float) -> tuple[float, float]:
        low, high = (np.interp(normal, self.normals, edge) for edge in (self.low, self.high))
        return float(low), float(high)


@dataclass(frozen=True)
class Valley(Band):
    """Where one risk is lowest: a single share, or a range where the risk is flat or nil."""

    nil: Flags  # the lowest risk, less any part that is certain, cannot be told from zero
    flat: Flags  # the risk is real, but the same at every share
    error: Floats  # standard error of the share

    @property
    def exists(self) -> Flags:
        return ~(self.nil | self.flat)

    @property
    def line(self) -> Floats:
        """Points (equity share, contribution), with NaN shares where there is no single minimum."""
        return np.column_stack([np.where(self.exists, self.low, np.nan), self.normals])

    def jumps(self, widest: float) -> Flags:
        """The rows where it has just moved to another dip, on a map that ends at `widest`."""
        return np.abs(np.diff(self.low, prepend=self.low[0])) > 0.1 * widest

    def straight_line(self) -> Floats:
        """The least-squares line that the paper draws, over the same contributions."""
        normals = self.normals[self.exists]
        if len(normals) < 2:
            return np.empty((0, 2))
        fit = np.polynomial.Polynomial.fit(normals, self.low[self.exists], 1)
        return np.column_stack([fit(normals).clip(0, 1), normals])


def find_valley(surface: Surface, certain: Floats | float = 0.0) -> Valley:
    """`certain` is the part of the risk, at each contribution node, that no future can change."""
    shares, normals = surface.grid.shares.stops, surface.grid.normals.stops
    lowest, highest = surface.table.min(axis=0), surface.table.max(axis=0)
    real = surface.signed | (lowest > surface.floor)  # a risk that can be negative is never nil
    flat = real & (highest - lowest <= _FLAT * np.abs(highest))
    if np.any(certain):
        surface = replace(surface, estimates=surface.estimates - certain)
    table = surface.table
    nil = ~flat & (table.min(axis=0) <= surface.floor) & (not surface.signed)

    # Where the risk is nil, the valley is the run of shares over which it stays nil.
    best = _lowest_point(table, shares)
    left = _first_above(table[::-1], shares[::-1], shares[::-1, None] < best, surface.floor)
    right = _first_above(table, shares, shares[:, None] > best, surface.floor)
    low = np.select([flat, nil], [0.0, left], best)
    high = np.select([flat, nil], [shares[-1], right], best)
    return Valley(normals, low, high, nil, flat, _jackknife_error(surface))


def _first_above(table: Floats, shares: Floats, beyond: Flags, level: float) -> Floats:
    """Down the first axis, among the stops `beyond`: where `table` first rises through `level`."""
    above, rows = beyond & (table > level), np.arange(table.shape[1])
    stop = above.argmax(axis=0).clip(1)
    before, after = table[stop - 1, rows], table[stop, rows]
    way = ((level - before) / (after - before).clip(1e-30)).clip(0, 1)
    return np.where(above.any(axis=0), shares[stop - 1] + way * (shares[1] - shares[0]), shares[-1])


def _lowest_point(table: Floats, shares: Floats) -> Floats:
    """Down the first axis: the vertex of a parabola through the three lowest stops."""
    lowest = table.argmin(axis=0)
    middle = lowest.clip(1, len(shares) - 2)[None]
    before, here, after = (np.take_along_axis(table, middle + k, axis=0)[0] for k in (-1, 0, 1))
    bend = before - 2 * here + after
    vertex = shares[middle[0]] + shares[1] * (before - after) / (2 * np.where(bend > 0, bend, 1))
    return np.where(bend > 0, vertex.clip(0, shares[-1]), shares[lowest])


def _jackknife_error(surface: Surface) -> Floats:
    """A minimum is not an average, so its error comes from leaving out each batch in turn."""
    grid, count = surface.grid, len(surface.estimates)
    without = (count * surface.values - surface.estimates) / (count - 1) + surface.continuation
    best = _lowest_point(np.moveaxis(grid.shares.weights @ without, 1, 0), grid.shares.stops)
    return np.interp(grid.normals.stops, grid.normals.nodes, np.sqrt(count - 1) * best.std(axis=0))
