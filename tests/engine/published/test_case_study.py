"""The working party's results, and values from an independent implementation of the methods."""

import numpy as np
import pytest
from pytest import approx

from engine import make_study, run
from engine.fund.sweep import standard_error
from engine.map.decision_map import decision_map
from engine.published import working_party as validation
from engine.results import results_of
from engine.stages import Stages

MANY = {"simulation.paths": validation.PATHS}


def at(stages, settings, name, years, shares=(0.6,)):
    study = make_study(settings)
    values = stages.measures(study, np.array(shares), np.array([0.15]))[name]
    return values[:, study.simulation.horizons.index(years), :, 0].mean(axis=0)


def test_checked_figures_and_lines(stages):
    # Tolerances are about three standard errors of the difference between two such runs.
    decision = decision_map(make_study(MANY), stages)
    results = results_of(decision, stages)
    for years, shortfall, excess, average in (
        (3, 0.0588, 0, 0.15),
        (6, 0.0481, 0.0367, 0.1463),
        (15, 0.0454, 0.0378, 0.1070),
    ):
        assert results[years].mean_shortfall == approx(shortfall, rel=0.02)
        assert results[years].excess_contribution == approx(excess, rel=0.005)
        assert results[years].average_contribution == approx(average, rel=0.002)
    long_spread = decision_map(make_study(MANY, {"policy.spread_years": 12}), stages)
    for horizon, pq, lm in (
        (decision.horizons[6], 0.55, 0.38),
        (decision.horizons[15], 0.72, 0.48),
        (long_spread.horizons[15], 0.63, 0.50),
    ):
        assert horizon.pq.at(0.15)[0] == approx(pq, abs=0.02)
        assert horizon.lm.at(0.15)[0] == approx(lm, abs=0.01)


def test_the_default_paths_give_a_standard_error_within_two_and_a_half_per_cent():
    result = run(make_study())[15]
    assert 0 < result.mean_shortfall_se <= 0.025 * result.mean_shortfall


def test_stated_errors_match_the_spread_over_seeds():
    estimates, errors = [], []
    for seed in range(60):
        study = make_study({"simulation": {"seed": seed, "paths": 2048, "horizons": [15]}})
        decision = decision_map(study, Stages())
        horizon = decision.shown
        across = horizon.grid.shares.nodes.searchsorted(decision.grid.shares.nodes[7])
        up = horizon.grid.normals.nodes.searchsorted(decision.grid.normals.nodes[4])
        surfaces = [
            horizon.surfaces[name].estimates[:, across, up]
            for name in (
                "mean_shortfall",
                "excess_contribution",
                "average_contribution",
                "shortfall_probability",
            )
        ]
        lines = (horizon.pq, horizon.lm)
        estimates.append([*(each.mean() for each in surfaces), *(each.low[160] for each in lines)])
        errors.append([*map(standard_error, surfaces), *(each.error[160] for each in lines)])
    ratio = np.sqrt(np.mean(np.square(errors), axis=0)) / np.std(estimates, axis=0, ddof=1)
    assert ratio == approx(1, abs=0.28)  # three times the error of a spread from 60 seeds


def test_a_longer_spread_trades_one_risk_for_the_other_and_narrows_the_region(stages):
    longer = {"policy.spread_years": 12}
    assert at(stages, longer, "mean_shortfall", 15) > at(stages, {}, "mean_shortfall", 15)
    assert at(stages, longer, "excess_contribution", 15) < at(stages, {}, "excess_contribution", 15)
    widths = [
        np.ptp(decision_map(make_study(each), stages).shown.region.at(0.15))
        for each in ({}, longer)
    ]
    assert widths[1] < widths[0]


@pytest.mark.parametrize("risk", ["mean_shortfall", "excess_contribution"])
def test_both_risks_are_lowest_under_ds1_and_highest_under_ds2(stages, risk):
    ds1, static, ds2 = (
        at(stages, {"policy.strategy": name}, risk, 15, (0.4, 0.6, 0.8))
        for name in ("ds1", "static", "ds2")
    )
    assert (ds1 < static).all()
    assert (static < ds2).all()


def test_findings_on_inflation(stages):
    low = {"economy.wilkie.QMU": 0.025}
    stable = {**low, "economy.wilkie.QSD": 0.01548}
    assert at(stages, low, "mean_shortfall", 3) > at(stages, {}, "mean_shortfall", 3)
    assert at(stages, stable, "mean_shortfall", 15) < at(stages, {}, "mean_shortfall", 15)
    for name in ("excess_contribution", "average_contribution"):
        assert at(stages, stable, name, 15) > at(stages, {}, name, 15)


def test_a_figure_does_not_depend_on_which_other_horizons_are_asked_for(stages):
    alone = at(stages, {"simulation.horizons": [6], "simulation.paths": 512}, "mean_shortfall", 6)
    among = at(
        stages, {"simulation.horizons": [6, 40], "simulation.paths": 512}, "mean_shortfall", 6
    )
    assert alone == approx(among, rel=1e-6)
