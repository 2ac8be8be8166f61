// The Map page. The choice, the horizon and the layers are handled here, without the server.

import { saveTable } from "../controls/exports.js";
import { Fader } from "../controls/fader.js";
import { buttonsFor, byId, write } from "../core/dom.js";
import { years } from "../core/format.js";
import { state } from "../core/state.js";
import { declutter } from "../drawing/declutter.js";
import { saveMap } from "../drawing/picture.js";
import { Stack } from "../drawing/stack.js";
import { asShown, tableOf } from "../map/exports.js";
import { atHorizon, options, todayStrip, tooltip } from "../map/glances.js";
import { Pointer } from "../map/pointer.js";
import { judge, risksLowered } from "../map/reading.js";
import { Readout } from "../map/readout.js";
import { Walk } from "../map/walk.js";
import { measureOf, wordsFor } from "../map/wording.js";
import { markWaiting } from "./waiting.js";

/** @import { ExportDetails } from "../controls/exports.js" */
/** @import { Send } from "../core/messages.js" */
/** @import { Choice, DrawnHorizon, MapPayload, StepPayload } from "../map/payload.js" */

const MOST_NOTES = 6; // horizons that have room for a figure under each

/** @returns {Choice} */
const chosen = () => ({
  equity_share: state.inForce("study.choice.equity_share") ?? 0,
  normal_contribution: state.inForce("study.choice.normal_contribution") ?? 0,
});

/** @param {Choice} choice */
const choose = (choice) =>
  state.set({
    "study.choice.equity_share": choice.equity_share,
    "study.choice.normal_contribution": choice.normal_contribution,
  });

/** @param {MapPayload} map */
function wantedIndex({ horizons }) {
  const index = horizons.findIndex((each) => each.years === state.inForce("study.choice.horizon"));
  return index < 0 ? horizons.length - 1 : index;
}

export class MapPage {
  ignores = ["choice", "pins", "title", "report"];
  #send;
  /** @type {MapPayload | null} */
  #map = null;
  /** @type {StepPayload[]} */
  #closingSteps = [];
  /** @type {string[]} */
  #hiddenLayers = [];
  /** @type {unknown[]} All that the words on show depend on. */
  #described = [];
  #frame = 0;

