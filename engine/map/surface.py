"""One measure over the whole map, at one horizon."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Flags, Floats, at_least
from engine.fund.sweep import standard_error
from engine.map.grid import Grid

_TELLABLE = 3  # standard errors by which a value must exceed zero to be told from it
_ROUNDING = 1e-6  # of a negligible value


@dataclass(frozen=True)
class Surface:
    grid: Grid
    estimates: Floats  # (batches, share nodes, contribution nodes)
    negligible: float  # a value too small to matter, however well it is measured
    signed: bool = False
    continuation: Floats | float = 0.0  # below zero, at nodes where it is nil: see `corner`
    known_noise: float = 0.0  # the `floor` of a larger map, of which this is a part

    @cached_property
    def values(self) -> Floats:
        return np.asarray(self.estimates.mean(axis=0))

    @cached_property
    def knots(self) -> Floats:
        """What the splines pass through."""
        return self.values + self.continuation

    @cached_property
    def errors(self) -> Floats:
        return standard_error(self.estimates)

    @cached_property
    def table(self) -> Floats:
        """Values at every stop of both sliders."""
        table = self.grid.refine(self.knots)
        if self.nil is not None:
            table[self.nil] = 0
        return table if self.signed else at_least(table, 0)

    @cached_property
    def nil(self) -> Flags | None:
        """The stops at which it is nothing, though a spline would ripple on from where it rises."""
        nil = np.abs(self.values) < _ROUNDING * self.negligible
        if not nil.any():
            return None
        tiny = np.abs(self.grid.refine(self.knots)) < self.negligible
        return self.grid.between(nil) | (tiny & ~self.grid.between(~nil))

    @cached_property
    def _error_table(self) -> Floats:
        return at_least(self.grid.refine(self.errors), 0)

    @cached_property
    def floor(self) -> float:
        """Values up to this are nil, or are sampling noise, and nothing is drawn from them."""
        noise = self.values[np.abs(self.values) < _TELLABLE * self.errors]
        return float(noise.max(initial=max(self.negligible, self.known_noise)))

    @cached_property
    def coarse(self) -> tuple[Floats, Floats, Floats]:
        """Shares, contributions and values on a mesh that is fine enough to draw from."""
        across, up, x, y = self.grid.coarse
        return x, y, self.table[across][:, up]

    def at(self, share: Floats | float, normal: Floats | float) -> Floats:
        table, grid = self.table, self.grid
        (i, across), (j, up) = grid.shares.cells(share), grid.normals.cells(normal)
        corner, width = i * table.shape[1] + j, table.shape[1]
        below = table.take(corner) * (1 - across) + table.take(corner + width) * across
        above = table.take(corner + 1) * (1 - across) + table.take(corner + width + 1) * across
        return np.asarray(below * (1 - up) + above * up)

    def value_at(self, share: float, normal: float) -> float:
        """The same for one point, at a tenth of the cost."""
        return self._one(self.table, share, normal)

    def error_at(self, share: float, normal: float) -> float:
        return self._one(self._error_table, share, normal)

    def tie(self, share: float, normal: float) -> float:
        """A difference from the value here that is too small to be a finding.

        Choices share their paths, so one standard error of a value is several of a difference.
        """
        return max(self.error_at(share, normal), self.negligible)

    def _one(self, table: Floats, share: float, normal: float) -> float:
        (i, across), (j, up) = self.grid.shares.cell(share), self.grid.normals.cell(normal)
        below = table.item(i, j) * (1 - across) + table.item(i + 1, j) * across
        above = table.item(i, j + 1) * (1 - across) + table.item(i + 1, j + 1) * across
        return float(below * (1 - up) + above * up)
