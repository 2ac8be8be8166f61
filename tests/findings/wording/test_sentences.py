"""What trustees read on the map, word for word: its direction, its unit, and whose it is."""

import datetime
from dataclasses import astuple, replace

import pytest

from engine.map.zone import Point
from engine.settings.meeting import Agreed
from findings.wording.map import map_notes
from findings.wording.map.decision import agreed_sentence, corner_sentences, corner_table
from findings.wording.map.readout import readout
from findings.wording.map.table import cash_line, measure_line
from findings.wording.map.today import strip, today
from findings.wording.map.walk import closing_steps, walk
from findings.wording.numbers import Units
from tests.findings.made_up import made_up

# A: a normal contribution of at most £8m. B: an average shortfall of at most £14m.
LIMITS = {"bounds": {"max_mean_shortfall": 0.07, "max_normal_contribution": 8e6}}
NOW = {"current": {"equity_share": 0.9, "normal_contribution": 2.5e6}}
# More equities lower the average shortfall all the way, and make a bad scenario worse.
DEEP_IN_DEFICIT = {
    "mean_shortfall": lambda e, h: 0.5 - 0.1 * e,
    "bad_outcome": lambda e, h: 1e6 * (100 + 100 * e),
    "excess_contribution": lambda e, h: 5e5 + 0 * e,
}


def said(decision, share, normal):
    return readout(decision, decision.shown, Point(share, normal))


def table(words):
    return {group.heading: [astuple(line) for line in lines] for group, lines in words.groups}


def test_now_against_the_choice():
    words = said(made_up(LIMITS | NOW), 0.5, 5e6)
    assert words.headline == (
        "Your choice costs the sponsor £2.5m more next year than now. "
        "The 1-in-20 shortfall improves from £58m to £40m."
    )
    assert words.consequences == (
        "Better: average shortfall; chance of a buy-out shortfall; unplanned top-ups. "
        "Worse: average contribution."
    )
    assert astuple(words.now) == (
        "90% in equities, paying £2.5m a year",
        "not efficient, and breaks limit B",
        "bad",
    )
    assert astuple(words.choice) == (
        "50% in equities, paying £5m a year",
        "efficient, and within your limits",
        "good",
    )
    assert table(words) == {
        "The sponsor pays": [
            ("Next year, in cash", "£2.5m", "£5m", "£2.5m more"),
            ("In an average year", "£2.4m", "£4.0m", "£1.6m more"),
            ("Of which unplanned top-ups", "£2.3m", "£700k", "£1.6m better"),
        ],
        "Short of the buy-out cost in year 12": [
            ("Chance of being short", "40%", "30%", "10 points better"),
            ("In a bad (1-in-20) scenario", "£58m", "£40m", "£18m better"),
            ("Averaged over all scenarios", "£20m", "£12m", "£8m better"),
        ],
        "Members, by year 12": [],
    }
    assert words.groups[2][0].note == "Chance that pensions are cut: not modelled in this study"
    assert [astuple(each) for each in words.limits] == [
        ("A", "Normal contribution: at most £8m", True, True),
        ("B", "Average shortfall: at most £14m", False, True),
    ]


def test_the_other_way_round():
    now = {"current": {"equity_share": 0.5, "normal_contribution": 5e6}}
    words = said(made_up(LIMITS | now), 0.9, 2.5e6)
    assert words.headline == (
        "Your choice costs the sponsor £2.5m less next year than now. "
        "The 1-in-20 shortfall worsens from £40m to £58m."
    )
    assert words.consequences.startswith("Better: average contribution. Worse: average shortfall")
    assert said(made_up(now), 0.5, 5e6).headline.startswith("Your choice is the current strategy.")


