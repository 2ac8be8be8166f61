"""The Introduction's words agree with the engine and with its own pictures, whatever the study."""

import re

import numpy as np
import pytest

from engine import make_study
from engine.map.decision_map import decision_map
from engine.settings.meeting import limits_from
from engine.strategy.outcomes import outcomes
from engine.strategy.reading import read_off
from findings.figures.decision_map import GREEN, GREY
from findings.figures.frame import tint
from findings.pages.introduction import SLIDES, slide
from storage.examples import EXAMPLES, example
from tests.findings.wording.test_safe_advice import seeded

SCENARIOS, SHORTFALL, TOP_UPS, READING, BLUE, DASHED, REGION, LIMITS, COST = range(SLIDES)
NO_LIMITS = {"bounds": {"max_mean_shortfall": None, "max_normal_contribution": None}}


def small(name, *changes):
    return make_study(example(name), {"simulation.paths": 512}, *changes)


STUDIES = {
    **{name: small(name) for name in EXAMPLES},
    "release": small("running-on", {"current.equity_share": None, "map.risk": "expected_loss"}),
    "never short": small("running-on", {"scheme.assets": 1500e6}),
    "all insured": small("near-buy-out", {"scheme.funding_level": 1.4, "policy.buy_out_after": 2}),
    "no valuation": small("weak-sponsor", {"choice.horizon": 3, "bounds.max_bad_outcome": 1e6}),
    "no limits": small("case-study", NO_LIMITS, {"bounds.solvency_target": 0.9}),
    **{f"seed {seed}": seeded(seed) for seed in range(0, 18, 2)},
}


def pounds(text):
    amount, suffix = re.fullmatch(r"£([\d.]+?)(k|m|bn)?", text).groups()
    return float(amount) * {None: 1, "k": 1e3, "m": 1e6, "bn": 1e9}[suffix]


def found(pattern, text):
    """`£` in the pattern stands for an amount."""
    match = re.search(pattern.replace("£", r"(£\d+(?:\.\d+)?(?:k|m|bn)?)"), text)
    return match and [pounds(it) if it[0] == "£" else float(it) for it in match.groups()]


def followed(study, stages):
    """The scenarios of the strategy that the first slide names, simulated with no map."""
    if study.current.equity_share is not None:
        study = make_study(study, {"choice": study.current.model_dump()})
    return outcomes(study, stages)


@pytest.mark.parametrize("study", STUDIES.values(), ids=STUDIES)
def test_the_shortfalls_quoted_are_those_of_the_scenarios(stages, study):
    result = followed(study, stages)
    position, ends = result.position, result.deficit[-1]
    opening, said = (slide(number, study, stages).answer for number in (SCENARIOS, SHORTFALL))
    assert found(r"£ of assets.* put at £.* follow (\d+) scenarios", opening) == pytest.approx(
        [position.assets, position.liabilities, 512], rel=0.005
    )

    # Two figures are shown, and with so few paths the map is this far from a simulation.
    near = {"rel": 0.08, "abs": 0.004 * position.liabilities}
    assert said.startswith(f"In year {position.horizon} ")
    assert ("90% of the buy-out cost" in said) == (study.bounds.solvency_target == 0.9)
    chance = found(r"in (?:under |over )?([\d.]+)% of scenarios", said)[0] / 100
    assert chance == pytest.approx((ends > 0).mean(), abs=0.02)
    average = found("average shortfall(?::| is) about £", said) or [0]
    assert average[0] == pytest.approx(ends.clip(0).mean(), **near)
    short, over = found("shortfall is above £", said), found("leaves a surplus of £", said)
    assert short or over or "leaves no shortfall" in said
    stated, bad = short[0] if short else -over[0] if over else 0, np.sort(ends)[-26]
    assert np.sign(stated) == np.sign(bad)
    if stated:  # 1 in 20 are worse, to one standard error of that count
        assert (ends > stated).mean() == pytest.approx(0.05, abs=0.01)
    decision = decision_map(study, stages)
    mapped = read_off(decision, decision.current or decision.choice).figures["bad_outcome"]
    assert stated == pytest.approx(float(f"{mapped:.2g}") if bad else 0)
    assert ("not modelled" in said) == (study.sponsor.failure == 0)


