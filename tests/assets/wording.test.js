import assert from "node:assert/strict";
import { test } from "node:test";
import { judge } from "../../assets/js/map/reading.js";
import { measureLine } from "../../assets/js/map/table.js";
import { measureOf, nextYear, wordsFor } from "../../assets/js/map/wording.js";
import { at, smallHorizon, smallMap, surface } from "./small_map.js";

const GAP = { key: "gap", letter: "B", text: "Gap", allowed: 0.05 };
const NORMAL = { key: "normal_contribution", letter: "A", text: "Normal", allowed: 0.15 };
const level = (value) => surface(Array(3).fill([value, value]), true);

function said(choice, ofHorizon, ofMap) {
  const map = smallMap(ofMap);
  const horizon = smallHorizon(ofHorizon);
  return wordsFor(map, horizon, judge(map, horizon, choice), choice);
}

const cells = ({ groups }) =>
  groups[0].lines.map(({ now, choice, change }) => [now, choice, change]);

test("the headline says when a harm is likelier, unless the bad outcome is worse too", () => {
  const { surfaces } = smallHorizon();
  const odds = surface(Array(3).fill([0.1, 0.3]));
  const headline = (choice, current) =>
    said(choice, { surfaces: { ...surfaces, odds } }, { current }).headline;
  assert.match(
    headline(at(0.5, 0.1), at(1, 0)),
    /to £45m\. But a gap is likelier \(10% to 20%\), though smaller\.$/,
  );
  assert.doesNotMatch(headline(at(1, 0.01), at(0.5, 0)), /likelier/);
});

test("now against the choice, with each figure in its own unit", () => {
  const words = said(at(0.5, 0.1), { bounds: [NORMAL, GAP] }, { current: at(1, 0) });
  assert.equal(
    words.headline,
    "Your choice costs the sponsor £3m more next year than now. " +
      "The bad gap improves from £90m to £45m.",
  );
  assert.equal(words.consequences, "Better: average gap; chance of a gap; top-ups.");
  assert.deepEqual(words.now, {
    strategy: "100% in equities, paying nothing",
    text: "not efficient, and breaks limit B",
    tone: "bad",
  });
  assert.deepEqual(words.choice, {
    strategy: "50% in equities, paying 10% of payroll",
    text: "efficient, and within your limits",
    tone: "good",
  });
  assert.deepEqual(cells(words), [
    ["£0", "£3m", "£3m more"],
    ["9.0%", "2.0%", "7.0 points better"],
    ["50%", "20%", "30 points better"],
    ["£90m", "£45m", "£45m better"],
    ["£40m", "£8.0m", "£32m better"],
  ]);
  assert.deepEqual(
    words.limits.map(({ now, choice }) => [now, choice]),
    [
      [true, true],
      [false, true],
    ],
  );
});

test("the other way round", () => {
  const words = said(at(1, 0), {}, { current: at(0.5, 0.1) });
  assert.equal(
    words.headline,
    "Your choice costs the sponsor £3m less next year than now. " +
      "The bad gap worsens from £45m to £90m.",
  );
  assert.equal(words.consequences, "Worse: average gap; chance of a gap; top-ups.");
  assert.deepEqual(cells(words)[3], ["£45m", "£90m", "£45m worse"]);
});

test("the words change below zero", () => {
  const { units } = smallMap();
  const words = said(
    at(0.5, -3e6),
    { surfaces: { tail: level(-2e6) }, normals: { bottom: -4e6, top: 2e6 } },
    {
      units: { ...units, base: 1, in_pounds: true },
      first_rate: { adjustment: 0, floor: -2.5e6, cap: null, accrual: 0 },
      current: at(0.5, 0),
    },
  );
  assert.equal(words.choice.strategy, "50% in equities, releasing £3m a year");
  assert.equal(
    words.headline,
    "Your choice releases £2.5m more next year than now. The bad gap stays at about £2.0m surplus. But a gap is likelier (13% to 33%).",
  );
  assert.deepEqual(cells(words)[0], ["£0", "£2.5m released", "£2.5m more out"]);
});

test("next year's cash has today's adjustment, within the limits, and accrual on top", () => {
  const due = (adjustment, floor, cap, accrual = 0) =>
    Math.round(nextYear(smallMap({ first_rate: { adjustment, floor, cap, accrual } }), at(0, 0.1)));
  assert.equal(due(0.04, 0, null), 4.2e6);
  assert.equal(due(0.04, 0, 0.12, 0.01), 3.9e6);
  assert.equal(due(-0.15, 0, null), 0);
  assert.equal(due(-0.15, null, null), -1.5e6);
});

test("a change agrees with the rounded figures beside it", () => {
  const map = smallMap();
  assert.equal(measureLine(map, measureOf(map, "tail"), 20.4e6, 19.4e6).change, "£1m better");
  assert.equal(measureLine(map, measureOf(map, "tail"), 20.4e6, 19.6e6).change, "similar");
  assert.equal(measureLine(map, measureOf(map, "odds"), 0.094, 0.096).change, "1 point worse");
  const wanted = { ...measureOf(map, "odds"), higher_is_better: true };
  assert.equal(measureLine(map, wanted, 0.5, 0.6).change, "10 points better");
});

test("advice names the share to move to, and what that worsens", () => {
  assert.equal(said(at(0.5, 0.2)).advice, "");
  assert.equal(
    said(at(0.9, 0.2)).advice,
    "Moving to 50% in equities lowers average gap and top-ups, and worsens nothing shown.",
  );
  assert.equal(
    said(at(0.9, 0.2), { surfaces: { gap: level(0.1), extra: level(0.1) } }).advice,
    "Moving to 50% in equities gains too little to measure, and worsens nothing shown.",
  );
});

test("a lower average with a worse bad scenario is a gamble, and wants a limit", () => {
  const gamble =
    "Moving to 40% in equities lowers average gap and top-ups, but worsens the bad gap " +
    "(£42m to £48m). That is a gamble: safer on average, but worse in a bad scenario.";
  assert.equal(said(at(0.1, 0)).advice, `${gamble} Set a limit on the bad gap.`);
  const bounds = [{ key: "tail", letter: "A", allowed: 45e6 }];
  assert.equal(said(at(0.1, 0), { bounds }).advice, gamble);
});

test("nothing is good until a limit protects the members", () => {
  const map = smallMap();
  const horizon = { ...smallHorizon(), zone: { guarded: false } };
  const { text, tone } = wordsFor(map, horizon, judge(map, horizon, at(0.5, 0)), at(0.5, 0)).choice;
  assert.deepEqual([text, tone], ["efficient, but no limit protects the members yet", "neutral"]);
});

test("broken limits are named by their letters, and only those", () => {
  const text = (normal) =>
    said(at(0.5, normal), { bounds: [NORMAL, { ...GAP, allowed: 0.025 }] }).choice.text;
  assert.equal(text(0.2), "efficient, but breaks limit A");
  assert.equal(text(0.1), "efficient, but breaks limit B");
  assert.equal(text(0.16), "efficient, but breaks limits A and B");
});
