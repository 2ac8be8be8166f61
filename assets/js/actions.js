// Buttons. Each is handled by the open page's script, or here, or else is sent to the server.
(window.Isorisk ??= {}).actions = (() => {
  const I = window.Isorisk;

  function explain({ term }) {
    I.dom.byId("glossary").showModal();
    document.querySelectorAll("#glossary dl > div").forEach((entry) => {
      entry.classList.toggle("sought", entry.id === `term-${term}`);
    });
    I.dom.byId(`term-${term}`)?.scrollIntoView({ block: "center" });
  }

  const everywhere = () => ({
    ...I.history.actions,
    ...I.exports.actions,
    ...I.imports.actions,
    explain,
    set({ changes, page }) {
      I.dom.notify(null);
      I.state.set(Object.fromEntries(Object.entries(changes).map(([key, value]) => [`study.${key}`, value])));
      if (page) I.dom.byId(`to-${page}`).click();
    },
    close: () => I.dom.byId("glossary").close(),
    dismiss: () => I.dom.notify(null),
    save: (action) => I.pages.send({ saved: I.state.get("saved"), ...action }),
  });

  function act(action, button) {
    const local = I.pages.script()?.actions?.[action.name] ?? everywhere()[action.name];
    if (local) local(action, button);
    else I.pages.send(action);
  }

  function start() {
    document.addEventListener("click", ({ target }) => {
      const button = target.closest("[data-action]");
      if (button) act(JSON.parse(button.dataset.action), button);
      else if (target.id === "glossary") target.close(); // the backdrop
    });
    document.addEventListener("change", async ({ target }) => {
      if (!target.dataset.upload || !target.files.length) return;
      const file = await I.files.read(target.files[0]);
      target.value = ""; // so that the same file can be chosen again
      if (file) act({ ...JSON.parse(target.dataset.upload), file });
    });
  }

  return { start };
})();
