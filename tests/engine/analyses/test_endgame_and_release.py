"""Release, buy-out and the required contribution, against sums on paper and direct simulation."""

import numpy as np
import pytest
from pytest import approx

from engine import make_study, run
from engine.analyses.endgame import endgame
from engine.analyses.required_contribution import required_contribution
from engine.analyses.safe_release import safe_release
from engine.published.worked_scheme import IN_FULL
from engine.strategy.comparison import compare, papers_pins, pin_of, unpinned
from engine.strategy.outcomes import outcomes, tail
from engine.strategy.release import releases
from findings.analyses.registry import ANALYSES
from findings.figures.comparison import comparison_maps
from findings.wording.comparison import comparison_table

# No interest, inflation or risk. It owes £5m a year for 20 years, so £100m today on technical
# provisions and low dependency, and £104m on buy-out. Only cash in or out moves the surplus.
STILL = {
    "scheme": {
        "kind": "cashflows",
        "cashflows": [{"name": "Level", "amounts": [5e6] * 20, "linked": False}],
        "windup_loading": 1.04,
        "funding_margin": 0,
    },
    "economy": {
        "model": "curves",
        "curves": {
            "nominal": [[10, 0]],
            "real": [[10, 0]],
            **dict.fromkeys(("gilt_volatility", "real_volatility", "inflation_volatility"), 0),
        },
    },
    "policy": {"method": "schedule", "hedging": "total", "real_rate": 0},
    "policy.release": {"trigger": 1.0, "members_share": 0.2},
    "target.margin": 0,
    "choice.equity_share": 0,
    "simulation": {"paths": 64, "horizons": [6]},
    "endgame.run_on_years": 2,
}
RICH = {
    "scheme.assets": 205e6,
    "policy.method": "schedule",
    "sponsor.failure": 0.01,
    "choice": {"equity_share": 0.2, "normal_contribution": -2e6},
    "simulation": {"paths": 512, "horizons": [6]},
}


def still(assets, normal, *more):
    return make_study(STILL, {"scheme.assets": assets, "choice.normal_contribution": normal}, *more)


def test_releases_stop_at_the_trigger(stages):
    study = still(110e6, -4e6)  # £4m, £4m and £2m, the last with £92m against £93.6m for buy-out
    made = releases(outcomes(study, stages))
    assert (made.total, made.yearly) == approx((10e6, 10e6 / 6), rel=1e-4)
    assert (made.in_full, made.while_short) == approx((2 / 6, 1))
    study = still(110e6, -4e6, {"policy.normal_years": 2})
    made = releases(outcomes(study, stages))
    assert (made.total, made.in_full, made.while_short) == approx((8e6, 1, 0), rel=1e-4)


def test_the_three_ways_of_a_scheme_in_surplus(stages):
    now, later, never = endgame(still(110e6, -1e6), stages).ways
    # The loading is £4m today, £3.6m after 2 years and £2.8m after 6.
    assert [way.surplus_left for way in (now, later, never)] == approx(
        [6e6, 4.4e6, 1.2e6], rel=1e-3
    )
    assert vars(never.released) == approx({"members": 1.2e6, "tax": 1.2e6, "sponsor": 3.6e6}, 1e-3)
    assert later.insured.tolist() == [0, 0, 1, 1, 1, 1, 1]
    assert (now.affordable_year, never.sponsor_pays) == approx((0, 0), abs=10)


def test_the_endgames_table_adds_up_to_the_net_value_as_its_caption_says(stages):
    for study in (still(110e6, -1e6), still(100e6, 2e6)):
        for way in ANALYSES["endgame"].findings(study, stages).data["ways"]:
            gets = way["surplus_left"] + sum(way["released"].values())
            assert way["net_value"] == approx(gets - way["sponsor_pays"], rel=1e-3)
    rows = ANALYSES["endgame"].findings(study, stages).blocks[0].rows
    assert rows[1:3] == [
        ("The sponsor pays in", "£4.0m", "£4.0m", "£6.0m"),
        ("Released to members or the sponsor", "nothing", "nothing", "nothing"),
    ]


def test_the_sponsor_stops_paying_at_buy_out(stages):
    now, _, never = endgame(still(100e6, 2e6), stages).ways  # £2m twice covers a gap of £3.6m
    assert (now.affordable_year, now.sponsor_pays, now.surplus_left) == approx((2, 4e6, 4e5), 1e-3)
    assert never.sponsor_pays == approx(6e6, rel=1e-3)  # until the valuation in year 3


def test_the_safe_release_spends_just_the_room_that_the_limit_leaves(stages):
    # With no release the surplus on buy-out in year 6 is £7.2m, and £1.2m of it must stay.
    study = still(110e6, 0, {"bounds.max_bad_outcome": -1.15e6, "economy.curves.equity_premium": 0})
    found = safe_release(study, stages)
    assert found.low_dependency == approx(1.1)
    safe = found.by_trigger[1.0]
    assert safe.point == approx((0, -1e6), rel=0.01)
    assert safe.stopped_by == ["bad_outcome"]
    answer = (
        ANALYSES["safe-release"]
        .findings(make_study(study, {"policy.release.trigger": 1}), stages)
        .answer
    )
    assert answer.startswith(
        "Over 6 years your limits allow a planned release of £1m a year, with 0% in equities. On "
        "average £1.0m a year is really paid. Against releasing nothing, that worsens the 1-in-20"
    )


