/* global element, input, select, decimal, lengthAt, parseLength, parseOffset, stepBelow, unitName, unitsFor */
/* global followChoice, settleChoices, isOn, chosenShaping */
/* exported Controls */

/** The form beside the drawing, for the file that is open. */
class Controls {
  #sheet;
  #units = new Map([["", 1]]);
  #unit = "";
  #isSpatial;

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.#sheet = sheet;
    this.#isSpatial = sheet.extent.Z > 0;
    this.#offerUnits(sheet.units);
    this.#resetLengths();
    select("format").value = sheet.format;
    if (!select("format").value) select("format").value = "mdspline";
    const isSVG = ["svg", "svgz"].includes(sheet.format);
    element("whole-choice").hidden = !isSVG && sheet.format !== "dxf";
    element("dpi-choice").hidden = !isSVG;
    input("whole").checked &&= !element("whole-choice").hidden;
    for (const id of ["join", "project", "lay-flat"]) input(id).checked = false;
    for (const field of [input("offset"), input("dpi"), select("units")]) field.value = "";
    this.#settle();
  }

  /** @param {string} chosen */
  #offerUnits(chosen) {
    this.#units = unitsFor(this.#sheet);
    this.#unit = chosen;
    select("unit").replaceChildren(...[...this.#units.keys()].map(unit => new Option(unitName(unit), unit)));
    select("unit").value = chosen;
  }

  #resetLengths() {
    const usualShare = 1e-4, usualMost = 0.05; // the command's default, of the diagonal and in mm
    const { physical, millimetres } = this.#sheet;
    const usual = Math.min(usualShare * this.#diagonal(), physical ? usualMost / millimetres : Infinity);
    input("tolerance").value = input("gap").value = decimal(lengthAt(stepBelow(usual)));
  }

  /**
   * Takes the sheet of the same file after it was read again, perhaps in another unit.
   * @param {Sheet} sheet
   */
  adopt(sheet) {
    const pixel = this.#unit === "px" ? this.#sheet.millimetres / sheet.millimetres : 1;
    const keepsUnit = unitsFor(sheet).has(this.#unit);
    this.#sheet = sheet;
    this.#offerUnits(keepsUnit ? this.#unit : sheet.units);
    if (!keepsUnit) {
      this.#resetLengths();
      const offset = parseOffset(input("offset").value);
      if (offset) input("offset").value = decimal(offset * pixel);
    }
    this.#settle();
  }

  /**
   * Returns a length of a note, which is in the drawing's unit, as it is typed in the chosen one.
   * @param {string} length
   */
  typed(length) {
    return decimal(parseFloat(length) / this.unit.size, 4);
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
    followChoice(changed);
    const before = this.unit.size;
    this.#unit = select("unit").value;
    for (const field of [input("tolerance"), input("gap"), input("offset")]) {
      const length = parseOffset(field.value);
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
    element("gap-unit").textContent = element("offset-unit").textContent = this.unit.name;
    input("gap").disabled = !input("join").checked;
    const whole = input("whole").checked;
    select("format").disabled = whole;
    if (whole) select("format").value = this.#sheet.format;
    element("project-choice").hidden = element("lay-flat-choice").hidden = !this.#isSpatial;
    settleChoices();
    const validity = {
      tolerance: parseLength(input("tolerance").value) > 0,
      gap: parseLength(input("gap").value) > 0,
      offset: !Number.isNaN(parseOffset(input("offset").value)),
      dpi: !input("dpi").value || parseLength(input("dpi").value) > 0,
    };
    for (const [id, isValid] of Object.entries(validity)) input(id).setAttribute("aria-invalid", String(!input(id).disabled && !isValid));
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
      whole, linesAndArcs: input("arcs").checked, duplicates: input("duplicates").checked, project: isOn("project"), fast,
      shaping: chosenShaping(this.#unit),
    };
  }
}
