// Small helpers for the page. Text always goes in as text, never as markup.
(window.Isorisk ??= {}).dom = {
  byId: (id) => document.getElementById(id),

  make(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  },

  write(element, text) {
    if (element.textContent !== text) element.textContent = text;
  },

  buttons: (action) =>
    [...document.querySelectorAll("[data-action]")].filter(({ dataset }) => JSON.parse(dataset.action).name === action),

  // `kind` is "problem" or "news", which goes by itself. No text hides the notice.
  notify(text, kind = "problem", offer = null) {
    const button = offer && this.make("button", "primary", offer.label);
    if (button) button.dataset.action = JSON.stringify(offer.action);
    this.byId("notice-offer").replaceChildren(button ?? "");
    clearTimeout(this.timer);
    if (kind === "news") this.timer = setTimeout(() => this.notify(null), 4000 + 60 * text.length);
    const notice = this.byId("notice");
    notice.hidden = !text;
    notice.className = kind;
    this.write(this.byId("notice-text"), text ?? "");
  },

  prefersStillness: () => matchMedia("(prefers-reduced-motion: reduce)").matches,
};