def test_the_safe_release_is_at_its_limit_when_simulated_at_that_very_point(stages):
    study = make_study(IN_FULL, RICH, {"bounds.max_bad_outcome": 8e6, "policy.release.trigger": 1})
    safe = safe_release(study, stages).by_trigger[1.0]
    there = run(make_study(study, {"choice": safe.point._asdict()}))[6]
    assert there.bad_outcome == approx(8e6, abs=2 * there.bad_outcome_se)


@pytest.mark.parametrize(
    ("name", "study", "reason", "words"),
    [
        ("endgame", make_study({"simulation.paths": 64}), "accrual_continues", "go on earning"),
        ("safe-release", make_study({"simulation.paths": 64}), "no_schedule", "no schedule"),
        ("safe-release", still(110e6, 0), "no_limit", "until you set a limit"),
        ("safe-release", still(80e6, 0), "no_surplus", "80% funded on low dependency"),
        ("safe-release", still(110e6, 0, {"policy.buy_out_after": 0}), "insured_today", "today"),
        (
            "safe-release",
            still(110e6, 0, {"bounds.max_bad_outcome": -50e6}),
            "breaks_limits",
            "every release breaks one of your limits",
        ),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_question_with_no_answer_says_why(stages, name, study, reason, words):
    findings = ANALYSES[name].findings(study, stages)
    assert findings.data["reason"] == reason
    assert words in findings.answer


def test_the_endgames_json_is_that_of_run(stages):
    study = make_study(IN_FULL, RICH, {"policy.buy_out_after": 3, "endgame.run_on_years": 3})
    way, ran = ANALYSES["endgame"].findings(study, stages).data["ways"][1], run(study)[6]
    for key in ("mean_shortfall", "bad_outcome", "expected_loss", "net_value"):
        assert way[key] == approx(getattr(ran, key))


@pytest.mark.parametrize("more", [{}, {"policy.buy_out_after": 3, "scheme.assets": 180e6}])
def test_the_bad_outcome_on_outcomes_is_the_measure(stages, more):
    study = make_study(IN_FULL, RICH, more)
    worst = tail(outcomes(study, stages).deficit[-1], 0.95)
    assert worst.value_at_risk == approx(run(study)[6].bad_outcome, rel=1e-4)


def test_the_average_beyond_a_bad_outcome_leaves_out_the_other_insured_paths():
    assert tail(np.array([0.0] * 98 + [30, 30]), 0.95).tail_expectation == 10


@pytest.mark.parametrize(("assets", "limit"), [(150e6, None), (150e6, 1.2), (215e6, None)])
def test_paying_the_required_contribution_gives_the_chance_that_was_asked_for(
    stages, assets, limit
):
    settings = {"scheme.assets": assets, "policy.max_leverage": limit, "simulation.horizons": [3]}
    study = make_study(IN_FULL, RICH, settings, {"policy.release.trigger": 0.8})
    needed = float(required_contribution(study, stages).rate_for(0.9))
    assert (needed < 0) == (assets > 200e6)
    paying = outcomes(make_study(study, {"choice.normal_contribution": needed}), stages)
    assert paying.covered[-1].mean() == approx(0.9, abs=0.005)


def test_a_total_hedge_is_measured_against_the_assets_outside_equities(stages):
    study = still(50e6, 0, {"policy.hedge_ratio": 1, "choice.equity_share": 0.5})
    assert outcomes(study, stages).leverage[0] == approx(100 / 25)


@pytest.mark.parametrize("rule", ["schedule", "spread"])
def test_pins_under_different_rules_share_their_axes_and_their_measures(stages, rule):
    releasing = make_study(IN_FULL, RICH, {"simulation.paths": 64})
    spreading = make_study(
        releasing,
        {"policy": {"method": "spread", "buy_out_after": 0}, "choice.normal_contribution": 0},
    )
    pins = [pin_of(releasing, "Release", stages), pin_of(spreading, "Insure", stages)]
    study = make_study(releasing if rule == "schedule" else spreading, {"pins": pins})
    compared = compare(study, pins, stages)
    assert ("Chance of buy-out", "none", "over 99%") in comparison_table(compared).rows
    for show in ("region", "solvency", "contribution", "cost"):
        first, *others = (it.figure["layout"]["yaxis"] for it in comparison_maps(compared, show))
        assert all(each == first for each in others)
        assert first["range"][0] <= -2e6


def test_the_papers_funding_levels_are_what_ifs_under_a_schedule(stages):
    study = make_study(IN_FULL, RICH, {"simulation.paths": 64})
    rows = comparison_table(compare(study, papers_pins(study, "funding", stages), stages)).rows
    assert rows[:2] == [
        ("Funding today, on buy-out", "80%", "100%", "120%"),
        ("That level is", *["what-if"] * 3),
    ]
    assert ("Normal contribution", *["£2m released"] * 3) in rows


def test_with_nothing_pinned_now_is_set_beside_the_choice(stages):
    now = {"equity_share": 0.3, "normal_contribution": 0}
    study = make_study(IN_FULL, RICH, {"simulation.paths": 64, "current": now})
    first, second = unpinned(study, stages)
    assert (first.name, first.equity_share, first.normal_contribution) == ("Now", 0.3, 0)
    assert (second.name, second.normal_contribution) == ("Your choice", -2e6)
    for same_or_unknown in ({"choice": now}, {"current.equity_share": None}):
        assert len(unpinned(make_study(study, same_or_unknown), stages)) == 1
