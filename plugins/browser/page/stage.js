/* global element, input, withText, groupPieces, draw, fit, fitScale, lookAt, paintedLayers */
/* exported showSource, showResult, showWorst, showPlace */
// Feeds the viewer that `mdspline preview` has too. It reads origin, size and layers.
const viewOrigin = { X: 0, Y: 0 }, size = { X: 1, Y: 1 };
Object.assign(window, { origin: viewOrigin }); // in place of the window's own, which the page has no use for
/** @type {Layer[]} */
const layers = [];

/** @type {{source: Layer[], result: Layer[], before: Layer[], after: Layer[], marks: Layer[]}} */
const onStage = { source: [], result: [], before: [], after: [], marks: [] };
let marksAreChosen = false;

/** Returns the layers of the view that is chosen. */
function chosenLayers() {
  if (input("show-after").checked) return onStage.after;
  if (!input("show-before").checked) return [...onStage.source, ...onStage.result];
  const unclipped = onStage.source.slice(0, -1); // The last layer is the source itself, which the picture outlines.
  return [...unclipped.map(layer => ({ ...layer, toggle: "outlines" })), ...onStage.before];
}

/** @param {Partial<typeof onStage>} changed */
function restage(changed) {
  Object.values(changed).flat().forEach(groupPieces);
  Object.assign(onStage, changed);
  layers.splice(0, Infinity, ...chosenLayers(), ...onStage.marks);
  element("stage").classList.toggle("painted", !input("show-curves").checked);
  showLegend();
}

function showLegend() {
  const shown = layers.filter(layer => layer.label && (!layer.toggle || input(layer.toggle).checked));
  element("legend").replaceChildren(...shown.map(layer => {
    const entry = withText("li", layer.label), swatch = withText("i", "", layer.ring ? "ring" : layer.mark ? "mark" : "");
    swatch.style.color = layer.color;
    entry.prepend(swatch);
    return entry;
  }));
}

/**
 * @param {Answer} opened
 * @param {boolean} isNew false if the same file was read again, which keeps the view unless its bounds have changed
 */
function showSource({ sheet, layers: source, picture }, isNew) {
  const keepsView = !isNew && sheet.size.X === size.X && sheet.size.Y === size.Y;
  Object.assign(viewOrigin, sheet.origin);
  Object.assign(size, sheet.size);
  if (isNew) marksAreChosen = false;
  restage({ source, before: paintedLayers(picture), result: [], after: [], marks: [] });
  if (keepsView) draw();
  else fit();
}

/** @param {Answer | null} converted null for none */
function showResult(converted) {
  const result = converted?.layers ?? [];
  const mostMarks = 600, numbersOfMark = 3; // more would hide the curves
  const points = result.find(layer => layer.toggle === "polygon" && layer.mark);
  if (points && !marksAreChosen) {
    input("polygon").checked = false;
    input("joints").checked = points.data.length < numbersOfMark * mostMarks;
    marksAreChosen = true;
  }
  restage({ result, after: converted ? paintedLayers(converted.picture) : [], marks: [] });
  draw();
}

/**
 * @param {Answer} located
 * @param {number} tolerance in the drawing's unit
 */
function showWorst({ worst, layers: marks }, tolerance) {
  const pixels = 24, closest = 1e4; // for the tolerance; the viewer's greatest zoom
  restage({ marks });
  lookAt(worst.X - viewOrigin.X, worst.Y - viewOrigin.Y, Math.min(Math.max(pixels / tolerance, fitScale()), closest * fitScale()));
}

/**
 * Rings a place that a note names, and goes there.
 * @param {number} x
 * @param {number} y
 */
function showPlace(x, y) {
  const zoom = 4;
  const data = Float64Array.of(1, x - viewOrigin.X, y - viewOrigin.Y);
  restage({ marks: [{ label: "place of the note", color: "#d55e00", width: 26, pen: 3, ring: true, mark: true, toggle: "", data }] });
  lookAt(data[1], data[2], zoom * fitScale());
  element("view").scrollIntoView({ block: "nearest" });
}

// The stage hears of a change before the viewer does, which then draws the new layers.
element("stage").addEventListener("change", () => restage({}), { capture: true });
element("view").addEventListener("keydown", event => {
  if (event.key.startsWith("Arrow")) event.preventDefault(); // they pan, and must not scroll too
});
new ResizeObserver(() => draw()).observe(element("view"));
