/* global element, input, select, withText, offered, isLength, parseLength, typedUnits, lengthText, purpose */
/* exported controlled, controlOf, holderOf, unitOf, isTyped, shownValue, showValue, labelOf */
// Makes a control for each option that has one value. A control's id is its option's name.

const controlled = offered.filter(option => option.name !== "for" && option.kind !== "names");

/**
 * Returns the value that a ticked box stands for, or undefined for an option with another control.
 * @param {OptionRow} option
 */
const tickedValue = ({ kind, checkbox }) => kind === "switch" ? "true" : checkbox;

/** @param {OptionRow} option */
const isTyped = option => !tickedValue(option) && !option.choices;

/** @param {OptionRow} option */
const controlOf = option => tickedValue(option) || isTyped(option) ? input(option.name) : select(option.name);

/** @param {OptionRow} option */
const holderOf = option => element(`${option.name}-control`);

/** @param {OptionRow} option which is a length */
const unitOf = option => select(`${option.name}-unit`);

/**
 * Returns the value that a control shows. A unit that is typed wins over the list beside it, and wrong text stays as it is.
 * @param {OptionRow} option
 */
function shownValue(option) {
  const ticked = tickedValue(option);
  if (ticked) return input(option.name).checked ? ticked : option.default;
  const text = controlOf(option).value.trim(), length = isTyped(option) && parseLength(text);
  if (!length) return text;
  return length.number + (length.unit || (isLength(option) ? unitOf(option).value : ""));
}

/**
 * @param {OptionRow} option
 * @param {string} value
 */
function showValue(option, value) {
  const ticked = tickedValue(option), length = isLength(option) && parseLength(value);
  if (ticked) input(option.name).checked = value === ticked;
  else controlOf(option).value = length ? String(length.number) : value;
  if (length && length.unit) unitOf(option).value = length.unit;
}

/**
 * Returns what the page calls an option, with a value if one is given.
 * @param {OptionRow} option
 */
function labelOf(option, value = "") {
  const ticked = tickedValue(option), length = isLength(option) && parseLength(value);
  const choice = option.choices?.find(({ word }) => word === (ticked ?? value));
  const label = purpose().captions?.[option.name]?.label ?? option.label;
  if (ticked) return (choice?.label ?? label) + (value && value !== ticked ? ": off" : "");
  if (length) return `${label} ${lengthText(String(length.number), length.unit)}`;
  return value ? `${label}: ${choice?.label || value}` : label;
}

/**
 * @param {OptionRow} option
 * @param {string} type
 */
const newInput = (option, type) => Object.assign(document.createElement("input"), { id: option.name, type });

/**
 * @param {OptionRow} option
 * @param {string} tag
 * @param {string} part which ends its id, and is its class
 */
const newPart = (option, tag, part) => Object.assign(withText(tag, "", part), { id: `${option.name}-${part}` });

/** @param {OptionRow} option */
function newCheckbox(option) {
  const label = withText("label", "", "choice"), caption = withText("span", "");
  caption.append(newPart(option, "span", "label"), newPart(option, "small", "hint"));
  label.append(newInput(option, "checkbox"), caption);
  return [label];
}

/** What a list says for the choice that has no word. */
const unchosenLabels = new Map([["units", "As in the file"], ["split", "One file"]]);

/** @param {OptionRow} option */
function newList(option) {
  const list = Object.assign(document.createElement("select"), { id: option.name });
  if (unchosenLabels.has(option.name)) list.add(new Option(unchosenLabels.get(option.name), ""));
  for (const { word, label } of option.choices ?? []) {
    if (label) list.add(new Option(label, word));
  }
  return list;
}

/** @param {OptionRow} option */
function newUnitList(option) {
  const list = newPart(option, "select", "unit");
  list.setAttribute("aria-label", `${option.label}: unit`);
  const units = typedUnits.filter(unit => unit !== "%" || !option.ofFormat);
  list.append(...units.map(unit => new Option(unit, unit)));
  return list;
}

/** @param {OptionRow} option */
function newRow(option) {
  const row = withText("div", "", "row"), label = newPart(option, "label", "label");
  const control = isTyped(option) ? newInput(option, "text") : newList(option);
  label.setAttribute("for", option.name);
  control.setAttribute("aria-describedby", `${option.name}-fault ${option.name}-hint`);
  if (isTyped(option) && option.kind !== "signed-length") control.inputMode = "decimal"; // That keypad has no minus.
  row.append(label, control, ...isLength(option) ? [newUnitList(option)] : []);
  return [row, newPart(option, "small", "fault"), newPart(option, "small", "hint")];
}

function newSlider() {
  const slider = Object.assign(document.createElement("input"), { id: "slider", type: "range" });
  const ends = withText("div", "", "row hint");
  slider.setAttribute("aria-label", "Tolerance");
  ends.setAttribute("aria-hidden", "true");
  ends.append(withText("span", "closer"), withText("span", "smaller"));
  return [slider, ends];
}

for (const option of controlled) {
  const holder = newPart(option, "div", "control");
  holder.append(...tickedValue(option) ? newCheckbox(option) : newRow(option));
  element("groups").append(holder);
}
element("tolerance-control").append(...newSlider());
