/** @import { Curve } from "../mdspline.js" */

/**
 * @param {unknown} condition
 * @param {string} cause
 * @returns {asserts condition}
 */
export function need(condition, cause) {
  if (!condition) throw new Error(cause);
}

/** @type {(n: number, least: number, most: number) => boolean} */
const isWhole = (n, least, most) => Number.isInteger(n) && n >= least && n <= most;

/** @type {(x: number) => boolean} */
export const isPositive = x => Number.isFinite(x) && x > 0;

/**
 * Returns how many points a curve needs.
 * @param {Omit<Curve, "points">} curve
 */
export function pointCount({ degrees, shared, closed }) {
  return degrees.reduce((sum, degree, i) => sum + degree - (shared?.[i] ?? 0), closed ? 0 : 1);
}

/**
 * Throws unless a curve is valid.
 * @param {Curve} curve
 * @param {string} place
 */
export function checkCurve(curve, place) {
  const { degrees, points, closed, intervals, shared, weights, conics } = curve ?? {};
  /** @type {<T>(key: string, list: T[] | undefined, length: number, test: (entry: T, i: number) => boolean) => void} */
  const checkList = (key, list, length, test) => {
    need(Array.isArray(list) && list.length === length, `${place}: ${key} is not a list of ${length}`);
    const wrong = list.findIndex((entry, i) => !test(entry, i));
    need(wrong < 0, `${place}: ${key}[${wrong}] is not valid`);
  };
  const count = degrees?.length || 1;
  checkList("degrees", degrees, count, degree => isWhole(degree, 1, 25));
  if (shared) checkList("shared", shared, closed ? count : count - 1, (r, i) => isWhole(r, 0, Math.min(degrees[i], degrees[(i + 1) % count])));
  need(pointCount(curve), `${place}: shared leaves no points`);
  checkList("points", points, pointCount(curve), p => Array.isArray(p) && isWhole(p.length, 2, 3) && p.every(Number.isFinite));
  if (intervals) checkList("intervals", intervals, count, isPositive);
  if (weights) checkList("weights", weights, points.length, isPositive);
  /** @type {(i: number) => boolean} */
  const mayBeConic = i => degrees[i] === 2 && (shared?.[i] ?? 0) < 2 && (shared?.[(i || count) - 1] ?? 0) < 2;
  if (conics) checkList("conics", conics, count, (factor, i) => factor === 1 || isPositive(factor) && mayBeConic(i));
}
