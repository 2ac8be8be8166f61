// Keeps the open page up to date with the state, asking for results only when it has to.
//
// A page's script may register, in Isorisk.scripts, any of:
//   start(), once; refresh(), after any change; receive(data, step), with its reply;
//   ignores, the study's keys that it handles alone; actions, the buttons that it handles alone.
(window.Isorisk ??= {}).pages = (() => {
  const I = window.Isorisk;
  const scripts = (I.scripts ??= {});
  const PAUSE_MS = 120;
  const pages = {};
  let ask = null;
  let open = "map";
  let refusal = null; // the study that the notice on show is about

  const record = (name) => (pages[name] ??= { drawn: null, step: 0, working: false, actions: [] });
  const rootOf = (name) => document.querySelector(`[data-page="${name}"]`);

  function wanted(name) {
    const study = { ...I.state.get("study") };
    (scripts[name]?.ignores ?? []).forEach((key) => delete study[key]);
    return JSON.stringify([study, I.state.get(`view.${name}`)]);
  }

  function showProgress(fraction) {
    const bar = I.dom.byId("progress");
    bar.hidden = !Object.values(pages).some((page) => page.working);
    bar.className = fraction === undefined ? "" : "measured";
    bar.style.setProperty("--done", fraction ?? 0);
  }

  const pause = (page, time) => new Promise((resolve) => { page.wake = resolve; setTimeout(resolve, time); });

  async function update(name) {
    const page = record(name);
    const changed = () => page.drawn !== wanted(name);
    const due = () => page.actions.length || (name === open && rootOf(name) && (changed() || page.step));
    if (page.working) return page.wake?.();
    if (!due()) return;
    page.working = true;
    rootOf(name)?.setAttribute("aria-busy", "true");
    showProgress();
    try {
      while (due()) {
        if (page.actions.length) await perform(name, page, ...page.actions.shift());
        else await redraw(name, page, changed() ? 0 : page.step);
        // A slider that is still moving should not have to wait behind the rest of the answer.
        if (page.step === 1 && !changed()) await pause(page, PAUSE_MS);
      }
    } finally {
      page.working = false;
      rootOf(name)?.setAttribute("aria-busy", "false");
      showProgress();
    }
  }

  async function exchange(name, request) {
    const reply = await ask(name, { key: I.state.get("key"), view: I.state.get(`view.${name}`), ...request });
    showProgress(reply.steps > 2 ? (request.step + 1) / reply.steps : undefined);
    if (reply.lost || reply.error) return reply;
    const { study, baseline, saved, frame } = reply;
    I.state.set({ accepted: study ?? request.study, frame, ...(study && { study }), ...(baseline && { baseline, saved }) });
    if (reply.notice) I.dom.notify(reply.notice, reply.offer ? "problem" : "news", reply.offer);
    if (reply.download) I.files.save(reply.download.name, I.files.bytes(reply.download.data));
    return reply;
  }

  // An action is never repeated unasked, since it may have been carried out before the line dropped.
  async function perform(name, page, action, onData) {
    const study = I.state.get("study");
    I.dom.notify(null);
    let reply, step = 0;
    do reply = await exchange(name, { study, action, step });
    while (++step < reply.steps);
    page.drawn = null;
    if (reply.lost) page.unfinished = true;
    if (reply.data) onData?.(reply.data);
    if (!reply.error) return;
    I.dom.notify(reply.error);
    rootOf(name)?.querySelectorAll("[data-sweeping]").forEach((input) => I.controls.show(input, true));
  }

  async function redraw(name, page, step) {
    const [study, asked] = [step ? page.study : I.state.get("study"), wanted(name)];
    page.study = study; // every step of one answer is about the same study
    const reply = await exchange(name, { study, step });
    page.step = step + 1 < reply.steps ? step + 1 : 0;
    if (reply.lost) {
      page.drawn = null;
      return pause(page, reply.retry);
    }
    page.drawn = asked;
    if (page.unfinished) I.dom.notify("Isorisk is back, but your last button press may not have been carried out. Check, and press it again.");
    page.unfinished = false;
    if (reply.error) return refuse(name, reply.error, study);
    rootOf(name)?.classList.remove("outdated");
    if (reply.data) scripts[name]?.receive?.(reply.data, step);
    if (refusal && refusal !== study) I.dom.notify((refusal = null));
  }

  // Go back to the last settings that worked, so that the controls and the picture agree.
  function refuse(name, message, study) {
    const accepted = I.state.get("accepted");
    const revert = JSON.stringify(accepted) !== JSON.stringify(study);
    I.dom.notify(revert ? `That change was not made. ${message}` : message);
    refusal = accepted;
    if (revert) I.history.withdraw(accepted);
    else rootOf(name)?.classList.add("outdated");
  }

  function refresh() {
    I.dom.write(I.dom.byId("study-title"), I.state.get("study.title"));
    scripts[open]?.refresh?.();
    update(open);
  }

  return {
    script: () => scripts[open],

    send(action, onData) {
      record(open).actions.push([action, onData]);
      update(open);
    },

    // `asker(page, request)` gives a promise of the reply.
    start(opening, asker) {
      ask = asker;
      I.controls.start();
      I.state.start(opening);
      [I.history, I.actions, I.imports, ...Object.values(scripts)].forEach((script) => script.start?.());
      I.state.watch(refresh);
    },

    open(name) {
      if (name !== open) I.dom.notify(null);
      open = name;
      rootOf("map").hidden = name !== "map";
      if (name !== "map") I.state.set({ "view.walk.mode": null });
      I.walk.show();
      refresh();
    },

    mounted(element) {
      if (element.dataset.key) I.controls.show(element, true);
      if (!element.dataset.page) return;
      record(element.dataset.page).drawn = null;
      I.controls.showAll(element);
      setTimeout(refresh);
    },
  };
})();
