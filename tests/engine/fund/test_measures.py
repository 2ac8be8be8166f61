"""The newer measures, and the cost of accrual, against figures found some other way."""

import numpy as np
import pytest
from pytest import approx
from scipy.stats import multivariate_normal, norm

from engine import make_study
from engine.fund.sweep import Work, standard_error, sweep
from engine.published.worked_scheme import ON_A_SCHEDULE
from engine.strategy.outcomes import outcomes
from engine.strategy.release import Division, releases


def swept_and_sorted(stages, study, futures):
    choice = np.array([study.choice.equity_share]), np.array([0.15])
    estimates = sweep(futures, Work(stages.terms(study), *choice, ["bad_outcome"]))["bad_outcome"]
    quantile = np.quantile(outcomes(study, stages).deficit[-1], 0.95, method="inverted_cdf")
    return estimates[:, -1].mean(), quantile


@pytest.mark.parametrize(
    ("paths", "block"),
    [(64, None), (100, None), (1000, None), (1000, 25), (9001, None), (9001, 300)],
)
def test_the_bad_outcome_is_the_percentile_of_all_the_paths(stages, monkeypatch, paths, block):
    if block:
        monkeypatch.setattr("engine.fund.layout._BLOCK", block)
    study = make_study({"simulation": {"paths": paths, "horizons": [2, 6]}})
    swept, quantile = swept_and_sorted(stages, study, stages.futures(study))
    assert swept == approx(quantile, rel=1e-5)


def test_the_bad_outcome_holds_for_paths_that_come_in_order_of_outcome(stages):
    study = make_study({"simulation": {"paths": 2000, "horizons": [6]}})
    order = np.argsort(outcomes(study, stages).deficit[-1])
    swept, quantile = swept_and_sorted(stages, study, stages.futures(study).only(order))
    assert swept == approx(quantile, rel=1e-5)


@pytest.mark.parametrize("link", [0, 0.4, 0.9])
def test_the_sponsor_fails_as_often_as_stated_and_with_equities(stages, link):
    study = make_study(ON_A_SCHEDULE, {"sponsor": {"failure": 0.05, "link": link}})
    failure, economy = stages.futures(study).failure, stages.economy(study)
    assert not failure[0].any()
    assert failure[1].mean() == approx(0.05, rel=0.001)
    misses = np.abs(failure[1:].mean(axis=1) - 0.05 * 0.95 ** np.arange(12))
    assert (misses < 3 * standard_error(failure[1:].T) + 1e-6).all()

    excess = economy.equity_return[0] / economy.cash_return[0]
    both = multivariate_normal(cov=[[1, link], [link, 1]]).cdf(norm.ppf([0.05, 0.1]))
    assert (failure[1] * (excess < np.quantile(excess, 0.1))).mean() == approx(both, rel=0.005)


FLAT = {
    "economy": {"model": "curves", "curves": {"nominal": [[1, 0.04]], "real": [[1, 0.01]]}},
    "policy.method": "schedule",
    "simulation": {"paths": 4096, "horizons": [6]},
}


@pytest.mark.parametrize(("margin", "loading"), [(None, 1.1), (0.01, 1)])
def test_the_cost_of_accrual_is_an_annuity_that_grows_with_wages(stages, margin, loading):
    earned = {"name": "Earned", "linked": False, "amounts": [5e6] * 30}
    new = {"name": "New", "linked": False, "accrual": True, "amounts": [1e5] * 20}
    scheme = {"kind": "cashflows", "cashflows": [earned, new], "accrual_years": 4}
    scheme |= {"windup_loading": 1.1, "funding_margin": margin}
    still = {
        "economy.curves": {"gilt_volatility": 0, "real_wage_growth": 0.02, "wage_volatility": 0}
    }
    accrual = stages.futures(make_study(FLAT, still, {"scheme": scheme})).accrual
    rate = 0.04 + (margin or 0)
    cost = loading * 1e5 * (1 - (1 + rate) ** -20) / rate
    in_todays_money = [*(cost * 1.02 ** np.arange(4)), 0, 0, 0]
    assert accrual.min(axis=1) == approx(in_todays_money, rel=1e-5)
    assert accrual.max(axis=1) == approx(in_todays_money, rel=1e-5)


def test_a_headline_schemes_accrual_costs_what_was_entered_and_is_paid_on_top(stages):
    scheme = {"kind": "headline", "payroll": 1e7, "funding_margin": 0.01}
    scheme["headline"] = {"margin": 0.01, "accrual_cost": 0.23}
    study = make_study(FLAT, {"scheme": scheme, "simulation.horizons": [1]})
    found = stages.measures(study, np.array([0.2]), np.array([1e6]))
    assert found["average_contribution"].mean() == approx(3.3e6, rel=1e-5)
    assert found["excess_contribution"].mean() == 0


def test_a_release_is_counted_only_while_it_is_planned(stages):
    rich = {"scheme.assets": 400e6, "simulation.paths": 64, "choice.normal_contribution": -1e6}
    for policy, years in (({"normal_years": 3}, 3), ({"buy_out_after": 5}, 5)):
        made = releases(outcomes(make_study(ON_A_SCHEDULE, rich, {"policy": policy}), stages))
        assert made.total == approx(sum(1e6 / 1.015**t for t in range(years)))
        assert (made.in_full, made.while_short) == (1, 0)


def test_tax_falls_only_on_the_sponsors_share_of_a_release():
    rule = make_study({"policy.release.members_share": 0.2}).policy.release
    assert Division.of(100, rule) == Division(members=20, tax=20, sponsor=60)
