// Keeps every control that has a data-key in step with the state, in both directions.
(window.Isorisk ??= {}).controls = (() => {
  const I = window.Isorisk;
  const shown = new WeakMap();
  // Some sliders stop only at listed values, and then run over the positions in that list.
  const stopsOf = (input) => input.type === "range" && I.state.get("frame").stops[input.dataset.key];

  function spoken(value, unit) {
    if (unit === "years") return I.format.years(value);
    return unit === "contribution" ? I.format.contribution(value, I.state.get("frame.inPounds"))
      : I.format.percent(value, 1, true);
  }

  function describe(input, now, text) {
    input.setAttribute("aria-valuenow", now);
    input.setAttribute("aria-valuetext", text);
    I.dom.write(input.previousElementSibling, text);
  }

  function showSlider(input, value) {
    const { unit } = I.entry.rulesOf(input);
    Object.assign(input.dataset, I.state.get("frame").ranges?.[input.dataset.key]);
    const { low, high, step } = input.dataset;
    const scaled = (number) => I.entry.tidy(number * I.entry.scale(unit));
    // A study may start beyond the usual range, which then stretches to hold it.
    input.dataset.low = Math.min(low, Math.floor(value / step) * step);
    input.dataset.high = Math.max(high, value);
    Object.assign(input, { min: scaled(input.dataset.low), max: scaled(input.dataset.high) });
    Object.assign(input, { step: scaled(step), value: scaled(value) });
    describe(input, scaled(value), spoken(value, input.dataset.unit));
  }

  function showStop(input, value) {
    const stops = stopsOf(input);
    const index = stops.includes(value) ? stops.indexOf(value) : stops.length - 1;
    Object.assign(input, { min: 0, max: stops.length - 1, step: 1, value: index });
    describe(input, index, spoken(stops[index], input.dataset.unit));
  }

  function complain(input, problem) {
    input.setAttribute("aria-invalid", String(!!problem));
    const kept = I.entry.written(I.state.get(input.dataset.key), I.entry.rulesOf(input).unit) || "none";
    I.dom.write(input.closest(".field").querySelector(".problem"),
      problem ? `${problem} Still using ${kept}.` : "");
  }

  function showBox(input, value, force) {
    const { unit } = I.entry.rulesOf(input);
    const automatic = I.state.get("frame").automatic?.[input.dataset.key];
    if (automatic !== undefined) input.placeholder = I.entry.written(Number(automatic.toPrecision(3)), unit);
    if (input.dataset.unit === "contribution") I.dom.write(input.nextElementSibling, unit === "rate" ? "% of pay" : "£ a year");
    // What is being typed is left alone unless the setting itself has changed.
    const text = I.entry.written(value, unit);
    if (!force && input.dataset.text === text) return;
    input.value = input.dataset.text = text;
    complain(input, null);
  }

  function show(input, force = false) {
    const value = I.state.get(input.dataset.key);
    const now = JSON.stringify([value, I.state.get("frame")]);
    if (!force && shown.get(input) === now) return;
    shown.set(input, now);
    if (input.dataset.member) input.checked = value.includes(input.dataset.member);
    else if (input.type === "checkbox") input.checked = !!value;
    else if (input.type === "radio") input.checked = JSON.parse(input.value) === value;
    else if (stopsOf(input)) showStop(input, I.state.inForce(input.dataset.key));
    else if (input.type === "range") showSlider(input, I.state.inForce(input.dataset.key) ?? 0);
    else if (input.tagName === "SELECT") input.value = value;
    else showBox(input, value, force);
  }

  function showAll(root = document) {
    root.querySelectorAll("[data-key]").forEach((input) => show(input));
    root.querySelectorAll("[data-when]").forEach((element) => {
      const conditions = Object.entries(JSON.parse(element.dataset.when));
      element.hidden = !conditions.every(([key, values]) => values.includes(I.state.get(key)));
    });
  }

  function valueOf(input) {
    const { key, member } = input.dataset;
    if (member) return { value: [...I.state.get(key).filter((each) => each !== member), ...(input.checked ? [member] : [])] };
    if (input.type === "checkbox") return { value: input.checked };
    if (input.type === "radio") return { value: JSON.parse(input.value) };
    if (stopsOf(input)) return { value: stopsOf(input)[input.value] };
    if (input.tagName === "SELECT") return { value: input.value };
    if (input.type !== "range") return I.entry.read(input.value, I.entry.rulesOf(input));
    return { value: I.entry.tidy(input.value / I.entry.scale(I.entry.rulesOf(input).unit)) };
  }

  // Sliders act as they move. Boxes act on Enter or on leaving, not on half a number.
  function take({ target: input, type }) {
    const key = input.dataset?.key;
    if (!key || (type === "input" && input.type !== "range")) return;
    const { value, problem } = valueOf(input);
    if (problem) return complain(input, problem);
    const { sweeping, clears } = input.dataset;
    if (sweeping) return I.pages.send({ name: "change", changes: { [sweeping]: value } });
    I.state.set({ [key]: value, ...(clears && { [clears]: null }) });
    show(input, true);
  }

  function closePopovers({ target, key }) {
    if (key && key !== "Escape") return;
    document.querySelectorAll("details.popover[open]").forEach((popover) => {
      if (!key && popover.contains(target) && !target.closest(".menu button")) return;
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
