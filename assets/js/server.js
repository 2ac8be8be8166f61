// Requests to the server, through Dash's stores. callbacks/wiring.py is the other end.
//
// Dash drops a reply that a newer request has overtaken, so under a steady drag nothing would ever
// be drawn. Each page therefore keeps one request in flight, and the latest settings go next.
(window.Isorisk ??= {}).server = (() => {
  const I = window.Isorisk;
  const LOST = "Isorisk is not answering, so this page may be out of date. Your settings are " +
    "kept, and it will catch up as soon as Isorisk is running again.";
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
    flight.timer = setTimeout(() => {
      if (flights.get(page) !== flight) return;
      flights.delete(page);
      lost = true;
      I.dom.notify(LOST);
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
