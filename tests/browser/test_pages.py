"""Outcomes, Compare, Set-up and the Workbench."""

import docx
from playwright.sync_api import expect

from storage.imports import KINDS
from tests.browser.driver import click, downloaded, enter, go, grab, press, settle, slider, upload
from tests.server import ROOT, serving


def test_outcomes_follow_the_choice_and_the_chosen_path(page):
    go(page, "Outcomes")
    press(page, "Time horizon", "ArrowLeft")
    tail = page.locator("#outcomes-lead")
    expect(tail).to_contain_text("In year 12 the assets fall short of the buy-out cost in")
    before = tail.text_content()
    press(page, "Equity share", "Home")
    assert tail.text_content() != before
    click(page, "By number", "radio")
    enter(page, "Scenario number", "42")
    expect(page.locator("#outcomes-fans")).to_contain_text("The dashed line is scenario 42,")
    enter(page, "Scenario number", "99999")
    expect(page.locator("#notice")).to_contain_text("from 1 to 12,288")
    enter(page, "Chance wanted", "75")
    expect(page.locator("#outcomes-required")).to_contain_text("For a 75% chance")
    expect(page.locator(".js-plotly-plot:visible")).to_have_count(6)
    click(page, "Show the detail", "checkbox")
    expect(page.locator("#outcomes-detail")).to_contain_text("Duration of the liabilities")
    expect(page.locator(".modebar-btn")).to_have_count(0)


def test_pins_are_named_compared_restored_and_kept(page):
    go(page, "Compare")
    expect(page.locator("#compare-results thead")).to_have_text("A: NowB: Your choice")
    for name in ("<b>Short</b>", "Long"):
        enter(page, "Name", name)
        click(page, "Pin current settings")
        press(page, "Spread period", "End")
    page.reload()
    settle(page)
    results = page.locator("#compare-results")
    expect(results).to_contain_text("A: <b>Short</b>")
    expect(results).to_contain_text("Spread period 20 years, not 3 years.")
    expect(results).to_contain_text("WorseAverage shortfall, from £")
    cells = results.locator("tbody tr").first.locator("td")
    assert len({each.bounding_box()["y"] for each in cells.all()}) == 1
    click(page, "Use A")
    assert slider(page, "Spread period").input_value() == "3"
    for _ in range(3):
        click(page, "Pin current settings")
    expect(page.locator("#notice")).to_contain_text("Remove one to pin another")
    click(page, "Remove A")
    expect(results).to_contain_text("A: Long")


def test_the_papers_comparisons_fade_and_leave_the_pins_alone(page):
    go(page, "Compare")
    expect(page.locator("#compare-map")).to_contain_text("A: NowB: Your choice")
    expect(slider(page, "Fade between")).to_be_hidden()
    click(page, "Pin current settings")
    click(page, "Fixed or moving mix", "radio")
    opacities = "[...document.querySelectorAll('#compare-map .fading')].map(p => +p.style.opacity)"
    assert page.evaluate(opacities) == [1, 1, 1]
    grab(page, "Fade between", 0)
    page.mouse.down()
    grab(page, "Fade between", 0.5)
    first, second, third = page.evaluate(opacities)
    assert third < 0.2 < 0.5 < min(first, second) <= max(first, second) < 0.65
    page.mouse.up()
    click(page, "Your own", "radio")
    expect(page.locator("#compare-results")).to_contain_text("A: Strategy 1")


def test_buy_out_and_the_safe_release_follow_their_controls(visit, tmp_path):
    example = (ROOT / "examples/running-on.toml").read_text("utf-8")
    study = tmp_path / "study.toml"
    study.write_text(example.replace("[simulation]", "[simulation]\npaths = 256"), "utf-8")
    with serving(tmp_path, str(study)) as server:
        page = visit(server.url + "compare")
        click(page, "Buy out or run on", "radio")
        enter(page, "Years to run on before buy-out", "4")
        expect(page.locator("#compare-endgame thead")).to_contain_text("Run on 4 years first")
        click(page, "Safe release", "radio")
        expect(page.locator("#compare-safe-release")).to_contain_text("your limits allow")
        click(page, "Show this on the map")
        go(page, "Outcomes")
        expect(page.locator("#outcomes-release")).to_contain_text("The sponsor, after tax")
        press(page, "Funding level", "Home")
        expect(page.locator("#outcomes-what-if")).to_contain_text("really has £720m")
        go(page, "Compare")
        enter(page, "Highest 1-in-20 shortfall", "")
        expect(page.locator("#compare-safe-release")).to_contain_text("until you set a limit")


def test_since_last_time_from_a_revision_a_file_or_the_study_as_opened(visit, tmp_path):
    example = (ROOT / "examples/running-on.toml").read_text("utf-8")
    text, study = (
        example.replace("[simulation]", "[simulation]\npaths = 256"),
        tmp_path / "now.toml",
    )
    study.write_text(text, "utf-8")
    with serving(tmp_path, str(study)) as server:
        page = visit(server.url + "setup")
        click(page, "Save")
        enter(page, "Assets today", "650m")
        go(page, "Compare")
        click(page, "Since last time", "radio")
        shown = page.locator("#compare-since")
        for way in ("Use as last time", "Use this study as it was opened or saved"):
            click(page, way)
            expect(shown).to_contain_text("from 108.9% to 98.3%, all through assets")
            click(page, "Choose another")
        upload(page, "Choose a study file", "notes.toml", b"not a study")
        expect(page.locator("#notice")).to_contain_text("notes.toml is not valid TOML")
        upload(page, "Choose a study file", "<b>.toml", text.replace("= 720_", "= 600_").encode())
        page.reload()
        settle(page)
        expect(shown).to_contain_text("(<b>.toml)")
        expect(shown).to_contain_text("from 90.7% to 98.3%")
        go(page, "Meeting")
        click(page, "3. Report and record", "radio")
        paper = docx.Document(downloaded(page, "Report (Word)"))
        assert any("from 90.7% to 98.3%" in each.text for each in paper.paragraphs)
        go(page, "Compare")
        click(page, "Save")
        page.get_by_text("Schemes", exact=True).click()
        page.locator("#menu-saved button").first.click()
        expect(shown).to_contain_text("Choose last time’s study")


