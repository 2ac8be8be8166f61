// The Map page. The choice, the horizon and the layers are handled here, without the server.
((window.Isorisk ??= {}).scripts ??= {}).map = (() => {
  const I = window.Isorisk;
  let map = null;
  let stack, fader, pointer, unused;

  const horizon = () => map.horizons[fader.index];
  const choose = (share, normal) =>
    I.state.set({ "study.choice.equity_share": share, "study.choice.normal_contribution": normal });
  const goTo = (point) => choose(Math.min(point.equity_share, map.grid.shares.top), Math.min(point.normal_contribution, map.grid.normals.top));
  const buttonFor = (name) => document.querySelector(`#zone [data-action*='"${name}"']`);

  function start() {
    const { byId } = I.dom;
    stack = new I.Stack(byId("decision-map"));
    pointer = new I.Pointer(stack.overlay, {
      choose, describe: (share, normal) => (horizon().figure ? I.readout.tooltip(map, horizon(), share, normal) : []),
    });
    fader = new I.Fader(byId("horizon"), byId("horizon-marks"), {
      onFade: (weights) => stack.fade(weights),
      onStop: (index) => {
        if (index !== wantedIndex()) I.state.set({ "study.choice.horizon": map.horizons[index].years });
      },
      onPlaying: (playing) => byId("horizon-play").setAttribute("aria-pressed", playing),
    });
  }

  function wantedIndex() {
    const index = map.horizons.findIndex(({ years }) => years === I.state.get("study.choice.horizon"));
    return index < 0 ? map.horizons.length - 1 : index;
  }

  // Plotly's time goes by the number of traces, so a layer is left out until it is first wanted.
  function draw() {
    const wanted = ({ uid }) => !unused.has(uid.split("-")[0]);
    stack.draw(map.horizons.map((each) => each.figure &&
      (each.drawing ??= { ...each.figure, data: each.figure.data.filter(wanted) })), fader.weights());
  }

  function showLayers() {
    const layers = Object.entries(I.state.get("view.layers"));
    unused ??= new Set(layers.filter(([, shown]) => !shown).map(([layer]) => layer));
    if (layers.filter(([layer, shown]) => shown && unused.delete(layer)).length && map) {
      map.horizons.forEach((each) => delete each.drawing);
      draw();
      stack.element.getBoundingClientRect(); // lays the new layer out unseen, so that it can fade in
    }
    layers.forEach(([layer, shown]) => stack.element.classList.toggle(`without-${layer}`, !shown));
  }

  function receive(payload, step) {
    if (step) payload.horizons = payload.horizons.map((each, n) => (map.horizons[n].figure ? map.horizons[n] : each));
    map = payload;
    I.dom.write(I.dom.byId("map-basis"), map.basis);
    refresh();
    draw();
  }

  function refresh() {
    const { byId, write } = I.dom;
    showLayers();
    if (!map) return;
    fader.fit(map.horizons.map(({ years }) => ({ at: years, mark: years, spoken: I.format.years(years) })),
      wantedIndex());
    if (!horizon().figure) return; // still on its way

    const [share, normal] = ["equity_share", "normal_contribution"].map((name) => I.state.inForce(`study.choice.${name}`));
    const verdict = I.reading.judge(map, horizon(), share, normal);
    pointer.show(map.grid, share, normal, verdict.betterShare);
    I.readout.show(byId("readout"), map, horizon(), verdict, share, normal);
    write(byId("horizon-value"), I.format.years(horizon().years));
    write(byId("zone-sentence"), horizon().zone);
    byId("zone").classList.toggle("empty", !horizon().cheapest);
    buttonFor("cheapest").disabled = !horizon().cheapest;
    buttonFor("current").disabled = Object.values(I.state.get("study.current")).includes(null);
    const bound = I.state.get("study.bounds.max_mean_shortfall");
    write(byId("map-study-bounds-max_mean_shortfall-notes").querySelector(".equivalent"),
      bound === null ? "" : `of liabilities, which is ${I.format.pounds(bound * map.units.liabilities)}`);
  }

  return {
    start, receive, refresh,
    ignores: ["choice", "pins", "title", "sensitivity"],
    actions: {
      play: () => map && fader.togglePlay(),
      cheapest: () => map && horizon().cheapest && goTo(horizon().cheapest),
      current: () => map && goTo(I.state.get("study.current")),
    },
  };
})();
