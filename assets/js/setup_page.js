// The Set-up page: showing a new link, whose address only the browser knows.
((window.Isorisk ??= {}).scripts ??= {}).setup = {
  actions: {
    share: (action) => Isorisk.pages.send(action, ({ token }) => {
      const { make, byId } = Isorisk.dom;
      const box = make("input");
      Object.assign(box, { readOnly: true, value: new URL(`link#${token}`, byId("to-map").href).href });
      byId("setup-link").replaceChildren(make("label", "block urgent link", "Copy this link now. It cannot be shown again.", box));
      box.select();
    }),
  },
};
