import re

import pytest

from engine import make_study
from engine.map.decision_map import decision_map
from findings.figures.decision_map import GREEN, map_figure, only_layers
from findings.figures.frame import COLOURS
from findings.wording import numbers
from findings.wording.map import map_notes
from storage.examples import example
from tests.server import ROOT

USUAL = ("solvency", "contribution", "region", "bounds", "current")
FOUR_LIMITS = {"bounds": {"max_bad_outcome": 220e6, "max_average_contribution": 0.125}}


def layers(figure):
    return {trace["uid"].split("-")[0] for trace in figure["data"]}


def labels(figure):
    return [text.strip() for trace in figure["data"] for text in trace.get("text", [])]


def test_the_opening_picture_has_few_curves_and_the_full_one_four_or_five_a_risk(stages):
    decision = decision_map(make_study(), stages)
    figure = map_figure(decision, decision.shown)
    assert layers(figure) == {*USUAL, "cost", "straight", "error"}
    for layer, pattern in (("solvency", r"£\d+m"), ("contribution", r"[\d.]+%")):
        usual, full = (
            [text for text in labels(only_layers(figure, shown)) if re.fullmatch(pattern, text)]
            for shown in ([layer], [layer, "full"])
        )
        assert 2 <= len(usual) <= 3 < len(full) <= 5
    assert figure["layout"]["annotations"] == []


@pytest.mark.parametrize(
    ("name", "limits"),
    [
        ("case-study", FOUR_LIMITS),
        ("weak-sponsor", {"bounds": {"max_expected_loss": 6e6, "max_average_contribution": 2.8e6}}),
    ],
)
def test_four_limits_leave_room_for_the_choices_label_within_sixteen(stages, name, limits):
    agreed = {"date": "2026-03-04", "horizon": 3, "strategy.normal_contribution": 0}
    decision = decision_map(make_study(example(name), limits, {"meeting.agreed": agreed}), stages)
    for horizon in decision.horizons.values():
        assert len(labels(only_layers(map_figure(decision, horizon), USUAL))) <= 15
    assert set("ABCD") <= set(labels(map_figure(decision, decision.shown)))


CAPPED = {"scheme.funding_level": 0.6, "policy.max_contribution": 0.2}


def test_paying_more_is_no_remedy_where_the_cap_already_binds(stages):
    decision = decision_map(make_study(CAPPED, {"simulation.paths": 256}), stages)
    rest = map_notes.zone_words(decision, decision.horizons[3]).rest
    assert rest.endswith(", or raise the cap on contributions.")


@pytest.mark.parametrize(
    ("settings", "years", "words"),
    [
        ({}, 3, "only the average shortfall decides"),
        ({"scheme.funding_level": 0.8}, 3, "only the average shortfall decides"),
        ({"scheme.funding_level": 1.1}, 3, "Up to a contribution of 16.6% the surplus pays it all"),
        (CAPPED, 3, "All over the map the sponsor already pays up to the cap"),
        ({"scheme.funding_level": 2.5}, 6, "too small to measure"),
        ({"policy.max_contribution": 0.2}, 15, "later top-ups are too small to measure"),
    ],
)
def test_a_missing_curve_is_explained(stages, settings, years, words):
    decision = decision_map(make_study(settings), stages)
    assert words in " ".join(map_notes.missing_curves(decision, decision.horizons[years]))


@pytest.mark.parametrize("name", ["near-buy-out", "case-study"])
def test_a_line_is_said_to_jump_just_where_its_risk_has_two_dips_that_change_places(stages, name):
    decision = decision_map(example(name), stages)
    best = decision.shown.surfaces["mean_shortfall"].table.argmin(axis=0)[decision.shown.pq.exists]
    leaps = abs(best[1:] - best[:-1]).max() > 10
    said = "thick blue line jumps" in " ".join(map_notes.missing_curves(decision, decision.shown))
    assert said == leaps == (name == "near-buy-out")


def test_a_scheme_that_buys_out_today_says_so_in_place_of_curves(stages):
    study = make_study(example("running-on"), {"policy.buy_out_after": 0, "simulation.paths": 64})
    decision = decision_map(study, stages)
    (note,) = map_figure(decision, decision.shown)["layout"]["annotations"]
    assert note["text"].startswith("The scheme can afford to buy out today")


def test_no_contribution_curves_are_drawn_before_the_first_valuation(stages):
    decision = decision_map(make_study({"scheme.funding_level": 0.8}), stages)
    assert "contribution" not in layers(map_figure(decision, decision.horizons[3]))


def test_an_empty_zone_is_not_coloured(stages):
    decision = decision_map(make_study({"bounds.max_mean_shortfall": 0.03}), stages)
    assert decision.shown.zone.empty
    assert GREEN not in repr(map_figure(decision, decision.shown))


def test_the_axis_changes_its_words_at_zero_and_a_deficit_has_its_guide(stages):
    few = {"simulation.paths": 64}
    surplus, weak = (
        decision_map(make_study(example(name), few), stages)
        for name in ("running-on", "weak-sponsor")
    )
    ticks = map_figure(surplus, surplus.shown)["layout"]["yaxis"]["ticktext"]
    assert ticks[ticks.index("£0") - 1 :][:3] == ["Release £5m", "£0", "Pay £5m"]
    v = 1 / (1 + weak.position.real_rate)
    assert weak.clearing == pytest.approx(15e6 * (1 - v) / (1 - v**6))
    assert "Meets technical provisions in 6 years" in labels(map_figure(weak, weak.shown))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "£0"),
        (-0.2, "£0"),
        (950, "£950"),
        (999.6, "£1.00k"),
        (22_250_000, "£22.3m"),
        (9_996_000, "£10.0m"),
        (999_600_000, "£1.00bn"),
        (-1_500_000, "−£1.50m"),
    ],
)
def test_pounds(value, text):
    assert numbers.pounds(value) == text


def test_charts_and_style_sheets_use_the_same_colours():
    css = (ROOT / "assets/css/base.css").read_text(encoding="utf-8")
    assert all(f"--{name}: {colour};" in css for name, colour in COLOURS.items())
