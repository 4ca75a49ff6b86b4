/* global readerGradients */
/* exported paintersOf */
// Paints a picture, whose verbs are those of the Go type page.Picture.

const shapeVerb = 0, moveVerb = -1, closeVerb = -2;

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

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} AnyContext */

/**
 * Covers the canvas with a gradient, or with one colour if it repeats too often to be seen.
 * @param {AnyContext} context
 * @param {Gradient} gradient
 * @param {string} color
 */
function flood(context, gradient, color) {
  const { width, height } = context.canvas, area = new Path2D();
  context.setTransform(context.getTransform().multiply(readerGradients.spaceOf(gradient)));
  const toGradient = context.getTransform().inverse();
  const corners = [[0, 0], [width, 0], [width, height], [0, height]].map(([x, y]) => toGradient.transformPoint({ x, y }));
  for (const { x, y } of corners) area.lineTo(x, y);
  context.fillStyle = readerGradients.canvasGradient(context, gradient, corners.map(({ x, y }) => [x, y])) ?? color;
  context.fill(area);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {PaintedShape} shape
 */
function fillShape(context, { brush, path }) {
  const rule = brush.evenOdd ? "evenodd" : "nonzero";
  context.globalAlpha = brush.fillGradient ? 1 : brush.fillOpacity;
  context.fillStyle = brush.fill;
  if (!brush.fillGradient) return context.fill(path, rule);
  context.save();
  context.clip(path, rule);
  flood(context, brush.fillGradient, brush.fill);
  context.restore();
}

/**
 * @param {AnyContext} context
 * @param {PaintedShape} shape
 * @param {number} pixel in the drawing's unit, which is the width of a hairline
 */
function strokePlainly(context, { brush, path }, pixel) {
  context.strokeStyle = brush.stroke;
  context.lineWidth = Math.max(brush.width, pixel);
  context.lineCap = brush.cap;
  context.lineJoin = brush.join;
  context.miterLimit = brush.miterLimit;
  context.lineDashOffset = brush.dashOffset;
  context.setLineDash(brush.dashes);
  context.stroke(path);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {PaintedShape} shape
 * @param {number} pixel
 */
function strokeShape(context, shape, pixel) {
  const { stroke, strokeGradient, strokeOpacity } = shape.brush;
  context.globalAlpha = strokeGradient ? 1 : strokeOpacity;
  if (!strokeGradient) return strokePlainly(context, shape, pixel);
  // A gradient's transform would distort the pen, so the stroke is a stencil for it.
  const stencil = readerGradients.newLayer(context.canvas.width, context.canvas.height);
  stencil.setTransform(context.getTransform());
  strokePlainly(stencil, shape, pixel);
  stencil.globalCompositeOperation = "source-in";
  flood(stencil, strokeGradient, stroke);
  context.save();
  context.resetTransform();
  context.drawImage(stencil.canvas, 0, 0);
  context.restore();
}

/** @typedef {(context: CanvasRenderingContext2D, pixel: number) => void} PicturePainter It paints in a picture's coordinates. */

/**
 * Returns the ways to use a picture: to paint it, to stroke every outline whether it is hidden or not, and to clip to it.
 * @param {Picture} picture
 * @returns {Record<"paint" | "outline" | "clip", PicturePainter>}
 */
function paintersOf(picture) {
  /** @type {PaintedShape[] | undefined} They are made when they are first shown, which most drafts never are. */
  let made;
  const shapes = () => made ??= shapesOf(picture);
  return {
    paint(context, pixel) {
      for (const shape of shapes()) {
        if (shape.brush.fillOpacity) fillShape(context, shape);
        if (shape.brush.strokeOpacity) strokeShape(context, shape, pixel);
      }
    },
    outline(context, pixel) {
      context.lineWidth = pixel;
      for (const { path } of shapes()) context.stroke(path);
    },
    clip(context) {
      const all = new Path2D();
      for (const { path } of shapes()) all.addPath(path);
      context.clip(all, "evenodd");
    },
  };
}
