"""Strategies that share a map draw it once, and each marker has its own name."""

import warnings
from dataclasses import replace

import pytest

from findings.figures.comparison import comparison_maps, overlaid
from layouts.pages.compare import SHOW
from reports.paper.drawing import png
from tests.findings.made_up import compared

NOW = compared("Now", {"choice.equity_share": 0.8})
CHOICE = compared("Your choice")
OTHER_RULES = {
    "mean_shortfall": lambda e, h: 0.12 - 0.08 * h + 0.2 * (e - 0.7) ** 2,
    "excess_contribution": lambda e, h: 1e7 * (0.06 + 0.5 * (e - 0.4) ** 2),
    "average_contribution": lambda e, h: 1e7 * (0.25 + 0.5 * h - 0.1 * e),
}
SLOWER = compared("Slower", {"choice.equity_share": 0.1}, formulae=OTHER_RULES)


def labels(figure):
    return [text.strip() for trace in figure["data"] for text in trace.get("text", [])]


@pytest.mark.parametrize("show", SHOW)
def test_strategies_under_the_same_rules_share_one_figure(show):
    (only,) = comparison_maps([NOW, CHOICE], show)
    markers = [(*it["text"], *it["x"], *it["y"]) for it in only.figure["data"] if "marker" in it]
    assert markers == [("A: Now", 0.8, 5e6), ("B: Your choice", 0.5, 5e6)]
    assert len(set(labels(only.figure))) == len(labels(only.figure)) > 3

    first, second = comparison_maps([NOW, SLOWER, CHOICE], show)
    assert (first.names, second.names) == ({"A": "Now", "C": "Your choice"}, {"B": "Slower"})
    for each, letters in ((first, "A and C" if show == "region" else "A, C"), (second, "B")):
        assert all(letters in text for text in labels(each.figure) if ":" not in text)


def test_one_region_names_its_two_edges():
    (only,) = comparison_maps([NOW, CHOICE], "region")
    edges = {it["name"]: it["x"][0] for it in only.figure["data"] if it["mode"] == "lines"}
    assert edges["Lowest average shortfall (PQ)"] == pytest.approx(0.6)
    assert edges["Lowest top-ups (LM)"] == pytest.approx(0.3)
    assert "Efficient region" in labels(only.figure)


def test_strategies_at_one_point_are_named_on_their_regions():
    first, second = comparison_maps([CHOICE, compared("Slower", formulae=OTHER_RULES)], "region")
    assert labels(first.figure) == ["A: Your choice", "Strategies A and B"]
    assert labels(second.figure) == ["B: Slower", "Strategies A and B"]


def test_a_scheme_that_is_insured_today_has_no_region():
    position = replace(CHOICE.decision.position, insured_today=True)
    insured = replace(CHOICE, decision=replace(CHOICE.decision, position=position))
    _, second = comparison_maps([NOW, insured], "region")
    assert labels(second.figure) == ["B: insured today, so no region", "B: Your choice"]
    assert not any("fill" in trace for trace in second.figure["data"])


def test_a_name_stays_text_in_a_document_and_is_left_out_if_the_font_lacks_it():
    def picture(name):
        return overlaid(comparison_maps([replace(NOW, name=name), CHOICE], "region"))

    assert "A: R&amp;D&lt;br&gt;" in labels(picture("R&D<br>"))
    assert "A: A name that goes on and…" in labels(picture("A name that goes on and on and on"))
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of a missing glyph
        assert png(picture("年金")).startswith(b"\x89PNG")
