/* exported paintedLayers */
// Paints a picture, whose verbs are those of the Go type page.Picture.

const shapeVerb = 0, moveVerb = -1, closeVerb = -2;
const outlineColor = "#d6007f";

/** @typedef {{brush: Brush, path: Path2D}} PaintedShape */

/**
 * @param {Picture} picture
 * @returns {PaintedShape[]}
 */
function shapesOf({ brushes, data }) {
  const shapes = [];
  let path = new Path2D(), at = 0;
  const next = () => data[at++];
  while (at < data.length) {
    const verb = next();
    if (verb === shapeVerb) {
      path = new Path2D();
      shapes.push({ brush: brushes[next()], path });
    } else if (verb === moveVerb) path.moveTo(next(), next());
    else if (verb === closeVerb) path.closePath();
    else if (verb === 1) path.lineTo(next(), next());
    else if (verb === 2) path.quadraticCurveTo(next(), next(), next(), next());
    else path.bezierCurveTo(next(), next(), next(), next(), next(), next());
  }
  return shapes;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {PaintedShape} shape
 * @param {number} pixel in the drawing's unit, which is the width of a hairline
 */
function paintShape(context, { brush, path }, pixel) {
  if (brush.fillOpacity) {
    context.globalAlpha = brush.fillOpacity;
    context.fillStyle = brush.fill;
    context.fill(path, brush.evenOdd ? "evenodd" : "nonzero");
  }
  if (!brush.strokeOpacity) return;
  context.globalAlpha = brush.strokeOpacity;
  context.strokeStyle = brush.stroke;
  context.lineWidth = Math.max(brush.width, pixel);
  context.lineCap = brush.cap;
  context.lineJoin = brush.join;
  context.miterLimit = brush.miterLimit;
  context.lineDashOffset = brush.dashOffset;
  context.setLineDash(brush.dashes);
  context.stroke(path);
}

/** @type {typeof paintShape} */
function outlineShape(context, { path }, pixel) {
  context.strokeStyle = outlineColor;
  context.lineWidth = pixel;
  context.stroke(path);
}

/**
 * Returns a layer of paint, and over it one of every outline, hidden or not. Only that shows a weld, which keeps the picture.
 * @param {Picture} picture
 * @returns {Layer[]}
 */
function paintedLayers(picture) {
  /** @type {PaintedShape[] | undefined} They are made when they are first shown, which most drafts never are. */
  let shapes;
  /**
   * @param {typeof paintShape} drawShape
   * @returns {Layer["paint"]}
   */
  const painterOf = drawShape => (context, { left, bottom, scale }) => {
    shapes ??= shapesOf(picture);
    context.save();
    context.transform(scale, 0, 0, -scale, left, bottom);
    for (const shape of shapes) drawShape(context, shape, 1 / scale);
    context.restore();
  };
  const plain = { color: outlineColor, width: 1, pen: 1, ring: false, mark: false, data: new Float64Array() };
  return [
    { ...plain, label: "", toggle: "", paint: painterOf(paintShape) },
    { ...plain, label: "outline", toggle: "outlines", paint: painterOf(outlineShape) },
  ];
}
