/* global element, input, button, needsConvert */
/* exported nameOfSetting, remedyLabel, applyRemedy, inPageTerms */
// Finds the page's control for an option that a note or an error names.

/** The id of the control for an option with one value, or else for the option with any. */
const controlIds = new Map([
  ["command simplify", "whole"],
  ["form lines-and-arcs", "arcs"],
  ["duplicates remove", "duplicates"],
  ["strokes outline", "strokes"],
  ["paper white", "paper"],
  ["dashes split", "dashes"],
  ["order inside-first", "order"],
  ["font", "add-font"],
]);
for (const id of "overlaps offset join crop text annotations as-seen hidden project lay-flat units dpi".split(" ")) controlIds.set(id, id);

/** @param {Setting} setting */
function controlOf({ option, value }) {
  const id = controlIds.get(`${option} ${value}`) ?? controlIds.get(option);
  return id ? element(id) : null;
}

/**
 * Returns a control's label, with the value that a setting gives it.
 * @param {HTMLElement} control
 * @param {Setting} setting
 */
function labelOf(control, { option, value }) {
  const label = control.closest(".choice, .row")?.querySelector("b")?.textContent ?? control.textContent;
  if (!value || !controlIds.has(option)) return label;
  if (option === "join") return `${label} ${value.replace(/(?<=\d)(?=[a-z]+$)/, " ")}`;
  const choices = [...control.querySelectorAll("option")];
  return `${label}: ${choices.find(choice => choice.value === value)?.text ?? value}`;
}

/** @param {Setting} setting */
function nameOfSetting(setting) {
  const control = controlOf(setting);
  if (control) return `“${labelOf(control, setting)}”`;
  return `the command’s --${setting.option} ${setting.value ?? ""}`.trim();
}

/**
 * Returns the label of the button that applies a setting, or "" if the page has no control for it or it is applied already.
 * @param {Setting} setting
 */
function remedyLabel(setting) {
  const control = controlOf(setting);
  if (!control || control.matches(":checked:enabled:not(#join)")) return "";
  return labelOf(control, setting) + (needsValue(setting) ? "…" : "");
}

/** @param {Setting} setting */
const needsValue = ({ option, value }) => !value && ["units", "dpi", "join"].includes(option);

/**
 * Sets a control as a note advises, and returns it. If only the user knows the value, this leads there and returns null.
 * @param {Setting} setting
 * @param {Controls} controls
 */
function applyRemedy(setting, controls) {
  const control = controlOf(setting), value = setting.value ?? "";
  if (!control) return null;
  if (setting.option === "font") {
    button("add-font").click();
    return null;
  }
  if (needsValue(setting)) {
    control.closest("details")?.setAttribute("open", "");
    control.focus();
    return null;
  }
  if (needsConvert.includes(control.id)) input("whole").checked = false;
  if (setting.option === "join") input("gap").value = controls.typed(value);
  if (control.matches("[type=checkbox]")) input(control.id).checked = true;
  else Object.assign(control, { value });
  element("status").focus({ preventScroll: true }); // The button that has the focus goes with its note.
  return control;
}

/**
 * Names controls in place of flags in an error, which has no list of its settings.
 * @param {string} message
 */
function inPageTerms(message) {
  return message.replace(/(?<= )--([a-z-]+)(?: (outline|split|ignore))?(?=[ ,;]|$)/g, (_, option, value) => nameOfSetting({ option, value }));
}
