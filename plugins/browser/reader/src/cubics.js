/** @import { Point, Segment } from "../mdspline.js" */
import { need } from "./check.js";
import { lift, mix, project } from "./segments.js";

/** @type {(n: number, k: number) => number} */
const binomial = (n, k) => k ? binomial(n - 1, k - 1) * n / k : 1;

/**
 * Bounds the distance between a segment and a cubic at equal parameters. Their difference is a rational
 * Bézier curve of the sum of their degrees, and lies in the hull of its points.
 * @param {Required<Segment>} segment
 * @param {Point[]} cubic
 */
function distance({ points, weights }, cubic) {
  /** @type {Point[]} */
  const difference = [];
  points.forEach((p, i) => cubic.forEach((q, j) => {
    const weight = weights[i] * binomial(points.length - 1, i) * binomial(3, j);
    const term = lift(p.map((x, axis) => x - q[axis]), weight, p.length);
    difference[i + j] = term.map((x, axis) => x + (difference[i + j]?.[axis] ?? 0));
  }));
  return Math.max(...project(difference).points.map(p => Math.hypot(...p)));
}

/**
 * Bounds the distance from a conic to the cubic through its middle, which is far less than that at equal parameters.
 * In barycentric coordinates the conic is f = τ₁² − 4w²τ₀τ₂ = 0, and a curve from end to end inside its triangle
 * is within max|f| × |P₀ − 2P₁ + P₂| / (4 min(1, w²)). On the cubic, f = c × (t(1 − t)(1 − 2t))², which is c / 108 at most.
 * @param {Point[]} points
 * @param {number} w
 * @param {number} handle the share of each leg that the cubic's takes, 1 at most
 */
function conicDistance([p, q, r], w, handle) {
  const c = 9 * handle * handle - 12 * w * w * (1 - handle);
  return Math.abs(c) / 432 / Math.min(1, w * w) * Math.hypot(...p.map((x, axis) => x - 2 * q[axis] + r[axis]));
}

/**
 * Returns the two halves of a segment, by de Casteljau's algorithm.
 * @param {Segment} segment
 */
export function halves({ points, weights }) {
  const first = [], second = [];
  let row = points.map((p, i) => lift(p, weights?.[i] ?? 1, p.length));
  for (; row.length; row = row.slice(1).map((q, i) => mix(row[i], q, 0.5))) {
    first.push(row[0]);
    second.unshift(row[row.length - 1]);
  }
  return [project(first), project(second)];
}

/** @type {typeof import("../mdspline.js").cubics} */
export function cubics({ points, weights }, error) {
  const degree = points.length - 1;
  if (degree < 2 || degree < 4 && !weights) return [points];
  need(error > 1e-13 * Math.max(...points.flat().map(Math.abs)), "the error is too small");
  // The same curve has end weights of 1 under another parameter, which runs more evenly.
  const w = points.map((_, i) => weights ? weights[i] / weights[0] ** (1 - i / degree) / weights[degree] ** (i / degree) : 1);
  const segment = { points, weights: w }, first = points[0], last = points[degree];
  // A conic's cubic passes through its middle. Any other has the segment's derivatives at the ends.
  const isConic = degree === 2 && w[1] <= 3;
  /** @param {number} weight */
  const handle = weight => isConic ? 4 * weight / (3 + 3 * weight) : weight * degree / 3;
  const cubic = [first, mix(first, points[1], handle(w[1])), mix(last, points[degree - 1], handle(w[degree - 1])), last];
  const bound = isConic ? conicDistance(points, w[1], handle(w[1])) : distance(segment, cubic);
  need(bound >= 0, "the weights are too far apart");
  return bound <= error ? [cubic] : halves(segment).flatMap(half => cubics(half, error));
}
