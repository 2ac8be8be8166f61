// The marker on the map, the arrow to a better choice, and what the mouse or a finger does there.
(window.Isorisk ??= {}).Pointer = class {
  // describe(share, normal) gives the tooltip's content; choose(share, normal) moves the choice.
  constructor(overlay, { describe, choose }) {
    const { make } = Isorisk.dom;
    this.overlay = overlay;
    this.arrow = make("div", "arrow");
    this.marker = make("div", "marker", make("span", "", "Your choice"));
    this.tooltip = make("div", "tooltip");
    this.marker.hidden = this.arrow.hidden = this.tooltip.hidden = true;
    overlay.append(this.arrow, this.marker, this.tooltip);

    overlay.addEventListener("pointerdown", (event) => {
      if (!this.grid || event.button) return;
      overlay.setPointerCapture(event.pointerId);
      this.tooltip.hidden = true;
      choose(...this.#point(event));
    });
    overlay.addEventListener("pointermove", (event) => {
      if (!this.grid) return;
      const [share, normal] = this.#point(event);
      if (overlay.hasPointerCapture(event.pointerId)) return choose(share, normal);
      this.tooltip.replaceChildren(...describe(share, normal));
      this.#place(this.tooltip, share, normal);
    });
    overlay.addEventListener("pointerleave", () => { this.tooltip.hidden = true; });
  }

  show(grid, share, normal, betterShare) {
    this.grid = grid;
    this.#place(this.marker, share, normal);
    this.arrow.hidden = betterShare === null;
    if (betterShare === null) return;
    this.#place(this.arrow, Math.min(share, betterShare), normal);
    this.arrow.style.width = `${(100 * Math.abs(betterShare - share)) / grid.shares.top}%`;
    this.arrow.classList.toggle("leftward", betterShare < share);
  }

  #place(element, share, normal) {
    const height = Math.min(normal / this.grid.normals.top, 1);
    const across = Math.min(share / this.grid.shares.top, 1);
    Object.assign(element.style, { left: `${100 * across}%`, bottom: `${100 * height}%` });
    element.classList.toggle("east", across > 0.55);
    element.classList.toggle("north", height > 0.6);
    element.hidden = false;
  }

  // The nearest point on which both sliders can stop.
  #point({ clientX, clientY }) {
    const box = this.overlay.getBoundingClientRect();
    const snap = (fraction, { top, steps }) =>
      Isorisk.entry.tidy((Math.round(Math.min(Math.max(fraction, 0), 1) * steps) / steps) * top);
    return [snap((clientX - box.left) / box.width, this.grid.shares),
      snap((box.bottom - clientY) / box.height, this.grid.normals)];
  }
};
