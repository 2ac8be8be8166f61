// The Map page. The choice, the horizon and the layers are handled here, without the server.
((window.Isorisk ??= {}).scripts ??= {}).map = (() => {
  const I = window.Isorisk;
  const drawnLayers = new Set();
  let map = null;
  let hiddenLayers = [];
  let stack, fader, pointer, lastStep;

  const horizon = () => map.horizons[fader.index];
  const choice = () => ["equity_share", "normal_contribution"].map((name) => I.state.inForce(`study.choice.${name}`));
  const choose = (share, normal) =>
    I.state.set({ "study.choice.equity_share": share, "study.choice.normal_contribution": normal });
  const goTo = (point) =>
    choose(Math.min(point.equity_share, map.grid.shares.top), Math.min(point.normal_contribution, map.grid.normals.top));

  function start() {
    const { byId } = I.dom;
    I.walk.start();
    stack = new I.Stack(byId("decision-map"));
    pointer = new I.Pointer(stack.overlay, {
      choose,
      describe: (share, normal) => (horizon().figure ? I.readout.tooltip(map, horizon(), share, normal) : []),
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
    const index = map.horizons.findIndex(({ years }) => years === I.state.inForce("study.choice.horizon"));
    return index < 0 ? map.horizons.length - 1 : index;
  }

  // Plotly's time goes by the number of traces, so a layer is left out until it is first wanted.
  function draw() {
    const unused = hiddenLayers.filter((layer) => !drawnLayers.has(layer));
    const wanted = ({ uid }) => !unused.includes(uid.split("-")[0]);
    stack.draw(map.horizons.map((each) => each.figure &&
      (each.drawing ??= { ...each.figure, data: each.figure.data.filter(wanted) })), fader.weights());
  }

  function showLayers() {
    const stepLayers = I.walk.show(map && horizon()?.walk && [...horizon().walk, lastStep].filter(Boolean));
    const layers = Object.keys(I.state.get("view.layers"));
    const shown = stepLayers ?? layers.filter((layer) => I.state.get("view.layers")[layer]);
    hiddenLayers = layers.filter((layer) => !shown.includes(layer));
    const added = shown.filter((layer) => !drawnLayers.has(layer) && drawnLayers.add(layer));
    if (added.length && map) {
      map.horizons.forEach((each) => delete each.drawing);
      draw();
      stack.element.getBoundingClientRect(); // lays the new layer out unseen, so that it can fade in
    }
    layers.forEach((layer) => stack.element.classList.toggle(`without-${layer}`, !shown.includes(layer)));
  }

  // The second step brings the horizons that the first left out.
  function receive(text, step) {
    const payload = JSON.parse(text);
    if (step) payload.horizons = payload.horizons.map((each, n) => (each.figure ? each : map.horizons[n]));
    lastStep = payload.last_step ?? lastStep;
    map = payload;
    I.dom.write(I.dom.byId("map-basis"), map.basis);
    refresh();
    draw();
  }

  function refresh() {
    const { byId, write, buttons } = I.dom;
    const stops = map?.horizons.map(({ years }) => ({ at: years, mark: years, spoken: I.format.years(years) }));
    if (map) fader.fit(stops, wantedIndex());
    showLayers();
    if (!map || !horizon().figure) return; // still on its way

    const verdict = I.reading.judge(map, horizon(), ...choice());
    pointer.show(map.grid, ...choice(), verdict.betterShare);
    I.readout.show(byId("readout"), map, horizon(), verdict, ...choice());
    write(byId("horizon-value"), I.format.years(horizon().years));
    write(byId("zone-sentence"), horizon().zone);
    byId("zone").classList.toggle("empty", !horizon().cheapest);
    buttons("cheapest")[0].disabled = !horizon().cheapest;
    buttons("current")[0].disabled = Object.values(I.state.get("study.current")).includes(null);
  }

  function download({ as }) {
    const title = `${I.state.get("study.title")}, ${I.format.years(horizon().years)}`;
    if (as === "csv") I.mapExports.table(title, map, horizon());
    else I.mapExports.image(title, horizon().figure, hiddenLayers, ...choice());
  }

  function record(_, button) {
    button.closest("details").open = false;
    I.dom.byId("walk").focus();
    I.pages.send({ name: "record", note: I.state.get("view.note"), saved: I.state.get("saved") });
  }

  const ready = (action) => (...given) => map && horizon().figure && action(...given);

  return {
    start, receive, refresh,
    ignores: ["choice", "pins", "title", "report"],
    get actions() {
      return {
        ...I.walk.actions,
        record,
        play: ready(() => fader.togglePlay()),
        cheapest: ready(() => goTo(horizon().cheapest)),
        current: ready(() => goTo(I.state.get("study.current"))),
        export: ready(download),
      };
    },
  };
})();
