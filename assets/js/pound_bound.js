// The client gives the bound on shortfall risk in pounds, and the study holds it as a share of the
// liabilities. So when they move, as with new yields, the actuary is told and can put it back.
((window.Isorisk ??= {}).scripts ??= {}).poundBound = (() => {
  const I = window.Isorisk;
  const KEY = "bounds.max_mean_shortfall";
  let stated = {};
  let lastLiabilities;

  function check() {
    const [share, liabilities, baseline] = [`accepted.${KEY}`, "frame.liabilities", "baseline"].map(I.state.get);
    if (!liabilities) return;
    const moved = liabilities !== lastLiabilities;
    lastLiabilities = liabilities;
    if (share !== stated.share || baseline !== stated.baseline) stated = { share, baseline, pounds: share * liabilities };
    if (!share || !moved) return;
    const [was, now] = [stated.pounds, share * liabilities].map((amount) => I.format.pounds(amount));
    if (was === now) return;
    I.dom.notify(`The liabilities have changed, and the bound on shortfall risk with them, from ${was} to ${now}.`, "problem", {
      label: `Keep it at ${was}`,
      action: { name: "set", changes: { [KEY]: stated.pounds / liabilities } },
    });
  }

  return { start: () => I.state.watch(check) };
})();
