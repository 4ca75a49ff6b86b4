// "Points" of the .mdpack format.
/** @import { Point } from "../mdspline.js" */
/** @import { Decoder } from "./bits.js" */
import { fromWords, highWord, needInRange, onRung } from "./bits.js";

/**
 * Returns what reads each point against the last.
 * @param {Decoder} decoder
 */
export function pointReader({ isFirst, bit, plain, count, signed, recall }) {
  const at = [0, 0, 0], same = [0, 0, 0], heading = [0, 0, 0], size = [0, 0];
  /** @type {number[][]} */
  const recent = [[], [], []];
  let raw = 0, top = 0, depth = 0;

  /** Reads the next drawing's coarsest rung. */
  const nextTop = () => top += signed("top");

  /** @type {(role: number, axes: number[], moving: number[]) => void} */
  const stepOnGrid = (role, axes, moving) => {
    let rung = isFirst ? top - count("rung", role, 0) : -Infinity, surprise = 0;
    const k = +(role > 0), reach = [rung, rung, rung];
    for (const a of moving) {
      const step = () => {
        if (!isFirst) rung = top - count("rung", role, depth);
        const expected = Math.max(size[k] - rung, 0), n = expected + signed("bits", k, surprise);
        needInRange(n >= 0 && n <= 52);
        if (n) heading[a] = bit("negative", a, +(role === 2), heading[a]);
        depth = Math.min(top - rung, 7);
        reach[a] = n + rung;
        surprise = 2 + Math.sign(n - expected);
        return onRung(rung, at[a], n && (1 - 2 * heading[a]) * (2 ** (n - 1) + plain(n - 1)));
      };
      at[a] = isFirst ? step() : recall(recent[a], step, "coordinate", role);
    }
    const longest = Math.max(...reach);
    for (const a of axes) heading[a] = heading[a] % 2 + 2 * +(reach[a] === longest);
    if (longest > -Infinity) size[k] = size[k] + longest >> 1;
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

  return { next, moveTo, nextTop };
}

/** @typedef {ReturnType<typeof pointReader>} PointReader */
