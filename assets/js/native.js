// The Dash component behind layouts/controls.py's Native: a plain element that says when it mounts.
window.isorisk_components = {
  Native({ tag, attributes, children }) {
    const mounted = React.useCallback((element) => {
      if (element && Isorisk.state.started()) Isorisk.pages.mounted(element);
    }, [attributes["data-key"], attributes["data-page"]]);
    const content = ["input", "textarea"].includes(tag) ? undefined : children;
    return React.createElement(tag, { ...attributes, ref: mounted }, content);
  },
};
