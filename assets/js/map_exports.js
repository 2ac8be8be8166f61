// The map as a picture, just as it is on show, and its figures as CSV.
(window.Isorisk ??= {}).mapExports = {
  image(title, { data, layout }, hiddenLayers, share, normal) {
    const layerOf = ({ uid }) => uid.split("-")[0].replace("zone", "bounds");
    const marker = { size: 14, color: "#fff", line: { color: layout.font.color, width: 5 } };
    const choice = { x: [share], y: [normal], mode: "markers+text", text: ["Your choice"], textposition: "top center", marker };
    Isorisk.exports.image(title, { data: [...data.filter((trace) => !hiddenLayers.includes(layerOf(trace))), choice], layout }, 1100, 700);
  },

  table(title, map, horizon) {
    const along = ({ top }, cells) => Array.from({ length: cells + 1 }, (_, n) => Isorisk.entry.tidy((top * n) / cells));
    const inPounds = (measure) => !/_(contribution|probability)$/.test(measure);
    const rows = along(map.grid.shares, 20).flatMap((share) => along(map.grid.normals, 16).map((normal) => {
      const figures = Isorisk.reading.figures(map.grid, horizon, share, normal);
      const values = map.measures.map((name) => figures[name] * (inPounds(name) ? map.units.liabilities : 1));
      return [share, normal, ...values.map((value) => Number(value.toPrecision(6)))];
    }));
    const names = map.measures.map((name) => map.words.names[name] + (inPounds(name) ? " (£)" : ""));
    Isorisk.exports.table(title, [["equity share", "normal contribution", ...names], ...rows]);
  },
};
