"""The Map page in a real browser: start-up, the sliders and the fade.

python -m benchmarks.page [NAME ...]     NAME is case-study or an example
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.plain import yardstick
from storage.examples import EXAMPLES, FOLDER
from tests.browser.driver import grab, settle, slider
from tests.chromium import launch
from tests.server import serving

# Milliseconds from a slider's input event to the frame that shows its result.
_MOVE = """async ([label, value, served]) => {
  const input = document.querySelector(`#map-page [aria-label^="${label}"]`);
  const panes = [...document.querySelectorAll(".fading")];
  const shown = panes.find((pane) => +pane.style.opacity);
  const changes = { childList: true };
  const drawn = new Promise((done) => new MutationObserver(done).observe(shown, changes));
  const began = performance.now();
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  if (served) await drawn;
  await new Promise(requestAnimationFrame);
  return performance.now() - began;
}"""

_COUNT_FRAMES = """() => {
  window.stamps = [];
  const tick = (now) => { stamps.push(now); requestAnimationFrame(tick); };
  requestAnimationFrame(tick);
}"""


def moves(page: Page, label: str, values: list[int], plain: float, served: bool = True) -> str:
    times = []
    for value in values:
        page.wait_for_timeout(1200)
        times.append(page.evaluate(_MOVE, [label, value, served]))
    median = statistics.median(times)
    return f"median {median:.0f} ms ({median / 1000 / plain:.2f} sweeps), worst {max(times):.0f} ms"


def frame_rate(page: Page) -> float:
    page.wait_for_timeout(2000)
    grab(page, "Time horizon", 1)
    page.mouse.down()
    page.evaluate(_COUNT_FRAMES)
    for end in (0, 1, 0, 1):
        box = slider(page, "Time horizon").bounding_box()
        assert box is not None
        page.mouse.move(box["x"] + end * box["width"], box["y"] + 10, steps=60)
    stamps = page.evaluate("stamps")
    page.mouse.up()
    return 1000 * (len(stamps) - 1) / (stamps[-1] - stamps[0])


def measure(page: Page, folder: Path, name: str, plain: float) -> None:
    study = [] if name == "case-study" else [str(FOLDER / f"{name}.toml")]
    for cache in ("empty", "warm"):
        began = time.perf_counter()
        with serving(folder, *study) as server:
            page.goto(server.url, wait_until="commit")
            page.wait_for_selector("#decision-map .fading .trace", state="attached")
            taken = time.perf_counter() - began
            print(f"  To the first map, {cache} cache: {taken:.1f} s ({taken / plain:.1f} sweeps)")
            settle(page)
    with serving(folder, *study) as server:
        page.goto(server.url)
        settle(page)
        page.wait_for_timeout(3000)  # someone reads the page before they touch it
        print("  Equity share:", moves(page, "Equity share", [10, 35, 20, 30, 5], plain, False))
        print(f"  Dragging the horizon: {frame_rate(page):.1f} frames a second")
        # Each jump lands far from every earlier position, so nothing has it ready.
        for label, values in (
            ("Spread period", [20, 10, 15]),
            ("Funding level", [60, 130, 70, 120, 76, 140, 88, 114]),
        ):
            print(f"  {label}, uncached:", moves(page, label, values, plain))
            print(f"  {label}, cached:", moves(page, label, values, plain))


def main(names: list[str]) -> None:
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for name in names:
            print(name)
            plain = yardstick()  # afresh, since a shared machine's speed drifts
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            with tempfile.TemporaryDirectory() as folder:
                measure(page, Path(folder), name, plain)
            page.close()


if __name__ == "__main__":
    main(sys.argv[1:] or list(EXAMPLES))
