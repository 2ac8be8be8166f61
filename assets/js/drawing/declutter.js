// Keeps labels from covering one another, at any size of chart and wherever the marker is.

/** @typedef {{left: number, right: number, top: number, bottom: number}} Box */

const SIDES = [
  "above",
  "below",
  "right",
  "left",
  "above right",
  "above left",
  "below right",
  "below left",
];
const NUDGES = [-8, 8, -16, 16, -24, 24, -36, 36];
const SLACK = 2; // pixels by which boxes may overlap, since text does not fill its box

/**
 * @param {Box} a
 * @param {Box} b
 */
const overlap = (a, b) =>
  a.left + SLACK < b.right &&
  b.left + SLACK < a.right &&
  a.top + SLACK < b.bottom &&
  b.top + SLACK < a.bottom;

/**
 * @param {Box} box
 * @param {Box[]} taken
 * @param {Box} within
 */
const fits = (box, taken, within) =>
  box.left >= within.left &&
  box.right <= within.right &&
  box.top >= within.top &&
  box.bottom <= within.bottom &&
  !taken.some((other) => overlap(box, other));

/**
 * Which boxes to keep: each in turn, unless something fixed or already kept covers it.
 * @param {Box[]} boxes Those that matter most come first.
 * @param {Box[]} fixed
 */
export function uncovered(boxes, fixed) {
  const taken = [...fixed];
  return boxes.map((box) => {
    const free = !taken.some((other) => overlap(box, other));
    if (free) taken.push(box);
    return free;
  });
}

/**
 * The first side of a marker on which its label has room, and the label's offset from its centre.
 * @param {Box} marker
 * @param {{width: number, height: number}} label
 * @param {Box[]} taken
 * @param {Box} within
 */
export function roomBeside(marker, { width, height }, taken, within) {
  const x = (marker.left + marker.right) / 2;
  const y = (marker.top + marker.bottom) / 2;
  const reach = (marker.right - marker.left) / 2 + 3;
  for (const side of SIDES) {
    const across = Number(side.includes("right")) - Number(side.includes("left"));
    const down = Number(side.includes("below")) - Number(side.includes("above"));
    const dx = across * (width / 2 + (down ? 0 : reach));
    const dy = down * (height / 2 + reach);
    const box = {
      left: x + dx - width / 2,
      right: x + dx + width / 2,
      top: y + dy - height / 2,
      bottom: y + dy + height / 2,
    };
    if (fits(box, taken, within)) return { dx, dy, box };
  }
  return null;
}

/**
 * The nearest free place for the name of a steep line, a little up or down it.
 * @param {Box} label
 * @param {Box[]} taken
 * @param {Box} within
 */
export const roomAlong = ({ left, right, top, bottom }, taken, within) =>
  NUDGES.map((dy) => ({ left, right, top: top + dy, bottom: bottom + dy })).find((box) =>
    fits(box, taken, within),
  );

/**
 * Firefox alone counts a shape's stroke in its box on the screen, and generously.
 * @param {Element} element
 */
function boxOf(element) {
  const matrix = element instanceof SVGGraphicsElement && element.getScreenCTM();
  if (!matrix) return element.getBoundingClientRect();
  const { x, y, width, height } = element.getBBox();
  const { a, d, e, f } = matrix; // nothing on a map is turned
  return new DOMRect(a * x + e, d * y + f, a * width, d * height);
}

/**
 * A curve's label that would be covered is hidden. The name of a point or a thick line moves.
 * @param {HTMLElement} pane The chart on show.
 * @param {string[]} hidden The layers that are off.
 * @param {{marker: HTMLElement, arrow: HTMLElement, overlay: HTMLElement}} pointer
 */
export function declutter(pane, hidden, { marker, arrow, overlay }) {
  const traces = [...pane.querySelectorAll(".trace")].filter((trace) =>
    hidden.every((layer) => !trace.matches(`[data-layers~="${layer}"]`)),
  );
  /** @param {string} selector */
  const inTraces = (selector) => traces.flatMap((trace) => [...trace.querySelectorAll(selector)]);
  // The limits' letters matter most, and then whatever is drawn last.
  const labels = [...inTraces(".lettered"), ...inTraces(".label:not(.lettered)").reverse()];
  for (const label of labels) label.removeAttribute("transform");
  const boxes = labels.map((each) =>
    boxOf((each.matches(".lettered") && each.previousElementSibling) || each),
  );
  const [ring, within] = [boxOf(marker), boxOf(overlay)];
  const fixed = [ring, ...(arrow.hidden ? [] : [boxOf(arrow)])];
  const kept = uncovered(boxes, fixed);
  /** @type {Box[]} */
  const taken = [...boxes.filter((_, n) => kept[n]), ...inTraces(".point").map(boxOf), ...fixed];
  const name = /** @type {HTMLElement} */ (marker.firstElementChild);
  const size = { width: name.offsetWidth, height: name.offsetHeight };
  const room = roomBeside(ring, size, taken, within);
  if (room) taken.push(room.box);

  const moved = labels.map((label, n) => {
    if (kept[n]) return "";
    const point = label.matches(".point + :not(.lettered)") && label.previousElementSibling;
    const free = point
      ? roomBeside(boxOf(point), boxes[n], taken, within)?.box
      : label.matches('[data-uid*="-name"] > *') && roomAlong(boxes[n], taken, within);
    if (free) taken.push(free);
    return free ? `translate(${free.left - boxes[n].left} ${free.top - boxes[n].top})` : "";
  });
  labels.forEach((label, n) => {
    label.classList.toggle("covered", !kept[n] && !moved[n]);
    if (moved[n]) label.setAttribute("transform", moved[n]);
  });
  name.classList.toggle("covered", !room);
  if (room) name.style.translate = `calc(${room.dx}px - 50%) calc(${room.dy}px - 50%)`;
}
