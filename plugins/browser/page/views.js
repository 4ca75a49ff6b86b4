/* global paintersOf, purpose, chosenValues */
/* exported exhibits, layersOfView, exhibitSource, exhibitResult, viewOrigin */
// Puts together the layers of each view, from the source and the latest result.

/** The place of the view's frame, in the result's coordinates. Layers count from it. */
const viewOrigin = { X: 0, Y: 0 };

/**
 * What there is to show. Scale takes the source's coordinates to the result's.
 * @type {{
 *   sheet?: Sheet, before?: ReturnType<typeof paintersOf>, bitmap?: ImageBitmap,
 *   scale: number, after?: ReturnType<typeof paintersOf>, layers: Layer[],
 * }}
 */
const exhibits = { scale: 1, layers: [] };

/**
 * @param {Answer} opened
 * @param {ImageBitmap | undefined} bitmap
 */
function exhibitSource({ sheet, picture }, bitmap) {
  Object.assign(exhibits, { sheet, before: picture && paintersOf(picture), bitmap });
}

/** @param {Answer | null} converted */
function exhibitResult(converted) {
  const after = converted?.picture && paintersOf(converted.picture);
  Object.assign(exhibits, { after, layers: converted?.layers ?? [], scale: converted?.result?.scale ?? 1 });
}

/**
 * Returns a layer that is painted in the coordinates of the view's frame.
 * @param {PicturePainter} painter
 * @param {Partial<Layer>} look
 * @returns {Layer}
 */
function paintedLayer(painter, look = {}) {
  const layer = { label: "", toggle: "", color: "#d6007f", width: 1, pen: 1, ring: false, mark: false, data: new Float64Array(), ...look };
  /** @type {Painter} */
  const paint = (context, { left, bottom, scale }) => {
    context.save();
    context.transform(scale, 0, 0, -scale, left, bottom);
    context.strokeStyle = layer.color;
    painter(context, 1 / scale);
    context.restore();
  };
  return { ...layer, paint };
}

/**
 * Returns a painter for the view's frame, from one for the source's.
 * @param {PicturePainter | undefined} painter
 * @param {boolean} followsMirror
 * @returns {PicturePainter}
 */
const placed = (painter, followsMirror) => (context, pixel) => {
  const { sheet, scale } = exhibits;
  if (!sheet || !painter) return;
  const { page, frame: { origin, size } } = sheet;
  context.translate(-viewOrigin.X, -viewOrigin.Y);
  context.scale(scale, scale);
  if (followsMirror && chosenValues("mirror").length) {
    context.transform(-1, 0, 0, 1, page ? page.Min.X + page.Max.X : 2 * origin.X + size.X, 0);
  }
  context.translate(origin.X, origin.Y);
  painter(context, pixel / scale);
};

/** @type {PicturePainter} */
function paintBitmap(context, pixel) {
  const { bitmap, sheet } = exhibits, fewestSquarePixels = 4;
  if (!bitmap || !sheet?.page) return;
  const { page: { Min, Max }, frame: { origin } } = sheet, width = Max.X - Min.X;
  context.imageSmoothingEnabled = width / bitmap.width < fewestSquarePixels * pixel; // Close up, the pixels are what is judged.
  context.transform(1, 0, 0, -1, Min.X - origin.X, Max.Y - origin.Y);
  context.drawImage(bitmap, 0, 0, width, Max.Y - Min.Y);
}

const sourcePainter = () => exhibits.bitmap ? paintBitmap : exhibits.before?.paint;

/** Returns the layer of a bitmap that shows faintly under the result, if there is one. */
function faintBitmap() {
  /** @type {PicturePainter} */
  const paint = (context, pixel) => {
    context.globalAlpha = 0.3;
    placed(paintBitmap, true)(context, pixel);
  };
  return exhibits.bitmap ? [paintedLayer(paint, { toggle: "bitmap" })] : [];
}

/**
 * Paints the artwork on white, within the contour.
 * @type {PicturePainter}
 */
function paintSticker(context, pixel) {
  exhibits.after?.clip(context, pixel);
  context.save();
  context.resetTransform();
  context.fillStyle = "#fff";
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.restore();
  placed(sourcePainter(), true)(context, pixel);
}

/** @param {Layer[]} own */
function layersOfJob(own) {
  const lines = own.filter(layer => !layer.fills);
  const area = (/** @type {string} */ label, /** @type {string} */ color) => ({ label, color, fills: true });
  if (purpose().word === "sticker") {
    return [paintedLayer(paintSticker, area("sticker", "#fff")), paintedLayer(() => {}, area("waste", "#dfe3e7")), ...lines];
  }
  return [...own.filter(layer => layer.fills), paintedLayer(() => {}, area("waste", "#fff")), ...faintBitmap(), ...lines];
}

/**
 * Returns the layers of a view, from the bottom up. The outlines over a picture show a weld, which the picture itself does not.
 * @param {string} view
 */
function layersOfView(view) {
  const { before, after, bitmap } = exhibits, own = exhibits.layers.filter(layer => layer.view === view);
  const outlines = { label: "outline", toggle: "outlines" };
  if (view === "job") return layersOfJob(own);
  if (view === "curves") return [...faintBitmap(), ...own];
  if (view === "after") return after ? [paintedLayer(after.paint), paintedLayer(after.outline, outlines)] : [];
  return [paintedLayer(placed(sourcePainter(), false)), ...bitmap ? [] : [paintedLayer(placed(before?.outline, false), outlines)]];
}
