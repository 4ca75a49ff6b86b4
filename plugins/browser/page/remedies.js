/* global element, button, purposes, optionNamed, simplifyTakes, wholeDocument, controlOf, isLength, labelOf, parseLength */
/* global purpose, choosePurpose, chosenValues, chooseNames, choose, valueInForce, formatsFor, formatFor, change, inkButtonFor */
/* exported nameOfSetting, remedyLabel, applyRemedy, withSettings */
// Finds the page's control for an option that a note or an error names.

/**
 * Returns a setting with the page's name for its option. A format's own option goes by its key.
 * @param {Setting} setting
 * @returns {Setting}
 */
function onPage({ option, value }) {
  if (option === "command" && value === "simplify") return { option: "format", value: wholeDocument };
  if (option !== "option") return { option, value };
  const [key, own] = (value ?? "").split("=");
  return optionNamed(key)?.ofFormat ? { option: key, value: own } : { option, value };
}

/**
 * Returns the option of a setting, if the page has a control that can take its value.
 * @param {Setting} setting
 */
function optionFor({ option: name, value }) {
  const option = optionNamed(name);
  const isOffered = !value || !option?.checkbox || [option.checkbox, option.default].includes(value);
  return isOffered ? option : undefined;
}

/**
 * Returns the page's words for a setting, or "" if it has no control for it.
 * @param {Setting} setting
 */
function wordsFor(setting) {
  if (setting.option === "font") return button("add-font").textContent;
  if (setting.option === "for") return `Purpose: ${purposes.find(({ word }) => word === setting.value)?.label ?? "Cut"}`;
  const option = optionFor(setting);
  if (option?.kind === "names" && !setting.value) return "Layers and colours";
  return option ? labelOf(option, setting.value) : "";
}

/** @param {Setting} setting */
function nameOfSetting(setting) {
  const words = wordsFor(onPage(setting));
  return words ? `“${words}”` : `the command’s --${setting.option} ${setting.value ?? ""}`.trim();
}

/**
 * Returns the value that a setting advises, or "" if only the user can know it.
 * @param {OptionRow} option
 * @param {Setting} setting
 */
function advisedValue(option, { value = "" }) {
  if (option.kind === "switch") return "true";
  // Only a drawing that has no unit is advised a bare length, and such a drawing is taken to be in mm.
  return isLength(option) && parseLength(value)?.unit === "" ? `${value}mm` : value;
}

/**
 * Returns the label of the button that applies a setting, or "" if the page has no control for it or it is applied already.
 * @param {Sheet} sheet
 * @param {Setting} advice
 */
function remedyLabel(sheet, advice) {
  const setting = onPage(advice), option = optionFor(setting), words = wordsFor(setting);
  if (!option) return words;
  const value = advisedValue(option, setting);
  if (option.name === "for") return value === purpose().word ? "" : words;
  if (option.name === "format") return formatsFor(sheet).includes(value) && formatFor(sheet) !== value ? words : "";
  if (!value) return `${words}…`;
  return value === valueInForce(option) ? "" : words;
}

/**
 * Leads to the control of an option whose value only the user knows.
 * @param {OptionRow} option
 * @param {string} text of the note that names it
 */
function leadTo(option, text) {
  if (option.kind === "names" && purpose().word !== "cutting") change(() => choosePurpose("cut"));
  const control = option.kind === "names" ? inkButtonFor(text) : controlOf(option);
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
  control?.closest(".row")?.scrollIntoView({ block: "center" });
  control?.closest(".row")?.animate({ background: ["#ffd966", "transparent"] }, { duration: 1500 });
}

/**
 * Makes the choice that a note advises.
 * @param {Setting} advice
 * @param {string} text of the note
 */
function applyRemedy(advice, text) {
  const setting = onPage(advice), option = optionFor(setting);
  if (!option) return button("add-font").click();
  const value = advisedValue(option, setting);
  if (!value) return leadTo(option, text);
  element("status").focus({ preventScroll: true }); // The button that has the focus goes with its note.
  change(() => {
    if (option.name === "for") return choosePurpose(purposes.find(({ word }) => word === value)?.name ?? purpose().name);
    if (!simplifyTakes(option) && chosenValues("format").includes(wholeDocument)) chooseNames("format", []);
    choose(option, value);
  });
}

/**
 * Gives a plain message the template and the settings that a note has, by finding the flags in it.
 * @param {string} message
 */
function withSettings(message) {
  /** @type {Setting[]} */
  const settings = [];
  const template = message.replace(/(?<=^| )--([a-z-]+)(?: ([\w=-]+))?(?=[ ,;:]|$)/g, (_, option, word = "") => {
    const isValue = word.includes("=") || optionNamed(option)?.choices?.some(choice => choice.word === word);
    settings.push(isValue ? { option, value: word } : { option });
    return isValue || !word ? "{}" : `{} ${word}`;
  });
  return { text: message, template, settings };
}
