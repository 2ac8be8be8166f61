// Keeps the open page up to date with the state, asking for results only when it has to.
//
// A page waits for one request at a time. Buttons are sent in order, and of settings only the
// latest, so a dragged slider keeps drawing and ends on its last value. Slow work that
// is no longer wanted is dropped, and a report is made in the background.

import { same } from "./state.js";

/** @import { History } from "./history.js" */
/** @import { Action, Answer, Ask, FilePayload, Offer, Question } from "./messages.js" */
/** @import { Reply, Send, Status, Study, Watch } from "./messages.js" */
/** @import { Store } from "./state.js" */

/**
 * All that the queue knows of the document, and does to it.
 * @typedef {object} Display
 * @property {(page: string) => boolean} isMounted
 * @property {(page: string) => string[]} ignores The study's keys that the page handles alone.
 * @property {(page: string, data: unknown, step: number) => void} receive
 * @property {(page: string, busy: boolean) => void} markBusy
 * @property {(page: string, behind: boolean) => void} markBehind Its figures are catching up.
 * @property {(page: string, outdated: boolean) => void} markOutdated
 * @property {(page: string) => void} restoreControls After an action has been refused.
 * @property {(working: boolean) => void} showProgress
 * @property {(cancel: () => void) => {show(status: Status): void, remove(): void}} addJobCard
 * @property {(text: string | null, kind?: "problem" | "news", offer?: Offer[] | null) => void} notify
 * @property {(file: FilePayload) => void} download
 */

/** @typedef {{action: Action, onData?: (data: never) => void}} Press */

const PAUSE_MS = 120;
const UNFINISHED =
  "Isorisk is back, but your last button press may not have been carried out. " +
  "Check, and press it again.";
const CUT_SHORT = "The connection to Isorisk dropped before your file was ready. Ask for it again.";
const CANCELLED = { error: "Cancelled, so this page is not up to date.", again: true };
const CHANGING = "changing"; // what is shown while an answer about other settings may land
const OVERTAKEN = { retryMs: 0 };
const TRY_AGAIN = [{ label: "Try again", action: { name: "again" } }];

/** Where one page has got to. */
class Page {
  /** @type {string | null} The settings that it need not ask about again. */
  drawn = null;
  /** @type {string | null} The settings that its figures belong to, if it has any. */
  shown = null;
  /** @type {{study: Study, step: number, pauseMs: number} | null} The rest of an answer. */
  next = null;
  /** @type {Press[]} */
  presses = [];
  working = false;
  unfinished = false;
  /** Its last request failed, and is not sent again unless the user asks. */
  failed = false;
  wake = () => {};

  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  /**
   * Waits, unless it is woken sooner.
   * @param {number} milliseconds
   * @returns {Promise<void>}
   */
  pause(milliseconds) {
    return new Promise((resolve) => {
      this.wake = resolve;
      setTimeout(resolve, milliseconds);
    });
  }
}

export class Queue {
  open = "map";
  #store;
  #history;
  #ask;
  #display;
  /** @type {Map<string, Page>} */
  #pages = new Map();
  /** @type {Study | null} The study that the refusal on show went back to. */
  #refusal = null;

  /**
   * @param {Store} store
   * @param {History} history
   * @param {Ask} ask
   * @param {Display} display
   */
  constructor(store, history, ask, display) {
    this.#store = store;
    this.#history = history;
    this.#ask = ask;
    this.#display = display;
  }

  /** @type {Send} */
  send = (action, onData) => {
    this.#page(this.open).presses.push({ action, onData });
    this.update();
  };

  /**
   * For a page that has been mounted afresh, and so is empty.
   * @param {string} name
   */
  forget(name) {
    Object.assign(this.#page(name), { drawn: null, shown: null });
  }

  tryAgain() {
    const page = this.#page(this.open);
    if (!page.failed) return;
    page.drawn = null;
    this.update();
  }

  /** Brings the open page up to date. */
  async update() {
    const page = this.#page(this.open);
    this.#markBehind(page);
    if (page.working) return page.wake();
    if (!this.#isDue(page)) return;
    this.#setWorking(page, true);
    try {
      while (this.#isDue(page)) {
        const press = page.presses.shift();
        await (press ? this.#perform(page, press) : this.#redraw(page));
        // A slider that is still moving should not have to wait behind the rest of the answer.
        if (page.next?.pauseMs && !this.#isStale(page)) await page.pause(page.next.pauseMs);
      }
    } finally {
      this.#setWorking(page, false);
    }
  }

  /** @param {string} name */
  #page(name) {
    const page = this.#pages.get(name) ?? new Page(name);
    this.#pages.set(name, page);
    return page;
  }

  /** @param {Page} page */
  #wanted({ name }) {
    const ignored = this.#display.ignores(name);
    const study = Object.entries(this.#store.now.study).filter(([key]) => !ignored.includes(key));
    return JSON.stringify([study, this.#store.get(`view.${name}`)]);
  }

  /** @param {Page} page */
  #isStale(page) {
    return page.drawn !== this.#wanted(page);
  }

  /** @param {Page} page */
  #markBehind(page) {
    this.#display.markBehind(page.name, page.shown !== null && page.shown !== this.#wanted(page));
  }

  /** @param {Page} page */
  #isDue(page) {
    if (page.presses.length) return true;
    const onShow = page.name === this.open && this.#display.isMounted(page.name);
    return onShow && (this.#isStale(page) || page.next !== null);
  }

  /**
   * @param {Page} page
   * @param {boolean} working
   */
  #setWorking(page, working) {
    page.working = working;
    this.#display.markBusy(page.name, working);
    this.#display.showProgress([...this.#pages.values()].some((each) => each.working));
  }

  /**
   * Asks, with a card on show for as long as the request is a job in the server's queue.
   * @param {Page} page
   * @param {Question} question
   * @param {Watch} watch
   */
  async #askAbout({ name }, question, watch) {
    const view = this.#store.get(`view.${name}`);
    /** @type {ReturnType<Display["addJobCard"]> | undefined} */
    let card;
    const asked = { key: this.#store.now.key, view, ...question };
    const reply = await this.#ask(name, asked, (status, drop) => {
      card ??= this.#display.addJobCard(() => drop(CANCELLED));
      card.show(status);
      watch(status, drop);
    });
    card?.remove();
    return reply;
  }

