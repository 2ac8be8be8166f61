"""The splines between nodes, and the choice of nodes."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from engine import make_study
from engine.fund.sweep import Estimates
from engine.map.corner import continuation
from engine.map.decision_map import decision_map
from engine.map.grid import Axis, make_grid
from engine.map.sampling import sample
from engine.map.surface import Surface
from engine.map.tracing import mesh


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6, 13])
def test_each_doubt_is_the_gap_between_the_spline_and_a_curve_through_the_nearest_nodes(count):
    rng = np.random.default_rng(count)
    nodes = np.cumsum(rng.uniform(0.1, 1, count + 3)) * 1e6
    values = rng.normal(size=len(nodes))
    expected = []
    for piece in (slice(count), slice(count - 1, None)):
        x, y = nodes[piece] / 1e6, values[piece]
        degree = 2 if len(x) > 3 else 1
        for cell in range(len(x) - 1):
            middle = (x[cell] + x[cell + 1]) / 2
            runs = [slice(first, first + degree + 1) for first in range(len(x) - degree)]
            around = [run for run in runs if x[run][0] < middle < x[run][-1]]
            curves = [np.polyfit(x[run], y[run], degree) for run in (around[0], around[-1])]
            spline = CubicSpline(x, y)(middle)
            expected.append([spline - np.polyval(curve, middle) for curve in curves])
    axis = Axis(nodes, nodes, (nodes[0], nodes[count - 1], nodes[-1]))
    assert axis.doubts @ values == pytest.approx(np.transpose(expected), abs=1e-8)


@pytest.mark.parametrize("count", [2, 3, 4, 5, 13, 60])
def test_the_spline_is_scipys_however_uneven_the_nodes(count):
    nodes = np.cumsum(np.random.default_rng(count).choice([1, 2, 8, 32], count)) * 1e5 - 3e6
    stops = np.linspace(nodes[0], nodes[-1], 301)
    weights = Axis(nodes, stops, (nodes[0], nodes[-1])).weights
    assert weights == pytest.approx(CubicSpline(nodes, np.eye(count))(stops), abs=1e-9)


def sampled(measure):
    def simulate(shares, normals):
        table = np.tile(measure(*mesh(shares, normals)), (1, 2, 1, 1, 1))
        return Estimates(np.array(["made_up"]), table)

    first = make_grid(1.0)
    grid, found = sample(
        first, simulate(first.shares.nodes, first.normals.nodes), simulate, np.array([0.002])
    )
    exact = measure(*mesh(grid.shares.stops, grid.normals.stops))
    assert grid.refine(found["made_up"][0, 0]) == pytest.approx(exact, rel=0.02, abs=0.002)
    return [
        np.setdiff1d(after.nodes, before.nodes)
        for after, before in ((grid.shares, first.shares), (grid.normals, first.normals))
    ]


def test_a_smooth_measure_needs_no_more_nodes():
    shares, normals = sampled(lambda share, normal: np.exp(share - normal))
    assert shares.size == normals.size == 0


@pytest.mark.parametrize("bend", [0.2, 0.43, 0.7])
def test_nodes_are_added_only_around_a_sharp_bend(bend):
    shares, normals = sampled(lambda _, normal: 0.02 * np.logaddexp(0, (normal - bend) / 0.02))
    assert shares.size == 0 < normals.size
    assert np.abs(normals - bend).max() < 0.25


def test_a_corner_at_nil_is_kept_where_a_spline_would_cut_it():
    grid = make_grid(1.0)

    def odds(share, normal):
        return 3 * share - 2 * normal - 0.4

    at_nodes = odds(*mesh(grid.shares.nodes, grid.normals.nodes))
    chance = Surface(grid, np.array([1 / (1 + 19 * np.exp(-at_nodes))] * 2), 1e-3)
    plain = Surface(grid, np.array([at_nodes.clip(0)] * 2), 1e-3)
    kept = Surface(grid, plain.estimates, 1e-3, continuation=continuation(plain, chance))
    exact = odds(*mesh(grid.shares.stops, grid.normals.stops)).clip(0)
    assert np.abs(kept.table - exact).max() < np.abs(plain.table - exact).max() / 5
    assert (kept.values == plain.values).all()


@pytest.mark.parametrize("level", [0.9, 1.05])
def test_the_excess_contribution_holds_as_it_falls_to_nil_at_a_cap(stages, level):
    capped = {"policy.max_contribution": 0.25, "scheme.funding_level": level}
    study = make_study(capped, {"policy.valuation_years": 1, "simulation.horizons": [9]})
    shares, normals = np.array([0.0, 0.5, 1.0]), np.linspace(0.23, 0.27, 9)
    exact = stages.measures(study, shares, normals)["excess_contribution"].mean(axis=0)[0]
    mapped = decision_map(study, stages).shown.surfaces["excess_contribution"]
    assert mapped.at(*mesh(shares, normals)) == pytest.approx(exact, rel=0.01, abs=0.0002)
