// Keeps every control that has a data-key in step with the state, in both directions.
(window.Isorisk ??= {}).controls = (() => {
  const I = window.Isorisk;
  const shown = new WeakMap();
  const horizons = () => I.state.get("study.simulation.horizons");

  function spoken(value, unit) {
    if (unit === "years") return I.format.years(value);
    return unit === "contribution" ? I.format.contribution(value) : I.format.share(value);
  }

  function describe(input, now, text) {
    input.setAttribute("aria-valuenow", now);
    input.setAttribute("aria-valuetext", text);
    I.dom.write(input.previousElementSibling, text);
  }

  function showSlider(input, value) {
    const { unit } = input.dataset;
    if (unit === "contribution") Object.assign(input.dataset, I.state.get("scale"));
    const { low, high, step } = input.dataset;
    const scaled = (number) => I.entry.tidy(number * I.entry.scale(unit));
    // A study may start beyond the usual range, which then stretches to hold it.
    input.dataset.low = Math.min(low, Math.floor(value / step) * step);
    input.dataset.high = Math.max(high, value);
    Object.assign(input, { min: scaled(input.dataset.low), max: scaled(input.dataset.high) });
    Object.assign(input, { step: scaled(step), value: scaled(value) });
    describe(input, scaled(value), spoken(value, unit));
  }

  function showHorizon(input, value) {
    const years = value ?? horizons().at(-1);
    Object.assign(input, { min: 0, max: horizons().length - 1, value: horizons().indexOf(years) });
    describe(input, input.value, I.format.years(years));
  }

  function complain(input, problem) {
    input.setAttribute("aria-invalid", String(!!problem));
    const kept = I.entry.written(I.state.get(input.dataset.key), input.dataset.unit) || "none";
    I.dom.write(input.closest(".field").querySelector(".problem"),
      problem ? `${problem} Still using ${kept}.` : "");
  }

  function show(input, force = false) {
    const value = I.state.get(input.dataset.key);
    const now = JSON.stringify([value, I.state.get("scale")]);
    if (!force && shown.get(input) === now) return;
    shown.set(input, now);
    if (input.dataset.member) input.checked = value.includes(input.dataset.member);
    else if (input.type === "checkbox") input.checked = !!value;
    else if (input.type === "radio") input.checked = JSON.parse(input.value) === value;
    else if (input.dataset.unit === "horizon") showHorizon(input, value);
    else if (input.type === "range") showSlider(input, value);
    else if (input.tagName === "SELECT") input.value = value;
    else {
      input.value = I.entry.written(value, input.dataset.unit);
      complain(input, null);
    }
  }

  function showAll(root = document) {
    root.querySelectorAll("[data-key]").forEach((input) => show(input));
    root.querySelectorAll("[data-when]").forEach((element) => {
      const conditions = Object.entries(JSON.parse(element.dataset.when));
      element.hidden = !conditions.every(([key, values]) => values.includes(I.state.get(key)));
    });
  }

  function valueOf(input) {
    const { key, member, unit } = input.dataset;
    if (member) return { value: [...I.state.get(key).filter((each) => each !== member), ...(input.checked ? [member] : [])] };
    if (input.type === "checkbox") return { value: input.checked };
    if (input.type === "radio") return { value: JSON.parse(input.value) };
    if (unit === "horizon") return { value: horizons()[input.value] };
    if (input.tagName === "SELECT") return { value: input.value };
    if (input.type !== "range") return I.entry.read(input.value, input.dataset);
    return { value: I.entry.tidy(input.value / I.entry.scale(unit)) };
  }

  // Sliders act as they move. Boxes act on Enter or on leaving, not on half a number.
  function take({ target: input, type }) {
    const key = input.dataset?.key;
    if (!key || (type === "input" && input.type !== "range")) return;
    const { value, problem } = valueOf(input);
    if (problem) return complain(input, problem);
    const changes = { [key]: value };
    if (key === "study.simulation.horizons") changes["study.choice.horizon"] = null;
    I.state.set(changes);
    show(input, true);
  }

  function closePopovers({ target, key }) {
    if (key && key !== "Escape") return;
    document.querySelectorAll("details.popover[open]").forEach((popover) => {
      if (!key && popover.contains(target)) return;
      if (key && popover.contains(target)) popover.querySelector("summary").focus();
      popover.open = false;
    });
  }

  function start() {
    ["input", "change"].forEach((type) => document.addEventListener(type, take));
    ["click", "keydown"].forEach((type) => document.addEventListener(type, closePopovers));
    I.state.watch(showAll);
  }

  return { start, show, showAll };
})();
