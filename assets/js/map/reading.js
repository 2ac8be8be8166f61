// Reads any point of the map from the server's payload. engine/map/verdict.py does the same there.

import { bytesOf } from "../core/files.js";

/** @import { AxisPayload, BoundPayload, Choice, DrawnHorizon, GridPayload } from "./payload.js" */
/** @import { MapPayload, RegionPayload, SurfacePayload } from "./payload.js" */

/**
 * What a move does. A gain counts only beyond sampling error, and a loss unless negligible.
 * @typedef {object} Trade
 * @property {Record<string, number>} before
 * @property {Record<string, number>} after
 * @property {string[]} improved
 * @property {string[]} worsened
 * @property {boolean} gamble Members look safer on average, but a bad scenario would be worse.
 */

/**
 * @typedef {object} Verdict
 * @property {Record<string, number>} figures By the measure's key.
 * @property {BoundPayload[]} broken
 * @property {number | null} betterShare The nearest efficient share, if this one is not efficient.
 * @property {Trade | null} move To that share.
 */

/** @type {WeakMap<object, Record<string, Float32Array>>} */
const unpacked = new WeakMap();
/** @type {WeakMap<SurfacePayload, Uint8Array>} */
const nilBits = new WeakMap();

/**
 * @template {string} Name
 * @param {Record<NoInfer<Name>, string>} owner
 * @param {Name} name Of a packed table.
 */
function floats(owner, name) {
  const tables = unpacked.get(owner) ?? {};
  unpacked.set(owner, tables);
  tables[name] ??= new Float32Array(bytesOf(owner[name]).buffer);
  return tables[name];
}

/**
 * From 0 at the start of an axis to 1 at its end.
 * @param {AxisPayload} axis
 * @param {number} value
 */
export const wayAlong = ({ bottom, top }, value) =>
  Math.min(Math.max((value - bottom) / (top - bottom), 0), 1);

/**
 * The stop below a value, and how far the value is from there to the next.
 * @param {AxisPayload} axis
 * @param {number} value
 */
function locate(axis, value) {
  const { steps } = axis;
  const position = wayAlong(axis, value) * steps;
  const stop = Math.min(Math.floor(position), steps - 1);
  return { stop, beyond: position - stop };
}

/**
 * The weight of each of an axis's nodes at a value, linear between stops.
 * @param {AxisPayload} axis
 * @param {number} value
 */
function weightsAt(axis, value) {
  const table = floats(axis, "weights");
  const nodes = table.length / (axis.steps + 1);
  const { stop, beyond } = locate(axis, value);
  return Array.from(
    { length: nodes },
    (_, k) => table[stop * nodes + k] * (1 - beyond) + table[(stop + 1) * nodes + k] * beyond,
  );
}

/**
 * @param {Float32Array} values At the nodes.
 * @param {GridPayload} grid
 * @param {Choice} choice
 */
function interpolate(values, grid, choice) {
  const across = weightsAt(grid.shares, choice.equity_share);
  const up = weightsAt(grid.normals, choice.normal_contribution);
  let sum = 0;
  for (let i = 0; i < across.length; i++) {
    for (let j = 0; j < up.length; j++) sum += across[i] * up[j] * values[i * up.length + j];
  }
  return sum;
}

/**
 * @param {SurfacePayload} surface
 * @param {GridPayload} grid
 * @param {Choice} choice
 */
function isNil(surface, { shares, normals }, choice) {
  if (!surface.nil) return false;
  const bits = nilBits.get(surface) ?? bytesOf(surface.nil);
  nilBits.set(surface, bits);
  const across = Math.round(wayAlong(shares, choice.equity_share) * shares.steps);
  const up = Math.round(wayAlong(normals, choice.normal_contribution) * normals.steps);
  const bit = across * (normals.steps + 1) + up;
  return Boolean(bits[bit >> 3] & (128 >> (bit % 8)));
}

/**
 * Every measure, and the normal contribution, which can be bounded as they are.
 * @param {DrawnHorizon} horizon
 * @param {Choice} choice
 */
export function figuresAt({ grid, surfaces }, choice) {
  /** @type {Record<string, number>} */
  const figures = { normal_contribution: choice.normal_contribution };
  for (const [key, surface] of Object.entries(surfaces)) {
    const isNothing = isNil(surface, grid, choice);
    const value = isNothing ? 0 : interpolate(floats(surface, "values"), grid, choice);
    figures[key] = surface.signed ? value : Math.max(value, 0);
  }
  return figures;
}

/**
 * @param {AxisPayload} normals
 * @param {RegionPayload} region
 * @param {Choice} choice
 */
function nearestEfficient(normals, region, { equity_share: share, normal_contribution: normal }) {
  const { stop, beyond } = locate(normals, normal);
  /** @param {keyof RegionPayload} name */
  const atNearestStop = (name) => floats(region, name)[stop + Math.round(beyond)];
  /** @param {keyof RegionPayload} name */
  const between = (name) =>
    floats(region, name)[stop] * (1 - beyond) + floats(region, name)[stop + 1] * beyond;

  const onHump = share > atNearestStop("hump_low") && share < atNearestStop("hump_high");
  if (onHump) return atNearestStop("refuge");
  return Math.min(Math.max(share, between("low")), between("high"));
}

/**
 * @param {MapPayload} map
 * @param {DrawnHorizon} horizon
 * @param {Choice} start
 * @param {Choice} end
 * @returns {Trade}
 */
export function trade({ measures, lead }, horizon, start, end) {
  const before = figuresAt(horizon, start);
  const after = figuresAt(horizon, end);
  const improved = [];
  const worsened = [];
  let safer = false;
  let riskier = false;
  for (const { key, higher_is_better, protects_members } of measures) {
    const surface = horizon.surfaces[key];
    const loss = higher_is_better ? before[key] - after[key] : after[key] - before[key];
    const error = interpolate(floats(surface, "errors"), horizon.grid, start);
    const tie = Math.max(error, surface.negligible);
    if (loss > surface.negligible) {
      worsened.push(key);
      riskier ||= protects_members && key !== lead;
    }
    if (-loss > tie) {
      improved.push(key);
      safer ||= protects_members;
    }
  }
  return {
    before,
    after,
    improved,
    worsened,
    gamble: safer && !riskier && worsened.includes(lead),
  };
}

/**
 * @param {MapPayload} map
 * @param {DrawnHorizon} horizon
 * @param {Choice} choice
 * @returns {Verdict}
 */
export function judge(map, horizon, choice) {
  const { reach } = map;
  const figures = figuresAt(horizon, choice);
  const broken = horizon.bounds.filter(({ key, allowed }) => figures[key] > allowed);
  const nearest = nearestEfficient(horizon.grid.normals, horizon.region, choice);
  if (Math.abs(nearest - choice.equity_share) <= reach) {
    return { figures, broken, betterShare: null, move: null };
  }
  const step = 2 * reach;
  const betterShare = Math.floor(nearest / step + 0.5) * step;
  const move = trade(map, horizon, choice, { ...choice, equity_share: betterShare });
  return { figures, broken, betterShare, move };
}

/**
 * The keys of those of the map's two risks that a move lowers beyond sampling error.
 * @param {MapPayload} map
 * @param {Trade | null} move
 */
export const risksLowered = ({ risks }, move) =>
  risks.filter((key) => move?.improved.includes(key));
