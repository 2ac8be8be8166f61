// The presenter mode and the tour: the map built up a step at a time. Only the dress differs.
(window.Isorisk ??= {}).walk = (() => {
  const I = window.Isorisk;
  const FORWARD = ["ArrowRight", "ArrowDown", "PageDown"];
  const BACK = ["ArrowLeft", "ArrowUp", "PageUp"];
  let steps = [];

  const mode = () => I.state.get("view.walk.mode");
  const index = () => I.state.get("view.walk.step");

  function begin({ as }) {
    I.state.set({ "view.walk": { mode: as, step: 0 } });
    I.dom.byId("walk").focus();
    // Where full screen is refused, the window is filled instead.
    if (as === "presenting") document.documentElement.requestFullscreen?.().catch(() => {});
  }

  function end() {
    const as = mode();
    I.state.set({ "view.walk": { mode: null, step: 0 } });
    if (document.fullscreenElement) document.exitFullscreen();
    I.dom.buttons("walk").find((button) => button.dataset.action.includes(as))?.focus();
  }

  const move = (by) => I.state.set({ "view.walk.step": Math.max(0, Math.min(index() + by, steps.length - 1)) });

  // A slider that has the focus keeps the arrow keys. Page Up and Page Down always step.
  function key(event) {
    if (!mode() || I.dom.byId("map-page").hidden || document.querySelector("dialog[open], .popover[open]")) return;
    if (event.key === "Escape") return end();
    const by = FORWARD.includes(event.key) - BACK.includes(event.key);
    if (!by || (event.key.startsWith("Arrow") && event.target.matches("input, textarea, select"))) return;
    event.preventDefault();
    move(by);
  }

  function start() {
    document.addEventListener("keydown", key, true);
    // Many clickers send arrow keys, so a slider lets go of the focus once it has been dragged.
    addEventListener("pointerup", ({ target }) => mode() && target.type === "range" && I.dom.byId("walk").focus());
  }

  // Shows the step, and gives the layers that it wants; or nothing, if no walk is under way.
  function show(newSteps) {
    const { byId, write, buttons } = I.dom;
    steps = newSteps ?? steps;
    document.body.dataset.walk = mode() ?? "";
    byId("walk").hidden = !mode();
    const step = mode() && steps[index()];
    if (!step) return null;
    write(byId("walk-title"), `${index() + 1} of ${steps.length}. ${step.title}`);
    write(byId("walk-text"), step.text);
    const [back, next] = buttons("step");
    back.setAttribute("aria-disabled", index() === 0);
    next.setAttribute("aria-disabled", index() === steps.length - 1);
    return step.layers;
  }

  return { start, show, actions: { walk: begin, leave: end, step: ({ by }) => move(by) } };
})();
