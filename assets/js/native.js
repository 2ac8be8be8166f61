// The Dash component behind layouts/controls.py's Native: a plain element that says when it mounts.
window.isorisk_components = {
  Native({ tag, attributes, children }) {
    const mounted = React.useCallback((element) => {
      if (element && Isorisk.state.started()) Isorisk.pages.mounted(element);
    }, [attributes["data-key"], attributes["data-page"]]);
    const content = ["input", "textarea"].includes(tag) ? undefined : children;
    const { value, ...rest } = attributes; // given as `value`, React would hold the input to it
    const key = value ?? attributes["data-page"]; // scripts alter these, so React must not reuse them
    return React.createElement(tag, { ...rest, key, defaultValue: value, ref: mounted }, content);
  },
};
