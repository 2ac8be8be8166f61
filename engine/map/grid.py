"""The choices that are simulated, and the interpolation between them."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from engine.arrays import Flags, Floats
from engine.map.tracing import mesh
from engine.rounding import contribution_step
from engine.spline import spline_weights

SHARE_STEP = 0.01


@dataclass(frozen=True)
class Axis:
    """Values are simulated at the `nodes`, and are wanted at the slider's `stops`.

    A spline through a kink would ripple, so each piece between two `edges` has its own.
    """

    nodes: Floats
    stops: Floats
    edges: tuple[float, ...]  # the ends and the kinks, all of which are nodes

    @property
    def top(self) -> float:
        return float(self.stops[-1])

    @property
    def step(self) -> float:
        return float(self.stops[1] - self.stops[0])

    @property
    def bottom(self) -> float:
        return float(self.stops[0])

    @cached_property
    def weights(self) -> Floats:
        """(stops, nodes): they turn values at the nodes into values at the stops."""
        weights = np.zeros((len(self.stops), len(self.nodes)))
        for piece in self.pieces():
            nodes = self.nodes[piece]
            inside = (self.stops >= nodes[0]) & (self.stops <= nodes[-1])
            weights[inside] = 0
            weights[inside, piece] = spline_weights(nodes, self.stops[inside])
        return weights

    @property
    def middles(self) -> Floats:
        return np.asarray((self.nodes[:-1] + self.nodes[1:]) / 2)

    @property
    def doubts(self) -> Floats:
        """(2, cells, nodes): they give how far the spline is, in the middle of each cell, from the
        parabola through its ends and the node before, and from that with the node after.
        """
        weights = np.zeros((2, len(self.nodes) - 1, len(self.nodes)))
        for piece in self.pieces():
            weights[:, piece.start : piece.stop - 1, piece] = _doubts(tuple(self.nodes[piece]))
        return weights

    def stop(self, value: float) -> int:
        """The index of the nearest."""
        return int(np.abs(self.stops - value).argmin())

    def cell(self, value: float) -> tuple[int, float]:
        """The index of the stop below, and the way from it to the next."""
        steps = len(self.stops) - 1
        way = min(max((value - self.bottom) / (self.top - self.bottom), 0), 1) * steps
        index = min(int(way), steps - 1)
        return index, way - index

    def cells(self, values: Floats | float) -> tuple[np.ndarray, Floats]:
        steps = len(self.stops) - 1
        way = ((np.asarray(values) - self.bottom) / (self.top - self.bottom)).clip(0, 1) * steps
        index = np.minimum(way.astype(int), steps - 1)
        return index, way - index

    def with_nodes(self, more: Floats) -> "Axis":
        return replace(self, nodes=np.union1d(self.nodes, more))

    def pieces(self) -> Iterator[slice]:
        for first, last in pairwise(np.searchsorted(self.nodes, self.edges).tolist()):
            yield slice(first, last + 1)


@dataclass(frozen=True)
class Grid:
    shares: Axis
    normals: Axis

    def refine(self, values: Floats) -> Floats:
        """From (…, share nodes, contribution nodes) to (…, share stops, contribution stops)."""
        return self.shares.weights @ values @ self.normals.weights.T

    @cached_property
    def coarse(self) -> tuple[np.ndarray, np.ndarray, Floats, Floats]:
        """Enough stops to draw from: their indices on each axis, and their mesh."""
        shares, normals = self.shares.stops, self.normals.stops
        across, up = (
            np.linspace(0, len(stops) - 1, count).round().astype(int)
            for stops, count in ((shares, min(len(shares), 51)), (normals, 65))
        )
        return across, up, *mesh(shares[across], normals[up])

    def between(self, marked: Flags) -> Flags:
        """The stops whose nearest nodes, on every side, are all `marked`."""
        for number, axis in enumerate((self.shares, self.normals)):
            below = np.searchsorted(axis.nodes, axis.stops, "right") - 1
            above = np.searchsorted(axis.nodes, axis.stops)
            before, after = (marked.take(each, number, mode="clip") for each in (below, above))
            marked = before & after
        return marked


def make_grid(
    top: float,
    kinks: Iterable[float] = (),
    widest: float = 1.0,
    matched: bool = False,
    bottom: float = 0.0,
    rough: bool = False,
) -> Grid:
    """The first points to simulate: 11 equity shares by about 9 contributions.

    Risks bend most near no equities, and those of a `matched` scheme most of all, so the shares
    are closer there. The `kinks` are contributions at which a measure has a corner, such as a cap.
    Where paths can be bought out, each jumps, and the measures are `rough`: those get 13 by 13.
    A map that stops at half in equities, or less, is as accurate with one share fewer.
    """
    across, up = (12, 12) if rough else (10, 8)
    if widest <= 0.5:
        across -= 1
    shares = widest * np.linspace(0, 1, across + 1) ** (1.6 if matched else 1.3)
    cell, edges = (top - bottom) / up, [bottom]
    for kink in sorted(kinks):
        if edges[-1] + cell / 1000 < kink < top - cell / 1000:
            edges.append(kink)
    edges.append(top)
    pieces = [np.linspace(*ends, _cells(np.ptp(ends) / cell) + 1) for ends in pairwise(edges)]
    stops = _stops(bottom, top, contribution_steps(top - bottom))
    return Grid(
        Axis(shares, _stops(0, widest, round(widest / SHARE_STEP)), (0, widest)),
        Axis(np.unique(np.concatenate(pieces)), stops, tuple(edges)),
    )


def contribution_steps(span: float) -> int:
    return round(span / contribution_step(span))


def _cells(length: float) -> int:
    """All but the shortest piece has a node inside it, which shows whether it bends."""
    return max(math.ceil(length - 0.25), 1 if length < 0.1 else 2)


def _stops(bottom: float, top: float, steps: int) -> Floats:
    tidy = (float(f"{stop:.10g}") for stop in np.linspace(bottom, top, steps + 1).round(12)[:-1])
    return np.array([*tidy, top])


@lru_cache(maxsize=256)
def _doubts(piece: tuple[float, ...]) -> Floats:
    """Through three nodes the spline is itself a parabola, so there it is set against lines."""
    nodes, size = np.array(piece), 3 if len(piece) > 3 else 2
    middles = (nodes[:-1] + nodes[1:]) / 2
    weights = np.array([spline_weights(nodes, middles)] * 2)
    for side, cell in np.ndindex(weights.shape[:2]):
        first = min(max(cell + 2 - size if side == 0 else cell, 0), len(nodes) - size)
        near = nodes[first : first + size] - middles[cell]
        weights[side, cell, first : first + size] -= np.linalg.inv(np.vander(near))[-1]
    return weights
