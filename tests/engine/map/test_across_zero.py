"""The map under a schedule: its axes, its figures between grid points, and its cheapest choice."""

import numpy as np
import pytest
from pytest import approx

from engine import make_study, run
from engine.fund.sweep import standard_error
from engine.map.decision_map import decision_map
from engine.map.tracing import mesh
from engine.measures import MEASURES
from storage.examples import example

EXAMPLES = ("weak-sponsor", "near-buy-out", "running-on")
FEW = {"simulation": {"paths": 64, "horizons": [3]}}
BARE = {"choice.normal_contribution": None, "bounds.max_normal_contribution": None}


def own(assets, *settings):
    return make_study(example("running-on"), FEW, BARE, {"scheme.assets": assets}, *settings)


@pytest.mark.parametrize(
    "ends", [{}, {"min_contribution": -3_333_333, "max_contribution": 7_654_321}]
)
@pytest.mark.parametrize("assets", [330e6, 640e6, 690e6, 720e6, 930e6])
def test_the_slider_stops_at_zero_and_takes_even_steps(stages, assets, ends):
    axis = decision_map(own(assets, {"map": ends}), stages).grid.normals
    assert 0 in axis.stops
    assert 0 in axis.nodes
    assert np.diff(axis.stops) == approx(axis.step)
    assert 100 <= len(axis.stops) <= 401


def test_a_deficit_has_room_to_be_cleared_and_a_surplus_to_be_released(stages):
    weak, rich = (decision_map(own(assets), stages) for assets in (480e6, 800e6))
    assert weak.position.bottom == 0
    assert weak.clearing < weak.position.top < 4 * weak.clearing
    assert rich.clearing is None
    assert -rich.position.bottom > 2 * rich.position.top > 0


def test_there_are_nodes_at_the_cap_and_at_the_most_that_can_be_released_today(stages):
    study = own(667e6, {"policy.max_contribution": 1_234_000, "map.min_contribution": -2e7})
    nodes = decision_map(study, stages).grid.normals.nodes
    assert 1_234_000 in nodes
    assert np.abs(nodes - (1.1 * 600e6 - 667e6)).min() < 200  # low dependency is the funding basis


@pytest.mark.parametrize("assets", np.arange(400e6, 950e6, 37e6))
def test_no_slider_or_pin_moves_an_axis(stages, assets):
    study = own(assets)
    position = stages.position(study)
    moves = [
        {"scheme.funding_level": 0.6},
        {"scheme.funding_level": 1.4},
        {"policy.spread_years": 20},
        {"choice.equity_share": position.widest},
    ]
    for end in (position.bottom, position.top):
        pin = {"name": "End", "equity_share": 0, "normal_contribution": end, "policy": study.policy}
        moves += [{"choice.normal_contribution": end}, {"pins": [pin]}]
    for move in moves:
        moved = make_study(study.model_dump(), move)
        assert stages.position(moved).frame == position.frame, move


def test_an_axis_reaches_whatever_the_study_names(stages):
    named = {"choice.normal_contribution": -9e7, "current.normal_contribution": 7e7}
    position = stages.position(own(720e6, named))
    assert position.bottom <= -9e7 < 7e7 <= position.top


@pytest.mark.parametrize("assets", [50e6, 100e6, 150e6])
def test_the_other_rules_keep_their_axes(stages, assets):
    """The top is 2% of the liabilities, and the default contribution a quarter of that."""
    study = make_study(FEW, {"scheme": {"kind": "headline", "assets": assets}})
    position = stages.position(study)
    assert (position.bottom, position.top, position.normal, position.widest) == (0, 2e6, 5e5, 1)


def small_amount(measure, study, liabilities):
    """As docs/methods.md states them."""
    if measure.key == "bad_outcome":
        return (0.0015 if study.policy.buy_out_after is None else 0.0035) * liabilities
    return {
        "chance": 0.005,
        "liabilities": 0.0002,
        "pounds": 0.0002 * liabilities,
        "contribution": 0.00002 * liabilities,
    }[measure.unit]


@pytest.mark.parametrize("name", EXAMPLES)
def test_figures_in_the_middle_of_every_cell_match_a_simulation_there(stages, name):
    study = example(name)
    decision = decision_map(study, stages)
    for years, horizon in decision.horizons.items():
        shares, normals = (
            axis.stops[[axis.stop(each) for each in (axis.nodes[1:] + axis.nodes[:-1]) / 2]]
            for axis in (horizon.grid.shares, horizon.grid.normals)
        )
        assert (normals.min() < 0 < normals.max()) == (name == "running-on")
        exact = stages.measures(study, shares, normals, horizons=(years,))
        for key in horizon.surfaces.keys() & MEASURES:
            small = small_amount(MEASURES[key], study, decision.position.liabilities)
            near = approx(exact[key][:, 0].mean(axis=0), rel=0.02, abs=small)
            assert horizon.surfaces[key].at(*mesh(shares, normals)) == near, key


@pytest.mark.parametrize("seed", [6, 8])
def test_the_bad_outcome_holds_where_it_falls_to_nil(stages, seed):
    moved = {"scheme.funding_level": 0.98, "policy.spread_years": 20, "simulation.seed": seed}
    study = make_study(example("near-buy-out"), moved, {"simulation.horizons": [12]})
    decision = decision_map(study, stages)
    shares, normals = np.arange(18, 41) / 100, np.arange(1, 11) * 5e5
    exact = stages.measures(study, shares, normals, ["bad_outcome"])["bad_outcome"][:, 0]
    assert 0.1 < (exact.mean(axis=0) < 1).mean() < 0.9
    small = small_amount(MEASURES["bad_outcome"], study, decision.position.liabilities)
    error = decision.shown.surfaces["bad_outcome"].at(*mesh(shares, normals)) - exact.mean(axis=0)
    assert (np.abs(error) <= np.maximum(small, 2 * standard_error(exact))).all()


def test_no_bad_outcome_is_shown_where_19_paths_in_20_are_insured(stages):
    study = example("near-buy-out")
    horizon = decision_map(study, stages).horizons[12]
    surely = horizon.surfaces["bought_out_probability"].table > 0.975
    assert surely.mean() > 0.1
    assert not horizon.surfaces["bad_outcome"].table[surely].any()


IN_SURPLUS = {
    "scheme": {
        "kind": "headline",
        "assets": 275e6,
        "windup_loading": 1.04,
        "funding_margin": 0.005,
    },
    "scheme.headline": {
        "liabilities": 228e6,
        "margin": 0.005,
        "duration": 13,
        "pensioner_share": 0.55,
    },
    "policy": {"hedge_ratio": 0.9, "bonds": {"matching": 0.8, "cash": 0.2}},
    "current": {"equity_share": 0.2, "normal_contribution": 0},
}


def test_where_surplus_cancels_every_contribution_noise_does_not_pick_a_large_one():
    results = run(make_study(IN_SURPLUS, {"bounds.max_mean_shortfall": 0.01}))
    assert {each.cheapest for each in results.values()} == {(0, 0)}


@pytest.mark.parametrize(
    "bounds",
    [{}, {"max_excess_contribution": 1e6}, {"max_bad_outcome": -1e9}],
    ids=["no bound", "none on the members' risk", "an empty zone"],
)
def test_nothing_is_cheapest(bounds):
    assert run(make_study(IN_SURPLUS, FEW, {"bounds": bounds}))[3].cheapest is None
