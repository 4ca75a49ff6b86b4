/* global element, input, select, decimal, lengthAt, parseLength, parseOffset, stepBelow, unitName, unitsFor */
/* global offered, isLength, shownValue, choose, followChoice, forgetChoices, settleChoices, chosenOptions */
/* exported Controls */

/** The form beside the drawing, for the file that is open. */
class Controls {
  #sheet;
  #units = new Map([["", 1]]);
  #unit = "";

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.#sheet = sheet;
    this.#offerUnits(sheet.units);
    this.#resetLengths();
    select("format").value = sheet.format;
    if (!select("format").value) select("format").value = "mdspline";
    element("whole-choice").hidden = !sheet.editable;
    input("whole").checked &&= sheet.editable;
    forgetChoices(option => option.traits.ofOneFile || isLength(option));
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
    input("tolerance").value = decimal(lengthAt(stepBelow(usual)));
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
      this.#scaleLengths(pixel);
    }
    this.#settle();
  }

  /**
   * Keeps the true size of the options' lengths, when their unit changes.
   * @param {number} factor
   */
  #scaleLengths(factor) {
    for (const option of offered.filter(isLength)) {
      const length = parseOffset(shownValue(option));
      if (length) choose(option, decimal(length * factor));
    }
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
    if (before !== this.unit.size) {
      const tolerance = parseLength(input("tolerance").value);
      if (tolerance) input("tolerance").value = decimal(tolerance * before / this.unit.size);
      this.#scaleLengths(before / this.unit.size);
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
    const whole = input("whole").checked;
    select("format").disabled = whole;
    if (whole) select("format").value = this.#sheet.format;
    input("tolerance").setAttribute("aria-invalid", String(!tolerance));
    settleChoices(this.#sheet, this.unit.name);
  }

  /**
   * Returns null if a length is not valid.
   * @param {boolean} fast
   * @returns {Settings | null}
   */
  settings(fast) {
    if (element("controls").querySelector("[aria-invalid=true]")) return null;
    const format = select("format").value;
    const options = [
      { option: "tolerance", value: parseLength(input("tolerance").value) + this.#unit },
      ...chosenOptions(this.#unit),
      ...format === "r12" ? [{ option: "option", value: "version=R12" }] : [],
    ];
    return { options, format: format === "r12" ? "dxf" : format, whole: input("whole").checked, fast };
  }
}
