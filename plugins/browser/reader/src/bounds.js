/** @import { Box, Drawing, Point, Segment, Style } from "../mdspline.js" */
import { halves } from "./cubics.js";
import { segments } from "./segments.js";

/**
 * Returns the box round some points. Without any, its left is beyond its right.
 * @param {Point[]} points
 * @returns {Box}
 */
export function boxOf(points) {
  let left = Infinity, bottom = Infinity, right = -Infinity, top = -Infinity;
  for (const [x, y] of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
  }
  return [left, bottom, right, top];
}

/** @type {(box: Box, margin?: number) => Point[]} */
export const cornersOf = ([left, bottom, right, top], margin = 0) =>
  left > right ? [] : [left - margin, right + margin].flatMap(x => [[x, bottom - margin], [x, top + margin]]);

/**
 * Returns points of a segment that have its box. A part that leaves the box of its ends is halved, which quarters how far it does.
 * @type {(segment: Segment, halvings?: number) => Point[]}
 */
const extremes = (segment, halvings = 12) => {
  const { points } = segment, ends = [points[0], points[points.length - 1]], box = boxOf(ends);
  const isInside = boxOf(points).every((side, i) => side === box[i]);
  return isInside || !halvings ? ends : halves(segment).flatMap(half => extremes(half, halvings - 1));
};

/** @type {typeof import("../mdspline.js").bounds} */
export function bounds({ shapes }) {
  const points = shapes.flatMap(shape => shape.curves).flatMap(segments).flatMap(segment => extremes(segment));
  return points.length ? boxOf(points) : undefined;
}

/**
 * Returns a bound on how far a stroke reaches from its curves, in its widths.
 * @param {Style} style
 */
export const reachOf = ({ miterLimit = 4 }) => Math.max(miterLimit, 2) / 2;

/**
 * Returns the box round a drawing that has no page, with room for its strokes and hairlines.
 * @param {Drawing} drawing
 */
export function pageRound(drawing) {
  const box = bounds(drawing) ?? [0, 0, 0, 0], [left, bottom, right, top] = box;
  let margin = Math.max(right - left, top - bottom) / 100 || 1;
  for (const { style = {} } of drawing.shapes) margin = Math.max(margin, (style.strokeWidth ?? 0) * reachOf(style));
  return boxOf(cornersOf(box, margin));
}
