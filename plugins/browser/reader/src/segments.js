/** @import { Point, Segment } from "../mdspline.js" */

/**
 * Returns the point at a share of the way from one to another.
 * @type {(p: Point, q: Point, share: number) => Point}
 */
export const mix = (p, q, share) => p.map((x, axis) => (1 - share) * x + share * q[axis]);

/**
 * Returns a point as (w, wx, wy), with wz if it is to have three axes.
 * @type {(p: Point, weight: number, axes: number) => Point}
 */
export const lift = (p, weight, axes) => [1, p[0], p[1], p[2] ?? 0].slice(0, axes + 1).map(x => x * weight);

/** @type {(lifted: Point[]) => Required<Segment>} */
export const project = lifted => ({ points: lifted.map(([w, ...p]) => p.map(x => x / w)), weights: lifted.map(([w]) => w) });

/**
 * Returns, for each segment, how far the supports of its first edges reach back before it. Adding up lengths from joint
 * to joint keeps a short segment's digits, which positions on one long axis would lose.
 * @param {number[]} degrees
 * @param {number[]} lengths
 * @param {(i: number) => number} sharedBefore
 * @param {number} laps round a closed curve, enough to pass the longest support
 */
function reachesBack(degrees, lengths, sharedBefore, laps) {
  /** @type {number[][]} */
  const reaches = [];
  for (let step = 0, count = degrees.length; step < laps * count; step++) {
    const i = step % count, before = (i || count) - 1, shared = sharedBefore(i);
    reaches[i] = Array.from({ length: shared }, (_, j) => lengths[before] + (reaches[before]?.[degrees[before] - shared + j] ?? 0));
  }
  return reaches;
}

/**
 * Returns the Bézier points of a segment on [0, length], by blossoming.
 * @param {Point[]} lifted
 * @param {number} length
 * @param {number[]} back how far the supports of the first edges reach before it
 * @param {number[]} on how far those of the last edges reach after it, from the last
 */
function bezierPoints(lifted, length, back, on) {
  if (!back.length && !on.length) return lifted;
  const degree = lifted.length - 1;
  return lifted.map((_, m) => {
    const p = [...lifted];
    for (let n = 1; n <= degree; n++) {
      for (let j = degree; j >= n; j--) {
        const before = back[j - 1] ?? 0, after = on[degree - j + n - 1] ?? 0;
        p[j] = mix(p[j - 1], p[j], (before + (n <= m ? length : 0)) / (before + length + after));
      }
    }
    return p[degree];
  });
}

/** @type {typeof import("../mdspline.js").segments} */
export function segments({ degrees, points, closed, intervals, shared, weights, conics }) {
  const count = degrees.length, axes = points.some(p => p.length > 2) ? 3 : 2;
  const lengths = degrees.map((degree, i) => (intervals?.[i] ?? 1) / degree);
  const laps = closed ? 1 + Math.ceil(25 / points.length) : 1;
  const back = reachesBack(degrees, lengths, i => shared?.[(i || count) - 1] ?? 0, laps);
  const on = reachesBack([...degrees].reverse(), [...lengths].reverse(), i => shared?.[count - 1 - i] ?? 0, laps).reverse();
  let start = 0;
  return degrees.map((degree, i) => {
    const indices = Array.from({ length: degree + 1 }, (_, j) => (start + j) % points.length);
    start += degree - (shared?.[i] ?? 0);
    const segment = project(bezierPoints(indices.map(k => lift(points[k], weights?.[k] ?? 1, axes)), lengths[i], back[i], on[i]));
    segment.weights[1] *= conics?.[i] ?? 1;
    const isPlain = segment.weights.every(w => Math.abs(w / segment.weights[0] - 1) < 1e-14); // but for rounding
    return isPlain ? { points: segment.points } : segment;
  });
}