  /**
   * Takes from an answer whatever is not for one page alone.
   * @param {Answer} answer
   * @param {Study} about
   */
  #take(answer, about) {
    const { study, baseline, saved, frame } = answer;
    // A large study comes without its figures, so a page that shows it already must ask for them.
    if (study && !frame?.ranges) for (const page of this.#pages.values()) page.drawn = null;
    this.#store.set({
      ...(frame && { frame, accepted: study ?? about }),
      ...(study && { study }),
      ...(baseline && { baseline, saved }),
    });
    this.#deliver(answer);
  }

  /** @param {Answer} answer */
  #deliver({ notice, offer, download }) {
    if (notice) this.#display.notify(notice, offer ? "problem" : "news", offer);
    if (download) this.#display.download(download);
  }

  /**
   * An action is never repeated unasked: it may have been carried out before the line dropped.
   * @param {Page} page
   * @param {Press} press
   */
  async #perform(page, { action, onData }) {
    const { study } = this.#store.now;
    this.#display.notify(null);
    /** @type {Reply | null} Nothing, once the action has gone into the background. */
    const reply = await new Promise((resolve, reject) => {
      let background = false;
      const asking = this.#askAbout(page, { study, action, step: 0 }, (status) => {
        background = status.background;
        if (background) resolve(null);
      });
      asking.then((last) => (background ? this.#finishLater(last) : resolve(last)), reject);
    });
    if (!reply) return;
    if ("steps" in reply) this.#take(reply, study);
    page.drawn = null;
    page.failed = false;
    if ("retryMs" in reply) {
      page.unfinished = true;
    } else if ("error" in reply) {
      if (reply !== CANCELLED) this.#display.notify(reply.error);
      this.#display.restoreControls(page.name);
    } else {
      onData?.(/** @type {never} */ (reply.data));
    }
  }

  /** @param {Reply} reply To a job in the background, since which the study may have moved on. */
  #finishLater(reply) {
    if ("steps" in reply) this.#deliver(reply);
    else if (reply !== CANCELLED) this.#display.notify("error" in reply ? reply.error : CUT_SHORT);
  }

  /** @param {Page} page */
  async #redraw(page) {
    const asked = this.#wanted(page);
    if (page.failed) this.#display.notify(null);
    page.failed = false;
    if (page.shown !== null && page.shown !== asked) page.shown = CHANGING;
    this.#display.markOutdated(page.name, false);
    // Every step of one answer is about the same study.
    const { study, step } =
      page.next && !this.#isStale(page) ? page.next : { study: this.#store.now.study, step: 0 };
    const asking = this.#askAbout(page, { study, step }, (_status, drop) => {
      const wanted = page.name === this.open && this.#wanted(page) === asked;
      if (!wanted || page.presses.length) drop(OVERTAKEN);
    });
    const reply = await (step ? Promise.race([asking, this.#overtaken(page)]) : asking);
    if ("steps" in reply) this.#take(reply, study);
    page.next = null;
    if ("steps" in reply && step + 1 < reply.steps) {
      page.next = { study, step: step + 1, pauseMs: reply.pause_ms || (step ? 0 : PAUSE_MS) };
    }
    if ("retryMs" in reply) {
      page.drawn = null;
      return page.pause(reply.retryMs);
    }
    page.drawn = asked;
    if (page.unfinished) this.#display.notify(UNFINISHED);
    page.unfinished = false;
    if ("error" in reply) {
      return reply.again ? this.#fail(page, reply.error) : this.#refuse(page, reply.error, study);
    }

    if (reply.data) this.#display.receive(page.name, reply.data, step);
    page.shown = asked;
    this.#markBehind(page);
    if (this.#refusal && this.#refusal !== study) {
      this.#refusal = null;
      this.#display.notify(null);
    }
  }

  /**
   * The rest of an answer is not waited for once its settings have changed.
   * @param {Page} page
   * @returns {Promise<Reply>}
   */
  #overtaken(page) {
    return new Promise((resolve) => {
      page.wake = () => this.#isStale(page) && resolve(OVERTAKEN);
    });
  }

  /**
   * @param {Page} page
   * @param {string} message
   */
  #fail(page, message) {
    page.failed = true;
    this.#display.notify(message, "problem", TRY_AGAIN);
    this.#display.markOutdated(page.name, true);
  }

  /**
   * Goes back to the last settings that worked, so that the controls and the picture agree.
   * @param {Page} page
   * @param {string} message
   * @param {Study} study
   */
  #refuse({ name }, message, study) {
    const { accepted } = this.#store.now;
    this.#refusal = accepted;
    if (same(accepted, study)) {
      this.#display.notify(message);
      this.#display.markOutdated(name, true);
    } else {
      this.#display.notify(`That change was not made. ${message}`);
      this.#history.withdraw(accepted);
    }
  }
}
