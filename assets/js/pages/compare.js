// The Compare page: the strategies' maps overlaid at the slider's left end, then each in turn.

import { rowsOf, saveTable } from "../controls/exports.js";
import { Fader } from "../controls/fader.js";
import { byId } from "../core/dom.js";
import { state } from "../core/state.js";
import { saveMap } from "../drawing/picture.js";
import { Stack } from "../drawing/stack.js";

/** @import { ExportDetails, Figure } from "../controls/exports.js" */
/** @import { Action, Send } from "../core/messages.js" */

/**
 * @typedef {object} SharedMapPayload
 * @property {string} letters Of the strategies on it.
 * @property {string} names
 * @property {Figure} figure
 */

/**
 * @typedef {object} ComparePayload
 * @property {SharedMapPayload[]} maps
 */

/**
 * @typedef {object} EarlierPayload
 * @property {string} name
 * @property {string} text Of a study file.
 */

/** Where last time's study is held. It is let go whenever another study is opened. */
export const EARLIER = "view.compare.earlier";
const FAINT = 0.14;

/** @param {number[]} weights Of the fader's stops: all together, and then each map. */
const opacities = ([together, ...each]) =>
  each.map((weight) => together + weight + FAINT * (1 - together - weight));

export class ComparePage {
  #send;
  /** @type {SharedMapPayload[]} */
  #maps = [];
  /** @type {{stack: Stack, fader: Fader} | null} */
  #chart = null;

  actions = {
    pin: () => this.#pin(),
    "last-time": (/** @type {Action} */ action) => this.#choose(action),
    "as-opened": () => this.#choose({ name: "last-time", opened: state.now.baseline }),
    "no-last-time": () => state.set({ [EARLIER]: null }),
    export: (/** @type {ExportDetails} */ { as }) => this.#export(as),
  };

  /** @param {Send} send */
  constructor(send) {
    this.#send = send;
  }

  /** @param {ComparePayload} payload */
  receive({ maps }) {
    const element = document.getElementById("compare-map");
    if (!element) return;
    if (this.#chart?.stack.element !== element) {
      const stack = new Stack(element);
      const fader = new Fader("compare-fade", { onFade: (each) => stack.fade(opacities(each)) });
      this.#chart = { stack, fader };
    }
    this.#maps = maps;
    byId("compare-fading").classList.toggle("needed", maps.length > 1);
    const { stack, fader } = this.#chart;
    const stops = [
      { at: 0, mark: "All", spoken: "All together" },
      ...maps.map(({ letters, names }, n) => ({ at: n + 1, mark: letters, spoken: names })),
    ];
    fader.fit(stops, stops.length === fader.stops.length ? fader.index : 0);
    const figures = maps.map(({ figure }) => figure);
    stack.draw(figures, opacities(fader.weights()));
  }

  /** @param {Action} action */
  #choose(action) {
    this.#send(action, (/** @type {EarlierPayload} */ it) => state.set({ [EARLIER]: it }));
  }

  #pin() {
    const name = state.now.view.pin_name;
    state.set({ "view.compare.set": "pins", "view.pin_name": "" });
    this.#send({ name: "pin", pin: name });
  }

  /** @param {ExportDetails["as"]} format */
  #export(format) {
    const maps = this.#maps;
    const layout = maps.at(0)?.figure.layout;
    if (!layout) return;
    const title = maps.map(({ names }) => names).join("; ");
    const together = { layout, data: maps.flatMap(({ figure }) => figure.data) };
    if (format === "csv") saveTable(title, rowsOf(together));
    else saveMap(title, together);
  }
}
