/* global element, withText, byteCount, decimal, roundedUp, unitName */
/* exported outputName, showTitle, showSummary, clearSummary */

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

const noteHeadings = { skipped: "Left out: ", warning: "Warning: ", info: "" };

/** @param {Note} note */
function noteElement({ level, text, count, places }) {
  const item = withText("li", level === "skipped" || count > 1 ? `${count} × ${text}` : text, level);
  item.prepend(withText("b", noteHeadings[level]));
  if (places) item.append(withText("small", places.join("; ")));
  return item;
}

/**
 * @param {Source} source
 * @param {Settings} settings
 */
function commandLine(source, settings) {
  /** @param {string} name */
  const quoted = name => (name.startsWith("-") ? "./" : "") + (/^[\w.-]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`);
  return [
    "mdspline", settings.whole ? "simplify" : "convert", quoted(source.name), quoted(outputName(source, settings)),
    "--tolerance", settings.tolerance, settings.linesAndArcs && "--form lines-and-arcs", settings.duplicates && "--duplicates remove",
    settings.join && `--join ${settings.join}`, settings.project && "--project", settings.version && `--option version=${settings.version}`,
  ].filter(Boolean).join(" ");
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
  element("notes").replaceChildren(...Object.keys(noteHeadings).flatMap(level => notes.filter(note => note.level === level)).map(noteElement));
  element("command").textContent = commandLine(source, settings);
  element("same").hidden = false;
}

function clearSummary() {
  for (const cell of element("figures").querySelectorAll("td")) cell.textContent = cell.className ? "" : "–";
  element("notes").replaceChildren();
  element("same").hidden = true;
}
