import numpy as np
import pytest
from pytest import approx

from engine import StudyError, make_study, run
from engine.analyses.sensitivity import cases, sensitivity
from engine.map.decision_map import decision_map
from engine.map.row import row_under
from storage.examples import example

SMALL = {"simulation.paths": 2048, "sensitivity.assumptions": ["scheme.mortality.scaling"]}


@pytest.fixture(scope="module")
def result(stages):
    return sensitivity(make_study(SMALL), stages)


def test_higher_dividend_growth_lowers_risk_and_moves_the_region_to_equities(result):
    low, middle, high = (each for case, each in result.readings if case.group == "Dividend growth")
    assert low.shortfall > middle.shortfall > high.shortfall
    assert low.efficient_from < middle.efficient_from < high.efficient_from
    assert [result.moves_out(each) for each in (middle, high)] == [False, True]


def test_a_case_is_the_run_that_it_names(result):
    case, reading = result.readings[0]
    exact = run(make_study(SMALL, case.changes))[15]
    assert reading.shortfall == approx(500e6 * exact.mean_shortfall, rel=0.01)


def test_a_row_reads_as_the_whole_map_of_its_case_does(stages):
    quick = {"simulation.paths": 1024, "choice.normal_contribution": 2.7e6}
    study = make_study(example("weak-sponsor"), quick)
    result = sensitivity(study, stages)
    moved = {(case.group, case.name): (case, each) for case, each in result.readings}
    case, row = moved["policy.hedge_ratio", "down"]
    whole = decision_map(make_study(study, case.changes, result.position.frame), stages)
    assert row.bad_outcome > 1.1 * result.base.bad_outcome
    exact = stages.measures(whole.study, *np.array(whole.choice)[:, None], ["bad_outcome"])
    shown = whole.position.horizons.index(whole.position.horizon)
    assert row.bad_outcome == approx(exact["bad_outcome"][:, shown].mean(), 0.02)
    assert (row.efficient_from, row.efficient_to) == approx(whole.shown.region.at(2.7e6), abs=0.01)
    # The sponsor's failure does not enter the shortfall, so it cannot tip a choice over a limit.
    assert moved["sponsor.failure", "up"][1].bad_outcome == approx(result.base.bad_outcome, 1e-6)


NEARLY_INSURED = {
    "scheme.funding_level": 1.0,
    "policy.buy_out_after": 5,
    "simulation.horizons": [12],
}


@pytest.mark.parametrize("premium", [0.025, 0.045])
def test_a_row_follows_the_bad_outcome_to_nil_where_a_case_moves_that(stages, premium):
    base = decision_map(make_study(example("near-buy-out"), NEARLY_INSURED), stages)
    case = make_study(base.study, {"economy.curves.equity_premium": premium}, base.position.frame)
    shares, normal = np.arange(10, 41) / 100, base.position.normal
    row = row_under(case, base, stages).surfaces["bad_outcome"].at(shares, normal)
    exact = stages.measures(case, shares, np.array([normal]), ["bad_outcome"])["bad_outcome"]
    assert row == approx(exact.mean(axis=0).ravel(), abs=0.0035 * base.position.liabilities)
    assert row.min() == 0


def test_a_row_of_the_same_study_is_the_maps_own_however_noisy(stages):
    noisy = {"scheme.funding_level": 0.98, "simulation.paths": 2048}
    base = decision_map(make_study(example("near-buy-out"), noisy), stages)
    shares, normal = base.grid.shares.stops, base.position.normal
    row = row_under(base.study, base, stages).surfaces["bad_outcome"]
    mapped = base.shown.surfaces["bad_outcome"]
    assert mapped.floor > 1e6
    assert row.at(shares, normal) == approx(mapped.at(shares, normal), abs=mapped.negligible)


@pytest.mark.parametrize(("margin", "broken"), [(1.01, ""), (0.99, "mean_shortfall")])
def test_a_limit_in_pounds_holds_when_a_case_moves_the_liabilities(result, stages, margin, broken):
    def lighter(found):
        return next(each for case, each in found.readings if case.group.endswith("scaling"))

    limit = {"bounds.max_mean_shortfall_pounds": margin * lighter(result).shortfall}
    assert lighter(sensitivity(make_study(SMALL, limit), stages)).broken == broken


def test_steps_keep_within_limits_and_pass_over_unused_settings(stages):
    keys = [
        "policy.delay_years",
        "policy.glide.years",
        "policy.corridor.lower",
        "policy.spread_years",
    ]
    study = make_study({"sensitivity": {"assumptions": keys, "scale": 2}})
    assert [case.changes for case in cases(study, stages)[10:]] == [
        {"policy.delay_years": 2},
        {"policy.spread_years": 1},
        {"policy.spread_years": 7},
    ]


def test_an_unknown_assumption_is_named(stages):
    with pytest.raises(StudyError, match=r"Did you mean economy\.wilkie\.DMU"):
        cases(make_study({"sensitivity.assumptions": "economy.wilkie.DMUU"}), stages)


def test_longer_lives_raise_the_risk_of_a_model_scheme(result):
    lighter, heavier = (
        each for case, each in result.readings if case.group == "scheme.mortality.scaling"
    )
    assert lighter.assets == approx(500e6)
    assert (
        lighter.excess_contribution > result.base.excess_contribution > heavier.excess_contribution
    )


def test_a_case_that_cannot_be_run_is_listed_and_the_rest_go_on(stages):
    study = make_study(
        {
            "simulation.paths": 64,
            "scheme.kind": "headline",
            "sensitivity.assumptions": ["policy.bonds.property"],
        }
    )
    result = sensitivity(study, stages)
    assert [case.changes for case in result.skipped] == [{"policy.bonds.property": 0.1}]
    assert len(result.readings) == 3