  #walk = new Walk();
  #readout = new Readout({
    headline: byId("headline"),
    consequences: byId("consequences"),
    readout: byId("readout"),
  });
  #stack = new Stack(byId("decision-map"), () => this.#declutter());
  #pointer = new Pointer(this.#stack.overlay, {
    choose,
    describe: (choice) => {
      const shown = this.#shown();
      return shown ? tooltip(shown.map, shown.horizon, choice) : [];
    },
  });
  #fader = new Fader("horizon", {
    onFade: (weights) => {
      this.#stack.fade(weights);
      this.#markIncomplete(weights);
    },
    onStop: (index) => {
      if (!this.#map || index === wantedIndex(this.#map)) return;
      state.set({ "study.choice.horizon": this.#map.horizons[index].years });
    },
    onPlaying: (playing) => byId("horizon-play").setAttribute("aria-pressed", String(playing)),
  });

  actions = {
    ...this.#walk.actions,
    play: () => this.#shown() && this.#fader.togglePlay(),
    cheapest: () => this.#goTo(this.#shown()?.horizon.cheapest),
    current: () => this.#goTo(this.#map?.current),
    export: (/** @type {ExportDetails} */ { as }) => this.#export(as),
    record: (/** @type {unknown} */ _, /** @type {HTMLElement} */ button) => this.#record(button),
  };

  /** @param {Send} send */
  constructor(send) {
    this.#send = send;
  }

  /**
   * The map is always mounted, and is only hidden while another page is open.
   * @param {boolean} open
   */
  setOpen(open) {
    byId("map-page").hidden = !open;
    if (!open) state.set({ "view.walk.mode": null });
    this.#walk.show();
  }

  /**
   * @param {string} text The payload, as JSON.
   * @param {number} step The second brings the horizons that the first left out.
   */
  receive(text, step) {
    /** @type {MapPayload} */
    const map = JSON.parse(text);
    const earlier = this.#map;
    if (step && earlier) {
      map.horizons = map.horizons.map((each, n) => ("figure" in each ? each : earlier.horizons[n]));
    }
    this.#closingSteps = map.closing_steps ?? this.#closingSteps;
    this.#map = map;
    write(byId("map-basis"), map.basis);
    byId("today").replaceChildren(...todayStrip(map));
    byId("map-page").classList.toggle("what-if", map.what_if);
    write(byId("key-solvency"), `Equal ${measureOf(map, map.risks[0]).name}`);
    write(byId("horizon-key"), `Your choice’s\n${measureOf(map, map.lead).name}`);
    this.#fitHorizons(map);
    const figures = map.horizons.map((each) => ("figure" in each ? each.figure : null));
    this.#stack.draw(figures, this.#fader.weights());
    this.refresh();
  }

  refresh() {
    if (this.#map) this.#fitHorizons(this.#map);
    this.#markIncomplete(this.#fader.weights());
    const shown = this.#shown();
    if (shown) this.#walk.steps = shown.horizon.walk.concat(this.#closingSteps);
    this.#showLayers(this.#walk.show());
    if (!shown) return;
    const choice = chosen();
    const about = [shown.map, shown.horizon, JSON.stringify([choice, state.now.view.walk.mode])];
    if (about.some((each, n) => each !== this.#described[n])) this.#describe(shown, choice);
    this.#described = about;
    this.#declutterSoon();
  }

  /**
   * @param {{map: MapPayload, horizon: DrawnHorizon}} shown
   * @param {Choice} choice
   */
  #describe({ map, horizon }, choice) {
    const verdict = judge(map, horizon, choice);
    // No arrow points the way to a gamble, or to a gain too small to measure.
    const gains = risksLowered(map, verdict.move).length > 0;
    this.#pointer.show(
      horizon.grid,
      choice,
      gains && !verdict.move?.gamble ? verdict.betterShare : null,
    );
    this.#readout.show(wordsFor(map, horizon, verdict, choice), horizon.zone);
    this.#fader.annotate((index) => {
      const each = map.horizons[index];
      return "figure" in each && map.horizons.length <= MOST_NOTES
        ? atHorizon(map, each, choice)
        : [];
    });
    if (state.now.view.walk.mode) byId("options").replaceChildren(options(map, horizon, choice));
    write(byId("map-notes"), horizon.notes);
    byId("map-page").classList.toggle("unguarded", !horizon.zone.guarded);
    byId("map-page").classList.toggle("unlimited", !horizon.bounds.length);
    for (const button of buttonsFor("cheapest")) button.disabled = !horizon.cheapest;
    for (const button of buttonsFor("current")) button.disabled = !map.current;
  }

  /** @param {MapPayload} map */
  #fitHorizons(map) {
    const stops = map.horizons.map(({ years: at }) => ({
      at,
      mark: map.horizons.length > MOST_NOTES ? String(at) : years(at),
      spoken: years(at),
    }));
    this.#fader.fit(
      stops,
      wantedIndex(map),
      stops.length > MOST_NOTES ? undefined : 1 / (MOST_NOTES - 1),
    );
  }

  /**
   * A horizon that is still on its way keeps its last picture, which belongs to other settings.
   * So does the walk's step on horizons keep its words.
   * @param {number[]} weights
   */
  #markIncomplete(weights) {
    const missing = this.#map?.horizons.some((each, n) => weights[n] > 0 && !("figure" in each));
    const unwritten = this.#map?.closing_steps === null && this.#walk.step?.name === "horizons";
    markWaiting(byId("map-page"), "incomplete", missing || unwritten);
  }

  #declutter() {
    const pane = this.#stack.pane(this.#fader.index);
    if (pane) declutter(pane, this.#hiddenLayers, this.#pointer.parts);
  }

  /** Measuring labels lays the page out, which is worth doing only once in a frame. */
  #declutterSoon() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#declutter());
  }

  /** Null while the horizon on show is still on its way. */
  #shown() {
    const map = this.#map;
    const horizon = map?.horizons[this.#fader.index];
    return map && horizon && "figure" in horizon ? { map, horizon } : null;
  }

  /** @param {string[] | null} ofStep The walk's layers, which override the user's. */
  #showLayers(ofStep) {
    const ticked = state.now.view.layers;
    const layers = Object.keys(ticked);
    // The paper's full picture has the curves of cost too.
    const shown =
      ofStep ?? layers.filter((layer) => ticked[layer] || (layer === "cost" && ticked.full));
    const { element } = this.#stack;
    this.#hiddenLayers = layers.filter((layer) => !shown.includes(layer));
    for (const layer of layers) {
      element.classList.toggle(`without-${layer}`, !shown.includes(layer));
    }
  }

  /** @param {Choice | null | undefined} choice */
  #goTo(choice) {
    if (choice) choose(choice);
  }

  /** @param {ExportDetails["as"]} format */
  #export(format) {
    const shown = this.#shown();
    if (!shown) return;
    const { map, horizon } = shown;
    const title = `${state.now.study.title}, ${years(horizon.years)}`;
    if (format === "csv") saveTable(title, tableOf(map, horizon));
    else saveMap(title, asShown(horizon.figure, this.#hiddenLayers, chosen()));
  }

  /** @param {HTMLElement} button */
  #record(button) {
    button.closest("details")?.removeAttribute("open");
    byId("walk").focus();
    this.#send({ name: "record", note: state.now.view.note, saved: state.now.saved });
  }
}
