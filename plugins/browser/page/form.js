/* global element, input, select, button, withText, newButton, purposes, offered, optionNamed, wholeDocument */
/* global purpose, chosenValues, chooseNames, choose, unchosenValue, valueInForce, presetSettings, canUndo, change */
/* global controlled, controlOf, holderOf, unitOf, isTyped, isLength, shownValue, showValue, labelOf */
/* global formatsFor, formatFor, concerns, applies, usedValues, faultOf, parseLength, inUnit, decimal, lengthAt, stepBelow */
/* exported showPurpose, showForm, followControl */
// Brings the form into line with the choices, and the choices with a control that has changed.

for (const { name, label, about } of purposes) {
  const card = withText("label", "");
  const radio = Object.assign(document.createElement("input"), { type: "radio", name: "purpose", value: name, id: `for-${name}` });
  card.append(radio, withText("b", label), " ", withText("small", about));
  element("purposes").append(card);
}

/** Returns the options that are in plain sight. Those of a bitmap are among them in every purpose. */
const mainOptions = () => [...purpose().controls, "colours", "background"].flatMap(name => optionNamed(name) ?? []);

let arrangedFor = "";

/** Puts the purpose's controls first, and folds the others away by their groups. */
function showPurpose() {
  input(`for-${purpose().name}`).checked = true;
  if (arrangedFor === purpose().name) return;
  arrangedFor = purpose().name;
  for (const option of controlled) {
    const isSide = ["width", "height"].includes(option.name); // Their hints are for dialogues in which both may be set.
    element(`${option.name}-label`).textContent = labelOf(option);
    element(`${option.name}-hint`).textContent = purpose().captions?.[option.name]?.hint ?? (isSide ? "" : option.hint ?? "");
  }
  const main = mainOptions().map(holderOf);
  /** @type {Map<string, HTMLElement>} */
  const sections = new Map();
  for (const [option, holder] of controlled.map(row => /** @type {const} */ ([row, holderOf(row)]))) {
    if (main.includes(holder)) continue;
    if (!sections.has(option.group.name)) sections.set(option.group.name, newSection(option.group.title));
    sections.get(option.group.name)?.append(holder);
  }
  element("main-controls").replaceChildren(...main);
  element("groups").replaceChildren(...sections.values());
  element("inks").toggleAttribute("open", purpose().word === "cutting");
}

/** @param {string} title */
function newSection(title) {
  const section = withText("section", "");
  section.append(withText("h3", title));
  return section;
}

/**
 * Returns the unit in which a length is most likely to be typed.
 * @param {Sheet} sheet
 */
function likelyUnit({ units }) {
  if (["in", "ft"].includes(units)) return "in";
  return units === "px" && purpose().view === "after" ? "px" : "mm";
}

let unitsAreFor = "";

/**
 * Gives the lengths that are empty a likely unit, if that has changed. Until then, one that the user has picked stays.
 * @param {Sheet} sheet
 */
function offerUnits(sheet) {
  const unit = likelyUnit(sheet);
  for (const option of controlled.filter(isLength)) {
    const usual = parseLength(unchosenValue(option))?.unit;
    if (!chosenValues(option.name).length && unitsAreFor !== purpose().name + unit) unitOf(option).value = usual ?? unit;
  }
  unitsAreFor = purpose().name + unit;
}

/**
 * Returns what an empty field stands for, as a number in the unit beside it where that is known.
 * @param {OptionRow} option
 * @param {Result | undefined} result
 */
function placeholderOf(option, result) {
  const unit = isLength(option) ? unitOf(option).value : "", usual = parseLength(unchosenValue(option));
  if (!result) return usual?.unit === unit ? String(usual.number) : "auto";
  if (usual) return decimal(inUnit(result, usual.number, usual.unit, unit));
  const { report, size, units } = result;
  if (option.name === "tolerance") return report.exact ? "exact" : decimal(inUnit(result, report.tolerance, report.units, unit), 2);
  // The size that is typed is the one before an offset, and the download's is after it.
  const isOffset = offered.some(row => row.name === "offset" && parseLength(valueInForce(row))?.number);
  const side = new Map([["width", size.X], ["height", size.Y]]).get(option.name);
  if (side !== undefined && !isOffset && unit !== "%") return decimal(inUnit(result, side, units, unit), 5);
  return option.kind === "signed-length" ? "0" : "auto";
}

/**
 * @param {Sheet} sheet
 * @param {OptionRow} option
 * @param {Result | undefined} result
 */
