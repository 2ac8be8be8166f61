// Undo, and the way back to the study as it was last opened or saved.
(window.Isorisk ??= {}).history = (() => {
  const I = window.Isorisk;
  const DEPTH = 200;
  const ONE_GESTURE_MS = 600;
  const KEPT = ["study", "baseline", "saved"];
  const past = [];
  let present, changedAt = 0, restoring = false;

  const snapshot = () => Object.fromEntries(KEPT.map((key) => [key, I.state.get(key)]));
  const same = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

  // A drag is many changes in quick succession, and is undone as one.
  function note() {
    const now = snapshot();
    if (!restoring && !same(now.study, present.study)) {
      if (performance.now() - changedAt > ONE_GESTURE_MS) past.push(present);
      if (past.length > DEPTH) past.shift();
      changedAt = performance.now();
    } else if (!restoring && now.saved !== present.saved) {
      // Undoing an edit does not undo a save of the same study.
      past.filter((each) => each.baseline === present.baseline).forEach((each) => Object.assign(each, now, { study: each.study }));
    }
    present = now;
    const unsaved = !same(now.study, now.baseline);
    I.dom.buttons("undo").forEach((button) => { button.disabled = !past.length; });
    I.dom.buttons("reset").forEach((button) => { button.disabled = !unsaved; });
  }

  function restore(values) {
    [restoring, changedAt] = [true, 0];
    I.state.set(values);
    restoring = false;
  }

  const undo = () => past.length && restore(past.pop());

  return {
    start() {
      present = snapshot();
      I.state.watch(note);
      note();
      document.addEventListener("keydown", (event) => {
        const typing = event.target.matches("textarea, input[type=text]");
        if ((event.ctrlKey || event.metaKey) && event.key === "z" && !typing) undo();
      });
    },

    // For a change that the server refused, which should leave no trace.
    withdraw(study) {
      if (same(past.at(-1)?.study, study)) past.pop();
      restore({ study });
    },

    actions: {
      undo,
      reset() {
        changedAt = 0;
        I.state.set({ study: I.state.get("baseline") });
      },
    },
  };
})();
