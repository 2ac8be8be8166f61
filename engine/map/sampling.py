"""Choosing the points to simulate, by measuring how much doubt those so far leave between them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.fund.sweep import Estimates, standard_error
from engine.map.grid import Axis, Grid

ACCURACY = 0.02  # of a figure between nodes, as a share of it, unless a small amount is more
_ROUNDS = 3

Simulate = Callable[[Floats, Floats], Estimates]


def sample(
    grid: Grid, found: Estimates, simulate: Simulate, small: Floats
) -> tuple[Grid, Estimates]:
    """Halve the cells where a spline would be too far out. Each measure has a `small` amount.

    `found` is for the nodes of `grid`. Gives both, with the nodes that were added.
    """
    for _ in range(_ROUNDS):
        values = found.table.mean(axis=1)
        errors = standard_error(np.moveaxis(found.table, 1, 0))
        allowed = np.maximum(ACCURACY * np.abs(values), small[:, None, None, None])
        allowed = np.maximum(allowed, errors)
        shares = _wanted(grid.shares, values.mT, allowed.mT)
        normals = _wanted(grid.normals, values, allowed)
        if shares.size:
            more = simulate(shares, grid.normals.nodes)
            found = _merged(found, more, np.append(grid.shares.nodes, shares), -2)
            grid = replace(grid, shares=grid.shares.with_nodes(shares))
        if normals.size:
            more = simulate(grid.shares.nodes, normals)
            found = _merged(found, more, np.append(grid.normals.nodes, normals), -1)
            grid = replace(grid, normals=grid.normals.with_nodes(normals))
        if not (shares.size or normals.size):
            break
    return grid, found


def _wanted(axis: Axis, values: Floats, allowed: Floats) -> Floats:
    """The middles of the cells where the spline is in doubt. `axis` is the last of the arrays'."""
    doubts = np.abs([values @ each.T for each in axis.doubts]).max(axis=0)
    doubts /= np.sqrt(allowed[..., :-1] * allowed[..., 1:])
    doubtful = (doubts > 1).reshape(-1, len(axis.middles)).any(axis=0)
    for piece in axis.pieces():  # an end cell has nodes on one side only, so it follows the next
        cells = doubtful[piece.start : piece.stop - 1]
        if len(cells) > 2:
            cells[[0, -1]] |= cells[[1, -2]]
    return np.asarray(axis.middles[doubtful & (np.diff(axis.nodes) > axis.step)])


def _merged(first: Estimates, second: Estimates, nodes: Floats, along: int) -> Estimates:
    table = np.concatenate([first.table, second.table], along)
    return Estimates(first.keys, table.take(nodes.argsort(), along))
