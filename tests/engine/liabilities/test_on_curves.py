"""Liabilities on yield curves: against worked values, a plain loop, and the lack of arbitrage."""

import datetime
from math import exp, prod

import numpy as np
import pytest
from pytest import approx

from engine import StudyError, make_study
from engine.liabilities.indexation import Indexation, cpi_over_rpi
from engine.liabilities.margins import Margin
from engine.published.worked_scheme import BARE, COLUMNS, IN_FULL
from engine.schemes.mortality import death_rates
from engine.stages import Stages
from engine.strategy.outcomes import outcomes
from storage.examples import example
from tests.engine.liabilities.slow_values import Prices, rise

FEW = {"simulation": {"paths": 64, "horizons": [6]}}
CAPPED = Indexation(floor=0, cap=0.05)
CURVES = {"economy": BARE["economy"]}


def slow_cash_flows(study, economy, survival, path, t, margin, held_from=None):
    """The value at t, and that year's outgo. `held_from` freezes longevity as it then was."""
    gap, frozen = study.scheme.cpi_gap.after_reform, t if held_from is None else held_from
    prices = Prices(study.economy.curves, t, *map(float, economy.factors[:, t, path]), 70)
    index = economy.prices[:, path].astype(float)
    h, alive = survival.trend[frozen, path], survival.survivors[frozen, path]
    value = outgo = 0.0
    for column in study.scheme.cashflows:
        limits, less = (column.floor, column.cap), gap if column.index == "cpi" else 0
        past = prod(rise(index[j + 1] / index[j] / (1 + less), *limits) for j in range(t))
        level = past if column.linked else 1
        outgo += column.amounts[t - 1] * level * alive * exp(h * (t - frozen))
        for k, amount in enumerate(column.amounts[t:], 1):
            level *= prices.increase(k, *limits, less) if column.linked else 1
            lives = alive * exp(h * (t + k - frozen))
            value += amount * level * lives * prices.nominal[k] * prices.relief(k, margin)
    return value, outgo


@pytest.mark.parametrize(
    "curves",
    [
        {},
        {"yield_persistence": 1, "gilt_volatility": 0.012, "inflation_volatility": 0.005},
        {"gilt_volatility": 0, "real_volatility": 0, "inflation_volatility": 0},
    ],
    ids=str,
)
def test_cash_flows_against_the_plain_loop(stages, curves):
    more = [
        {**COLUMNS[1], "name": "CPI, with no floor", "cap": 0.03, "index": "cpi"},
        {**COLUMNS[1], "name": "With no cap", "floor": 0.02},
        {**COLUMNS[1], "name": "CPI in full", "index": "cpi"},
    ]
    scheme = {
        "cashflows": [*COLUMNS, *more],
        "cpi_gap": {"before_reform": 0.008, "after_reform": 0.008},
        "funding_margin": 0.015,
        "funding_taper": {"final_margin": 0.005, "years": 8},
    }
    study = make_study(IN_FULL, FEW, {"scheme": scheme, "economy.curves": curves})
    economy, survival, paths = (
        stages.economy(study),
        stages.survival(study),
        stages.liabilities(study),
    )

    def slow(path, t, margin=lambda j: 0, held_from=None):
        return slow_cash_flows(study, economy, survival, path, t, margin, held_from)

    for path, t in ((3, 1), (40, 6)):
        assert (paths.value[t, path], paths.outgo[t, path]) == approx(slow(path, t), rel=5e-6)
        tapered, _ = slow(path, t, lambda j: max(0.015 - 0.00125 * (j - 1), 0.005))
        assert paths.at_margins[0, t, path] == approx(tapered, rel=5e-6)
        matching = sum(slow(path, t, held_from=t - 1)) / slow(path, t - 1)[0]
        assert paths.matching_return[t - 1, path] == approx(matching, rel=5e-6)


@pytest.mark.parametrize("t", [0, 2, 4, 6])
def test_a_deferred_member_with_a_lump_sum_against_the_plain_loop(stages, t):
    """He is 61. His pension follows prices in full for four years, and then has its cap."""
    scheme = {
        "kind": "members",
        "members": [{"status": "deferred", "age": 61, "pension": 1e5}],
        "increases.cap": 0.025,
        "lump_sum": {"share": 0.25, "factor": 18},
    }
    study, path = make_study(CURVES, FEW, {"scheme": scheme}), 11
    economy, paths = stages.economy(study), stages.liabilities(study)
    alive = [1, *np.cumprod(1 - death_rates(study.scheme.mortality, "male")[61:])]
    due = [0, 0, 0, 0, 0.25 * 18 * alive[4], *(0.75 * each for each in alive[5:])]
    prices = Prices(study.economy.curves, t, *map(float, economy.factors[:, t, path]), 60)
    index, level, value, outgo = economy.prices[:, path].astype(float), 1e5, 0.0, 0.0
    for u in range(1, len(due)):
        limits = (0, 0.025) if u > 4 else ()
        if u <= t:
            level *= rise(index[u] / index[u - 1], *limits)
            outgo = level * due[u]
        else:
            level *= prices.increase(u - t, *limits)
            value += level * due[u] * prices.nominal[u - t]
    assert (paths.value[t, path], paths.outgo[t, path]) == approx((value, outgo), rel=5e-6)


