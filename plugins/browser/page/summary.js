/* global element, byteCount, decimal, roundedUp, unitName, showNotes, showCommand */
/* exported outputName, showTitle, showSummary, clearSummary, readyStatus */

/**
 * @param {Source} source
 * @param {Settings} settings
 */
const outputName = ({ name }, { format }) => `${name.replace(/\.[^.]*$/, "")}-compact.${format === "bezier" ? "bezier.json" : format}`;

/** @param {Source} source */
function showTitle({ name, sheet: { extent, units } }) {
  const sides = [extent.X, extent.Y, ...extent.Z > 1e-9 * Math.hypot(extent.X, extent.Y) ? [extent.Z] : []];
  document.title = `${name} – mdspline`;
  element("name").textContent = name;
  element("extent").textContent = `${sides.map(side => decimal(side, 5)).join(" × ")} ${unitName(units)}`;
}

/**
 * @param {string} id
 * @param {number} before
 * @param {number} after
 * @param {(n: number) => string} text
 */
function showChange(id, before, after, text) {
  const percent = Math.trunc(100 * (after - before) / before);
  element(id).textContent = `${text(before)} → ${text(after)}`;
  element(id).title = `${before} → ${after}`;
  element(id + "-change").textContent = percent && before ? `${percent < 0 ? "−" : "+"}${Math.abs(percent)}%` : "";
}

/**
 * @param {Source} source
 * @param {Settings} settings
 * @param {ConversionReport} report
 * @param {{name: string, size: number}} unit
 */
function showSummary(source, settings, { before, after, deviation, notes }, unit) {
  showChange("points", before.points, after.points, n => n.toLocaleString("en"));
  showChange("bytes", before.bytes, after.bytes, byteCount);
  element("deviation").textContent = `at most ${roundedUp(deviation / unit.size)} ${unit.name}, certified`;
  showNotes(notes);
  showCommand(source, settings);
  element("same").hidden = false;
}

/**
 * Counts the warnings, since most of them may lie below the window's edge.
 * @param {ConversionReport} report
 */
function readyStatus({ notes }) {
  const count = notes.filter(note => note.level === "warning").length;
  return count ? `Ready, with ${count} ${count === 1 ? "warning" : "warnings"}.` : "Ready.";
}

function clearSummary() {
  for (const cell of element("figures").querySelectorAll("td")) cell.textContent = cell.className ? "" : "–";
  element("notes").replaceChildren();
  element("same").hidden = true;
}
