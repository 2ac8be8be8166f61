import assert from "node:assert/strict";
import { test } from "node:test";
import { figuresAt, judge, trade } from "../../assets/js/map/reading.js";
import { at, packed, smallHorizon, smallMap, surface } from "./small_map.js";

const map = smallMap();
// The payload is in float32.
const near = (value, expected) => assert.ok(Math.abs(value - expected) < 1e-7, `${value}`);
const flat = (value) => Array(3).fill([value, value]);

test("figures are exact at nodes, linear between them, and held beyond the edges", () => {
  const gap = (choice) => figuresAt(smallHorizon(), choice).gap;
  near(gap(at(0, 0.2)), 0.08);
  near(gap(at(1, 0)), 0.2);
  near(gap(at(0.5, 0.05)), 0.05);
  near(gap(at(0.625, 0.05)), 0.08125);
  near(gap(at(1.3, 0.5)), 0.1);
  near(gap(at(-1, -1)), 0.12);
});

test("only a signed measure is ever negative", () => {
  const surfaces = { gain: surface(flat(-0.25), true), loss: surface(flat(-0.25)) };
  const { gain, loss } = figuresAt(smallHorizon({ surfaces }), at(0.5, 0));
  assert.deepEqual({ gain, loss }, { gain: -0.25, loss: 0 });
});

test("a share is efficient to within half a step of the region", () => {
  const better = (share) => judge(map, smallHorizon(), at(share, 0.1)).betterShare;
  assert.deepEqual([0.296, 0.4, 0.554].map(better), [null, null, null]);
  near(better(0.29), 0.3);
  near(better(0.56), 0.55);
});

test("the better share is one on which the slider can stop", () => {
  near(judge(map, smallHorizon(), at(0.9, 0.065)).betterShare, 0.57); // the edge is at 56.75%
});

test("a choice on the nearest row's hump is sent to its refuge", () => {
  const region = {
    hump_low: packed([2, 0.3]),
    hump_high: packed([-1, 0.45]),
    refuge: packed([0, 0.25]),
  };
  const better = (choice) => judge(map, smallHorizon({ region }), choice).betterShare;
  near(better(at(0.4, 0.11)), 0.25);
  assert.equal(better(at(0.4, 0.09)), null);
  assert.equal(better(at(0.48, 0.11)), null);
});

test("a gain counts only beyond sampling error, and a loss unless it is negligible", () => {
  const move = (by) => {
    const extra = surface([
      [0, 0],
      [0.03 + by, 0.03 + by],
      [0.03, 0.03],
    ]);
    const { improved, worsened } = judge(
      map,
      smallHorizon({ surfaces: { extra } }),
      at(1, 0.2),
    ).move;
    return [improved.includes("extra"), worsened.includes("extra")];
  };
  assert.deepEqual(move(-0.002), [true, false]);
  assert.deepEqual(move(-0.0005), [false, false]);
  assert.deepEqual(move(0.0005), [false, true]);
});

test("a gamble is safer on average and worse in the tail, with no other risk to members worse", () => {
  const loss = { key: "loss", higher_is_better: false, protects_members: true };
  const withLoss = smallMap({ measures: [...map.measures, loss] });
  const gamble = (after, from = 0, to = 0.5) => {
    const surfaces = { loss: surface([[5, 5], ...flat(after).slice(1)]) };
    return trade(withLoss, smallHorizon({ surfaces }), at(from, 0), at(to, 0)).gamble;
  };
  assert.equal(gamble(5), true);
  assert.equal(gamble(6), false);
  assert.equal(gamble(5, 0.5, 1), false); // nothing is safer
  assert.equal(gamble(5, 1, 0.5), false); // the tail is better too
});

test("a bound is broken above its limit, and not on it", () => {
  const bounds = [
    { key: "normal_contribution", allowed: 0.1 },
    { key: "gap", allowed: 0.045 },
  ];
  const broken = (normal) =>
    judge(map, smallHorizon({ bounds }), at(0.5, normal)).broken.map(({ key }) => key);
  assert.deepEqual([0.05, 0.1, 0.15].map(broken), [["gap"], [], ["normal_contribution"]]);
});
