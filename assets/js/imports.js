// Importing a file. It stays in the browser, and is sent again with each correction.
(window.Isorisk ??= {}).imports = (() => {
  const I = window.Isorisk;
  let reading = null;
  let changes = null;

  function read(action) {
    [reading, changes] = [action, null];
    I.pages.send(action, (data) => {
      if (reading === action) changes = data.changes;
      if (!Object.keys(action.answers).length) scrollTo(0, 0);
      document.querySelector('#import-preview [aria-invalid="true"]')?.focus();
    });
  }

  function correct({ target }) {
    const key = target.dataset?.answer;
    if (key && reading) read({ ...reading, answers: { ...reading.answers, [key]: target.value } });
  }

  const cancel = () => dash_clientside.set_props("import-preview", { children: null });

  function adopt() {
    if (!changes) return;
    I.pages.send({ name: "change", changes });
    cancel();
  }

  return {
    start: () => document.addEventListener("change", correct),
    actions: { import: (action) => read({ ...action, answers: {} }), adopt, cancel },
  };
})();
