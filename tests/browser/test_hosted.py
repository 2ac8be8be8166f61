"""A hosted server, from the browser: signing in, sharing, and getting over failures."""

import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import expect

from engine import make_study
from storage.saved import studies
from storage.saved.members import Member
from tests.browser.driver import click, enter, expected_words, go, press, settle, slider, words
from tests.server import serving

NAME = "Made-up Brewery Group Pension Scheme"
ALL_SHOWN = """[...document.querySelectorAll(".shell > header, h1")].every((it) =>
  it.scrollWidth <= it.clientWidth &&
  (it.matches("header") || it.scrollHeight <= it.clientHeight + 1))"""


def test_an_actuary_shares_a_study_and_withdraws_it(visit, tmp_path, stages):
    hosted = {"ISORISK_PASSWORD": "correct horse", "ISORISK_URL_PREFIX": "/risk/"}
    with serving(tmp_path, "--workers", "2", **hosted) as server:
        actuary = visit(server.url + "setup", ready=False)
        actuary.get_by_label("Team passphrase").fill("correct horse")
        actuary.get_by_role("button", name="Sign in").click()
        actuary.wait_for_url(server.url)
        settle(actuary)
        press(actuary, "Spread period", "End")
        go(actuary, "Set-up")
        enter(actuary, "Title", "A client")
        click(actuary, "Save")
        click(actuary, "Saved studies", "radio")
        click(actuary, "30 days")
        link = actuary.get_by_label("Copy this link").input_value()

        trustee = visit(link, 820, 1180, ready=False, has_touch=True)
        trustee.wait_for_url(server.url)
        settle(trustee)
        assert trustee.get_by_role("link").all_text_contents() == ["Map", "Outcomes", "Compare"]
        press(trustee, "Funding level", "Home")
        assert words(trustee) == expected_words(
            stages, {"policy.spread_years": 20, "scheme.funding_level": 0.6}
        )
        go(trustee, "Compare")
        go(trustee, "Outcomes")
        expect(trustee.locator("#outcomes-tail")).to_contain_text("1 scenario in 20 ends worse")

        click(actuary, "Withdraw")
        slider(trustee, "Equity share").press("Home")
        expect(trustee.locator("#notice")).to_contain_text(
            "has expired or been withdrawn", timeout=20_000
        )
    log = (tmp_path / "log").read_text()
    assert not any(
        secret in log for secret in (link.partition("#")[2], "A client", "correct horse")
    )


def test_a_study_is_handed_to_a_team_and_signing_out_clears_the_tab(visit, tmp_path, monkeypatch):
    monkeypatch.setenv("ISORISK_DATA_DIR", str(tmp_path / "data"))
    studies.save(Member(), make_study({"title": NAME, "simulation.paths": 64}))
    proxy = {"USER_HEADER": "X-User", "GROUPS_HEADER": "X-Groups", "TRUSTED_PROXIES": "127.0.0.1"}
    with serving(tmp_path, **{f"ISORISK_{name}": it for name, it in proxy.items()}) as server:
        page = visit(server.url + "setup", extra_http_headers={"X-User": "a", "X-Groups": "north"})
        click(page, "Saved studies", "radio")
        expect(page.locator(".team")).to_have_text("No team: open to all who sign in")
        page.get_by_text("Hand to a team").click()
        click(page, "Hand over")
        expect(page.locator(".team")).to_have_text("north")
        click(page, "Open")
        expect(page.locator("h1")).to_have_text(NAME)
        for width in (390, 820, 1024, 1280):
            page.set_viewport_size({"width": width, "height": 720})
            assert page.evaluate(ALL_SHOWN), width
        page.get_by_role("button", name="Sign out").click()
        page.wait_for_url("**/sign-out")
        assert page.evaluate("sessionStorage.length") == 0


def test_an_open_page_survives_a_restart_onto_a_corrupt_cache(visit, tmp_path, stages):
    with serving(tmp_path) as server:
        page = visit(server.url)
    before = words(page)
    slider(page, "Spread period").press("End")
    expect(page.locator("#notice")).to_contain_text("Isorisk is not answering", timeout=20_000)
    assert words(page) == before
    for path in (tmp_path / "cache").rglob("*.*"):
        path.write_bytes(b"not what was written")
    with serving(tmp_path, port=int(server.url.split(":")[2].strip("/"))):
        settle(page)
        expect(page.locator("#notice")).to_be_hidden()
        assert words(page) == expected_words(stages, {"policy.spread_years": 20})


@pytest.mark.skipif(sys.platform != "linux", reason="finds the worker through /proc")
def test_a_worker_killed_in_mid_request_is_replaced_and_the_page_catches_up(
    visit, tmp_path, stages
):
    with serving(tmp_path) as server:
        page = visit(server.url)
        (worker,) = children_of(server.process.pid)
        os.kill(worker, signal.SIGSTOP)  # so that the request is certain to be unanswered
        with page.expect_request(lambda request: "/ask/" in request.url):
            slider(page, "Funding level").press("End")
        os.kill(worker, signal.SIGKILL)
        settle(page)
        assert children_of(server.process.pid) != [worker]
        assert words(page) == expected_words(stages, {"scheme.funding_level": 1.4})


def children_of(parent):
    found = []
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):
            if f"\nPPid:\t{parent}\n" in status.read_text():
                found.append(int(status.parent.name))
    return found