@pytest.mark.parametrize(
    ("formulae", "catch"),
    [
        (
            {"shortfall_probability": lambda e, h: 0.2 + 0.4 * h},
            "But a shortfall is likelier (30% to 40%), though smaller.",
        ),
        (
            {
                "shortfall_probability": lambda e, h: 0.2 + 0.4 * h,
                "unpaid_probability": lambda e, h: 0.2 * h,
                "expected_loss": lambda e, h: 1e7 * h,
            },
            "But a cut to pensions is likelier (5% to 10%).",
        ),
    ],
)
def test_the_headline_does_not_give_only_the_good_news(formulae, catch):
    decision = made_up(NOW | {"sponsor.failure": 0.01}, formulae=formulae)
    assert said(decision, 0.5, 5e6).headline.endswith(f"improves from £58m to £40m. {catch}")


def test_an_open_scheme_leads_with_cash_and_counts_todays_deficit():
    words = said(made_up(in_pounds=False, adjustment=0.04), 0.5, 0.1)
    assert words.headline == (
        "Your choice costs the sponsor £7m next year. Its 1-in-20 shortfall is £40m."
    )
    assert table(words)["The sponsor pays (% of a £50.0m payroll)"][:2] == [
        ("Next year, in cash", "", "£7m", ""),
        ("In an average year", "", "8.0%", ""),
    ]


@pytest.mark.parametrize(
    ("adjustment", "normal", "words"),
    [
        (-3e6, 1e6, "Your choice releases £1.5m more next year than now."),
        (-6e6, 5e6, "Your choice releases £2.5m less next year than now."),
        (
            -2e6,
            1e6,
            "Your choice releases £1m next year, where the current strategy costs the sponsor "
            "£500k.",
        ),
    ],
)
def test_the_words_change_with_the_sign(adjustment, normal, words):
    assert said(made_up(NOW, adjustment=adjustment), 0.5, normal).headline.startswith(words)


def test_a_release_and_a_surplus_in_the_table():
    units = Units(200e6, 150e6, 1, True)
    assert astuple(cash_line(0, -6e6))[1:] == ("£0", "£6m released", "£6m more out")
    assert astuple(measure_line("bad_outcome", "", 20.4e6, -3.04e6, units))[1:] == (
        "£20m",
        "£3.0m surplus",
        "£23m better",
    )
    assert measure_line("bought_out_probability", "", 0.5, 0.4, units).change == "10 points worse"
    assert measure_line("unpaid_probability", "", 0.094, 0.096, units).change == "1 point worse"
    assert measure_line("unpaid_probability", "", 0.05, 0.001, units).change == "better"


@pytest.mark.parametrize(
    ("settings", "share", "normal", "standing"),
    [
        (LIMITS, 0.5, 9e6, ("efficient, but breaks limit A", "bad")),
        (LIMITS, 0.9, 7e6, ("not efficient, but within your limits", "bad")),
        ({}, 0.5, 1e6, ("efficient, but no limit protects the members yet", "neutral")),
        (
            {"bounds.max_normal_contribution": 8e6},
            0.5,
            1e6,
            ("efficient, but no limit protects the members yet", "neutral"),
        ),
        (
            {"bounds": {"max_bad_outcome": 1e6, "max_normal_contribution": 8e6}},
            0.9,
            9e6,
            ("not efficient, and breaks limits A and B", "bad"),
        ),
    ],
)
def test_how_a_choice_stands(settings, share, normal, standing):
    assert astuple(said(made_up(settings), share, normal).choice)[1:] == standing


@pytest.mark.parametrize(
    ("share", "advice"),
    [
        (0.5, ""),
        (
            0.9,
            "Moving to 60% in equities lowers average shortfall and unplanned top-ups, but worsens "
            "average contribution.",
        ),
        (
            0.1,
            "Moving to 30% in equities lowers average shortfall and unplanned top-ups, and worsens "
            "nothing shown.",
        ),
        (0.29, "Moving to 30% in equities lowers average shortfall, and worsens nothing shown."),
    ],
)
def test_advice_gives_what_worsens(share, advice):
    assert said(made_up(), share, 5e6).advice == advice


def test_a_gain_within_sampling_error_is_no_finding():
    decision = made_up(formulae={"excess_contribution": lambda e, h: 5e5 + 0 * e})
    assert said(decision, 0.58, 5e6).advice == (
        "Moving to 60% in equities gains too little to measure, but worsens the 1-in-20 shortfall "
        "(£40m to £41m)."
    )


