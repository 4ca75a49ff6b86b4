// "Points" of the .mdpack format.
/** @import { Point } from "../mdspline.js" */
/** @import { Decoder } from "./bits.js" */
import { fromWords, highWord, needInRange, onRung } from "./bits.js";

/**
 * Returns what reads each point against the last.
 * @param {Decoder} decoder
 * @param {number} top the coarsest rung
 */
export function pointReader({ bit, plain, count, signed }, top) {
  const at = [0, 0, 0], same = [0, 0, 0], heading = [0, 0, 0], size = [0, 0];
  let raw = 0;

  /** @type {(role: number, axes: number[], moving: number[]) => void} */
  const stepOnGrid = (role, axes, moving) => {
    const rung = top - count("rung", role), k = +(role > 0), expected = Math.max(size[k] - rung, 0), lengths = [0, 0, 0];
    let surprise = 0;
    for (const a of moving) {
      const n = lengths[a] = expected + signed("bits", k, surprise);
      needInRange(n >= 0 && n <= 52);
      if (n) heading[a] = bit("negative", a, +(role === 2), heading[a]);
      at[a] = onRung(rung, at[a], n && (1 - 2 * heading[a]) * (2 ** (n - 1) + plain(n - 1)));
      surprise = 2 + Math.sign(n - expected);
    }
    const longest = Math.max(...lengths);
    for (const a of axes) heading[a] = heading[a] % 2 + 2 * +(lengths[a] === longest);
    size[k] = Math.floor((size[k] + longest + rung) / 2);
  };

  /** @type {(role: number, spatial: number) => Point} */
  const next = (role, spatial) => {
    const axes = spatial ? [0, 1, 2] : [0, 1];
    const moving = axes.filter(a => !(same[a] = bit("same", a, role, same[a] + 2 * (same[a - 1] ?? 0))));
    if (moving.length) {
      raw = bit("raw", raw);
      if (raw) for (const a of moving) at[a] = fromWords(highWord(at[a]) + signed("high"), plain(32));
      else stepOnGrid(role, axes, moving);
    }
    return [at[0], at[1], at[2] * spatial]; // a flat point's z may be −0, which a later point can be coded against
  };

  /** @param {Point} p */
  const moveTo = p => [at[0], at[1], at[2]] = p;

  return { next, moveTo };
}

/** @typedef {ReturnType<typeof pointReader>} PointReader */
