// "Values" of the .mdpack format: the head of a drawing in version 2.
/** @import { Decoder } from "./bits.js" */
import { needInRange } from "./bits.js";

/**
 * Returns what reads the next head.
 * @param {Decoder} decoder
 * @param {<T>(length: number, next: () => T) => T[]} listOf refuses a length that is too great
 */
export function headReader({ plain, count, byte, real, text, recall }, listOf) {
  const keys = [""];
  /** @type {unknown[][]} */
  const recent = [];

  /** @type {(owner: number, place: number, depth: number) => unknown} */
  const newValue = (owner, place, depth) => {
    const kind = count("kind", owner, place), members = [];
    let i = 0;
    needInRange(kind <= 6);
    if (kind === 1) return listOf(count("entries", owner, place), () => value(owner, Math.min(i++, 7), depth));
    if (kind === 2) return real(["number", owner, place]);
    if (kind === 3) return "#" + (2 ** 24 + plain(24)).toString(16).slice(1);
    if (kind) return kind === 4 ? text() : kind === 5;
    for (let key = 0; (key = byte("key", owner, key));) {
      needInRange(key <= keys.length && i++ < 256);
      members.push([keys[key] ??= text(), value(key, place, depth)]);
    }
    return Object.fromEntries(members); // An assignment would take the key __proto__ for the prototype.
  };

  /** @type {(key: number, place: number, depth: number) => unknown} */
  const value = (key, place, depth) => {
    needInRange(depth <= 16);
    return recall(recent[key] ??= [], () => newValue(key, place, depth + 1), "value", key, place);
  };

  return () => value(0, 0, 0);
}