function showControl(sheet, option, result) {
  const control = controlOf(option), [typed = ""] = chosenValues(option.name);
  holderOf(option).hidden = !concerns(sheet, option);
  // A whole document that was not asked for gives way to any choice.
  control.disabled = !applies(sheet, option) && chosenValues("format").includes(wholeDocument);
  if (!isTyped(option)) return showValue(option, option.name === "format" ? formatFor(sheet) : valueInForce(option));
  if (document.activeElement !== control || shownValue(option) !== typed) showValue(option, typed);
  const fault = control.disabled ? "" : faultOf(option), unit = parseLength(typed)?.unit;
  control.setAttribute("aria-invalid", String(fault !== ""));
  element(`${option.name}-fault`).textContent = fault;
  if (isLength(option)) Object.assign(unitOf(option), { disabled: control.disabled }, unit && { value: unit });
  control.setAttribute("placeholder", placeholderOf(option, result));
}

/** @param {Sheet} sheet */
function showFormats(sheet) {
  const labels = new Map(optionNamed("format")?.choices?.map(({ word, label }) => [word, label]));
  const list = select("format"), formats = formatsFor(sheet);
  if (String([...list.options].map(({ value }) => value)) !== String(formats)) {
    list.replaceChildren(...formats.map(format => new Option(labels.get(format), format)));
  }
  const hint = formatFor(sheet) === wholeDocument ? "Text, blocks and all the rest stay as they are" : "Only the outlines are written";
  element("format-hint").textContent = formats.includes(wholeDocument) ? hint : purpose().captions?.format?.hint ?? "";
}

/**
 * @param {Sheet} sheet
 * @param {Result | undefined} result
 */
function showSlider(sheet, result) {
  const finest = 1e-4, coarsest = 2; // per cent of the diagonal
  const slider = input("slider"), field = input("tolerance"), unit = select("tolerance-unit").value;
  const { X, Y } = result?.size ?? sheet.frame.size; // Until there is a result, the unit is taken to be the source's.
  const hundredth = result ? inUnit(result, Math.hypot(X, Y) / 100, result.units, unit) : Math.hypot(X, Y) / 100;
  if (!(hundredth > 0) || slider.matches(":active")) return;
  slider.min = String(stepBelow(finest * hundredth));
  slider.max = String(stepBelow(coarsest * hundredth));
  const tolerance = parseLength(field.value || field.placeholder)?.number ?? 0;
  slider.valueAsNumber = tolerance > 0 ? stepBelow(tolerance) : Number(slider.min);
  slider.setAttribute("aria-valuetext", `${field.value || field.placeholder} ${unit}`);
}

/**
 * Returns a button that names a choice, and takes it back.
 * @param {OptionRow} option
 * @param {string} value
 * @param {boolean} isUsed
 */
function newChip(option, value, isUsed) {
  const text = labelOf(option, value) + (isUsed ? "" : " (not used here)"), item = withText("li", "");
  const chip = newButton(text, isUsed ? "" : "unused", () => {
    element("more").querySelector("summary")?.focus({ preventScroll: true }); // The chip that has the focus goes.
    change(() => chooseNames(option.name, chosenValues(option.name).filter(other => other !== value)));
  });
  chip.title = "Take this back";
  item.append(chip);
  return item;
}

/**
 * Lists every choice that is not in plain sight, and what the purpose brings with it.
 * @param {Sheet} sheet
 */
function showOthers(sheet) {
  const main = mainOptions().filter(option => concerns(sheet, option));
  const chips = offered.filter(option => !main.includes(option)).flatMap(option => {
    const values = chosenValues(option.name).filter(value => value !== unchosenValue(option) || option.kind === "names");
    return values.map(value => newChip(option, value, usedValues(sheet, option).includes(value)));
  });
  element("chips").replaceChildren(...chips);
  const implicit = presetSettings().flatMap(({ option: name, value }) => {
    const option = optionNamed(name);
    return option && concerns(sheet, option) && !main.includes(option) && valueInForce(option) === value ? labelOf(option, value) : [];
  });
  element("preset").textContent = implicit.join(" · ");
  button("reset").hidden = !offered.some(({ name }) => chosenValues(name).length);
  element("also-heading").textContent = chips.length || implicit.length || element("fonts").childElementCount ? "Also on" : "Nothing else is on";
}

/**
 * @param {Sheet} sheet
 * @param {Result | undefined} result the latest
 */
function showForm(sheet, result) {
  showPurpose();
  showFormats(sheet);
  offerUnits(sheet);
  for (const option of controlled) showControl(sheet, option, result);
  showSlider(sheet, result);
  showOthers(sheet);
  button("undo").disabled = !canUndo();
}

/**
 * Makes the choice that a control shows. A number stays as it was typed when its unit is changed.
 * @param {EventTarget | null} changed
 */
function followControl(changed) {
  if (changed === input("slider")) input("tolerance").value = decimal(lengthAt(input("slider").valueAsNumber));
  const option = controlled.find(row => changed instanceof Node && holderOf(row).contains(changed));
  if (!option) return;
  const typed = isLength(option) && parseLength(controlOf(option).value);
  if (typed && changed === unitOf(option)) controlOf(option).value = String(typed.number);
  choose(option, shownValue(option));
}
