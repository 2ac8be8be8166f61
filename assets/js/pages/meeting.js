// The Meeting page's buttons.

import { state } from "../core/state.js";
import { EARLIER } from "./compare.js";

/** @import { Action, Send } from "../core/messages.js" */

/**
 * @typedef {object} MeetingPayload
 * @property {number} slides
 */

export class MeetingPage {
  #send;
  #slides = 1;

  actions = {
    slide: (/** @type {{by: number}} */ { by }) => this.#turn(by),
    "no-logo": () => state.set({ "study.report.logo": "" }),
    "no-decision": () => state.set({ "study.meeting.agreed": null }),
    document: (/** @type {Action} */ action) =>
      this.#send({ ...action, earlier: state.get(EARLIER) }),
  };

  /** @param {Send} send */
  constructor(send) {
    this.#send = send;
  }

  /** @param {MeetingPayload} payload */
  receive({ slides }) {
    this.#slides = slides;
  }

  /** @param {number} by */
  #turn(by) {
    const next = Math.min(state.now.view.meeting.slide, this.#slides - 1) + by;
    if (next >= this.#slides) state.set({ "view.meeting.tab": "questions" });
    else state.set({ "view.meeting.slide": Math.max(next, 0) });
  }
}
