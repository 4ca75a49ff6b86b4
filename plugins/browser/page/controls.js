/* global element, input, select, decimal, lengthAt, parseLength, stepBelow, unitName, unitsFor */
/* exported Controls */

/** The form beside the drawing, for the file that is open. */
class Controls {
  #sheet;
  #units;
  #unit;

  /** @param {Sheet} sheet */
  constructor(sheet) {
    const usualShare = 1e-4, usualMost = 0.05; // the command's default, of the diagonal and in mm
    this.#sheet = sheet;
    this.#units = unitsFor(sheet);
    this.#unit = sheet.units;
    select("unit").replaceChildren(...[...this.#units.keys()].map(unit => new Option(unitName(unit), unit)));
    const usual = Math.min(usualShare * this.#diagonal(), sheet.physical ? usualMost / sheet.millimetres : Infinity);
    input("tolerance").value = input("gap").value = decimal(lengthAt(stepBelow(usual)));
    select("format").value = sheet.format;
    if (!select("format").value) select("format").value = "mdspline";
    element("whole-choice").hidden = !["dxf", "svg", "svgz"].includes(sheet.format);
    input("whole").checked &&= !element("whole-choice").hidden;
    input("join").checked = input("project").checked = false;
    this.#settle();
  }

  #diagonal() {
    const { X, Y, Z } = this.#sheet.extent;
    return Math.hypot(X, Y, Z) || 1;
  }

  /** The chosen unit, and its size in the drawing's. */
  get unit() {
    return { name: unitName(this.#unit), size: this.#units.get(this.#unit) ?? 1 };
  }

  /** In the drawing's unit. */
  get tolerance() {
    return parseLength(input("tolerance").value) * this.unit.size;
  }

  /**
   * Brings the other controls into line with one that has changed.
   * @param {EventTarget | null} changed
   */
  follow(changed) {
    if (changed === input("slider")) input("tolerance").value = decimal(lengthAt(input("slider").valueAsNumber));
    const before = this.unit.size;
    this.#unit = select("unit").value;
    for (const field of [input("tolerance"), input("gap")]) {
      const length = parseLength(field.value);
      if (length && before !== this.unit.size) field.value = decimal(length * before / this.unit.size);
    }
    this.#settle();
  }

  #settle() {
    const finest = 1e-6, coarsest = 0.02; // of the diagonal
    const slider = input("slider"), diagonal = this.#diagonal() / this.unit.size, tolerance = parseLength(input("tolerance").value);
    slider.min = String(stepBelow(finest * diagonal));
    slider.max = String(stepBelow(coarsest * diagonal));
    if (tolerance) slider.valueAsNumber = stepBelow(tolerance);
    slider.setAttribute("aria-valuetext", `${input("tolerance").value} ${this.unit.name}`);
    element("gap-unit").textContent = this.unit.name;
    input("gap").disabled = !input("join").checked;
    const whole = input("whole").checked;
    select("format").disabled = whole;
    if (whole) select("format").value = this.#sheet.format;
    element("project-choice").hidden = whole || !this.#sheet.extent.Z;
    for (const field of [input("tolerance"), input("gap")]) field.setAttribute("aria-invalid", String(!field.disabled && !parseLength(field.value)));
  }

  /**
   * Returns null if a length is not valid.
   * @param {boolean} fast
   * @returns {Settings | null}
   */
  settings(fast) {
    if (element("controls").querySelector("[aria-invalid=true]")) return null;
    /** @param {string} id */
    const length = id => parseLength(input(id).value) + this.#unit;
    const format = select("format").value, whole = input("whole").checked;
    return {
      tolerance: length("tolerance"), join: input("join").checked ? length("gap") : "",
      format: format === "r12" ? "dxf" : format, version: format === "r12" ? "R12" : "",
      whole, linesAndArcs: input("arcs").checked, duplicates: input("duplicates").checked, project: input("project").checked && !whole, fast,
    };
  }
}
