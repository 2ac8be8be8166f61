// The map as a picture, just as it is on show, and its figures as a table.

import { poundsPer, tidy } from "../core/format.js";
import { layersOf } from "../drawing/traces.js";
import { figuresAt } from "./reading.js";

/** @import { Figure, Row } from "../controls/exports.js" */
/** @import { AxisPayload, Choice, DrawnHorizon, MapPayload } from "./payload.js" */

/**
 * @param {Figure} figure
 * @param {string[]} hiddenLayers
 * @param {Choice} choice
 * @returns {Figure}
 */
export function asShown({ data, layout }, hiddenLayers, choice) {
  const shown = data.filter((each) => !layersOf(each).some((it) => hiddenLayers.includes(it)));
  const marker = {
    x: [choice.equity_share],
    y: [choice.normal_contribution],
    mode: "markers+text",
    text: ["Your choice"],
    textposition: ["top center"],
    textfont: { color: layout.font.color, size: 14 },
    marker: { size: 14, color: "#fff", line: { color: layout.font.color, width: 5 } },
  };
  return { data: [...shown, marker], layout };
}

/**
 * @param {AxisPayload} axis
 * @param {number} cells
 */
const along = ({ bottom, top }, cells) =>
  Array.from({ length: cells + 1 }, (_, n) => tidy((bottom * (cells - n) + top * n) / cells));

/**
 * @param {MapPayload} map
 * @param {DrawnHorizon} horizon
 * @returns {Row[]}
 */
export function tableOf({ measures, units }, horizon) {
  const { grid } = horizon;
  const columns = measures.map(({ key, name, unit }) =>
    poundsPer(units, unit) === null
      ? { key, heading: name, scale: 1 }
      : { key, heading: `${name} (£)`, scale: poundsPer(units, unit) ?? 1 },
  );
  const rows = along(grid.shares, 20).flatMap((equity_share) =>
    along(grid.normals, 16).map((normal_contribution) => {
      const figures = figuresAt(horizon, { equity_share, normal_contribution });
      const values = columns.map(({ key, scale }) => Number((figures[key] * scale).toPrecision(6)));
      return [equity_share, normal_contribution, ...values];
    }),
  );
  const headings = columns.map(({ heading }) => heading);
  return [["equity share", "normal contribution", ...headings], ...rows];
}
