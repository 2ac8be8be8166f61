import numpy as np
import pytest
from pytest import approx

from engine import make_study
from engine.fund.sweep import Work, sweep
from engine.measures import MEASURES
from tests.engine.fund.against_slow import compare as against_slow

SMALL = {"bounds.painful_rise": 0.07, "simulation.paths": 64, "simulation.horizons": [1, 3, 7, 15]}
CURVES = {"economy.model": "curves", "policy.real_rate": 0.01}
SHARES, NORMALS = np.array([0.0, 0.55, 1.0]), np.array([0.0, 0.15])


def compare(stages, *settings):
    return against_slow(stages, make_study(SMALL, *settings), SHARES, NORMALS)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"scheme.funding_level": 0.6},
        {"scheme.funding_level": 1.4},
        {"bounds.solvency_target": 0.9, "map.todays_money": True},
        *({"policy.spread_years": years} for years in (1, 2, 12)),
        *(
            {"policy.strategy": name, "scheme.funding_level": level}
            for name in ("ds1", "ds2", "threshold", "insurance", "glide")
            for level in (0.8, 1.05)
        ),
        *({"policy.method": "amortise", "policy.spread_years": years} for years in (2, 7)),
        *({"policy.valuation_years": years} for years in (1, 2)),
        *({"policy.delay_years": years, "scheme.funding_level": 0.9} for years in (1, 3)),
        {"policy.corridor": {"lower": 0.9, "upper": 1.15, "years": 2}, "policy.spread_years": 10},
        {"policy.max_contribution": 0.12},
        {"policy.refunds": True},
        {"policy.normal_years": 5},
        {"sponsor": {"failure": 0.05, "recovery": 0.3}, "policy.buy_out_after": 0},
        {"scheme.funding_margin": -0.01, "policy.strategy": "ds1", "scheme.funding_level": 0.8},
        {
            "policy.hedge_ratio": 0.5,
            "policy.bonds": {"matching": 0.6, "linked": 0.1, "cash": 0.05, "property": 0.15},
        },
        {"policy": {"hedging": "total", "hedge_ratio": 0.8}, "scheme.expenses": 2e6},
        {**CURVES, "policy.bonds": {"credit": 0.3, "linked": 0.2, "matching": 0.1}},
        {
            **CURVES,
            "policy": {"hedging": "total", "hedge_ratio": 1, "max_leverage": 2, "strategy": "ds2"},
            "policy.bonds": {"credit": 0.4, "matching": 1},
            "scheme": {"funding_margin": 0.005, "expenses": 2e6, "longevity.volatility": 0.001},
        },
        {"policy.improvements": {"share": 0.5, "trigger": 1.1}, "scheme.funding_level": 1.2},
    ],
    ids=str,
)
def test_each_rule_against_the_slow_loop(stages, settings):
    compare(stages, settings)


@pytest.mark.parametrize("seed", range(12))
def test_rules_in_random_combination(stages, seed):
    rng = np.random.default_rng(seed)

    def pick(*options):
        return options[rng.integers(len(options))]

    compare(
        stages,
        {
            "scheme.funding_level": pick(0.6, 0.95, 1.3),
            "policy": {
                "strategy": pick("static", "ds1", "ds2", "threshold", "insurance", "glide"),
                "method": pick("spread", "amortise"),
                "spread_years": pick(1, 2, 5, 20),
                "valuation_years": pick(1, 2, 3),
                "delay_years": pick(0, 1, 2, 3),
                "max_contribution": pick(None, 0.3),
                "refunds": pick(False, True),
                "corridor": {"lower": pick(None, 0.85), "upper": pick(None, 1.1)},
                "improvements": {"share": pick(0, 0.4)},
            },
        },
    )


@pytest.mark.parametrize("strategy", ["static", "insurance"])
def test_the_sponsor_pays_what_an_empty_fund_cannot_whatever_the_cap(stages, strategy):
    settings = {"scheme.funding_level": 0.2, "policy.max_contribution": 0.01}
    histories = compare(stages, settings, {"policy.strategy": strategy})
    assert any(each.topped_up and max(each.rates) > 0.1 for each in histories)


def test_the_size_of_a_block_changes_nothing(stages, monkeypatch):
    study = make_study({"simulation.paths": 1000})
    whole = sweep(stages.futures(study), Work(stages.terms(study), SHARES, NORMALS, list(MEASURES)))
    monkeypatch.setattr("engine.fund.layout._BLOCK", 50)
    pieces = sweep(
        stages.futures(study), Work(stages.terms(study), SHARES, NORMALS, list(MEASURES))
    )
    for key, measure in MEASURES.items():
        size = stages.position(study).liabilities if measure.unit == "pounds" else 1
        # A signed measure is a difference of amounts as large as the liabilities, in float32.
        rounding = float(np.finfo(np.float32).eps) if measure.signed else 1e-8
        assert pieces[key] / size == approx(whole[key] / size, rel=1e-5, abs=rounding), key
