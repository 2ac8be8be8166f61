// A map's lines, areas, markers and labels, from the figure that the server gives in Plotly's terms.

import { svg, widthOf } from "./svg.js";

/** @import { Figure, Marker, Note, Trace } from "../controls/exports.js" */
/** @import { Plot } from "./frame.js" */

/** @type {Record<string, number[] | undefined>} In line widths. */
const DASHES = {
  dot: [1, 1],
  dash: [3, 3],
  longdash: [5, 5],
  dashdot: [3, 1, 1, 1],
  longdashdot: [5, 2, 1, 2],
};
/** @type {Record<string, string | undefined>} Each is about one unit across. */
const SYMBOLS = {
  square: "M-.5-.5h1v1h-1z",
  diamond: "M0-.65 .65 0 0 .65-.65 0z",
  star: "M0-.7 .18-.24 .67-.22 .29.09 .41.57 0 .3-.41.57-.29.09-.67-.22-.18-.24z",
};
const CIRCLE = "M-.5 0a.5.5 0 1 0 1 0a.5.5 0 1 0-1 0z";
const USUAL_TYPE = 15; // the size of type for which the figure's own sizes are given

/**
 * The layers that must all be on for a trace to show.
 * @param {Trace} trace
 */
export const layersOf = ({ uid = "" }) => uid.split("-").slice(0, -1);

/**
 * A gap in the points starts another piece.
 * @param {Pick<Trace, "x" | "y">} trace
 * @param {Pick<Plot, "x" | "y">} frame
 */
export function pathOf(trace, { x, y }) {
  const steps = trace.x.map((across, n) => {
    if (across === null) return "";
    const move = n === 0 || trace.x[n - 1] === null ? "M" : "L";
    return `${move}${x(Number(across)).toFixed(1)} ${y(Number(trace.y[n])).toFixed(1)}`;
  });
  return steps.join("");
}

/**
 * @param {Trace} trace
 * @param {Plot} frame
 */
function line(trace, frame) {
  const { color = "none", width = 0, dash = "solid" } = trace.line ?? {};
  return svg("path", {
    d: pathOf(trace, frame),
    fill: trace.fillcolor ?? "none",
    stroke: color,
    "stroke-width": width,
    "stroke-linejoin": "round",
    "stroke-dasharray": DASHES[dash]?.map((each) => each * Math.max(width, 3)).join() ?? "none",
  });
}

/**
 * @param {Marker} marker
 * @param {number} x
 * @param {number} y
 */
function point({ symbol = "circle", size, color, line: edge }, x, y) {
  const [shape, open] = symbol.split("-");
  return svg("path", {
    class: "point",
    d: SYMBOLS[shape] ?? CIRCLE,
    transform: `translate(${x} ${y}) scale(${size})`,
    fill: open ? "#fff" : color,
    stroke: open ? color : edge.color,
    "stroke-width": edge.width / size,
  });
}

/**
 * Each label is kept within the chart.
 * @param {Trace} trace
 * @param {Plot} frame
 */
function labels({ x, y, text = [], textposition = [], textfont, marker }, frame) {
  const type = ((textfont?.size ?? USUAL_TYPE) * frame.size.type) / USUAL_TYPE;
  const fill = textfont?.color ?? "#000";
  const halo = {
    stroke: "#fff",
    "stroke-width": 5,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  const style = { fill, "font-size": type, "font-weight": 600, "text-anchor": "middle" };
  const gap = 3 + 0.6 * (marker?.size ?? 0);
  return text.flatMap((words, n) => {
    const at = [frame.x(Number(x[n])), frame.y(Number(y[n]))];
    const side = (/** @type {string} */ name) => Number(textposition[n].includes(name));
    const down = side("bottom") - side("top");
    const half = widthOf(words.trim(), `600 ${type}px ${frame.family}`) / 2;
    const centre = at[0] + (side("right") - side("left")) * (half + (down ? 0 : gap + 2));
    const place = {
      x: Math.min(Math.max(centre, half + 2), frame.size.width - half - 2),
      y: at[1] + down * (gap + type / 2),
      dy: "0.35em",
    };
    /** @type {Record<string, string | number>} */
    const kind = fill === "#ffffff" ? { class: "label lettered" } : { class: "label", ...halo };
    return [
      ...(marker ? [point(marker, at[0], at[1])] : []),
      svg("text", { ...kind, ...place, ...style }, words.trim()),
    ];
  });
}

/**
 * In a box at the top right.
 * @param {Note} note
 * @param {Plot} frame
 */
function boxed({ text, bgcolor, bordercolor }, { right, top, family, size: { type } }) {
  const rows = text.split("<br>");
  const width = Math.max(...rows.map((row) => widthOf(row, `${type}px ${family}`))) + 14;
  const [x, y, height] = [right - width - 6, top + 6, 1.3 * type * rows.length + 12];
  return [
    svg("rect", { x, y, width, height, fill: bgcolor, stroke: bordercolor }),
    ...rows.map((row, n) => svg("text", { x: x + 7, y: y + 1.3 * type * (n + 1) }, row)),
  ];
}

/**
 * Lines stop at the axes. Labels may cross them, and lie on top.
 * @param {Figure} figure
 * @param {Plot} frame
 */
export function traces({ data, layout }, frame) {
  const { left, top } = frame;
  const [width, height] = [frame.right - left, frame.bottom - top];
  /**
   * @param {Trace} trace
   * @param {Node[]} children
   */
  const group = (trace, children) =>
    svg(
      "g",
      { class: "trace", "data-layers": layersOf(trace).join(" "), "data-uid": trace.uid ?? "" },
      ...children,
    );
  const lines = data.filter(({ mode }) => mode === "lines");
  const plot = { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` };
  return [
    svg("svg", plot, ...lines.map((each) => group(each, [line(each, frame)]))),
    ...data.filter(({ text }) => text).map((each) => group(each, labels(each, frame))),
    ...(layout.annotations ?? []).flatMap((note) => boxed(note, frame)),
  ];
}
