import assert from "node:assert/strict";
import { afterEach, beforeEach, mock, test } from "node:test";
import { markWaiting } from "../../assets/js/pages/waiting.js";

beforeEach(() => mock.timers.enable({ apis: ["setTimeout"] }));
afterEach(() => mock.timers.reset());

function element() {
  const names = new Set();
  const classList = { add: (name) => names.add(name), remove: (name) => names.delete(name) };
  return { classList, marked: () => names.has("waiting") };
}

test("a quick answer is never marked", () => {
  const page = element();
  markWaiting(page, "behind", true);
  mock.timers.tick(240);
  assert.equal(page.marked(), false);
  markWaiting(page, "behind", false);
  mock.timers.tick(1000);
  assert.equal(page.marked(), false);
});

test("a wait is timed from its start, and lasts until its last reason has gone", () => {
  const page = element();
  markWaiting(page, "behind", true);
  mock.timers.tick(200);
  markWaiting(page, "behind", true);
  markWaiting(page, "incomplete", true);
  mock.timers.tick(50);
  markWaiting(page, "behind", false);
  assert.equal(page.marked(), true);
  markWaiting(page, "incomplete", false);
  assert.equal(page.marked(), false);
});
