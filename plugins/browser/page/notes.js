/* global element, withText, nameOfSetting, remedyLabel, remedy, showPlace */
/* exported showNotes */

const noteHeadings = { warning: "Warning: ", skipped: "Left out: ", info: "" };

/**
 * Returns a note's text, with the page's controls in place of flags.
 * @param {Note} note
 */
function spelled({ text, template, settings = [] }) {
  const names = settings.map(nameOfSetting);
  return template ? template.replaceAll("{}", gap => names.shift() ?? gap) : text;
}

/**
 * Returns a button for a place that ends in coordinates, and plain text for one such as a line of the file.
 * @param {string} place
 */
function placeElement(place) {
  const coordinates = /(?:^| at )(-?\d[\d.e+-]*), (-?\d[\d.e+-]*)$/.exec(place);
  if (!coordinates) return withText("span", place);
  const link = withText("button", place, "link place");
  link.title = "Show this place";
  link.addEventListener("click", () => showPlace(Number(coordinates[1]), Number(coordinates[2])));
  return link;
}

/** @param {Setting} setting */
function remedyElement(setting) {
  const action = withText("button", remedyLabel(setting), "remedy");
  action.addEventListener("click", () => remedy(setting));
  return action;
}

/** @param {Note} note */
function noteElement(note) {
  const { level, count, places, settings = [] } = note, text = spelled(note);
  const item = withText("li", level === "skipped" || count > 1 ? `${count} × ${text}` : text, level);
  item.prepend(withText("b", noteHeadings[level]));
  if (places) {
    const list = withText("small", "");
    list.append(...places.map(placeElement));
    item.append(list);
  }
  if (level !== "info") {
    const actions = withText("div", "");
    actions.append(...settings.filter(remedyLabel).map(remedyElement));
    item.append(actions);
  }
  return item;
}

/** @param {Note[]} notes */
function showNotes(notes) {
  const ordered = Object.keys(noteHeadings).flatMap(level => notes.filter(note => note.level === level));
  element("notes").replaceChildren(...ordered.map(noteElement));
}
