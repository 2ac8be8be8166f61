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

  // `kind` is "problem" or "news". No text hides the notice.
  notify(text, kind = "problem") {
    const notice = this.byId("notice");
    notice.hidden = !text;
    notice.className = kind;
    this.write(this.byId("notice-text"), text ?? "");
  },

  prefersStillness: () => matchMedia("(prefers-reduced-motion: reduce)").matches,
};