def test_a_gamble_is_called_one_wherever_it_is_suggested():
    now = {"current": {"equity_share": 0.3, "normal_contribution": 0}}
    decision = made_up(now | {"bounds.max_mean_shortfall": 0.45}, formulae=DEEP_IN_DEFICIT)
    warned = (
        "That is a gamble: safer on average, but worse in a bad scenario. "
        "Set a limit on the 1-in-20 shortfall."
    )
    assert said(decision, 0.3, 0).advice == (
        "Moving to 100% in equities lowers average shortfall, but worsens the 1-in-20 shortfall "
        f"(£130m to £200m). {warned}"
    )
    assert said(decision, 1, 0).consequences.endswith(warned)
    assert map_notes.zone_words(decision, decision.shown).price == (
        f"Worse than now: the 1-in-20 shortfall (£130m to £200m). {warned}"
    )
    steps = {step.name: step.text for step in walk(decision, decision.shown)}
    assert all(warned in steps[name] for name in ("solvency", "region", "cost"))


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        # On PQ, limit B is met from £3.75m. Costs within 1% tie, and the safest of those is taken.
        (
            LIMITS,
            "Cheapest acceptable (60% in equities, paying £3.8m a year): the sponsor pays £3.8m "
            "next year. Its 1-in-20 shortfall is £45m.",
        ),
        (
            {"bounds.max_normal_contribution": 8e6},
            "No strategy is marked as acceptable until a limit protects the members. Set one on "
            "the 1-in-20 shortfall.",
        ),
        (
            {"bounds": {"max_mean_shortfall": 0.07, "max_normal_contribution": 2.5e6}},
            "No efficient strategy meets every limit. Ease limit B to £16m, or A to £3.75m.",
        ),
    ],
)
def test_the_zone(settings, words):
    decision = made_up(settings)
    assert map_notes.zone_words(decision, decision.shown).text == words


def test_the_cheapest_says_what_it_leaves_undone():
    # £30m short of technical provisions, which takes £10m a year to clear in 3 years.
    short = made_up(LIMITS | {"policy.method": "schedule"})
    assert map_notes.zone_words(short, short.shown).rest.endswith(
        "pays £3.8m next year. That alone would not meet technical provisions in 3 years."
    )
    held = made_up(LIMITS, adjustment=2e6)
    held = replace(held, position=replace(held.position, bottom=-2e6))
    horizon = replace(held.shown, zone=replace(held.shown.zone, cheapest=Point(0.6, -2e6)))
    assert map_notes.zone_words(held, horizon).rest == (
        "(60% in equities, releasing £2m a year, the most on the map): the trigger is not met, so "
        "the sponsor pays £0 next year."
    )


def test_todays_position_names_each_basis_and_marks_a_what_if():
    position, liabilities = made_up().position, {"funding": 140e6, "windup": 200e6}
    assert [astuple(each) for each in today(position, liabilities)] == [
        ("Today: assets", "£150m"),
        ("Technical provisions £140m:", "£10m surplus (107%)"),
        ("Buy-out cost £200m:", "£50m deficit (75%)"),
    ]
    supposed = today(replace(position, funding_level=0.6), liabilities)
    assert astuple(supposed[0]) == ("What if assets were", "£120m, not the actual £150m")
    assert supposed[1].value == "£20m deficit (86%)"


def test_the_strip_marks_an_illustrative_basis_and_gives_the_decision():
    liabilities = {"funding": 140e6, "low_dependency": 160e6}
    agreed = {
        "date": "2026-03-05",
        "horizon": 12,
        "strategy": {"name": "Agreed", "equity_share": 0.3, "normal_contribution": 4e6},
    }
    plain, decided = made_up(), made_up({"meeting.agreed": agreed, "target.margin": 0.004})
    assert strip(plain.study, plain.position, liabilities)[-1].label == (
        "Low dependency (illustrative) £160m:"
    )
    assert [astuple(each) for each in strip(decided.study, decided.position, liabilities)[2:]] == [
        ("Low dependency £160m:", "£10m deficit (94%)"),
        ("Agreed on 5 March 2026:", "30% in equities, paying £4m a year"),
    ]


