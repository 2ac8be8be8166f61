// Requests to the server, through Dash's stores. callbacks/wiring.py is the other end.
//
// Dash drops a reply that a newer request has overtaken, so under a steady drag nothing would ever
// be drawn. Each page therefore keeps one request in flight, and the latest settings go next.
(window.Isorisk ??= {}).server = (() => {
  const I = window.Isorisk;
  const LOST = "Isorisk is not answering, so this page may be out of date. Your settings are " +
    "kept, and it will catch up as soon as Isorisk is running again.";
  const SHUT_OUT = "Your sign-in has ended, or your link has expired or been withdrawn. Reload " +
    "the page to sign in again. Your settings are kept.";
  const flights = new Map(); // by page
  let count = 0;
  let lost = false;

  function ask(page, request) {
    const id = `${Date.now()}-${++count}`;
    return new Promise((resolve) => {
      flights.set(page, { id, resolve });
      dash_clientside.set_props(`${page}-request`, { data: { id, ...request } });
    });
  }

  function receive(reply) {
    const flight = flights.get(reply.page);
    if (flight?.id !== reply.id) return;
    flights.delete(reply.page);
    if (lost) I.dom.notify(null);
    lost = false;
    setTimeout(() => flight.resolve(reply)); // once Dash has finished with its own update
  }

  // Dash says nothing when a request fails, except that the callback has stopped running.
  function busy(running) {
    const page = dash_clientside.callback_context.triggered_id.replace(/-busy$/, "");
    const flight = flights.get(page);
    if (!flight) return;
    clearTimeout(flight.timer);
    if (running) return;
    flight.timer = setTimeout(async () => {
      if (flights.get(page) !== flight) return;
      flights.delete(page);
      lost = true;
      const probe = new URL("_dash-dependencies", I.dom.byId("to-map").href);
      const status = await fetch(probe, { signal: AbortSignal.timeout(3000) }).then((reply) => reply.status, () => 0);
      I.dom.notify(status === 401 ? SHUT_OUT : LOST);
      flight.resolve({ lost });
    }, 1500);
  }

  function arrive(opening, pathname) {
    if (!I.state.started()) I.pages.start(opening, ask);
    const links = [...document.querySelectorAll("nav a")];
    const here = links.find((link) => link.pathname === pathname.replace(/(\w)\/$/, "$1")) ?? links[0];
    links.forEach((link) => link.setAttribute("aria-current", link === here ? "page" : "false"));
    I.pages.open(here.id.replace(/^to-/, ""));
  }

  (window.dash_clientside ??= {}).isorisk = { receive, busy, arrive };
  return { ask };
})();
