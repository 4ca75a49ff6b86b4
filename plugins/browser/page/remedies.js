/* global element, input, button, optionNamed, simplifyTakes, controlOf, isLength, labelOf, valueInForce, choose */
/* exported nameOfSetting, remedyLabel, applyRemedy, inPageTerms */
// Finds the page's control for an option that a note or an error names.

/**
 * Returns the option of a setting, if the page has a control that can take its value.
 * @param {Setting} setting
 */
function optionFor({ option: name, value }) {
  const option = optionNamed(name);
  return option?.checkbox && value && value !== option.checkbox ? undefined : option;
}

/** @param {Setting} setting */
const isWholeDocument = ({ option, value }) => option === "command" && value === "simplify";

/**
 * Returns the page's words for a setting, or "" if it has no control for it.
 * @param {Setting} setting
 */
function wordsFor(setting) {
  if (setting.option === "font") return button("add-font").textContent;
  if (isWholeDocument(setting)) return element("whole-choice").querySelector("b")?.textContent ?? "";
  const option = optionFor(setting);
  return option ? labelOf(option, setting.value) : "";
}

/** @param {Setting} setting */
function nameOfSetting(setting) {
  const words = wordsFor(setting);
  return words ? `“${words}”` : `the command’s --${setting.option} ${setting.value ?? ""}`.trim();
}

/**
 * Returns the value that a setting advises, or "" if only the user can know it.
 * @param {OptionRow} option
 * @param {Setting} setting
 */
const advisedValue = (option, { value }) => option.kind === "switch" ? "true" : value ?? "";

/**
 * Returns the label of the button that applies a setting, or "" if the page has no control for it or it is applied already.
 * @param {Setting} setting
 */
function remedyLabel(setting) {
  const option = optionFor(setting);
  if (!option) return isWholeDocument(setting) && input("whole").checked ? "" : wordsFor(setting);
  const value = advisedValue(option, setting);
  if (!value) return `${wordsFor(setting)}…`;
  return value === valueInForce(option) ? "" : wordsFor(setting);
}

/**
 * Sets a control as a note advises, and returns it. If only the user knows the value, this leads there and returns null.
 * @param {Setting} setting
 * @param {Controls} controls
 */
function applyRemedy(setting, controls) {
  if (setting.option === "font") {
    button("add-font").click();
    return null;
  }
  element("status").focus({ preventScroll: true }); // The button that has the focus goes with its note.
  const option = optionFor(setting);
  if (!option) return isWholeDocument(setting) ? Object.assign(input("whole"), { checked: true }) : null;
  const control = controlOf(option), value = advisedValue(option, setting);
  if (!value) {
    control.closest("details")?.setAttribute("open", "");
    control.focus();
    return null;
  }
  if (!simplifyTakes(option)) input("whole").checked = false;
  choose(option, isLength(option) ? controls.typed(value) : value);
  return control;
}

/**
 * Names controls in place of flags in an error, which has no list of its settings.
 * @param {string} message
 */
function inPageTerms(message) {
  return message.replace(/(?<= )--([a-z-]+)(?: (outline|split|ignore))?(?=[ ,;]|$)/g, (_, option, value) => nameOfSetting({ option, value }));
}
