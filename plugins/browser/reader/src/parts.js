// The first half of "Curves" of the .mdpack format: a curve's parts and segments, without their points.
/** @import { Point } from "../mdspline.js" */
/** @import { Decoder } from "./bits.js" */
import { needInRange, onRung } from "./bits.js";

/**
 * A segment of the history. Its points are those of its curve from start on. Only an arc has a radius.
 * @typedef {object} Entry
 * @property {number} degree
 * @property {number} conic
 * @property {number} radius
 * @property {number} interval
 * @property {number} shared
 * @property {number} sharedBefore
 * @property {number} start
 * @property {Point[]} points
 * @property {Entry} [source]
 */

/**
 * @typedef {object} Motion
 * @property {number} mirror -1 if it mirrors, and else 1
 * @property {(p: Point, from: Point, to: Point) => Point} apply
 */

/** @typedef {{entries: Entry[], form: number, reversed: number, motion?: Motion}} Part */

/** @type {(decoder: Decoder, top: number) => Motion} */
const readMotion = ({ bit, signed, real }, top) => {
  const cos = real(["cos"], ["turn"]), sin = real(["sin"], ["turn"]), mirror = 1 - 2 * bit("mirrored"), rounded = bit("rounded");
  const rung = rounded && top + signed("copyRung");
  return {
    mirror,
    apply(p, from, to) {
      const x = p[0] - from[0], y = (p[1] - from[1]) * mirror, offset = [cos * x - sin * y, sin * x + cos * y, p[2] - from[2]];
      return to.map((origin, a) => rounded ? onRung(rung, origin + offset[a]) : origin + offset[a]);
    },
  };
};

/**
 * Reads the parts of a curve, and adds their segments to the history.
 * @param {Decoder} decoder
 * @param {number} top
 * @param {Entry[]} history
 * @param {{closed: boolean, smooth: number, length: number, points: Point[]}} curve
 */
export function readParts(decoder, top, history, { closed, smooth, length, points }) {
  const { bit, count, factor, radius } = decoder, end = history.length + length;
  /** @type {Part[]} */
  const parts = [];
  let last = { degree: 0, interval: 1, shared: 0, start: 0 }, copy = 0, form = 0;

  /** @type {(part: Part, shape: {degree: number, conic: number, radius: number}, endsPart: boolean, source?: Entry) => void} */
  const add = (part, shape, endsPart, source) => {
    const joined = +(last.shared > 0), start = last.start + last.degree - last.shared;
    const entry = { ...shape, interval: 1, shared: 0, sharedBefore: last.shared, start, points, source };
    if (smooth) {
      entry.interval = source?.interval ?? factor(last.interval, "interval", joined);
      if (!part.form && (closed || history.length + 1 < end)) {
        const taken = part.reversed ? source?.sharedBefore : source?.shared;
        entry.shared = endsPart ? count("shared", Math.min(shape.degree, 3), joined) : taken ?? 0;
      }
    }
    needInRange(history.push(last = entry) <= end && entry.shared <= shape.degree && shape.degree <= 25);
    part.entries.push(entry);
  };

  /** @param {Part} part */
  function readCopy(part) {
    const total = 1 + count("copyCount"), first = history.length - 1 - count("copyDistance");
    part.reversed = bit("reversed");
    if (bit("moved")) part.motion = readMotion(decoder, top);
    const direction = 1 - 2 * part.reversed;
    for (let k = 0; k < total; k++) {
      const source = history[first + direction * k];
      needInRange(source && (k || !last.shared));
      add(part, { ...source, radius: source.radius * direction * (part.motion?.mirror ?? 1) }, k + 1 === total, source);
    }
  }

  /** @param {Part} part */
  function readLiteral(part) {
    const degree = 1 + count("degree", Math.min(last.degree, 3), +(last.shared > 0));
    if (degree === 2 && !last.shared) part.form = count("form", +(form > 0));
    needInRange(part.form <= 4);
    const shape = { degree, conic: degree === 2 && !part.form ? factor(1, "conic") : 1, radius: part.form && radius(part.form === 4) };
    if (part.form > 1) add(part, shape, false);
    add(part, shape, true);
  }

  while (history.length < end) {
    const part = { entries: [], form: 0, reversed: 0 };
    copy = bit("copy", copy);
    (copy ? readCopy : readLiteral)(part);
    form = part.form;
    parts.push(part);
  }
  return parts;
}
