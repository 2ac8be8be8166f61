// The presenter mode and the tour: the map built up a step at a time. Only the dress differs.

import { buttonsFor, byId, write } from "../core/dom.js";
import { state } from "../core/state.js";

/** @import { StepPayload } from "./payload.js" */

/** @type {Record<string, number>} */
const KEYS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };

/**
 * @param {string} action
 * @param {(details: {as?: string, by?: number}) => boolean} wanted
 */
const buttonFor = (action, wanted) =>
  buttonsFor(action).find(({ dataset }) => wanted(JSON.parse(dataset.action ?? "")));

export class Walk {
  /** @type {StepPayload[]} */
  steps = [];

  actions = {
    walk: (/** @type {{as: string}} */ { as }) => this.#begin(as),
    step: (/** @type {{by: number}} */ { by }) => this.#move(by),
    leave: () => this.#end(),
  };

  constructor() {
    document.addEventListener("keydown", (event) => this.#onKey(event), true);
    // Many clickers send arrow keys, so a slider lets go of the focus once it has been dragged.
    addEventListener("pointerup", ({ target }) => {
      const slider = target instanceof HTMLInputElement && target.type === "range";
      if (slider && state.now.view.walk.mode) byId("walk").focus();
    });
  }

  /** The one on show, if there is one. */
  get step() {
    const { mode, step } = state.now.view.walk;
    return mode ? this.steps[step] : undefined;
  }

  /** Shows the step, and gives the layers that it wants; or null, if no walk is under way. */
  show() {
    const { mode, step: index } = state.now.view.walk;
    document.body.dataset.walk = mode ?? "";
    byId("walk").hidden = !mode;
    const { step } = this;
    document.body.dataset.step = step ? step.name : "";
    if (!step) return null;
    write(byId("walk-title"), `${index + 1} of ${this.steps.length}. ${step.title}`);
    write(byId("walk-text"), step.text);
    const back = buttonFor("step", ({ by }) => by === -1);
    const next = buttonFor("step", ({ by }) => by === 1);
    back?.setAttribute("aria-disabled", String(index === 0));
    next?.setAttribute("aria-disabled", String(index === this.steps.length - 1));
    return step.layers;
  }

  /** @param {string} mode */
  #begin(mode) {
    state.set({ "view.walk": { mode, step: 0 } });
    byId("walk").focus();
    // Where full screen is refused, the window is filled instead.
    if (mode === "presenting") document.documentElement.requestFullscreen?.().catch(() => {});
  }

  #end() {
    const { mode } = state.now.view.walk;
    state.set({ "view.walk": { mode: null, step: 0 } });
    if (document.fullscreenElement) document.exitFullscreen();
    buttonFor("walk", ({ as }) => as === mode)?.focus();
  }

  /** @param {number} by */
  #move(by) {
    const wanted = state.now.view.walk.step + by;
    state.set({ "view.walk.step": Math.max(0, Math.min(wanted, this.steps.length - 1)) });
  }

  /**
   * A slider that has the focus keeps the arrow keys. Page Up and Page Down always step.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    if (!state.now.view.walk.mode || byId("map-page").hidden) return;
    if (document.querySelector("dialog[open], .popover[open]")) return;
    const { key, target } = event;
    if (key === "Escape") return this.#end();
    const inControl = target instanceof Element && target.matches("input, textarea, select");
    if (!KEYS[key] || (key.startsWith("Arrow") && inControl)) return;
    event.preventDefault();
    this.#move(KEYS[key]);
  }
}
