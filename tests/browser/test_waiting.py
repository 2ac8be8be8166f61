"""What a page shows while it waits for the server, and when a request fails."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import click, expected_words, go, settle, slider, words

FIGURES = {
    "Map": ["#decision-map", "#readout", ".headline", "#today"],
    "Outcomes": ["#outcomes-lead .answer", "#outcomes-tail .blocks"],
    "Compare": ["#compare-map", "#compare-lead .answer", "#compare-results"],
}


def hold(page, step):
    """Keeps back the next request for that step of an answer, until the result is called."""
    held = []

    def handle(route):
        if held or (route.request.post_data_json or {}).get("step") != step:
            route.fallback()
        else:
            held.append(route)

    def release():
        while not held:
            page.wait_for_timeout(20)
        held[0].fallback()
        settle(page)

    page.route("**/ask/*", handle)
    return release


def expect_marked(page, title, marked):
    for selector in FIGURES[title]:
        expect(page.locator(selector)).to_have_css("opacity", "0.45" if marked else "1")
    expect(page.get_by_text("Catching up")).to_be_visible(visible=marked)


def test_figures_are_marked_until_they_belong_to_the_sliders(page):
    for title in FIGURES:
        go(page, title)
        expect_marked(page, title, False)
        release = hold(page, step=0)
        slider(page, "Spread period").press("ArrowRight")
        expect_marked(page, title, True)
        release()
        expect_marked(page, title, False)


def test_a_horizon_that_is_still_on_its_way_is_marked(page, stages):
    release = hold(page, step=1)
    with page.expect_request(lambda request: '"step":1' in (request.post_data or "")):
        slider(page, "Spread period").press("End")
    slider(page, "Equity share").press("Home")  # which needs no server
    expect_marked(page, "Map", False)
    slider(page, "Time horizon").press("Home")
    expect_marked(page, "Map", True)
    release()
    expect_marked(page, "Map", False)
    moved = {"policy.spread_years": 20, "choice.equity_share": 0, "choice.horizon": 3}
    assert words(page) == expected_words(stages, moved)


@pytest.mark.parametrize(
    ("fail", "reason", "times"),
    [
        (lambda route: route.fulfill(status=504), "gave up waiting", 1),
        (lambda route: route.abort(), "stopped twice", 2),
    ],
    ids=["a proxy's refusal", "a request that kills its worker"],
)
def test_a_failure_says_why_and_waits_to_be_asked_again(page, fail, reason, times):
    sent = []

    def handle(route):
        if route.request.method == "GET":
            return route.fallback()
        sent.append(route.request)
        return fail(route)

    page.route("**/ask/*", handle)
    slider(page, "Spread period").press("End")
    expect(page.locator("#notice")).to_contain_text(reason, timeout=20_000)
    settle(page)
    expect(page.get_by_text("Not up to date")).to_be_visible()
    expect(slider(page, "Spread period")).to_have_value("20")
    assert len(sent) == times
    page.unroute("**/ask/*")
    click(page, "Try again")
    expect(page.get_by_text("Not up to date")).to_be_hidden()
    expect_marked(page, "Map", False)


def test_the_tours_step_on_horizons_is_marked_until_they_have_all_come(page):
    page.get_by_role("button", name="Tour").press("Enter")
    for _ in range(6):
        page.keyboard.press("PageDown")
    text = page.locator("#walk-text")
    before, release = text.inner_text(), hold(page, step=1)
    with page.expect_request(lambda sent: sent.post_data and sent.post_data_json["step"] == 1):
        slider(page, "Spread period").press("End")
    expect(text).to_have_css("opacity", "0.45")
    release()
    expect(text).to_have_css("opacity", "1")
    assert text.inner_text() != before
