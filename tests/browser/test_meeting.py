"""Before, during and after the meeting."""

import csv
import datetime

import pytest
from playwright.sync_api import expect

from engine import make_study
from engine.map.decision_map import decision_map
from findings.wording.map.walk import closing_steps, walk
from findings.wording.numbers import long_date
from reports import formats
from storage.examples import example
from tests.browser.driver import (
    click,
    downloaded,
    enter,
    expected_words,
    go,
    press,
    settle,
    slider,
    words,
)


def visible_layers(page):
    hidden = page.locator("#decision-map").get_attribute("class")
    return {
        name
        for name in ("solvency", "contribution", "cost", "region", "bounds")
        if f"without-{name}" not in hidden
    }


def test_the_introduction_leads_to_questions_that_set_the_bounds(page, stages):
    go(page, "Meeting")
    for number in range(1, 10):
        expect(page.locator("#meeting-slide h3")).to_contain_text(f"{number} of 9.")
        click(page, "Next")
    for question, answer in (
        ("Below what funding level, on the buy-out basis, would you count a shortfall?", "90"),
        ("How large an average shortfall could you accept?", "£10m"),
        ("What can the sponsor afford to pay on average?", "13"),
        ("How large a rise in contributions would cause real difficulty?", "25"),
        ("What chance of such a rise could you accept?", "10"),
        ("How many years ahead matter most?", "10"),
    ):
        enter(page, question, answer)
    go(page, "Map")
    assert words(page) == expected_words(
        stages,
        {
            "simulation.horizons": [10],
            "bounds": {
                "solvency_target": 0.9,
                "max_mean_shortfall": 0.02,
                "max_average_contribution": 0.13,
                "painful_rise": 0.25,
                "max_rise_probability": 0.1,
            },
        },
    )
    assert "chance of a painful rise" in words(page)


def test_the_walk_builds_the_picture_by_keyboard_with_live_sliders(page, stages):
    decision = decision_map(make_study(), stages)
    page.get_by_role("button", name="Present").press("Enter")
    for number, step in enumerate([*walk(decision, decision.shown), *closing_steps(decision)]):
        expect(page.locator("#walk-text")).to_have_text(step.text)
        assert visible_layers(page) == set(step.layers)
        assert not page.locator("#readout").evaluate("e => e.scrollHeight > e.clientHeight")
        page.keyboard.press("PageDown" if number % 2 else "ArrowRight")
    expect(page.locator("h1")).to_be_visible()
    expect(page.locator("#options tbody th")).to_have_text(["Now", "Cheapest", "Your choice"])
    press(page, "Spread period", "End")
    assert words(page) == expected_words(stages, {"policy.spread_years": 20})
    page.keyboard.press("PageUp")  # a clicker steps even while a slider has the focus
    expect(page.locator("#walk-title")).to_contain_text("7 of 8")
    assert slider(page, "Spread period").input_value() == "20"
    page.keyboard.press("Escape")
    expect(page.get_by_role("link", name="Outcomes")).to_be_visible()
    assert visible_layers(page) == {"solvency", "contribution", "region", "bounds"}


def test_undo_and_reset(page):
    opening = words(page)
    press(page, "Equity share", "Home")
    moved = words(page)
    page.wait_for_timeout(700)  # so that the next change is a gesture of its own
    press(page, "Funding level", "Home")
    click(page, "Undo")
    assert words(page) == moved
    click(page, "Present")
    click(page, "Reset")
    assert words(page) == opening
    page.keyboard.press("Control+z")
    assert words(page) == moved


