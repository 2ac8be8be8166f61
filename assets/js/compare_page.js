// The Compare page: all strategies overlaid at the slider's left end, then each in turn.
((window.Isorisk ??= {}).scripts ??= {}).compare = (() => {
  const I = window.Isorisk;
  const FAINT = 0.14;
  let stack, fader, title;

  const opacities = ([all, ...each]) => each.map((weight) => all + weight + FAINT * (1 - all - weight));

  function receive({ figures, names }) {
    const element = I.dom.byId("compare-map");
    if (!element) return;
    if (stack?.element !== element) {
      stack = new I.Stack(element);
      fader = new I.Fader(I.dom.byId("compare-fade"), I.dom.byId("compare-fade-marks"), {
        onFade: (weights) => stack.fade(opacities(weights)),
        onStop: () => {},
      });
    }
    title = names.map((pair) => pair.join(": ")).join("; ");
    const stops = [["All", "All together"], ...names].map(([mark, spoken], at) => ({ at, mark, spoken }));
    fader.fit(stops, stops.length === fader.stops.length ? fader.index : 0);
    stack.draw(figures, opacities(fader.weights()));
  }

  function pin() {
    const name = I.state.get("view.pin_name");
    I.state.set({ "view.compare.set": "pins", "view.pin_name": "" });
    I.pages.send({ name: "pin", pin: name });
  }

  function download({ as }) {
    const figure = { ...stack.figures[0], data: stack.figures.flatMap(({ data }) => data) };
    if (as === "csv") I.exports.traces(title, figure);
    else I.exports.image(title, figure, 1100, 700);
  }

  return { receive, actions: { pin, export: download } };
})();
