// Requests to the server's Dash callbacks. callbacks/wiring.py is the other end.
//
// They are posted from here, and not by Dash's renderer. That would add 60 ms to each, drop a reply
// that a newer request had overtaken, and give the page no sign of a failure.
(window.Isorisk ??= {}).server = (() => {
  const I = window.Isorisk;
  const LOST = "Isorisk is not answering, so this page may be out of date. Your settings are " +
    "kept, and it will catch up as soon as Isorisk is running again.";
  const SIGNED_OUT = "Your sign-in has ended, or your link has expired or been withdrawn. " +
    "Reload the page to sign in again. Your settings are kept.";
  const RETRY_MS = 1500;
  let lost = false;
  let visit = 0;

  function post(name, value) {
    const prefix = JSON.parse(I.dom.byId("_dash-config").textContent).requests_pathname_prefix;
    return fetch(`${prefix}_dash-update-component`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({
        output: `${name}-reply.data`,
        outputs: { id: `${name}-reply`, property: "data" },
        inputs: [{ id: `${name}-request`, property: "data", value }],
        changedPropIds: [`${name}-request.data`],
      }),
    });
  }

  // Gives the reply, once any content that came with it is on the page; or else {lost}.
  async function ask(name, request) {
    const response = await post(name, request).catch(() => null);
    if (response?.status === 413) return { error: "That is larger than this server’s limit for an upload." };
    const body = response?.ok && (await response.json().catch(() => null));
    if (!body) I.dom.notify(response?.status === 401 ? SIGNED_OUT : LOST);
    else if (lost) I.dom.notify(null);
    lost = !body;
    if (lost) return { lost, retry: RETRY_MS };

    const content = Object.entries(body.sideUpdate ?? {}).filter(([id]) => I.dom.byId(id)); // unless its page was left
    content.forEach(([id, props]) => dash_clientside.set_props(id, props));
    if (content.length) await new Promise((drawn) => setTimeout(drawn));
    return body.response[`${name}-reply`].data;
  }

  async function mount(name) {
    const mine = ++visit;
    const { lost, retry, layout } = name === "map" ? { layout: null } : await ask("layout", name);
    if (mine !== visit) return;
    if (lost) setTimeout(() => mine === visit && mount(name), retry);
    dash_clientside.set_props("page", { children: layout ?? null });
  }

  function arrive(opening, pathname) {
    if (!I.state.started()) I.pages.start(opening, ask);
    const links = [...document.querySelectorAll("nav a")];
    const here = links.find((link) => link.pathname === pathname.replace(/(\w)\/$/, "$1")) ?? links[0];
    links.forEach((link) => link.setAttribute("aria-current", link === here ? "page" : "false"));
    const name = here.id.replace(/^to-/, "");
    I.pages.open(name);
    mount(name);
  }

  (window.dash_clientside ??= {}).isorisk = { arrive };
  return { ask };
})();
