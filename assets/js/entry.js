// Between a setting's value and what is typed in its box.
(window.Isorisk ??= {}).entry = (() => {
  const tidy = (number) => Number(number.toPrecision(12));
  const MONEY = ["pounds", "shortfall"];
  const MULTIPLES = { k: 1e3, m: 1e6, bn: 1e9 };

  // Rates are typed as percentages, and a shortfall in pounds.
  function scale(unit) {
    if (unit === "shortfall") return Isorisk.state.get("frame.liabilities") ?? 1;
    return unit === "rate" ? 100 : 1;
  }

  function written(value, unit) {
    if (value === null || value === undefined) return "";
    if (unit.endsWith("text")) return value;
    if (unit === "years list") return value.join(", ");
    const digits = unit === "shortfall" ? { maximumSignificantDigits: 5 } : { maximumFractionDigits: 8 };
    return tidy(value * scale(unit)).toLocaleString("en-GB", { useGrouping: MONEY.includes(unit), ...digits });
  }

  // Commas are read only between thousands: "1,5" could be either of two numbers.
  function number(text, unit) {
    if (unit === "shortfall" && text.endsWith("%")) return number(text, "rate");
    const sign = MONEY.includes(unit) ? "£" : ({ years: /years?$/, rate: /%$/ }[unit] ?? "");
    const bare = text.toLowerCase().replace(sign, "").replace(/\s/g, "").replace("−", "-");
    const match = bare.match(/^([-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?)(k|m|bn)?$/);
    if (!match || !/\d/.test(match[1]) || (match[2] && !MONEY.includes(unit))) return NaN;
    return tidy((Number(match[1].replaceAll(",", "")) * (MULTIPLES[match[2]] ?? 1)) / scale(unit));
  }

  // Gives {value}, or {problem}: a sentence that says what to type instead.
  function read(typed, { unit, low, high, optional }) {
    const text = typed.trim();
    if (unit.endsWith("text")) return { value: text };
    if (optional === "true" && ["", "none"].includes(text.toLowerCase())) return { value: null };
    const list = unit === "years list";
    const whole = list || unit === "years" || unit === "whole";
    const values = (list ? text.split(/[\s,;]+/) : [text]).map((part) => number(part, unit));
    const fits = (value) => value >= +low && value <= +high && (!whole || Number.isInteger(value));
    const pence = MONEY.includes(unit) && values[0] > 0 && values[0] * scale(unit) < 100;
    if (pence) return { problem: `Enter pounds in full, or add k or m, as in ${text}m.` };
    if (values.every(fits)) return { value: list ? [...new Set(values)].sort((a, b) => a - b) : values[0] };

    const end = (limit) => written(+limit, list ? "years" : unit) + (unit === "rate" ? "%" : "");
    const kind = list ? "whole numbers" : whole ? "a whole number" : "a number";
    const point = /\d,\d{1,2}$/.test(text) && !whole ? " Use a point for decimals." : "";
    return { problem: `Enter ${kind} from ${end(low)} to ${end(high)}.${point}` };
  }

  // A contribution is typed as a rate or as pounds, as the scheme has it.
  function rulesOf({ dataset }) {
    if (dataset.unit !== "contribution") return dataset;
    return { ...dataset, ...(Isorisk.state.get("frame.inPounds") ? { unit: "pounds" } : { unit: "rate", high: 2 }) };
  }

  return { rulesOf, written, read, scale, tidy };
})();
