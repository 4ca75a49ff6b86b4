/* global element, input, parseLength, parseOffset, givenFonts */
/* global offered, optionNamed, simplifyTakes, controlOf, holderOf, isLength, isTyped, shownValue, showValue */
/* exported choose, followChoice, forgetChoices, settleChoices, chosenOptions, chosenReading, changesShapes, valueInForce */
// The options that the user has chosen. As on the command line they win over a preset, and the controls show what results.

/** @type {Map<string, string>} By an option's name. A length is as it was typed, without its unit. */
const chosen = new Map();

/** @type {string[]} The options that would do nothing to the open file. */
let inapplicable = [];

/** @param {OptionRow} option */
const applies = option => !inapplicable.includes(option.name) && (!input("whole").checked || simplifyTakes(option));

/** @param {OptionRow} option */
const chosenValue = option => applies(option) ? chosen.get(option.name) : undefined;

/**
 * Returns the value that a chosen preset gives an option, unless that would bring back one that the user has turned off.
 * @param {OptionRow} option
 */
function presetValue(option) {
  const isTurnedOff = (/** @type {Setting} */ setting) => chosen.get(setting.option) === optionNamed(setting.option)?.default;
  if (option.implies?.some(isTurnedOff)) return undefined;
  const presets = offered.flatMap(other => other.choices?.find(({ word }) => word === chosenValue(other))?.preset ?? []);
  return presets.find(setting => setting.option === option.name)?.value;
}

/**
 * Returns the options that are on, and bring another with them.
 * @param {OptionRow} option
 */
function implying(option) {
  const isOn = (/** @type {OptionRow} */ other) => (chosenValue(other) ?? presetValue(other) ?? other.default) !== other.default;
  return offered.filter(other => other.implies?.some(setting => setting.option === option.name) && isOn(other));
}

/**
 * Returns the value that an option has if the user does not choose one.
 * @param {OptionRow} option
 */
function unchosenValue(option) {
  const implied = implying(option).at(0)?.implies?.find(setting => setting.option === option.name)?.value;
  return presetValue(option) ?? implied ?? option.default;
}

/** @param {OptionRow} option */
const valueInForce = option => chosenValue(option) ?? unchosenValue(option);

/**
 * @param {OptionRow} option
 * @param {string} value
 */
function choose(option, value) {
  if (value === option.default) {
    for (const other of implying(option)) chosen.delete(other.name);
  }
  if (value === unchosenValue(option) || isTyped(option) && !value) chosen.delete(option.name);
  else chosen.set(option.name, value);
  if (shownValue(option) !== value) showValue(option, value);
}

/** @param {EventTarget | null} changed a control */
function followChoice(changed) {
  const option = offered.find(row => controlOf(row) === changed);
  if (option) choose(option, shownValue(option));
}

/** @param {(option: OptionRow) => unknown} test */
function forgetChoices(test) {
  for (const option of offered.filter(test)) {
    chosen.delete(option.name);
    showValue(option, "");
  }
}

/**
 * Returns a typed number, or NaN if the option does not take the text. Any list of names is taken.
 * @param {OptionRow} option
 * @param {string} text
 */
function typedNumber({ kind }, text) {
  if (kind === "names") return 0;
  if (kind === "signed-length") return parseOffset(text);
  return kind === "gap" && parseOffset(text) === 0 ? 0 : parseLength(text);
}

/**
 * Brings the controls into line with the choices, and says on each folded group how many of its options are on.
 * @param {Sheet} sheet
 * @param {string} unit of the lengths, by its name
 */
function settleChoices(sheet, unit) {
  inapplicable = sheet.inapplicable;
  for (const option of offered) {
    const control = controlOf(option), value = chosenValue(option);
    holderOf(option).hidden = inapplicable.includes(option.name);
    control.disabled = !applies(option);
    if (isTyped(option)) {
      control.setAttribute("placeholder", unchosenValue(option) || (option.kind === "signed-length" ? "0" : "auto"));
      control.setAttribute("aria-invalid", String(value !== undefined && Number.isNaN(typedNumber(option, value))));
    } else {
      showValue(option, valueInForce(option));
    }
  }
  for (const label of element("controls").querySelectorAll(".unit")) label.textContent = unit;
  for (const badge of element("controls").querySelectorAll(".count")) {
    const count = offered.filter(option => badge.closest("details")?.contains(controlOf(option)) && valueInForce(option) !== option.default).length;
    badge.textContent = count ? `${count} on` : "";
  }
}

/**
 * Returns the choices as the command takes them.
 * @param {string} unit of the lengths
 * @returns {Setting[]}
 */
function chosenOptions(unit, options = offered) {
  return options.flatMap(option => {
    const text = chosenValue(option);
    if (text === undefined || text === unchosenValue(option)) return [];
    if (option.kind === "names") return text.split(",").map(name => ({ option: option.name, value: name.trim() })).filter(({ value }) => value);
    const value = isTyped(option) ? typedNumber(option, text) + (isLength(option) ? unit : "") : text;
    return [{ option: option.name, value }];
  });
}

/**
 * @param {boolean} isNewFile so that what corrected the last one is left out
 * @returns {Reading}
 */
function chosenReading(isNewFile) {
  const options = offered.filter(({ traits }) => traits.reads && !(isNewFile && traits.ofOneFile));
  return { options: chosenOptions("", options), fonts: givenFonts };
}

const changesShapes = () => offered.some(option => option.traits.redraws && valueInForce(option) !== option.default);
