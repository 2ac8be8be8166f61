"""The sentences on Outcomes, from a hundred scenarios built by hand."""

from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.required_contribution import RequiredContribution
from engine.strategy.journey import Journey
from engine.strategy.outcomes import Outcomes
from engine.strategy.release import Releases
from findings.analyses.required_contribution import in_brief
from findings.pages.journey import long_term
from findings.pages.outcomes import at_the_horizon, released, year_by_year
from findings.wording.bases import supposition
from tests.findings.made_up import made_up

DECISION = made_up()
STUDY, POSITION = DECISION.study, DECISION.position


def scenarios(worst, insured=0, position=POSITION):
    """From £10m short, they run straight to shortfalls £1m apart, the largest `worst`.

    The best `insured` of them are insured from year 4.
    """
    deficit = np.linspace(np.full(100, 10e6), worst - 1e6 * np.arange(100), 13)
    safe = (np.arange(13)[:, None] >= 4) & (np.arange(100) >= 100 - insured)
    deficit[safe] = 0
    paid = np.full((12, 100), position.normal)
    level = 1 - deficit / 200e6
    return Outcomes(position, level, deficit, paid, 0 * paid, 0 * paid, safe, deficit <= 0)


def facts(block):
    return [" | ".join(fact) for fact in block.facts]


def test_a_bad_outcome_that_is_a_shortfall():
    findings = at_the_horizon(STUDY, scenarios(39e6), 20)
    assert findings.answer == (
        "In year 12 the assets fall short of the buy-out cost in 39% of scenarios, and in 1 in 20 "
        "by more than £34m."
    )
    assert facts(findings.blocks[0]) == [
        "Chance of a buy-out shortfall | 39% | That the assets are below the buy-out cost in year "
        "12. When they are, the gap averages £20m.",
        "1-in-20 shortfall | £34m | 1 scenario in 20 ends worse than this. The worst 1 in 20 "
        "average a shortfall of £37m.",
        "A bad year | £2.0m worse | In 1 scenario in 20, the buy-out position worsens by more than "
        "this in the coming year.",
    ]


def test_a_bad_outcome_that_is_still_a_surplus():
    findings = at_the_horizon(STUDY, scenarios(-9e6), 20)
    assert findings.answer.endswith("a 1-in-20 bad outcome still leaves a surplus of £14m.")
    assert [value for _, value, _ in findings.blocks[0].facts] == [
        "under 1%",
        "£14m surplus",
        "£2.0m better",
    ]


def test_insured_scenarios_have_no_shortfall_and_are_left_off_the_histogram():
    result = scenarios(39e6, insured=97)
    findings = at_the_horizon(STUDY, result, 20)
    assert findings.answer.endswith("so even a 1-in-20 bad outcome leaves no shortfall.")
    chart = findings.blocks[1]
    assert "Insured scenarios (97%) are not drawn." in chart.caption
    bars = [trace for trace in chart.figure["data"] if trace["type"] == "bar"]
    assert sum(sum(trace["y"]) for trace in bars) == pytest.approx(0.03)
    assert "scenario 51, which is insured in year 4." in year_by_year(STUDY, result, 50).answer
    assert len(at_the_horizon(STUDY, scenarios(39e6, insured=100), 20).blocks) == 1


def test_the_maps_figures_are_used_and_a_cut_comes_with_its_size():
    mapped = {"shortfall_probability": 0.4, "bad_outcome": 35e6}
    findings = at_the_horizon(STUDY, scenarios(39e6), 20, mapped)
    assert findings.answer.endswith("in 40% of scenarios, and in 1 in 20 by more than £35m.")
    assert findings.blocks[-1].facts[0][:2] == ("Chance that pensions are cut", "Not modelled")
    mapped |= {"unpaid_probability": 0.06, "expected_loss": 1.23e6, "bought_out_probability": 0.6}
    findings = at_the_horizon(STUDY, scenarios(39e6, insured=60), 10, mapped)
    assert findings.answer.endswith("in 1 in 10 by more than £29m.")
    assert [value for _, value, _ in findings.blocks[-1].facts] == ["6%", "£1.2m", "60%"]
    assert findings.blocks[-1].facts[2][2].endswith("In half of scenarios it has by year 4.")


def test_the_scenario_that_is_followed():
    assert year_by_year(STUDY, scenarios(39e6), 9).answer.endswith(
        "The dashed line is scenario 10, which ends with a shortfall of £30m on buy-out; 9% end "
        "worse."
    )


def test_a_release_is_divided_and_drawn_in_millions():
    study = made_up({"policy": {"method": "schedule", "release.members_share": 0.2}}).study
    result = scenarios(39e6, position=replace(POSITION, normal=-6e6))
    findings = released(study, result, Releases(50e6, 5e6, 0.7, 0.12))
    assert findings.answer == (
        "The plan is to release £6m a year, but only while it leaves 110% funding on low "
        "dependency. Over 12 years, £5.0m a year is really released, on average."
    )
    assert [row[1:] for row in findings.blocks[0].rows] == [
        ["£1.0m", "£10m"],
        ["£1.0m", "£10m"],
        ["£3.0m", "£30m"],
        ["£5.0m", "£50m"],
    ]
    assert [value for _, value, _ in findings.blocks[1].facts] == ["70%", "12%"]
    cash = year_by_year(study, result, None).blocks[1]
    assert (cash.title, set(cash.figure["data"][2]["y"])) == ("Paid in, or released", {-6})


def test_the_long_term_target_names_its_basis():
    road = Journey(np.linspace(0, 0.8, 13), np.linspace(0, 0.6, 13), 0.85, 0.75, np.ones((13, 9)))
    assert long_term(STUDY, road).answer == (
        "Today the scheme is 85% funded on the low dependency basis (gilts plus 0.5%). The chance "
        "that it is fully funded on that basis in year 12 is 60%, and that it has been at some "
        "time by then, 80%. This is an easier test than buy-out, on which shortfalls above are "
        "measured."
    )


@pytest.mark.parametrize(
    ("lowest", "ending"),
    [
        (0, "the sponsor must pay £9.0m a year in all until then."),
        (
            -12e6,
            "nothing need be paid until then: there is £3.0m a year to spare. That is not a safe "
            "release, since it looks no further and ignores your limits.",
        ),
    ],
)
def test_the_required_contribution_on_each_side_of_zero(lowest, ending):
    required = RequiredContribution(POSITION, 3, lowest + np.linspace(0, 10e6, 101), None)
    assert in_brief(STUDY, required, 0.9).answer == (
        "For a 90% chance that the assets cover the buy-out cost at the next valuation, in 3 "
        f"years, {ending}"
    )


def test_a_what_if_is_marked():
    assert supposition(POSITION) == ""
    assert supposition(replace(POSITION, funding_level=0.9)) == (
        "What-if: this supposes assets of £180m, which is 90% of the buy-out cost. The scheme "
        "really has £150m."
    )


def test_top_ups_too_rare_for_the_bands_are_told_and_the_axis_keeps_a_scale():
    result = scenarios(39e6, position=replace(POSITION, normal=0.0))
    result.contribution[6:9, 50:53] = 4e6
    cash = year_by_year(STUDY, result, 0).blocks[1]
    assert "More is paid in 3% of scenarios, too few in any one year" in cash.caption
    assert cash.figure["layout"]["yaxis"]["range"][1] == 10
    result.contribution[6:9, 50:70] = 4e6
    assert "too few" not in year_by_year(STUDY, result, 0).blocks[1].caption