def test_a_gain_within_sampling_error_is_no_mark_against_a_strategy():
    decision = made_up(LIMITS, formulae={"excess_contribution": lambda e, h: 5e5 + 0 * e})
    assert astuple(said(decision, 0.62, 5e6).choice)[1:] == (
        "nearly efficient, and within your limits",
        "neutral",
    )


def test_the_step_on_horizons_gives_the_price_of_the_efficient_share():
    decision = made_up(
        {"current": NOW["current"] | {"equity_share": 0.4}}, formulae=DEEP_IN_DEFICIT
    )
    assert closing_steps(decision)[0].text.endswith(
        "the efficient equity share is 100% over 12 years. Over 12 years, going there from 40% "
        "worsens the 1-in-20 shortfall (£140m to £200m)."
    )


@pytest.mark.parametrize("chosen", [0.2, 0.7])
def test_with_no_current_strategy_that_price_does_not_depend_on_the_choice(chosen):
    decision = made_up({"choice.equity_share": chosen}, formulae=DEEP_IN_DEFICIT)
    assert closing_steps(decision)[0].text.endswith(
        "going there from 0% worsens the 1-in-20 shortfall (£100m to £200m)."
    )


def test_the_walk():
    decision = made_up(LIMITS | NOW)
    steps = {step.name: step.text for step in walk(decision, decision.shown)}
    assert steps["reading"].endswith(
        "in 1,000 scenarios, starting from assets of £150m and a buy-out cost of £200m."
    )
    assert steps["solvency"] == (
        "Each blue curve joins strategies with the same average shortfall in year 12. Paying £2.5m "
        "a year, as now, this is lowest, at £16m, with 60% in equities, and reaches £30m with 0%."
    )
    assert steps["contribution"].endswith(
        "this is lowest, at £500k, with 30% in equities, and reaches £3.0m with 100%."
    )
    assert steps["region"].startswith(
        "Paying £2.5m a year, as now, the efficient equity share is 30% to 60%: there, neither "
        "risk can be lowered without raising the other. The current 90% is outside it. "
        "Moving to 60%"
    )
    assert steps["bounds"] == (
        "Grey breaks one of your limits: A, normal contribution at most £8m; B, average shortfall "
        "at most £14m. Green is what is left of the efficient region."
    )
    assert closing_steps(decision)[0].text.endswith("equity share is 30% to 60% over 12 years.")


def test_the_tour_does_not_call_a_risk_flat_that_is_only_nil_at_its_lowest():
    decision = made_up(NOW, formulae={"excess_contribution": lambda e, h: 2e6 * e**3})
    assert (
        walk(decision, decision.shown)[2]
        .text.split(", as now, ")[1]
        .startswith(
            "this is too small to measure with 0% to 11% in equities, and reaches £2.0m with 100%."
        )
    )


def test_corners_give_what_each_gains_and_its_price():
    decision = made_up(LIMITS)
    assert corner_table(decision, decision.shown).rows[1] == (
        ["Corner Y", "60%", "£8m", "£29m", "£7.2m", "£950k", "£5.4m"]
    )
    assert corner_sentences(decision, decision.shown)[1] == (
        "Y has the lowest 1-in-20 shortfall and average shortfall, but is beaten on normal "
        "contribution, unplanned top-ups and average contribution."
    )


@pytest.mark.parametrize(("normal", "words"), [(2e6, "paying £2m"), (-2e6, "releasing £2m")])
def test_the_agreed_choice(normal, words):
    strategy = {"equity_share": 0.25, "normal_contribution": normal, "policy": {"spread_years": 7}}
    agreed = Agreed(date=datetime.date(2026, 3, 4), horizon=9, strategy=strategy)
    assert agreed_sentence(agreed, in_pounds=True) == (
        f"On 4 March 2026 the meeting agreed 25% in equities, {words} a year, with deficits "
        "spread over 7 years, looking 9 years ahead."
    )
