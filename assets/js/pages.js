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
  let refused = false;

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

  async function update(name) {
    const page = record(name);
    const changed = () => page.actions.length || page.drawn !== wanted(name);
    const due = () => name === open && rootOf(name) && (changed() || page.step);
    if (page.working) return page.wake?.();
    if (!due()) return;
    page.working = true;
    rootOf(name).setAttribute("aria-busy", "true");
    showProgress();
    try {
      while (due()) {
        if (changed()) page.step = 0;
        await exchange(name, page);
        // A slider that is still moving should not have to wait behind the rest of the answer.
        if (page.step === 1 && !changed()) {
          await new Promise((resolve) => { page.wake = resolve; setTimeout(resolve, PAUSE_MS); });
        }
      }
    } finally {
      page.working = false;
      rootOf(name)?.setAttribute("aria-busy", "false");
      showProgress();
    }
  }

  async function exchange(name, page) {
    const [study, asked, action] = [I.state.get("study"), wanted(name), page.actions.shift()];
    const { step } = page;
    const reply = await ask(name, { study, view: I.state.get(`view.${name}`), action, step });
    page.step = step + 1 < reply.steps ? step + 1 : 0;
    showProgress(reply.steps > 2 ? page.step / reply.steps : undefined);
    if (reply.lost) return;
    if (reply.error) return refuse(name, reply.error, study, asked, action);
    if (refused && !page.reverting) I.dom.notify(null);
    refused = page.reverting ?? false;
    page.reverting = false;
    if (reply.notice) I.dom.notify(reply.notice, "news");
    page.drawn = action ? null : asked;
    I.state.set({ accepted: reply.study ?? study, frame: reply.frame, ...(reply.study && { study: reply.study }) });
    rootOf(name)?.classList.remove("outdated");
    if (reply.download) I.files.save(reply.download.name, I.files.bytes(reply.download.data));
    if (reply.data) scripts[name]?.receive?.(reply.data, step);
  }

  // Go back to the last settings that worked, so that the controls and the picture agree.
  function refuse(name, message, study, asked, action) {
    const page = record(name);
    const accepted = I.state.get("accepted");
    const revert = !action && JSON.stringify(accepted) !== JSON.stringify(study);
    I.dom.notify(revert ? `That change was not made. ${message}` : message);
    refused = true;
    page.reverting = revert;
    if (revert) I.state.set({ study: accepted });
    else if (action) rootOf(name)?.querySelectorAll("[data-sweeping]").forEach((input) => I.controls.show(input, true));
    else {
      page.drawn = asked;
      rootOf(name)?.classList.add("outdated");
    }
  }

  function refresh() {
    I.dom.write(I.dom.byId("study-title"), I.state.get("study.title"));
    scripts[open]?.refresh?.();
    update(open);
  }

  function act(action) {
    const local = action.name === "dismiss" ? () => I.dom.notify(null) : scripts[open]?.actions?.[action.name];
    (local ?? send)(action);
  }

  function send(action) {
    record(open).actions.push(action);
    update(open);
  }

  return {
    send,

    // `asker(page, request)` gives a promise of the reply.
    start(opening, asker) {
      ask = asker;
      I.controls.start();
      I.state.start(opening);
      Object.values(scripts).forEach((script) => script.start?.());
      I.state.watch(refresh);
      document.addEventListener("click", ({ target }) => {
        const button = target.closest("[data-action]");
        if (button) act(JSON.parse(button.dataset.action));
      });
      document.addEventListener("change", async ({ target }) => {
        if (!target.dataset.upload || !target.files.length) return;
        const file = await I.files.read(target.files[0]);
        target.value = ""; // so that the same file can be chosen again
        if (file) act({ ...JSON.parse(target.dataset.upload), file });
      });
    },

    open(name) {
      if (name !== open) I.dom.notify(null);
      open = name;
      rootOf("map").hidden = name !== "map";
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
