/** @import { Drawing } from "../mdspline.js" */
import { needInRange } from "./bits.js";
import { checkCurve, need } from "./check.js";
import { isPacked, unpack } from "./pack.js";

/**
 * Decodes UTF-8, or UTF-16 with a byte-order mark, as Windows saves it.
 * @param {Uint8Array} bytes
 */
const textOf = bytes => new TextDecoder(bytes[0] === 0xff ? "utf-16" : "utf-8").decode(bytes);

/** @type {typeof import("../mdspline.js").readPack} */
export function readPack(file, mostSegments = 5e6) {
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : new Uint8Array(file);
  /** @type {[string, Drawing][]} */
  const named = isPacked(bytes) ? unpack(bytes, mostSegments) : [["", JSON.parse(textOf(bytes))]], drawings = new Map(named);
  needInRange(drawings.size === named.length);
  for (const [name, drawing] of named) {
    need(drawing?.format === "mdspline" && Array.isArray(drawing.shapes), "not a .mdspline or .mdpack file");
    need(drawing.version === 1, `version ${drawing.version} is not known`);
    drawing.shapes.forEach((shape, i) => {
      const place = `${name && name + ": "}shapes[${i}]`;
      need(Array.isArray(shape?.curves), `${place}: curves is not a list`);
      shape.curves.forEach((curve, k) => checkCurve(curve, `${place}.curves[${k}]`));
    });
  }
  return drawings;
}

/** @type {typeof import("../mdspline.js").read} */
export function read(file, mostSegments) {
  const drawings = readPack(file, mostSegments);
  need(drawings.size < 2, `use readPack for ${[...drawings.keys()]}`);
  return [...drawings.values()][0];
}
