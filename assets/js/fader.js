// A slider that cross-fades between a few stops as it is dragged, and settles on the nearest.
(window.Isorisk ??= {}).Fader = class {
  static FADE_MS = 450;
  static PLAY_MS = 1100;
  static REST_MS = 700;

  // onFade(weights) follows the picture; onStop(index) follows the nearest stop.
  constructor(input, marks, { onFade, onStop, onPlaying = () => {} }) {
    Object.assign(this, { input, marks, onFade, onStop, onPlaying, stops: [], index: 0, turn: 0 });
    input.addEventListener("pointerdown", () => { this.dragging = true; this.#halt(); });
    const release = () => {
      if (!this.dragging) return;
      this.dragging = false;
      this.#glide(this.index, Isorisk.Fader.FADE_MS / 2, true);
    };
    ["pointerup", "pointercancel"].forEach((type) => addEventListener(type, release));
    input.addEventListener("input", () => (this.dragging ? this.#moveTo(+input.value) : this.#step()));
  }

  // `stops` are {at, mark, spoken}, in order.
  fit(stops, index) {
    if (JSON.stringify(stops) === JSON.stringify(this.stops)) {
      if (index !== this.index) this.go(index);
      return;
    }
    this.#halt();
    this.stops = stops;
    const [min, max] = [stops[0].at, stops.at(-1).at];
    Object.assign(this.input, { min, max, step: 0.01, disabled: stops.length < 2 });
    const every = Math.ceil(stops.length / 12);
    this.marks.replaceChildren(...stops.filter((_, n) => (stops.length - 1 - n) % every === 0).map((stop) => {
      const mark = Isorisk.dom.make("span", "", stop.mark);
      mark.style.left = `${(100 * (stop.at - min)) / (max - min || 1)}%`;
      return mark;
    }));
    this.input.value = this.position = stops[index].at;
    this.#select(index);
  }

  weights() {
    const still = Isorisk.dom.prefersStillness();
    return this.stops.map(({ at }, index) => {
      if (still || this.position === at) return Number(index === this.index || this.position === at);
      const neighbour = this.stops[index + Math.sign(this.position - at)];
      return neighbour ? Math.max(0, 1 - (this.position - at) / (neighbour.at - at)) : 0;
    });
  }

  // The thumb and the figures go at once, and the picture follows.
  go(index) {
    this.#halt();
    this.input.value = this.stops[index].at;
    this.#select(index);
    this.#glide(index, Isorisk.Fader.FADE_MS, false);
  }

  async togglePlay() {
    if (this.playing) return this.go(this.index);
    const rest = () => new Promise((resolve) => setTimeout(resolve, Isorisk.Fader.REST_MS));
    const fromEnd = this.index === this.stops.length - 1;
    if (fromEnd) this.go(0);
    const play = (this.playing = {});
    this.onPlaying(true);
    if (fromEnd) await rest();
    while (this.playing === play && this.index < this.stops.length - 1) {
      await this.#glide(this.index + 1, Isorisk.Fader.PLAY_MS, true);
      await rest();
      if (Isorisk.dom.prefersStillness()) await rest();
    }
    if (this.playing === play) this.#halt();
  }

  // A key moves the thumb by a hair, which means "the next stop that way".
  #step() {
    const value = +this.input.value;
    const nearest = this.#nearest(value);
    const next = nearest === this.index ? nearest + Math.sign(value - this.stops[nearest].at) : nearest;
    this.go(next);
  }

  #nearest(position) {
    const gaps = this.stops.map(({ at }) => Math.abs(at - position));
    return gaps.indexOf(Math.min(...gaps));
  }

  #select(index) {
    this.index = index;
    this.input.setAttribute("aria-valuenow", this.stops[index].at);
    this.input.setAttribute("aria-valuetext", this.stops[index].spoken);
    this.onStop(index);
  }

  #moveTo(position) {
    this.input.value = this.position = position;
    if (this.#nearest(position) !== this.index) this.#select(this.#nearest(position));
    this.onFade(this.weights());
  }

  #halt() {
    this.turn += 1;
    this.playing = null;
    this.onPlaying(false);
  }

  async #glide(index, duration, withThumb) {
    const [turn, from, to, began] = [++this.turn, this.position, this.stops[index].at, performance.now()];
    let done = 0;
    while (done < 1 && turn === this.turn) {
      done = Isorisk.dom.prefersStillness() ? 1 : Math.min(1, (performance.now() - began) / duration);
      const position = done < 1 ? from + (to - from) * done * done * (3 - 2 * done) : to;
      if (withThumb) this.#moveTo(position);
      else {
        this.position = position;
        this.onFade(this.weights());
      }
      await new Promise(requestAnimationFrame);
    }
  }
};
