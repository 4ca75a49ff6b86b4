/* global element, input, select, parseLength, parseOffset, givenFonts */
/* exported isOn, followChoice, settleChoices, chosenReading, chosenShaping, changesShapes, needsConvert */
// The choices that do not depend on the open file: how they bear on each other, and what they amount to.

/** The checkboxes that "For cutting" stands for, beside welded overlaps. */
const cuttingParts = ["arcs", "paper", "duplicates", "dashes", "order"];

/** The controls that a document that is kept whole cannot obey. */
const needsConvert = [
  "cutting", "text", "overlaps", "strokes", "paper", "crop", "offset", "mitre", "dashes", "order",
  "annotations", "as-seen", "project", "lay-flat",
];

/** @param {string} id of a checkbox */
const isOn = id => input(id).checked && !input(id).disabled;

/**
 * Sets the choices that follow from one that has changed, so that the form always shows what is done.
 * @param {EventTarget | null} changed
 */
function followChoice(changed) {
  const overlaps = select("overlaps");
  if (changed === input("cutting")) {
    for (const id of cuttingParts) input(id).checked = input("cutting").checked;
    overlaps.value = input("cutting").checked ? "weld" : "";
  }
  // Paper hides what is under it, and so cannot go with overlaps that are kept.
  if (changed === input("paper") && input("paper").checked) overlaps.value ||= "trim";
  if (changed === overlaps && !overlaps.value) input("paper").checked = false;
}

/** Disables what does not apply, and says on each folded group how many of its choices are made. */
function settleChoices() {
  for (const id of needsConvert) element(id).toggleAttribute("disabled", input("whole").checked);
  input("mitre").disabled ||= !parseOffset(input("offset").value);
  const made = ":checked:is(input), select:has(:checked:not([value=''])), [placeholder]:not(:placeholder-shown)";
  for (const badge of element("controls").querySelectorAll(".count")) {
    const count = badge.closest("details")?.querySelectorAll(`:is(${made}):enabled`).length;
    badge.textContent = count ? `${count} on` : "";
  }
}

/** @returns {Reading} */
function chosenReading() {
  return {
    text: isOn("text"),
    annotations: isOn("annotations"),
    asSeen: isOn("as-seen"),
    hidden: isOn("hidden"),
    layFlat: isOn("lay-flat"),
    units: select("units").value,
    dpi: parseLength(input("dpi").value) || 0,
    ownDPI: isOn("cutting"),
    fonts: givenFonts,
  };
}

/**
 * @param {string} unit of the offset
 * @returns {Shaping}
 */
function chosenShaping(unit) {
  const offset = input("offset").disabled ? 0 : parseOffset(input("offset").value);
  return {
    cutting: isOn("cutting"),
    overlaps: select("overlaps").disabled ? "" : select("overlaps").value,
    offset: offset ? offset + unit : "",
    mitre: isOn("mitre"),
    strokes: isOn("strokes"),
    paper: isOn("paper"),
    crop: isOn("crop"),
    dashes: isOn("dashes"),
    insideFirst: isOn("order"),
  };
}

/** @param {Shaping} shaping */
const changesShapes = ({ overlaps, offset, strokes, crop, dashes }) => Boolean(overlaps || offset || strokes || crop || dashes);