@pytest.mark.parametrize("study", STUDIES.values(), ids=STUDIES)
def test_the_payments_described_are_those_of_the_scenarios(stages, study):
    result, said = followed(study, stages), slide(TOP_UPS, study, stages).answer
    position, paid = result.position, result.contribution
    out, due = found("Next year £ is released", said), found("Next year the sponsor pays £", said)
    assert out or due or "Next year the sponsor pays nothing" in said
    assert (-out[0] if out else due[0] if due else 0) == pytest.approx(
        paid[0].mean() * position.base, rel=0.005
    )

    planned = position.normal * (~result.insured[:-1] if position.normal < 0 else 1)
    weights = (1 + position.real_rate) ** -np.arange(len(paid))
    excess = np.average((paid - planned).clip(0).mean(axis=1), weights=weights)
    share = found(r"top-ups: about ([\d.]+)% of payroll", said)
    stated = share[0] / 100 if share else (found("top-ups: about £ a year", said) or [0])[0]
    assert stated == pytest.approx(excess, rel=0.08, abs=position.top / 500)

    assert ("The plan is to release" in said) == (position.normal < 0)
    if "No valuation can change that" in said:
        assert paid == pytest.approx(position.normal)
    if "for less" not in said and position.normal >= 0:
        assert paid.min() >= position.normal
    if study.policy.method == "schedule":
        assert "finds a surplus" not in said


@pytest.mark.parametrize("study", STUDIES.values(), ids=STUDIES)
def test_the_words_on_the_map_speak_only_of_what_is_drawn(stages, study):
    def shown(number):
        findings = slide(number, study, stages)
        return findings.answer, findings.blocks[0].figure["data"]

    for number, layer in ((BLUE, "solvency"), (DASHED, "contribution"), (COST, "cost")):
        said, traces = shown(number)
        curves = [it for it in traces if it["uid"].startswith(layer) and "line" in it]
        assert said.startswith("Each ") == any(it["line"]["width"] < 2 for it in curves)

    horizon, (said, traces) = decision_map(study, stages).shown, shown(LIMITS)
    fills = {each.get("fillcolor") for each in traces}
    green = tint(GREEN, 1) in fills or any(
        it.get("line", {}).get("color") == GREEN for it in traces
    )
    assert ("Green is" in said) == green == (horizon.zone.cheapest is not None)
    assert ("Grey" in said and "nothing is grey" not in said) == (tint(GREY, 1) in fills)
    assert ("Cheapest acceptable" in shown(COST)[0]) == green
    assert "your limits" not in said


def test_a_limit_is_the_trustees_own_only_while_it_is_their_answer(stages):
    answers = {
        "meeting.answers.max_normal_contribution": 0.2,
        "meeting.answers.max_mean_shortfall_pounds": 30e6,
    }
    answered = small("case-study", answers, limits_from(answers))
    assert slide(LIMITS, answered, stages).answer == (
        "Grey breaks one of your limits: A, normal contribution at most 20%; B, average shortfall "
        "at most £30m. Green is what is left of the efficient region."
    )
    tried = make_study(answered, {"bounds.max_mean_shortfall_pounds": 40e6})
    assert "Limit B is only a starting point" in slide(LIMITS, tried, stages).answer
    defaults = slide(LIMITS, STUDIES["case-study"], stages).answer
    assert "Limits A and B are only a starting point" in defaults


def test_the_blue_curves_are_named_for_the_risk_that_they_show(stages):
    said = slide(BLUE, STUDIES["release"], stages).answer
    assert "members’ expected loss in year 12" in said
    assert "average shortfall" not in said


def test_a_what_if_is_marked_on_every_slide(stages):
    slides = [slide(number, STUDIES["all insured"], stages) for number in range(SLIDES)]
    assert all("The scheme really has £395m" in each.what_if for each in slides)
    assert slides[0].answer.startswith("Suppose that the scheme had £585m of assets.")
    assert not slide(0, STUDIES["near-buy-out"], stages).what_if
