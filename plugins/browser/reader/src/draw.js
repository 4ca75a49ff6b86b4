/** @import { Context, Point, Shape } from "../mdspline.js" */
/** @import { Item } from "./scene.js" */
import { boxOf, cornersOf } from "./bounds.js";
import { canvasGradient, newLayer, spaceOf } from "./gradients.js";
import { itemsOf, styleOf } from "./scene.js";
import { mapped, mappedPath, stageOf } from "./stage.js";

/**
 * Calls a function, and then puts a context's state back.
 * @type {<T>(context: Context, act: () => T) => T}
 */
const restoring = (context, act) => {
  context.save();
  try {
    return act();
  } finally {
    context.restore();
  }
};

/**
 * Paints on a layer of its own that covers some points of user space, and then lays that on the context as one.
 * The caller restores the context's transform.
 * @type {(context: Context, points: Point[], paint: (layer: Context) => void) => void}
 */
const asOne = (context, points, paint) => {
  const matrix = context.getTransform(), [left, top, right, bottom] = boxOf(mapped(points, matrix));
  const x = Math.max(Math.floor(left) - 1, 0), y = Math.max(Math.floor(top) - 1, 0);
  const width = Math.min(Math.ceil(right) + 1, context.canvas.width) - x, height = Math.min(Math.ceil(bottom) + 1, context.canvas.height) - y;
  if (!(width > 0 && height > 0)) return;
  const layer = newLayer(width, height);
  layer.setTransform(new DOMMatrix([1, 0, 0, 1, -x, -y]).multiply(matrix));
  paint(layer);
  context.setTransform();
  context.drawImage(layer.canvas, x, y);
};

/** @type {(corners: Point[]) => Path2D} */
const rectangle = corners => {
  const [left, top, right, bottom] = boxOf(corners), path = new Path2D();
  path.rect(left, top, right - left, bottom - top);
  return path;
};

/** @type {typeof import("../mdspline.js").draw} */
export function draw(context, drawing, options = {}) {
  const { fit, isEmpty, frame, userPath, setPen, cornersRound } = stageOf(context, drawing, options), { color } = options;

  /** @type {(item: Item) => Point[]} */
  const cornersOfItem = item => item.shape ? cornersRound(item.shape) : cornersOf(boxOf(item.items.flatMap(cornersOfItem)));

  /**
   * Fills a path of user space with a shape's fill or its stroke's paint.
   * @type {(target: Context, shape: Shape, name: "fill" | "stroke", path: Path2D, rule?: CanvasFillRule) => void}
   */
  const fillWith = (target, shape, name, path, rule) => restoring(target, () => {
    const gradient = styleOf(shape)[`${name}Gradient`], space = gradient && fit.multiply(spaceOf(gradient));
    const paint = space && canvasGradient(target, gradient, mapped(cornersRound(shape), space.inverse()), color);
    if (paint) target.setTransform(target.getTransform().multiply(space));
    target.fillStyle = paint ?? plainColor(target, shape, name);
    target.fill(paint ? mappedPath(path, space.inverse()) : path, rule);
  });

  /**
   * Returns the one colour of a paint, and gives the context its opacity.
   * @type {(target: Context, shape: Shape, name: "fill" | "stroke") => string}
   */
  const plainColor = (target, shape, name) => {
    const style = styleOf(shape);
    target.globalAlpha *= style[`${name}Opacity`] ?? 1;
    return style[`${name}Current`] && color || String(style[name]);
  };

  /** @type {(target: Context, shape: Shape) => void} */
  const paintShape = (target, shape) => {
    const { fill, fillRule, stroke, strokeGradient } = styleOf(shape), path = userPath(shape);
    if (fill) fillWith(target, shape, "fill", path, fillRule);
    if (!stroke) return;
    if (!strokeGradient) {
      setPen(target, shape);
      target.strokeStyle = plainColor(target, shape, "stroke");
      return target.stroke(path);
    }
    // A gradient's transform would distort the pen, so the stroke is a stencil for it.
    asOne(target, cornersRound(shape), layer => {
      setPen(layer, shape);
      layer.stroke(path);
      layer.globalCompositeOperation = "source-in";
      const canvas = cornersOf([0, 0, layer.canvas.width, layer.canvas.height], 1);
      fillWith(layer, shape, "stroke", rectangle(mapped(canvas, layer.getTransform().inverse())));
    });
  };

  /** @type {(target: Context, item: Item) => void} */
  const paintItem = (target, item) => restoring(target, () => {
    /** @param {Context} on */
    const paint = on => item.shape ? paintShape(on, item.shape) : item.items.forEach(inner => paintItem(on, inner));
    const mayOverlap = !item.shape || item.shape.style?.fill && item.shape.style.stroke;
    target.globalAlpha *= item.opacity;
    if (item.opacity < 1 && mayOverlap) asOne(target, cornersOfItem(item), paint);
    else paint(target);
  });

  if (isEmpty) return;
  restoring(context, () => {
    context.clip(rectangle(frame));
    for (const item of itemsOf(drawing)) paintItem(context, item);
  });
}

/** @type {typeof import("../mdspline.js").shapeAt} */
export function shapeAt(context, drawing, x, y, placement = {}) {
  const { isEmpty, frame, userPath, setPen, cornersRound } = stageOf(context, drawing, placement);
  /** @param {Point[]} corners */
  const isWithin = corners => context.isPointInPath(rectangle(corners), x, y);
  if (isEmpty || !isWithin(frame)) return;
  return drawing.shapes.findLast(shape => isWithin(cornersRound(shape)) && restoring(context, () => {
    const { fill, fillRule, stroke } = styleOf(shape), path = userPath(shape);
    setPen(context, shape);
    return fill && context.isPointInPath(path, x, y, fillRule) || stroke && context.isPointInStroke(path, x, y);
  }));
}
