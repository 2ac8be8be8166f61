// The offline pack's stand-in for the server: it looks up a map that reports/pack.py worked out.
(window.Isorisk ??= {}).offline = {
  start({ opening, maps }) {
    const { frame } = opening;
    const [spreads, levels] = Object.values(frame.stops);

    async function ask(_, { study }) {
      const packed = maps[spreads.indexOf(study.policy.spread_years)][levels.indexOf(study.scheme.funding_level)];
      const stream = new Blob([Isorisk.files.bytes(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
      return { data: await new Response(stream).text(), frame, steps: 1 };
    }

    if (!window.DecompressionStream) return Isorisk.dom.notify("This browser is too old. Open the file in a newer one.");
    Isorisk.pages.start(opening, ask);
    Isorisk.pages.open("map");
  },
};