def test_a_recorded_decision_is_saved_and_reopens_with_the_same_numbers(visit, server):
    page = visit(server.url + "setup")
    enter(page, "Title", "Recorded")
    go(page, "Map")
    press(page, "Spread period", "ArrowRight", 3)
    click(page, "Present")
    for _ in range(7):
        page.keyboard.press("PageDown")
    page.get_by_text("Record", exact=True).click()
    page.get_by_label("Note on the decision").fill("Unanimous.")
    click(page, "Record your choice as agreed, and save")
    expect(page.locator("#notice")).to_contain_text("Saved as revision 1")
    expect(page.locator("#decision-map")).to_contain_text("Agreed")

    later = visit(server.url + "setup")
    click(later, "Saved studies", "radio")
    later.locator(".saved", has_text="Recorded").get_by_role("button", name="Open").click()
    settle(later)
    go(later, "Map")
    assert words(later) == words(page)
    go(later, "Meeting")
    click(later, "3. Report and record", "radio")
    expect(later.locator("#meeting-agreed")).to_contain_text("Unanimous.")
    assert downloaded(later, "Report (PDF)").read_bytes().startswith(b"%PDF")

    click(page, "Finish")
    page.get_by_text("Schemes", exact=True).click()
    click(page, "Working party case study")
    expect(page.get_by_label("Note on the decision")).to_have_value("")  # it was another client's


def test_two_people_never_overwrite_each_other_silently(visit, server):
    first, second = (visit(server.url + "setup") for _ in range(2))
    for page in (first, second):
        enter(page, "Title", "Shared")
        click(page, "Save")
    expect(second.locator("#notice")).to_contain_text("Not saved")
    click(second, "Save on top")
    expect(second.locator("#notice")).to_contain_text("Saved as revision 2")


def test_a_term_is_explained_within_one_click(page):
    page.locator("#readout").get_by_role("button", name="Of which unplanned top-ups").click()
    expect(page.locator("#glossary .sought")).to_contain_text("on top of the normal contribution")
    expect(page.locator("#glossary .sought")).to_be_in_viewport()


@pytest.mark.parametrize("title", ["Map", "Outcomes", "Compare"])
def test_a_chart_downloads_as_an_image_and_as_csv(page, title):
    go(page, title)
    if title == "Map":
        page.get_by_text("More", exact=True).click()
    assert downloaded(page, "Image").read_bytes().startswith(b"\x89PNG")
    if title == "Map" and not page.locator(".layers details[open]").count():
        page.get_by_text("More", exact=True).click()
    rows = list(csv.reader(downloaded(page, "CSV").read_text(encoding="utf-8-sig").splitlines()))
    assert len(rows) > 20
    assert all(len(row) == len(rows[0]) and float(row[-1]) >= 0 for row in rows[1:])


def test_the_offline_pack_works_from_a_file_with_the_network_off(visit, stages, tmp_path):
    study = make_study(
        example("small-deficit"),
        {"simulation.paths": 256, "title": "</script><b>Ours", "meeting.comments": "In confidence"},
        {"report.firm": '"><i>Firm & Co'},
    )
    pack = tmp_path / "pack.html"
    pack.write_bytes(formats.write("html", study, stages))
    assert pack.stat().st_size < 12_000_000
    data = pack.read_bytes().partition(b'id="pack">')[2]
    assert b"Ours" in data
    assert not any(secret in data for secret in (b"In confidence", b'"deferred"', b'"members"'))

    page = visit(pack.as_uri(), offline=True)
    expect(page.locator("h1")).to_have_text("</script><b>Ours")
    made = ['"><i>Firm & Co', long_date(datetime.date.today())]
    expect(page.locator("header .made-by span")).to_have_text(made)
    assert words(page) == expected_words(stages, study)
    for name, key in (
        ("Equity share", "Home"),
        ("Normal contribution", "End"),
        ("Spread period", "End"),
        ("Funding level", "Home"),
        ("Time horizon", "ArrowLeft"),
    ):
        press(page, name, key)
    assert words(page) == expected_words(
        stages,
        study,
        {
            "choice": {"equity_share": 0, "normal_contribution": 480_000, "horizon": 12},
            "policy.spread_years": 20,
            "scheme.funding_level": 0.6,
        },
    )
    click(page, "Tour")
    click(page, "Next")
    assert visible_layers(page) == {"solvency"}

    page.add_init_script("delete window.DecompressionStream")
    page.reload()
    expect(page.get_by_text("This browser is too old.")).to_be_visible()
