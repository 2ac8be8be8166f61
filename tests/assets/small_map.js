// A map small enough to work out by hand.
//
// Its nodes are at equity shares of 0, 50% and 100%, and at contributions of 0 and 20%. Between
// them every figure is linear. The efficient shares run from 40–60% at the foot to 20–50% at the top.

import { readFileSync } from "node:fs";

// test_scripts.py hands over the server's own.
const PHRASES = JSON.parse(readFileSync(process.env.ISORISK_PHRASES, "utf8"));

export const packed = (...rows) =>
  Buffer.from(new Float32Array(rows.flat()).buffer).toString("base64");

/** A row for each equity share, and in it a value for each contribution. */
export const surface = (rows, signed = false) => ({
  values: packed(...rows),
  errors: packed(...Array(3).fill([0.001, 0.001])),
  signed,
  nil: "",
  negligible: 1e-4,
});

export const at = (equity_share, normal_contribution) => ({ equity_share, normal_contribution });

const measure = (key, name, unit, more = {}) => ({
  key,
  name,
  label: name,
  unit,
  below_zero: "",
  higher_is_better: false,
  protects_members: false,
  ...more,
});

export const smallMap = (changes = {}) => ({
  units: { liabilities: 200e6, assets: 160e6, base: 30e6, in_pounds: false },
  // No script may go by a key, so these are not the real ones.
  measures: [
    measure("gap", "average gap", "liabilities", { protects_members: true }),
    measure("odds", "chance of a gap", "chance"),
    measure("extra", "top-ups", "contribution"),
    measure("tail", "bad gap", "pounds", { below_zero: "surplus" }),
  ],
  risks: ["gap", "extra"],
  reach: 0.005,
  first_rate: { adjustment: 0, floor: 0, cap: null, accrual: 0 },
  phrases: PHRASES,
  next_year: "Next year",
  lead: "tail",
  harms: [{ event: "a gap", chance: "odds", size: "gap" }],
  current: null,
  ...changes,
});

export const smallHorizon = ({ surfaces, region, normals, bounds = [] } = {}) => ({
  years: 6,
  grid: {
    shares: { bottom: 0, top: 1, steps: 2, weights: packed([1, 0, 0], [0, 1, 0], [0, 0, 1]) },
    normals: { bottom: 0, top: 0.2, steps: 1, weights: packed([1, 0], [0, 1]), ...normals },
  },
  surfaces: {
    gap: surface([
      [0.12, 0.08],
      [0.06, 0.02],
      [0.2, 0.1],
    ]),
    odds: surface([
      [0.6, 0.4],
      [0.4, 0],
      [0.5, 0.3],
    ]),
    tail: surface([
      [40e6, 30e6],
      [50e6, 40e6],
      [90e6, 60e6],
    ]),
    extra: surface([
      [0.05, 0.03],
      [0.03, 0.01],
      [0.09, 0.05],
    ]),
    ...surfaces,
  },
  groups: [{ heading: "All", keys: ["extra", "odds", "tail", "gap"], leads_with_cash: true }],
  zone: { guarded: true },
  region: {
    low: packed([0.4, 0.2]),
    high: packed([0.6, 0.5]),
    hump_low: packed([2, 2]),
    hump_high: packed([-1, -1]),
    refuge: packed([0, 0]),
    ...region,
  },
  bounds,
});
