// Requests to the server, through Dash's stores. callbacks/wiring.py is the other end.
//
// Dash drops a reply that a newer request has overtaken, so under a steady drag nothing would ever
// be drawn. Each page therefore keeps one request in flight, and the latest settings go next.
(window.Isorisk ??= {}).server = (() => {
  const I = window.Isorisk;
  const LOST = "Isorisk is not answering, so this page may be out of date. Your settings are " +
    "kept, and it will catch up as soon as Isorisk is running again.";
  const REFUSALS = {
    401: "Your sign-in has ended, or your link has expired or been withdrawn. Reload the page to sign in again. Your settings are kept.",
    413: "That is larger than this server’s limit for an upload.",
  };
  const flights = new Map(); // how to finish each request that is under way, by its id
  let count = 0;
  let lost = false;

  function ask(page, request) {
    const id = `${Date.now()}-${++count}`;
    return new Promise((resolve) => {
      flights.set(id, resolve);
      dash_clientside.set_props(`${page}-request`, { data: { id, ...request } });
    });
  }

  function finish(id, reply) {
    const resolve = flights.get(id);
    flights.delete(id);
    if (resolve) setTimeout(() => resolve(reply)); // once Dash has finished with its own update
  }

  function receive(reply) {
    if (lost) I.dom.notify(null);
    lost = false;
    finish(reply.id, reply);
  }

  // Dash gives a page no sign that a request has failed, so its requests are watched here.
  function watchRequests() {
    const send = window.fetch;
    window.fetch = async (url, options) => {
      if (!String(url).includes("_dash-update-component")) return send(url, options);
      let status = 0;
      try {
        const response = await send(url, options);
        if (response.ok) return new Response(await response.blob(), response);
        ({ status } = response);
      } catch {
        // The line dropped, before the reply or in the middle of it.
      }
      lost = true;
      I.dom.notify(REFUSALS[status] ?? LOST);
      finish(JSON.parse(options.body).inputs[0].value?.id, status === 413 ? { error: REFUSALS[status] } : { lost });
      return new Response(null, { status: 204 }); // to Dash, "nothing to update"
    };
  }

  function arrive(opening, pathname) {
    if (!I.state.started()) {
      watchRequests();
      I.pages.start(opening, ask);
    }
    const links = [...document.querySelectorAll("nav a")];
    const here = links.find((link) => link.pathname === pathname.replace(/(\w)\/$/, "$1")) ?? links[0];
    links.forEach((link) => link.setAttribute("aria-current", link === here ? "page" : "false"));
    I.pages.open(here.id.replace(/^to-/, ""));
  }

  (window.dash_clientside ??= {}).isorisk = { receive, arrive };
  return { ask };
})();
