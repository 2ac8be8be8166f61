"""Choosing the points to simulate, by measuring how well those so far predict one another."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.fund.sweep import Estimates, standard_error
from engine.map.grid import Axis, Grid

ACCURACY = 0.02  # of a figure between nodes, as a share of it, unless a small amount is more
_ROUNDS = 3
_LEFT_OUT = 2  # leaving a node out makes the error there at least this many times as large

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
        allowed = _LEFT_OUT * np.maximum(allowed, errors)
        shares = _wanted(grid.shares, np.abs(grid.shares.surprises @ values) / allowed, -2)
        normals = _wanted(grid.normals, np.abs(values @ grid.normals.surprises.T) / allowed, -1)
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


def _wanted(axis: Axis, misses: Floats, along: int) -> Floats:
    """The middles of the cells on each side of any node that is missed by more than 1.

    A sharp bend makes a spline ripple at the next nodes too, so only the worst of a run counts.
    A node is easily predicted from a close neighbour, so its miss counts for more in a wider cell.
    """
    worst = np.moveaxis(misses, along, 0).reshape(len(axis.nodes), -1).max(axis=1)
    worst *= worst >= np.maximum(np.roll(worst, 1), np.roll(worst, -1))
    widths = np.diff(axis.nodes)
    below, above = (np.maximum(widths / np.roll(widths, side), 1) for side in (1, -1))
    split = (np.maximum(worst[:-1] * below, worst[1:] * above) > 1) & (widths > axis.step)
    return np.asarray((axis.nodes[:-1] + axis.nodes[1:])[split] / 2)


def _merged(first: Estimates, second: Estimates, nodes: Floats, along: int) -> Estimates:
    table = np.concatenate([first.table, second.table], along)
    return Estimates(first.keys, table.take(nodes.argsort(), along))
