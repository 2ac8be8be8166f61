// The study and the view, held by this tab alone. Session storage carries them over a reload.
(window.Isorisk ??= {}).state = (() => {
  let state = null;
  let storageKey = null;
  const listeners = [];

  function start(opening) {
    storageKey = opening.key && `isorisk:${opening.key}`;
    state = { ...opening, accepted: opening.study, baseline: opening.study, saved: null };
    try {
      if (storageKey) state = { ...state, ...JSON.parse(sessionStorage.getItem(storageKey)) };
    } catch {
      // Storage is blocked or damaged, so start afresh.
    }
    addEventListener("pagehide", save);
    announce();
  }

  function save() {
    try {
      if (storageKey) sessionStorage.setItem(storageKey, JSON.stringify(state));
    } catch {
      // Storage is blocked or full. The settings still last until the page is closed.
    }
  }

  let saving = null;
  function announce() {
    listeners.forEach((listener) => listener());
    saving ??= setTimeout(() => { saving = null; save(); }, 200);
  }

  const get = (key) => key.split(".").reduce((table, name) => table?.[name], state);

  // A setting that is left to Isorisk has the value that the server worked out for it.
  const inForce = (key) => get(key) ?? state.frame.automatic?.[key] ?? null;

  // Tables are never changed in place, so an earlier study can be kept just by holding on to it.
  function changed(table, [name, ...rest], value) {
    return { ...table, [name]: rest.length ? changed(table?.[name], rest, value) : value };
  }

  function set(changes) {
    const before = state;
    for (const [key, value] of Object.entries(changes)) {
      if (get(key) !== value) state = changed(state, key.split("."), value);
    }
    if (state !== before) announce();
  }

  return { start, get, inForce, set, watch: (listener) => listeners.push(listener), started: () => !!state };
})();
