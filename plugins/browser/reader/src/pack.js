// The frame of the .mdpack format, and "The drawing".
/** @import { Curve, Drawing } from "../mdspline.js" */
/** @import { Decoder } from "./bits.js" */
/** @import { Entry } from "./parts.js" */
/** @import { PointReader } from "./points.js" */
import { decoder, needInRange } from "./bits.js";
import { need, pointCount } from "./check.js";
import { fill } from "./fill.js";
import { readParts } from "./parts.js";
import { pointReader } from "./points.js";
import { headReader } from "./values.js";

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
 * @param {PointReader} reader
 * @param {(segments: number) => void} admit
 * @returns {(top: number) => Curve}
 */
function curveReader(body, reader, admit) {
  const { bit, count, factor, radius } = body;
  /** @type {Entry[]} */
  const history = [];
  return top => {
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
 * @returns {[name: string, drawing: Drawing][]}
 */
export function unpack(bytes, mostSegments) {
  need(isWhole(bytes), "damaged or cut short: the checksum is wrong");
  const version = bytes[4], isFirst = version === 1;
  need(isFirst || version === 2, `version ${version} is not known`);
  const body = decoder(bytes.subarray(5, -4), isFirst), { bit, count, text } = body, reader = pointReader(body);
  let total = 0, things = 0, name = /** @type {number[]} */ ([]);
  /** @type {(segments: number, others?: number) => void} Others are drawings, shapes and the values of heads. */
  const admit = (segments, others = 0) =>
    need(Math.max(total += segments, things += others) <= mostSegments, `more than ${mostSegments} segments or shapes`);
  /** @type {<T>(length: number, next: () => T) => T[]} */
  const listOf = (length, next) => {
    admit(0, length);
    return Array.from({ length }, next);
  };
  const nextCurve = curveReader(body, reader, admit), nextHead = headReader(body, listOf);
  const length = isFirst ? 1 : 1 + count("drawings");
  if (!isFirst) count("allSegments"); // It is for readers that allocate the history at once.

  /** @returns {[string, Drawing]} */
  function nextDrawing() {
    const prefix = isFirst ? 0 : count("prefix");
    needInRange(prefix <= Math.min(name.length, 255));
    if (!isFirst) name = body.bytes(name.slice(0, prefix));
    const head = isFirst ? JSON.parse(`{${text()}`) : nextHead(), top = reader.nextTop();
    if (isFirst) count("allSegments");
    let used = 0, template = 0;
    const shapes = listOf(count("shapes"), () => {
      template = bit("newTemplate") ? used : bit("sameTemplate") ? template : count("template");
      used = Math.max(used, template + 1);
      const like = head.shapes?.[template], id = (isFirst || bit("hasID")) && text(), curves = [];
      needInRange(like);
      for (let left = count("curves"); left > 0; left--) curves.push(nextCurve(top));
      return { ...like, ...id && { id }, curves };
    });
    return [text(name), { format: "mdspline", version: 1, ...head, shapes }];
  }

  const drawings = listOf(length, nextDrawing);
  body.end();
  return drawings;
}
