// Any chart as a picture, and its data as CSV. Both are made in the browser.
(window.Isorisk ??= {}).exports = (() => {
  const I = window.Isorisk;
  const fileName = (title, suffix) => `${title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "chart"}.${suffix}`;

  async function image(title, { data, layout }, width, height) {
    const heading = { text: title.replaceAll("&", "&amp;").replaceAll("<", "&lt;"), x: 0.01, y: 0.985, yanchor: "top" };
    const margin = { ...layout.margin, t: layout.margin.t + (layout.showlegend ? 70 : 40) };
    const figure = structuredClone({ data, layout: { ...layout, margin, title: heading, paper_bgcolor: "#fff" } });
    const url = await Plotly.toImage(figure, { format: "png", width, height, scale: 2 });
    I.files.save(fileName(title, "png"), I.files.bytes(url.split(",")[1]));
  }

  // A spreadsheet would run text that begins with = + - or @, so such text gets an apostrophe.
  const cell = (value) =>
    typeof value === "string" ? `"${value.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"` : (value ?? "");

  function table(title, rows) {
    I.files.save(fileName(title, "csv"), `\ufeff${rows.map((row) => row.map(cell).join(",")).join("\r\n")}\r\n`);
  }

  function traces(title, { data, layout }) {
    const heading = (axis) => layout[axis].title.text || "Case";
    const rows = data.filter(({ mode }) => mode !== "text").flatMap((trace) => trace.x.flatMap((x, n) => {
      const base = trace.base?.[n] ?? trace.base; // a floating bar: its two ends are the data
      const ends = base === undefined ? [x] : [base, base + x];
      return x === null ? [] : ends.map((end) => [trace.name ?? "", end, trace.y[n]]);
    }));
    table(title, [["Series", heading("xaxis"), heading("yaxis")], ...rows]);
  }

  function fromBlock({ as }, button) {
    const block = button.closest(".block");
    const [title, chart] = [block.querySelector("h3").textContent, block.querySelector(".js-plotly-plot")];
    if (as === "csv") traces(title, chart);
    else image(title, chart, 960, Math.max(540, chart.clientHeight + 60));
  }

  return { image, table, traces, actions: { export: fromBlock } };
})();
