"""The not-a-knot cubic spline.

It is scipy's `CubicSpline`, whose import would add a third of a second to the first map.
"""

import numpy as np

from engine.arrays import Floats


def spline_weights(nodes: Floats, at: Floats) -> Floats:
    """(at, nodes): they turn values at the nodes into the spline's values `at` other points."""
    unit, widths = np.eye(len(nodes)), np.diff(nodes) / np.ptp(nodes)
    cell = np.searchsorted(nodes[1:-1], at)
    way = ((at - nodes[cell]) / np.diff(nodes)[cell])[:, None]
    bends = _second_derivatives(widths)
    sag = way * (1 - way) * ((2 - way) * bends[cell] + (1 + way) * bends[cell + 1])
    return (1 - way) * unit[cell] + way * unit[cell + 1] - widths[cell, None] ** 2 / 6 * sag


def _second_derivatives(widths: Floats) -> Floats:
    """(nodes, nodes). The slope never jumps, and nor does the third derivative near either end."""
    unit, widths = np.eye(len(widths) + 1), widths[:, None]
    if len(unit) == 2:
        return 0 * unit
    slopes = np.diff(unit, axis=0) / widths
    jumps = np.diff(slopes, axis=0)
    inner = widths[:-1] * (unit[:-2] + 2 * unit[1:-1]) + widths[1:] * (2 * unit[1:-1] + unit[2:])
    ends = slopes if len(unit) == 3 else jumps[[0, -1]]  # three nodes give a parabola
    return np.linalg.solve(np.vstack([inner, ends]), np.vstack([6 * jumps, 0 * ends]))
