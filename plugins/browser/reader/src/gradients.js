// Gradients on a canvas, which has no transform for them and only pads.
/** @import { Context, Gradient, Point } from "../mdspline.js" */
import { boxOf } from "./bounds.js";
import { mix } from "./segments.js";

/** @typedef {number[]} Stop An offset, red, green, blue and an opacity. */

/** @type {(width: number, height: number) => OffscreenCanvasRenderingContext2D} */
export const newLayer = (width, height) => /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(width, height).getContext("2d"));

/**
 * Returns the red, green, blue and alpha of any CSS colour, from 0 to 255.
 * @param {string} color
 */
function channels(color) {
  if (/^#\w{6}$/.test(color)) return [...[1, 3, 5].map(i => Number("0x" + color.slice(i, i + 2))), 255];
  const pixel = newLayer(1, 1);
  pixel.fillStyle = color;
  pixel.fillRect(0, 0, 1, 1);
  return [...pixel.getImageData(0, 0, 1, 1).data];
}

/**
 * Returns the map from a gradient's own space to the drawing. There a linear one runs from x = 0 to x = 1.
 * @param {Gradient} gradient
 */
export function spaceOf({ type, line: [x, y, endX, endY] = [], transform }) {
  return new DOMMatrix(type === "linear" ? [endX - x, endY - y, y - endY, endX - x, x, y] : transform);
}

/**
 * Returns the least and the greatest offset that a gradient may have in a polygon of its own space.
 * @type {(gradient: Gradient, corners: Point[]) => number[]}
 */
const offsetsIn = ({ type, focus: [x, y] = [0, 0], focalRadius = 0 }, corners) => {
  const [left, , right] = boxOf(corners);
  if (type === "linear") return [left, right];
  // Where the circles grow as fast as they move, the offsets have no bound, and those that are left out crowd into a line.
  const speed = Math.max(Math.abs(Math.abs(1 - focalRadius) - Math.hypot(x, y)), 1 / 64);
  const farthest = (Math.max(...corners.map(p => Math.hypot(p[0] - x, p[1] - y))) + focalRadius) / speed;
  const apex = Math.min(Math.max(focalRadius / (focalRadius - 1), -farthest), farthest);
  return focalRadius < 1 ? [apex, farthest] : [-farthest, apex];
};

/**
 * Returns stops that repeat or reflect from one offset to another, with one at each of those.
 * @type {(stops: Stop[], reflects: boolean, from: number, to: number) => Stop[]}
 */
const spreadOut = (stops, reflects, from, to) => {
  const period = [[0, ...stops[0].slice(1)], ...stops, [1, ...stops[stops.length - 1].slice(1)]];
  const reflected = period.map(([offset, ...color]) => [1 - offset, ...color]).reverse();
  /** @type {Stop[]} */
  const all = [];
  for (let start = Math.floor(from); start <= to; start++) {
    for (const [offset, ...color] of reflects && start % 2 ? reflected : period) all.push([start + offset, ...color]);
  }
  /** @param {number} offset */
  const stopAt = offset => {
    const next = all.findIndex(stop => stop[0] > offset), before = all[next - 1], after = all[next];
    return [offset, ...mix(before, after, (offset - before[0]) / (after[0] - before[0])).slice(1)];
  };
  return [stopAt(from), ...all.filter(([offset]) => offset > from && offset < to), stopAt(to)];
};

/**
 * Returns a gradient for painting in its own space, within some corners there.
 * It returns nothing if it repeats so often that only its mean colour could be seen.
 * @type {(context: Context, gradient: Gradient, corners: Point[], currentColor?: string) => CanvasGradient | undefined}
 */
export const canvasGradient = (context, gradient, corners, currentColor) => {
  const { type, spread, focus: [x, y] = [0, 0], focalRadius = 0 } = gradient, mostStops = 2 ** 15;
  let stops = gradient.stops.map(({ offset, color, current, opacity = 1 }) => {
    const [red, green, blue, alpha] = channels(current && currentColor || color);
    return [offset, red, green, blue, alpha / 255 * opacity];
  });
  let from = 0, to = 1;
  if (spread && spread !== "pad") {
    [from, to] = offsetsIn(gradient, corners);
    if (!(from < to && Math.max(-from, to) * stops.length < mostStops)) return;
    stops = spreadOut(stops, spread === "reflect", from, to);
  }
  /** @type {(offset: number) => [number, number, number]} */
  const circle = offset => [x * (1 - offset), y * (1 - offset), Math.max(focalRadius + offset * (1 - focalRadius), 0)];
  const result = type === "linear" ? context.createLinearGradient(from, 0, to, 0) : context.createRadialGradient(...circle(from), ...circle(to));
  for (const [offset, ...color] of stops) result.addColorStop((offset - from) / (to - from), `rgba(${color})`);
  return result;
};
