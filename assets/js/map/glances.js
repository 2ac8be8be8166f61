// Short views of the map's figures: today, under the pointer, at each horizon, and as options.

import { make } from "../core/dom.js";
import { amount, fill } from "../core/format.js";
import { figuresAt, judge } from "./reading.js";
import { cash } from "./table.js";
import { brokenLimits, measureOf, nextYear, standing, strategy } from "./wording.js";

/** @import { Choice, DrawnHorizon, MapPayload } from "./payload.js" */

/** @param {MapPayload} map */
export const todayStrip = ({ today }) =>
  today.map(({ label, value }) => make("span", "", `${label} `, make("b", "", value)));

/**
 * @param {MapPayload} map
 * @param {DrawnHorizon} horizon
 * @param {Choice} choice
 */
export function tooltip(map, horizon, choice) {
  const figures = figuresAt(horizon, choice);
  const lines = map.measures.map((measure) => {
    const value = make("span", "value", amount(map.units, measure, figures[measure.key]));
    value.style.color = `var(--${measure.colour})`;
    return make("div", "", make("span", "", measure.title), value);
  });
  return [make("strong", "", strategy(map, choice)), ...lines];
}

/**
 * The choice's lead measure at one horizon, whether it is within the limits there, and the same
 * measure under the current strategy.
 * @param {MapPayload} map
 * @param {DrawnHorizon} horizon
 * @param {Choice} choice
 */
export function atHorizon(map, horizon, choice) {
  const { phrases, units, lead, current } = map;
  const verdict = judge(map, horizon, choice);
  /** @param {Record<string, number>} figures */
  const leadIn = ({ [lead]: value }) => {
    const text = amount(units, measureOf(map, lead), value);
    return value > 0 && /[1-9]/.test(text) ? fill(phrases.short, { amount: text }) : text;
  };
  const lines = [make("span", "lead", leadIn(verdict.figures))];
  if (verdict.broken.length) lines.push(make("span", "broken", `✗ ${brokenLimits(map, verdict)}`));
  else if (horizon.zone.guarded) lines.push(make("span", "met", "✓ in limits"));
  if (!current) return lines;
  const name = make("span", "row-name", "Current strategy’s ");
  return [...lines, make("span", "now", name, leadIn(figuresAt(horizon, current)))];
}

/**
 * What the meeting has to choose between.
 * @param {MapPayload} map
 * @param {DrawnHorizon} horizon
 * @param {Choice} choice
 */
export function options(map, horizon, choice) {
  const lead = measureOf(map, map.lead);
  const named = { Now: map.current, Cheapest: horizon.cheapest, "Your choice": choice };
  const rows = Object.entries(named).flatMap(([name, point]) => {
    if (!point) return [];
    const verdict = judge(map, horizon, point);
    const { text, tone } = standing(map, horizon, point, verdict);
    const figures = [
      cash(nextYear(map, point)),
      amount(map.units, lead, verdict.figures[lead.key]),
    ];
    const cells = [strategy(map, point), ...figures].map((each) => make("td", "", each));
    const status = make("td", `standing ${tone}`, make("span", "status", text));
    return [make("tr", "", make("th", "", name), ...cells, status)];
  });
  const headings = ["Option", "Strategy", "Next year", lead.title, "Standing"];
  const head = make("tr", "", ...headings.map((each) => make("th", "", each)));
  return make("table", "", make("thead", "", head), make("tbody", "", ...rows));
}
