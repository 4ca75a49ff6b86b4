/* global element, input, withText, groupPieces, camera, isFitted, fit, fitScale, lookAt, purpose, chosenValues */
/* global exhibits, layersOfView, exhibitSource, exhibitResult, viewOrigin */
/* exported showSource, showResult, showWorst, showPlace, comparedPieces */
// Feeds the viewer that `mdspline preview` has too. It reads origin, size and layers.
const size = { X: 1, Y: 1 };
Object.assign(window, { origin: viewOrigin }); // in place of the window's own, which the page has no use for
/** @type {Layer[]} */
const layers = [];

/** @type {Layer[]} The rings that show a place. */
let pointedAt = [];
/** What the view and its switches were last set for. The user's own settings stay until one of these changes. */
const setFor = { purpose: "", continuity: "", isNewFile: true };
let wantedView = "after", sourceWidth = 1;

/** Returns the view that is wanted, or another if there is nothing for that one to show. */
function shownView() {
  if (!exhibits.after) return "before";
  return wantedView === "job" && !exhibits.layers.some(layer => layer.view === "job") ? "after" : wantedView;
}

/** @param {Layer} layer */
function newLegendEntry({ label, color, ring, mark, fills }) {
  const kind = Object.entries({ area: fills, ring, mark }).find(([, isOne]) => isOne)?.[0];
  const entry = withText("li", label), swatch = withText("i", "", kind);
  swatch.style.color = color;
  entry.prepend(swatch);
  return entry;
}

function restage() {
  const view = shownView();
  layers.splice(0, Infinity, ...layersOfView(view), ...pointedAt);
  layers.filter(layer => !("groups" in layer)).forEach(groupPieces);
  input(`show-${view}`).checked = true;
  input("show-job").closest("label")?.toggleAttribute("hidden", !purpose().word && !exhibits.layers.some(layer => layer.view === "job"));
  element("job-label").textContent = purpose().word === "sticker" ? "Sticker" : "Parts";
  element("stage").classList.toggle("painted", view === "before" || view === "after");
  element("stage").classList.toggle("on-backing", view === "job" && purpose().word === "sticker");
  for (const box of element("toggles").querySelectorAll("input")) {
    box.closest("label")?.toggleAttribute("hidden", !layers.some(layer => layer.toggle === box.id));
  }
  const shown = layers.filter(layer => layer.label && (!layer.toggle || input(layer.toggle).checked));
  element("legend").replaceChildren(...shown.map(newLegendEntry));
}

/**
 * Shows another frame. If the user has zoomed or panned, the same part of the drawing stays in view, whatever its size is now.
 * @param {Frame} frame
 */
function reframe(frame) {
  const view = element("view"), width = (exhibits.sheet?.frame.size.X ?? 1) * exhibits.scale, growth = width / sourceWidth;
  const x = growth * (viewOrigin.X + (view.clientWidth / 2 - camera.left) / camera.scale);
  const y = growth * (viewOrigin.Y + (camera.bottom - view.clientHeight / 2) / camera.scale);
  sourceWidth = width;
  Object.assign(viewOrigin, frame.origin);
  Object.assign(size, frame.size);
  pointedAt = [];
  restage();
  if (isFitted) fit();
  else lookAt(x - viewOrigin.X, y - viewOrigin.Y, camera.scale / growth);
}

/**
 * @param {Answer} opened
 * @param {ImageBitmap | undefined} bitmap
 */
function showSource(opened, bitmap) {
  exhibitSource(opened, bitmap);
  exhibitResult(null);
  setFor.isNewFile = true;
  reframe(opened.sheet.frame);
  fit();
}

/** Sets the view and its switches to suit a new file, purpose or continuity. */
function suitView() {
  const mostMarks = 600, numbersOfMark = 3; // More would hide the curves.
  const points = exhibits.layers.find(layer => layer.toggle === "polygon" && layer.mark);
  const [continuity = ""] = chosenValues("continuity");
  if (setFor.isNewFile) {
    input("polygon").checked = false;
    input("joints").checked = (points?.data.length ?? 0) < numbersOfMark * mostMarks;
  }
  if (setFor.purpose !== purpose().name) wantedView = purpose().view;
  if (setFor.continuity !== continuity) input("comb").checked = continuity !== "";
  Object.assign(setFor, { purpose: purpose().name, continuity, isNewFile: false });
}

/** @param {Answer | null} converted null for none */
function showResult(converted) {
  exhibitResult(converted);
  if (converted) suitView();
  const frame = converted?.result?.frame ?? exhibits.sheet?.frame;
  if (frame) reframe(frame);
}

/** Returns the pieces of the source, as it was before it was fitted, and those of the download. */
function comparedPieces() {
  const curves = exhibits.layers.filter(layer => layer.view === "curves");
  const sides = [curves.filter(layer => layer.label === "source"), curves.filter(layer => !layer.toggle)];
  return sides.map(side => Float64Array.from(side.flatMap(layer => [...layer.data])));
}

/**
 * Rings a place, and goes there.
 * @param {Layer} ring
 * @param {number} scale
 */
function pointAt(ring, scale) {
  pointedAt = [ring];
  restage();
  lookAt(ring.data[1], ring.data[2], scale);
  element("view").scrollIntoView({ block: "nearest" });
}

/**
 * @param {Answer} located
 * @param {number} deviation in the result's unit
 */
function showWorst({ layers: [ring] }, deviation) {
  const pixels = 24, closest = 1e4; // for the deviation; the viewer's greatest zoom
  wantedView = "curves";
  pointAt(ring, Math.min(Math.max(pixels / deviation, fitScale()), closest * fitScale()));
}

/**
 * Shows a place that a note names.
 * @param {number} x
 * @param {number} y
 */
function showPlace(x, y) {
  const zoom = 4;
  const data = Float64Array.of(1, x - viewOrigin.X, y - viewOrigin.Y);
  pointAt({ label: "place of the note", color: "#d55e00", width: 26, pen: 3, ring: true, mark: true, toggle: "", data }, zoom * fitScale());
}

// The stage hears of a change before the viewer does, which then draws the new layers.
element("stage").addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.name === "view") wantedView = target.value;
  restage();
}, { capture: true });
element("view").addEventListener("keydown", event => {
  if (event.key.startsWith("Arrow")) event.preventDefault(); // They pan, and must not scroll too.
});
