"""One row of the map under other assumptions, for a small part of the cost of a whole map."""

from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.fund.opening_rates import OpeningRates
from engine.map.corner import with_corner
from engine.map.decision_map import DecisionMap, HorizonMap, horizon_map
from engine.map.grid import Axis, Grid
from engine.map.surface import Surface
from engine.measures import MEASURES, NORMAL
from engine.settings.study import Study
from engine.stages import Stages


def row_under(study: Study, base: DecisionMap, stages: Stages) -> HorizonMap:
    """The map of `study`, which holds good only at the contribution that is chosen on `base`.

    It is the row of `base`, plus the change that is simulated on that row. So whatever `study`
    leaves alone reads as it does on `base`, where it was interpolated between other rows.
    """
    normal, shares, position = base.position.normal, base.shown.grid.shares, stages.position(study)
    nodes = np.array([normal])
    ends = normal + np.array([0, base.grid.normals.step])  # a map has two rows at the least
    grid = Grid(shares, Axis(ends, ends, tuple(ends)))
    keys = [key for key in base.shown.surfaces if key in MEASURES]

    def simulated(of: Study) -> dict[str, Floats]:
        found = stages.measures(of, shares.nodes, nodes, keys, (stages.position(of).horizon,))
        return {key: found[key][:, 0] for key in keys}

    before, after = simulated(base.study), simulated(study)
    surfaces = {NORMAL.key: Surface(grid, np.full((2, len(shares.nodes), 2), normal), 0, True)}
    unmoved = {}
    for key in keys:
        mapped, was = base.shown.surfaces[key], before[key].mean(axis=0)
        knots = _on_row(mapped, normal)
        values = knots if mapped.signed else knots.clip(0)
        estimates = (after[key] + values - was).repeat(2, axis=-1)
        below_zero = MEASURES[key].signed and after[key].mean(axis=0).min() < -mapped.negligible
        signed = mapped.signed or bool(below_zero)
        surfaces[key] = Surface(grid, estimates, mapped.negligible, signed, 0.0, mapped.floor)
        if not signed and np.array_equal(after[key], before[key]):  # any corner is where it was
            unmoved[key] = replace(surfaces[key], continuation=knots - values)
    surfaces = with_corner(surfaces) | unmoved
    certain = OpeningRates(study.policy, position, stages.futures(study))
    excess = certain.excess(nodes, position.horizon)
    return horizon_map(study, position.horizon, surfaces, excess, position.liabilities)


def _on_row(surface: Surface, normal: float) -> Floats:
    """At each simulated equity share, as a column."""
    axis = surface.grid.normals
    at_stops = surface.knots @ axis.weights.T
    return np.array([[np.interp(normal, axis.stops, each)] for each in at_stops])
