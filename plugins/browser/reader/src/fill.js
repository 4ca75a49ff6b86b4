// The second half of "Curves" of the .mdpack format: the points of each part.
/** @import { Point } from "../mdspline.js" */
/** @import { Entry, Part } from "./parts.js" */
/** @import { PointReader } from "./points.js" */
import { needInRange } from "./bits.js";

/** @type {(entry: Entry, j: number) => Point} */
const pointOf = ({ points, start }, j) => points[(start + j) % points.length];

/**
 * Sets a point of a segment, unless it is set.
 * @type {(entry: Entry, j: number, make: () => Point) => Point}
 */
const settle = ({ points, start }, j, make) => points[(start + j) % points.length] ??= make();

/**
 * Returns the measures of an arc from p to q.
 * @param {Point} p
 * @param {Point} q
 * @param {number} radius
 */
function chord(p, q, radius) {
  const u = (q[0] - p[0]) / 2, v = (q[1] - p[1]) / 2, half = Math.sqrt(u * u + v * v), sin = half / radius;
  /** @param {number} m */
  const beside = m => [p[0] + u + v * m, p[1] + v - u * m, p[2]];
  return { half, sin, cos: Math.sqrt(1 - sin * sin), beside };
}

/** @param {Entry} arc whose ends are set */
function bend(arc) {
  const { sin, cos, beside } = chord(pointOf(arc, 0), pointOf(arc, 2), arc.radius);
  settle(arc, 1, () => beside(sin / cos));
  arc.conic = cos;
}

/** @type {(part: Part, reader: PointReader, spatial: number) => void} */
const fillArcs = ({ entries, form }, reader, spatial) => {
  const [first] = entries, end = settle(first, 2 * entries.length, () => reader.next(1, spatial));
  const { half, sin, cos, beside } = chord(pointOf(first, 0), end, first.radius);
  settle(first, 2, () => beside(form === 2 ? sin / (1 + cos) : form === 3 ? (1 + cos) / sin : first.radius));
  for (const arc of entries) {
    if (form === 4) arc.radius *= half;
    bend(arc);
  }
};

/** @type {(part: Part, reader: PointReader) => void} */
const fillCopy = ({ entries, reversed, motion }, reader) => {
  /** @type {(entry: Entry, j: number) => Point} */
  const original = ({ source, degree }, j) => {
    const p = source && pointOf(source, reversed ? degree - j : j);
    needInRange(p);
    return [...p];
  };
  const from = original(entries[0], 0), to = pointOf(entries[0], 0);
  for (const entry of entries) {
    const { source = entry, degree, radius } = entry;
    for (let j = radius ? 2 : 1; j <= degree; j++) settle(entry, j, () => motion?.apply(original(entry, j), from, to) ?? original(entry, j));
    // A half circle's radius was not known before its ends were.
    entry.radius = Math.sign(radius) * Math.abs(source.radius);
    if (radius) bend(entry);
  }
  const { points, start, degree } = entries[entries.length - 1];
  reader.moveTo(points[Math.min(start + degree, points.length - 1)]);
};

/**
 * Sets the points of a part.
 * @type {(part: Part, reader: PointReader, spatial: number) => void}
 */
export const fill = (part, reader, spatial) => {
  const [entry] = part.entries;
  if (entry.source) return fillCopy(part, reader);
  if (part.form) return fillArcs(part, reader, spatial);
  for (let j = 1; j <= entry.degree; j++) settle(entry, j, () => reader.next(j === entry.degree && !entry.shared ? 1 : 2, spatial));
};
