/* global element, input, select, withText */
/* exported offered, optionNamed, simplifyTakes, controlOf, holderOf, isLength, isTyped, shownValue, showValue, labelOf */
// Makes a control for each option in the table that the build has put into the page. A control's id is its option's name.

/** @type {OptionTable} */
const optionTable = JSON.parse(element("option-table").textContent);
const offered = optionTable.options;

/** @param {string} name */
const optionNamed = name => offered.find(option => option.name === name);

/** @param {OptionRow} option */
const simplifyTakes = option => (option.commands & optionTable.simplify) !== 0;

/** @param {OptionRow} option */
const isLength = ({ kind }) => ["length", "gap", "signed-length"].includes(kind);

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
const holderOf = option => element(`${option.name}-choice`);

/**
 * Returns the value that a control shows, which is the option's default for a box that is not ticked.
 * @param {OptionRow} option
 */
function shownValue(option) {
  const ticked = tickedValue(option);
  if (!ticked) return controlOf(option).value.trim();
  return input(option.name).checked ? ticked : option.default;
}

/**
 * @param {OptionRow} option
 * @param {string} value
 */
function showValue(option, value) {
  const ticked = tickedValue(option);
  if (ticked) input(option.name).checked = value === ticked;
  else controlOf(option).value = value;
}

/**
 * Returns what the page calls an option, with a value if one is given.
 * @param {OptionRow} option
 */
function labelOf(option, value = "") {
  const choice = option.choices?.find(({ word }) => word === (option.checkbox ?? value));
  if (option.checkbox) return choice?.label ?? option.label;
  if (!value || option.kind === "switch") return option.label;
  if (isLength(option)) return `${option.label} ${value.replace(/(?<=\d)(?=[a-z]+$)/, " ")}`;
  return `${option.label}: ${choice?.label || value}`;
}

/**
 * @param {string} tag
 * @param {OptionRow} option
 */
function captionElement(tag, option) {
  const caption = withText(tag, "");
  caption.append(withText("b", labelOf(option)), " ", withText("small", option.hint ?? ""));
  return caption;
}

/** @param {OptionRow} option */
function checkboxElement(option) {
  const holder = withText("label", "", "choice");
  holder.append(Object.assign(document.createElement("input"), { id: option.name, type: "checkbox" }), captionElement("span", option));
  return holder;
}

/** @param {OptionRow} option */
function listElement(option) {
  const list = Object.assign(document.createElement("select"), { id: option.name });
  if (!option.default) list.add(new Option(option.traits.ofOneFile ? "As in the file" : "None", ""));
  for (const { word, label } of option.choices ?? []) {
    if (label) list.add(new Option(label, word));
  }
  return list;
}

/** @param {OptionRow} option */
function rowElement(option) {
  const holder = withText("div", "", "row");
  const caption = captionElement("label", option);
  caption.setAttribute("for", option.name);
  const field = Object.assign(document.createElement("input"), { id: option.name, type: "text" });
  holder.append(caption, isTyped(option) ? field : listElement(option));
  if (isLength(option)) holder.append(withText("span", "", "unit"));
  return holder;
}

/**
 * Returns the folded group with a name, and makes it if it is new.
 * @param {OptionRow["group"]} group
 */
function groupElement({ name, title }) {
  const id = `${name}-group`;
  if (!document.getElementById(id)) {
    const heading = withText("summary", `${title} `);
    heading.append(withText("span", "", "count"));
    const group = Object.assign(document.createElement("details"), { id, name: "group" });
    group.append(heading);
    element("groups").append(group);
  }
  return element(id);
}

for (const option of offered) {
  const holder = tickedValue(option) ? checkboxElement(option) : rowElement(option);
  holder.id = `${option.name}-choice`;
  const parent = option.traits.prominent ? element("prominent") : groupElement(option.group);
  parent.append(holder);
}
element("contents-group").append(element("add-font"));
