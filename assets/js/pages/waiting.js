// Marks what has been waiting for longer than a blink, so that a quick answer does not flicker.
//
// A delay in the style sheet would look the same, but the browser would then restyle the page twice
// for every answer.

const BLINK_MS = 250;

/** @type {WeakMap<Element, {reasons: Set<string>, timer: ReturnType<typeof setTimeout>}>} */
const waits = new WeakMap();

/**
 * The element has the class `waiting` until it has no reason left.
 * @param {Element | null} element
 * @param {string} reason
 * @param {boolean} holds
 */
export function markWaiting(element, reason, holds) {
  if (!element) return;
  const wait = waits.get(element);
  if (holds && wait) {
    wait.reasons.add(reason);
  } else if (holds) {
    const timer = setTimeout(() => element.classList.add("waiting"), BLINK_MS);
    waits.set(element, { reasons: new Set([reason]), timer });
  } else if (wait?.reasons.delete(reason) && !wait.reasons.size) {
    clearTimeout(wait.timer);
    waits.delete(element);
    element.classList.remove("waiting");
  }
}
