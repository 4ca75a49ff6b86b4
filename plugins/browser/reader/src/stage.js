// Where a drawing lies on a canvas, and its shapes' paths and pens there. Drawing and the hit test share them.
/** @import { Box, Context, Curve, Drawing, Placement, Point, Shape } from "../mdspline.js" */
import { boxOf, cornersOf, pageRound, reachOf } from "./bounds.js";
import { pathData } from "./path.js";
import { pixelsPerUnit, styleOf } from "./scene.js";

/** @type {WeakMap<Curve[], {path: Path2D, error: number}>} */
const paths = new WeakMap();

/** @type {WeakMap<Drawing, Box>} */
const pages = new WeakMap();

/** @type {(points: Point[], matrix: DOMMatrix) => Point[]} */
export const mapped = (points, { a, b, c, d, e, f }) => points.map(([x, y]) => [a * x + c * y + e, b * x + d * y + f]);

/** @type {(path: Path2D, matrix: DOMMatrix) => Path2D} */
export const mappedPath = (path, matrix) => {
  const result = new Path2D();
  result.addPath(path, matrix);
  return result;
};

/**
 * Returns a shape's path. A canvas strokes no lone dot, so that gets a length that is too short to see.
 * @type {(shape: Shape, error: number) => Path2D}
 */
const strokable = (shape, error) => new Path2D(pathData(shape, error).replace(/^M(.*)L\1Z?$/, `$&h${error}`));

/**
 * Fits a drawing into a rectangle of a context's user space.
 * @param {Context} context
 * @param {Drawing} drawing
 * @param {Placement} placement
 */
export function stageOf(context, drawing, { x = 0, y = 0, width = context.canvas.width, height = context.canvas.height }) {
  const page = drawing.page ?? pages.get(drawing) ?? pageRound(drawing), [left, bottom, right, top] = page;
  pages.set(drawing, page);
  const scale = Math.min(width / (right - left), height / (top - bottom)), { a, b, c, d } = context.getTransform();
  const fit = new DOMMatrix([scale, 0, 0, -scale, x + (width - scale * (left + right)) / 2, y + (height + scale * (bottom + top)) / 2]);
  const error = 0.05 / (scale * Math.hypot(a, b, c, d)); // It is a twentieth of a pixel at most.

  /**
   * Returns a shape's path in the drawing. It is kept, and made finer than it need be, so that zooming seldom makes it again.
   * @param {Shape} shape
   */
  function pathOf(shape) {
    let kept = paths.get(shape.curves);
    if (!kept || kept.error > error) paths.set(shape.curves, kept = { path: strokable(shape, error / 2), error: error / 2 });
    return kept.path;
  }

  /** @type {(shape: Shape) => number} It is the factor from the lengths of a pen to user space. */
  const penScale = shape => shape.style?.nonScaling ? pixelsPerUnit(drawing) : scale;

  /** @type {(shape: Shape) => number} */
  const widthOf = shape => (shape.style?.strokeWidth ?? 0) * penScale(shape) || 1;

  /**
   * Gives a context a shape's pen, for its path in user space.
   * @type {(target: Context, shape: Shape) => void}
   */
  const setPen = (target, shape) => {
    const { cap = "butt", join = "miter", miterLimit = 4, dashes = [], dashOffset = 0 } = styleOf(shape), factor = penScale(shape);
    Object.assign(target, { lineWidth: widthOf(shape), lineCap: cap, lineJoin: join, miterLimit, lineDashOffset: dashOffset * factor });
    target.setLineDash(dashes.map(length => length * factor));
  };

  /**
   * Returns the corners of a box in user space that holds all that a shape paints.
   * @param {Shape} shape
   */
  function cornersRound(shape) {
    const style = styleOf(shape), hull = cornersOf(boxOf(shape.curves.flatMap(curve => curve.points)));
    return cornersOf(boxOf(mapped(hull, fit)), style.stroke ? widthOf(shape) * reachOf(style) : 0);
  }

  /** @param {Shape} shape */
  const userPath = shape => mappedPath(pathOf(shape), fit);

  return { fit, isEmpty: !(1 / error > 0), frame: mapped(cornersOf(page), fit), userPath, setPen, cornersRound };
}