def mean_over_cash(growth, economy):
    """Rolled up over all the years, with its standard error."""
    batches = (
        np.prod(growth / economy.cash_return, axis=0, dtype=float).reshape(16, -1).mean(axis=1)
    )
    return batches.mean(), batches.std(ddof=1) / 4


@pytest.mark.parametrize("term", [1, 15, 50])
@pytest.mark.parametrize("name", ["gilt_return", "linked_return"])
def test_discounted_gilts_are_martingales(stages, name, term):
    economy = stages.economy(make_study(BARE, {"economy.curves.bond_term": term}))
    mean, error = mean_over_cash(getattr(economy, name), economy)
    assert error < 0.01
    assert mean == approx(1, abs=3 * error + 1e-6)


@pytest.mark.parametrize(("columns", "stated"), [(COLUMNS[:2], 0), (COLUMNS, 0.0015)])
def test_the_matching_asset_is_a_martingale_but_for_the_stated_error(stages, columns, stated):
    """Discounted payments and what is left of the liabilities come to today's value."""
    study = make_study(BARE, {"scheme.cashflows": columns})
    paths, cash = stages.liabilities(study), np.cumprod(stages.economy(study).cash_return, axis=0)
    worth = ((paths.outgo[1:] / cash).sum(axis=0) + paths.value[-1] / cash[-1]) / paths.openings[0]
    batches = worth.astype(float).reshape(16, -1).mean(axis=1)
    error = batches.std(ddof=1) / 4
    assert error < 0.0005
    assert batches.mean() == approx(1, abs=3 * error + stated)


MEMBERS = {
    "kind": "members",
    "status": "closed_to_accrual",
    "members": [
        {"status": "deferred", "age": 40, "pension": 3e5},
        {"status": "deferred", "age": 62, "sex": "female", "pension": 2e5, "spouse": 0.5},
        {"status": "deferred", "age": 67, "pension": 1e4},
        {"status": "pensioner", "age": 75, "pension": 4e5},
    ],
    "lump_sum.share": 0.2,
    "payments": "mid_year",
    "increases": {"cap": 0.025, "index": "cpi"},
    "cpi_gap.before_reform": 0.01,
    "valuation_date": "2026-03-31",
}
HEDGED = {
    "simulation.paths": 256,
    "choice": {"equity_share": 0, "normal_contribution": 0},
    "policy": {"hedging": "total", "hedge_ratio": 1, "max_contribution": 0},
}


def drift(stages, *settings):
    study = make_study(CURVES, HEDGED, *settings)
    return np.abs(outcomes(study, stages).funding_level - 1).max()


@pytest.mark.parametrize(
    "scheme",
    [
        {**BARE["scheme"], "payments": "mid_year"},
        {"kind": "headline", "headline.tranche.share": 0.3},
        {"kind": "model", "status": "closed_to_accrual"},
        MEMBERS,
    ],
    ids=lambda scheme: scheme["kind"],
)
def test_a_fully_hedged_scheme_stays_fully_funded_on_every_path(stages, scheme):
    assert drift(stages, {"scheme": scheme}) < 2e-5


def test_rounding_does_not_keep_a_fully_hedged_scheme_from_buying_out(stages):
    study = make_study(CURVES, HEDGED, BARE, {"policy.buy_out_after": 3})
    insured = outcomes(study, stages).insured
    assert insured.mean(axis=1)[:5].tolist() == [0, 0, 0, 1, 1]


@pytest.mark.parametrize(
    "flaw",
    [
        {"policy.hedge_ratio": 0.9},
        {"policy.bonds.credit": 0.2},
        {"scheme.expenses": 1e5},
        {"scheme.longevity.lives": 5000},
        {"scheme.longevity.volatility": 0.0005},
    ],
    ids=str,
)
def test_anything_unhedged_breaks_that(stages, flaw):
    assert drift(stages, BARE, flaw) > 0.005


def test_new_accrual_and_real_wages_are_no_part_of_the_matching_return(stages):
    def matching(growth):
        study = make_study(CURVES, FEW, {"economy.curves.real_wage_growth": growth})
        return stages.liabilities(
            make_study(study, {"scheme.kind": "members"}, ACTIVE)
        ).matching_return[0]

    assert matching(0.04) == approx(matching(0), rel=1e-6)


