"""Driving the dashboard as a user would."""

import re

from playwright.sync_api import Locator, Page

_SETTLED = """async () => {
  const frames = async (count) => { while (count--) await new Promise(requestAnimationFrame); };
  const busy = () => {
    const here = document.querySelector("nav [aria-current=page]")?.id.slice(3) ?? "map";
    const fading = [...document.querySelectorAll("#decision-map .fading")]
      .some((pane) => !["0", "1"].includes(pane.style.opacity));
    return fading || !document.querySelector(`[data-page=${here}][aria-busy=false]`);
  };
  const deadline = performance.now() + 90000;
  for (let calm = 0; calm < 3; calm = busy() ? 0 : calm + 1) {
    if (performance.now() > deadline) throw new Error("The page did not settle.");
    await frames(2);
  }
}"""


def settle(page: Page) -> None:
    """Wait until the open page has its answer and has stopped fading."""
    page.evaluate(_SETTLED)


def slider(page: Page, name: str) -> Locator:
    return page.get_by_role("slider", name=re.compile(f"^{name}"))


def press(page: Page, name: str, key: str, times: int = 1) -> None:
    for _ in range(times):
        slider(page, name).press(key)
    settle(page)


def enter(page: Page, label: str, text: str) -> None:
    box = page.get_by_role("textbox", name=label, exact=True)
    box.fill(text)
    box.press("Enter")
    settle(page)


def click(page: Page, name: str, role: str = "button") -> None:
    page.get_by_role(role, name=name, exact=True).first.click()  # type: ignore[arg-type]
    settle(page)


def go(page: Page, title: str) -> None:
    click(page, title, "link")


def grab(page: Page, name: str, fraction: float) -> None:
    """Move the mouse to a point along a slider."""
    box = slider(page, name).bounding_box()
    assert box is not None
    page.mouse.move(box["x"] + 10 + fraction * (box["width"] - 20), box["y"] + box["height"] / 2)
