// The Meeting page's buttons that need no server.
((window.Isorisk ??= {}).scripts ??= {}).meeting = (() => {
  const I = window.Isorisk;
  let slides = 1;

  function slide({ by }) {
    const next = I.state.get("view.meeting.slide") + by;
    I.state.set(next >= slides ? { "view.meeting.tab": "questions" } : { "view.meeting.slide": Math.max(next, 0) });
  }

  return {
    receive: (data) => { slides = data.slides; },
    actions: {
      slide,
      "no-logo": () => I.state.set({ "study.report.logo": "" }),
      "no-decision": () => I.state.set({ "study.meeting.agreed": null }),
    },
  };
})();