ACTIVE = {"scheme.members": [{"status": "active", "age": 50, "salary": 1e6, "service": 10}]}


@pytest.mark.parametrize("cap", [0.025, 0.05])
def test_a_headline_scheme_has_the_value_entered_with_its_cap_valued(stages, cap):
    scheme = {
        "kind": "headline",
        "increases.cap": cap,
        "funding_margin": 0.02,
        "funding_taper.final_margin": 0.005,
        "headline": {"liabilities": 228e6, "margin": 0.02, "tapered": True},
    }
    assert stages.position(make_study(CURVES, FEW, {"scheme": scheme})).funding_liabilities == 228e6


def test_the_suggested_longevity_risk_is_as_stated(stages):
    """At duration 11, a 1-in-20 rise of 1.0% in one year and 3.9% in ten."""
    risky = stages.liabilities(make_study(BARE, {"scheme.longevity.volatility": 0.0005}))
    rises = risky.value / stages.liabilities(make_study(BARE)).value - 1
    assert np.quantile(rises[[1, 10]], 0.95, axis=1) == approx([0.010, 0.039], abs=0.001)


@pytest.mark.parametrize("model", ["wilkie", "market"])
def test_on_flat_yields_longevity_cpi_and_a_taper_against_a_direct_sum(stages, model):
    scheme = {
        "kind": "cashflows",
        "cashflows": [{**COLUMNS[1], "index": "cpi"}],
        "cpi_gap": {"before_reform": 0.01, "after_reform": 0.01},
        "longevity": {"volatility": 0.001, "lives": 100},
    }
    study, t, path = make_study(FEW, {"scheme": scheme, "economy.model": model}), 4, 9
    economy, survival = stages.economy(study), stages.survival(study)
    today, later = (1 + float(economy.real_yield[each, path]) for each in (0, t))
    level, value = float(economy.prices[t, path]) / 1.01**t * survival.survivors[t, path], 0.0
    for u, amount in enumerate(COLUMNS[1]["amounts"][t:], t + 1):
        margin = max(0.02 - 0.002 * (u - 1), 0)
        level *= exp(survival.trend[t, path]) / 1.01 / (later + 0.02)
        level *= (today + 0.02) / (today + margin)
        value += amount * level
    paths = stages.liabilities(study, [Margin(0.02, 0.0, 10)])
    assert paths.at_margins[0, t, path] == approx(value, rel=2e-6)


def test_mid_year_payments_lose_half_a_year_less_of_assumed_inflation(stages):
    column = {"name": "One", "amounts": [0, 0, 1e6], "assumed_inflation": 0.03}
    scheme = {"kind": "cashflows", "cashflows": [column], "payments": "mid_year"}
    study = make_study(FEW, {"scheme": scheme, "economy.model": "curves"})
    assert stages.position(study).liabilities == approx(1e6 / (1.03 * 1.015) ** 2.5)


def test_pensions_paid_through_the_year_are_worth_about_half_a_payment_more(stages):
    def value(payments):
        members = [{"status": "pensioner", "age": 70, "pension": 1e5}]
        scheme = {"kind": "members", "members": members, "payments": payments}
        return stages.position(make_study(CURVES, FEW, {"scheme": scheme})).liabilities

    assert value("mid_year") - value("year_end") == approx(0.5e5, rel=0.02)


def test_the_gap_changes_in_february_2030_and_needs_a_date():
    gaps = {"scheme.cpi_gap": {"before_reform": 0.01, "after_reform": 0.001}}
    study = make_study(gaps, {"scheme.valuation_date": datetime.date(2027, 8, 1)})
    assert 1 / cpi_over_rpi(study.scheme, 4) - 1 == approx([0.01, 0.01, 0.0055, 0.001], abs=5e-5)
    with pytest.raises(StudyError, match=r"Enter the valuation date \(scheme.valuation_date\)"):
        cpi_over_rpi(make_study(gaps).scheme, 4)


def test_the_default_real_rate_is_the_spot_rate_at_the_duration(stages):
    study = make_study(BARE, FEW)
    duration = stages.liabilities(study).duration
    force = 10 * np.log(1.014) + (duration - 10) / 10 * (20 * np.log(1.02) - 10 * np.log(1.014))
    assert 11 < duration < 12
    assert stages.position(study).real_rate == approx(exp(force / duration) - 1)


def test_valuing_a_few_paths_at_a_time_changes_nothing(monkeypatch):
    study = make_study(example("weak-sponsor"), {"simulation.paths": 96})
    whole = vars(Stages().liabilities(study))
    monkeypatch.setattr("engine.liabilities.paths._PATHS_AT_ONCE", 40)
    for name, in_parts in vars(Stages().liabilities(study)).items():
        assert in_parts == approx(whole[name], rel=1e-4), name
