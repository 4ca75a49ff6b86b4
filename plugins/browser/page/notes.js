/* global element, withText, newButton, nameOfSetting, remedyLabel, applyRemedy, withSettings, showPlace */
/* exported showNotes, showFailure, spelled */

const noteHeadings = { skipped: "Left out: ", warning: "", info: "" };

/**
 * Returns a note's text, with the page's controls in place of flags.
 * @param {Pick<Note, "text" | "template" | "settings">} note
 */
function spelled({ text, template, settings = [] }) {
  const names = settings.map(nameOfSetting);
  return template ? template.replaceAll("{}", gap => names.shift() ?? gap) : text;
}

/**
 * Returns a button for a place that ends in coordinates, and plain text for one such as a line of the file.
 * @param {string} place
 */
function newPlace(place) {
  const coordinates = /(?:^| at )(-?\d[\d.e+-]*), (-?\d[\d.e+-]*)$/.exec(place);
  if (!coordinates) return withText("span", place);
  const link = newButton(coordinates.index ? place : `at ${place}`, "link place", () => showPlace(Number(coordinates[1]), Number(coordinates[2])));
  link.title = "Show this place";
  return link;
}

/**
 * @param {Sheet} sheet
 * @param {Pick<Note, "text" | "settings">} note
 */
function newRemedies(sheet, { text, settings = [] }) {
  const actions = withText("div", ""), remedies = settings.filter(setting => remedyLabel(sheet, setting));
  actions.append(...remedies.map(setting => newButton(remedyLabel(sheet, setting), "remedy", () => applyRemedy(setting, text))));
  return actions;
}

/**
 * Shows why there is no result, with the remedies that the error names.
 * @param {Sheet} sheet
 * @param {unknown} error null for none
 */
function showFailure(sheet, error) {
  const note = withSettings(error instanceof Error ? error.message : "");
  element("failure").replaceChildren(spelled(note), newRemedies(sheet, note));
  element("failure").hidden = !error;
}

/**
 * @param {Sheet} sheet
 * @param {Note} note
 */
function newNote(sheet, note) {
  const { level, count, places } = note, text = spelled(note);
  const item = withText("li", level === "skipped" || count > 1 ? `${count} × ${text}` : text, level);
  if (noteHeadings[level]) item.prepend(withText("b", noteHeadings[level]));
  if (places) {
    const list = withText("small", "");
    list.append(...places.map(newPlace));
    item.append(list);
  }
  if (level !== "info") item.append(newRemedies(sheet, note));
  return item;
}

/**
 * Shows what needs action, and folds the plain facts away.
 * @param {Sheet} sheet
 * @param {Note[]} notes
 */
function showNotes(sheet, notes) {
  const at = (/** @type {string} */ level) => notes.filter(note => note.level === level).map(note => newNote(sheet, note));
  element("notes").replaceChildren(...at("skipped"), ...at("warning"));
  element("infos").replaceChildren(...at("info"));
  element("facts").hidden = !element("infos").childElementCount;
}
