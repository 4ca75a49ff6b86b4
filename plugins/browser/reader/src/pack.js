// The frame of the .mdpack format, and "The drawing".
/** @import { Curve, Drawing } from "../mdspline.js" */
/** @import { Decoder } from "./bits.js" */
/** @import { Entry } from "./parts.js" */
import { decoder, needInRange } from "./bits.js";
import { need, pointCount } from "./check.js";
import { fill } from "./fill.js";
import { readParts } from "./parts.js";
import { pointReader } from "./points.js";

/** @param {Uint8Array} bytes */
export const isPacked = bytes => [0x89, 0x4d, 0x44, 0x50].every((byte, i) => bytes[i] === byte);

/**
 * Reports whether bytes end in the CRC-32 of the rest, which always leaves the same remainder.
 * @param {Uint8Array} bytes
 */
function isWhole(bytes) {
  let remainder = -1;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let k = 0; k < 8; k++) remainder = remainder >>> 1 ^ (remainder & 1) * 0xedb88320;
  }
  return ~remainder === 0x2144df1c;
}

/**
 * Returns what reads the next curve.
 * @param {Decoder} body
 * @param {number} top
 * @param {(segments: number) => void} admit
 * @returns {() => Curve}
 */
function curveReader(body, top, admit) {
  const { bit, count, factor, radius } = body, reader = pointReader(body, top);
  /** @type {Entry[]} */
  const history = [];
  return () => {
    if (bit("circle")) {
      admit(3);
      const [x, y] = reader.next(0, 0), signed = radius(false), h = signed * Math.sqrt(3), r = Math.abs(signed);
      return { closed: true, degrees: [2, 2, 2], shared: [1, 1, 1], conics: [0.5, 0.5, 0.5], points: [[x + r, y - h], [x + r, y + h], [x - 2 * r, y]] };
    }
    const [closed, spatial, weighted, smooth] = ["closed", "spatial", "weighted", "smooth"].map(name => bit(name));
    const length = 1 + count("segments");
    admit(length);
    /** @type {Curve} */
    const curve = { closed: closed > 0, degrees: [], points: [] };
    const parts = readParts(body, top, history, { closed: closed > 0, smooth, length, points: curve.points });
    const entries = history.slice(-length);
    curve.degrees = entries.map(entry => entry.degree);
    if (smooth) {
      curve.intervals = entries.map(entry => entry.interval);
      curve.shared = entries.slice(0, length + closed - 1).map(entry => entry.shared);
    }
    curve.points.length = pointCount(curve);
    curve.points[0] = reader.next(0, spatial);
    for (const part of parts) fill(part, reader, spatial);
    // The history keeps all three coordinates.
    if (!spatial && curve.points.every(p => !p[2])) curve.points = curve.points.map(p => p.slice(0, 2));
    if (entries.some(entry => entry.conic !== 1)) curve.conics = entries.map(entry => entry.conic);
    let weight = 1;
    if (weighted) curve.weights = curve.points.map(() => weight = factor(weight, "weight"));
    return curve;
  };
}

/**
 * @param {Uint8Array} bytes
 * @param {number} mostSegments
 * @returns {Drawing}
 */
export function unpack(bytes, mostSegments) {
  need(isWhole(bytes), "damaged or cut short: the checksum is wrong");
  need(bytes[4] === 1, `version ${bytes[4]} is not known`);
  const body = decoder(bytes.subarray(5, -4)), { bit, count, signed, text } = body;
  /** @type {Drawing} */
  const head = JSON.parse(`{"format":"mdspline","version":1,${text()}`);
  const top = signed("top");
  count("allSegments"); // is for readers that allocate the history at once
  const length = count("shapes");
  let used = 0, template = 0, total = 0;
  /** @param {number} more */
  const admit = more => need(Math.max(total += more, length) <= mostSegments, `more than ${mostSegments} segments or shapes`);
  const nextCurve = curveReader(body, top, admit);
  admit(0);
  const shapes = Array.from({ length }, () => {
    template = bit("newTemplate") ? used : bit("sameTemplate") ? template : count("template");
    used = Math.max(used, template + 1);
    const like = head.shapes?.[template], id = text(), curves = [];
    needInRange(like);
    for (let left = count("curves"); left > 0; left--) curves.push(nextCurve());
    return { ...like, ...id && { id }, curves };
  });
  body.end();
  return { ...head, shapes };
}
