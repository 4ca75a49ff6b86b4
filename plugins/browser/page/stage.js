/* global element, input, withText, groupPieces, draw, fit, fitScale, lookAt */
/* exported showSource, showResult, showWorst */
// Feeds the viewer that `mdspline preview` has too. It reads origin, size and layers.
const viewOrigin = { X: 0, Y: 0 }, size = { X: 1, Y: 1 };
Object.assign(window, { origin: viewOrigin }); // in place of the window's own, which the page has no use for
/** @type {Layer[]} */
const layers = [];

/** @type {{source: Layer[], result: Layer[], worst: Layer[]}} */
const onStage = { source: [], result: [], worst: [] };
let marksAreChosen = false;

/** @param {Partial<typeof onStage>} changed */
function restage(changed) {
  Object.values(changed).flat().forEach(groupPieces);
  Object.assign(onStage, changed);
  layers.splice(0, Infinity, ...onStage.source, ...onStage.result, ...onStage.worst);
  showLegend();
}

function showLegend() {
  element("legend").replaceChildren(...layers.filter(layer => !layer.toggle || input(layer.toggle).checked).map(layer => {
    const entry = withText("li", layer.label), swatch = withText("i", "", layer.ring ? "ring" : layer.mark ? "mark" : "");
    swatch.style.color = layer.color;
    entry.prepend(swatch);
    return entry;
  }));
}

/** @param {Answer} opened */
function showSource({ sheet, layers: source }) {
  Object.assign(viewOrigin, sheet.origin);
  Object.assign(size, sheet.size);
  marksAreChosen = false;
  restage({ source, result: [], worst: [] });
  fit();
}

/** @param {Layer[]} result */
function showResult(result) {
  const mostMarks = 600, numbersOfMark = 3; // more would hide the curves
  const points = result.find(layer => layer.toggle === "polygon" && layer.mark);
  if (points && !marksAreChosen) {
    input("polygon").checked = false;
    input("joints").checked = points.data.length < numbersOfMark * mostMarks;
    marksAreChosen = true;
  }
  restage({ result, worst: [] });
  draw();
}

/**
 * @param {Answer} located
 * @param {number} tolerance in the drawing's unit
 */
function showWorst({ worst, layers: marks }, tolerance) {
  const pixels = 24, closest = 1e4; // for the tolerance; the viewer's greatest zoom
  restage({ worst: marks });
  lookAt(worst.X - viewOrigin.X, worst.Y - viewOrigin.Y, Math.min(Math.max(pixels / tolerance, fitScale()), closest * fitScale()));
}

element("stage").addEventListener("change", showLegend);
element("view").addEventListener("keydown", event => {
  if (event.key.startsWith("Arrow")) event.preventDefault(); // they pan, and must not scroll too
});
new ResizeObserver(() => draw()).observe(element("view"));
