// Charts laid over one set of axes and faded by CSS opacity, which costs Plotly nothing.
(window.Isorisk ??= {}).Stack = class {
  static CONFIG = { staticPlot: true, showSendToCloud: false, displayModeBar: false };

  constructor(element) {
    const { make } = Isorisk.dom;
    this.element = element;
    this.axes = make("div", "pane");
    this.overlay = make("div", "overlay"); // covers exactly the area inside the axes
    this.panes = [];
    this.figures = [];
    this.weights = [];
    element.replaceChildren(this.axes, this.overlay);
    new ResizeObserver(() => this.#paint()).observe(element);
  }

  // The old picture stays up until its pane is redrawn. A figure may be missing for now.
  draw(figures, weights) {
    this.figures = figures;
    while (this.panes.length > figures.length) {
      Plotly.purge(this.panes.at(-1));
      this.panes.pop().remove();
    }
    while (this.panes.length < figures.length) {
      this.panes.push(Isorisk.dom.make("div", "pane fading"));
      this.overlay.before(this.panes.at(-1));
    }
    this.fade(weights);
  }

  fade(weights) {
    this.weights = weights;
    this.panes.forEach((pane, index) => {
      pane.style.opacity = weights[index];
      pane.style.visibility = weights[index] ? "visible" : "hidden";
    });
    this.#paint();
  }

  // Panes on show are drawn at once, and the rest one at a time when things are quiet.
  #paint() {
    const size = { width: this.element.clientWidth, height: this.element.clientHeight };
    if (!this.figures.length || !size.width || !size.height) return;
    const shape = `${size.width}x${size.height}`;
    const stale = (index) => this.figures[index] &&
      (this.panes[index].figure !== this.figures[index] || this.panes[index].shape !== shape);
    const waiting = [...this.panes.keys()].filter(stale);
    if (!waiting.length) return;

    const render = (index) => {
      const { data, layout } = this.figures[index];
      const bare = { xaxis: { range: layout.xaxis.range, visible: false }, yaxis: { range: layout.yaxis.range, visible: false } };
      Plotly.react(this.panes[index], data, { ...layout, ...size, ...bare }, Isorisk.Stack.CONFIG);
      Object.assign(this.panes[index], { figure: this.figures[index], shape });
    };
    this.#paintAxes({ ...this.figures[waiting[0]].layout, ...size, annotations: [] });
    waiting.filter((index) => this.weights[index]).forEach(render);
    const next = () => {
      const index = [...this.panes.keys()].find(stale);
      if (index === undefined) return;
      render(index);
      this.timer = setTimeout(next, 20);
    };
    clearTimeout(this.timer);
    this.timer = setTimeout(next, 60);
  }

  #paintAxes(layout) {
    const text = JSON.stringify(layout);
    if (text === this.axesDrawn) return;
    this.axesDrawn = text;
    Plotly.react(this.axes, [], JSON.parse(text), Isorisk.Stack.CONFIG);
    const { l, r, t, b } = layout.margin;
    this.overlay.style.inset = `${t}px ${r}px ${b}px ${l}px`;
  }
};