def test_an_answer_outlasts_a_limit_that_is_tried(visit, server):
    page = visit(server.url + "meeting")
    question = "How large a shortfall could you live with, if things went badly?"
    click(page, "2. Your views", "radio")
    expect(page.locator("[data-page=meeting]")).to_contain_text("The map uses £42.5m.")
    enter(page, question, "150m")
    go(page, "Compare")
    click(page, "Safe release", "radio")
    limit = page.get_by_role("textbox", name="Highest 1-in-20 shortfall")
    expect(limit).to_have_value("150,000,000")
    enter(page, "Highest 1-in-20 shortfall", "200m")
    go(page, "Meeting")
    expect(page.get_by_role("textbox", name=question)).to_have_value("150,000,000")
    expect(page.locator("[data-page=meeting]")).to_contain_text("The map now uses £200m.")
    click(page, "Go back to this answer")
    go(page, "Compare")
    expect(limit).to_have_value("150,000,000")


def test_a_limit_held_as_a_share_is_shown_in_pounds_and_can_be_lifted(page):
    page.locator("summary", has_text="limits").click()
    box = page.get_by_role("textbox", name="Highest average shortfall", exact=True)
    expect(box).to_have_value("42,500,000")
    enter(page, "Highest average shortfall", "")
    expect(box).to_have_value("")
    click(page, "Undo")
    go(page, "Meeting")
    click(page, "2. Your views", "radio")
    expect(page.locator("[data-page=meeting]")).to_contain_text("The map uses £42.5m.")


def test_a_rule_set_on_the_page_reaches_the_map(page):
    before = page.locator("#readout").text_content()
    go(page, "Set-up")
    click(page, "Policy", "radio")
    expect(page.get_by_label("Final equity share")).to_be_hidden()
    page.get_by_label("Investment rule").select_option("glide")
    enter(page, "Final equity share", "10")
    expect(page.locator("#setup-summary")).to_contain_text("to 10% over 10 years")
    go(page, "Map")
    assert page.locator("#readout").text_content() != before
    expect(page.locator("#map-basis")).to_contain_text("With a glide path")


def test_a_change_that_clashes_with_another_setting_is_undone_and_explained(page):
    go(page, "Set-up")
    enter(page, "Floor on increases", "8")
    expect(page.locator("#notice")).to_contain_text("the floor is above the cap")
    expect(page.get_by_role("textbox", name="Floor on increases")).to_have_value("0")


def test_sensitivities_show_progress_can_be_cancelled_and_flag_what_matters(page):
    page.get_by_role("link", name="Workbench").click()
    expect(page.locator(".job")).to_contain_text("Trying other assumptions", timeout=60_000)
    click(page, "Cancel")
    expect(page.locator("#notice")).to_contain_text("Cancelled, so this page is not up to date")
    expect(page.locator(".job")).to_have_count(0)
    page.get_by_role("button", name="Try again").click()
    settle(page)
    expect(page.locator("tr.flagged").first).to_contain_text("Dividend growth: 0%")
    click(page, "Volatility of wages", "checkbox")
    expect(page.locator("#workbench-results table")).to_contain_text("Volatility of wages up to")


def test_each_analysis_has_its_papers_example_a_click_away(visit, server):
    page = visit(server.url + "workbench", ready=False)
    answer = page.locator("#workbench-results > .answer")
    for tab, words in (
        ("Asset mix", "Portfolio 4 tracks the liabilities best"),
        ("Valuation methods", "The same scheme with the same assets"),
        ("Optimal policies", "Both rules hold fewer equities"),
        ("Defined contribution", "for terms of 4 years or more is index-linked"),
        ("Long-run funding", "steadiest with a spread period of 10 years"),
    ):
        click(page, tab, "radio")
        click(page, "The paper’s example")
        expect(answer).to_contain_text(words)
        expect(page.locator("#workbench-results .js-plotly-plot").first).to_be_visible()
    click(page, "Take 10 years to the map")
    assert slider(page, "Spread period").input_value() == "10"


def test_a_back_test_runs_on_an_imported_history(visit, server):
    page = visit(server.url + "workbench", ready=False)
    click(page, "Valuation methods", "radio")
    page.get_by_label("Compare the methods").select_option("back")
    expect(page.locator("#workbench-results")).to_contain_text("needs a history")
    upload(page, "Import a history", "history.csv", KINDS["history"].template.encode())
    click(page, "Use this")
    expect(page.locator("#workbench-results")).to_contain_text(
        "From year to year, funding moves most"
    )


def test_a_reply_for_a_page_that_has_been_left_is_dropped(visit, server):
    page, held = visit(server.url + "outcomes"), []
    page.route("**/ask/outcomes", lambda route: held.append(route), times=1)
    with page.expect_request("**/ask/outcomes"):
        slider(page, "Equity share").press("Home")
    go(page, "Map")
    held[0].continue_()
    expect(page.locator("#progress")).to_be_hidden(timeout=30_000)
    go(page, "Outcomes")
    expect(page.locator("#outcomes-lead")).to_contain_text("and in 1 in 20 by more than")
