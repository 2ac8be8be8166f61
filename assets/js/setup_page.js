// The Set-up page's imports. The file stays in the browser, and is sent again with each correction.
((window.Isorisk ??= {}).scripts ??= {}).setup = (() => {
  const I = window.Isorisk;
  let reading = null;
  let changes = null;

  function correct({ target }) {
    const key = target.dataset?.answer;
    if (!key || !reading) return;
    reading = { ...reading, answers: { ...reading.answers, [key]: target.value } };
    changes = null;
    I.pages.send(reading);
  }

  function showLink(token) {
    const { make, byId } = I.dom;
    const box = make("input");
    Object.assign(box, { readOnly: true, value: new URL(`link#${token}`, byId("to-map").href).href });
    byId("setup-link").replaceChildren(make("label", "block urgent link", "Copy this link now. It cannot be shown again.", box));
    box.select();
  }

  const cancel = () => dash_clientside.set_props("setup-preview", { children: null });

  return {
    start: () => document.addEventListener("change", correct),
    receive(data) {
      if (data.token) return showLink(data.token);
      changes = data.changes;
      if (!Object.keys(reading.answers).length) scrollTo(0, 0);
    },
    actions: {
      import: (action) => I.pages.send((reading = { ...action, answers: {} })),
      adopt() {
        if (!changes) return;
        I.pages.send({ name: "change", changes });
        cancel();
      },
      cancel,
    },
  };
})();
