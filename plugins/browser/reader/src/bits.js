// "Bits" and "Numbers" of the .mdpack format.
import { need } from "./check.js";

/**
 * What has been learnt about one kind of bit or number. The contexts that have its name, and an index or a dot after that, are inside it.
 * @typedef {{lean: number, seen: number, last: number, rung: number, recent: number[], inside: Record<string, Context>}} Context
 */

/** @type {() => Context} */
export const newContext = () => ({ lean: 0, seen: 0, last: 0, rung: 0, recent: [], inside: {} });

/** @type {(c: Context, key: string | number) => Context} */
const inside = (c, key) => c.inside[key] ??= newContext();

/** @type {(condition: unknown) => asserts condition} */
export const needInRange = condition => need(condition, "damaged: a number is not valid");

const scratch = new DataView(new ArrayBuffer(8));

/** @param {number} x */
export function highWord(x) {
  scratch.setFloat64(0, x);
  return scratch.getUint32(0);
}

/** @type {(high: number, low: number) => number} Both are taken modulo 2³². */
export const fromWords = (high, low) => {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getFloat64(0);
};

// The powers of ten are parsed, since ** need not be exact.
const rungs = Array.from({ length: 133 }, (_, i) => {
  const e = Math.floor(i / 3) - 22;
  return { times: [1, 2, 5][i % 3] * +`1e${Math.max(e, 0)}`, over: +`1e${Math.max(-e, 0)}` };
});

/**
 * Returns the point of a rung that is some steps on from the one nearest to x.
 * @param {number} rung
 * @param {number} x
 */
export function onRung(rung, x, steps = 0) {
  needInRange(rungs[rung + 66]);
  const { times, over } = rungs[rung + 66];
  return (Math.floor(x * over / times + 0.5) + steps) * times / over;
}

/**
 * Returns the operations on a body. Those that take a path find their context by it: a name and its indices.
 * @param {Uint8Array} body
 * @param {boolean} isFirst says that it is of version 1
 */
export function decoder(body, isFirst) {
  const root = newContext();
  let code = 0, width = 1, offset = 0, right = 0;

  /** @param {number} least */
  function refill(least = 2 ** 24) {
    for (; width < least; width *= 256) {
      need(offset < body.length, "damaged: the data ends early");
      code = code * 256 + body[offset++];
    }
  }
  refill(2 ** 32);
  width--;

  /** @typedef {(string | number)[]} Path */
  /** @type {(path: Path) => Context} */
  const contextAt = path => path.reduce(inside, root);

  /** @type {(c: Context) => number} */
  const bitIn = c => {
    const split = (width >>> 16) * (32768 + c.lean), one = +(code >= split);
    code -= one * split;
    width = one ? width - split : split;
    c.lean += ((1 - 2 * one) * 32704 - c.lean) >> (32 - Math.clz32(c.seen + 1));
    c.seen = Math.min(c.seen + 1, 31);
    refill();
    return one;
  };

  /** @param {number} n */
  function plain(n) {
    let x = 0;
    for (; n > 0; n -= 16) {
      const range = 2 ** Math.min(n, 16);
      width = Math.floor(width / range);
      needInRange(code < width * range);
      x = x * range + Math.floor(code / width);
      code %= width;
      refill();
    }
    return x;
  }

  /** @type {(c: Context) => number} */
  const countIn = c => {
    let n = 0;
    while (bitIn(inside(inside(c, "longer"), Math.min(n, 15)))) needInRange(++n <= 52);
    return n && (2 + bitIn(inside(inside(c, "high"), Math.min(n, 15)))) * 2 ** (n - 1) + plain(n - 1) - 1;
  };

  /** @type {(...path: Path) => number} */
  const bit = (...path) => bitIn(contextAt(path));

  /** @type {(...path: Path) => number} */
  const count = (...path) => countIn(contextAt(path));

  /** @type {(...path: Path) => number} */
  const signed = (...path) => bit(...path, "positive") ? 1 + count(...path, "above") : -count(...path, "below");

  /** @type {(...path: Path) => number} */
  const byte = (...path) => {
    const c = contextAt(path);
    let x = 1;
    while (x < 256) x = 2 * x + bitIn(inside(c, x));
    return x - 256;
  };

  /** Reads the bytes of a text, and adds them to some. */
  function bytes(before = /** @type {number[]} */ ([])) {
    for (let left = count("length"), last = 0; left > 0; left--) before.push(last = byte("text", last));
    return before;
  }

  const text = (given = bytes()) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(new Uint8Array(given));

  /** @type {<T>(recent: T[], fresh: () => T, ...path: Path) => T} */
  const recall = (recent, fresh, ...path) => {
    const value = bit(...path, "again") ? recent.splice(count(...path, "rank"), 1)[0] : fresh();
    needInRange(value !== undefined);
    if (recent.unshift(value) > 256) recent.pop();
    return value;
  };

  /** @type {(like: number, ...path: Path) => number} */
  const factor = (like, ...path) => {
    const c = contextAt(path);
    const fresh = () => {
      if (bit(...path, "decimal")) return onRung(c.rung += signed(...path, "step"), 0, 1 + count(...path, "multiple"));
      const exponent = (highWord(like) >>> 20) + signed(...path, "exponent"), n = count(...path, "length");
      needInRange(n <= 52 && exponent >= 0 && exponent < 2047);
      const fraction = n && (2 * plain(n - 1) + 1) * 2 ** (52 - n);
      return fromWords(exponent * 2 ** 20 + Math.floor(fraction / 2 ** 32), fraction);
    };
    if (bit(...path, "one")) return 1;
    return isFirst ? c.last = bit(...path, "same") ? c.last : fresh() : recall(c.recent, fresh, ...path);
  };

  /** @param {boolean} half */
  function radius(half) {
    right = bit("turnsRight", right);
    return (1 - 2 * right) * (half ? 1 : factor(1, "radius"));
  }

  /** @type {(ofSign: Path, ofSize?: Path) => number} */
  const real = (ofSign, ofSize = ofSign) => bit(...ofSign, "zero") ? 0 : (1 - 2 * bit(...ofSign, "negative")) * factor(1, ...ofSize);

  const end = () => need(offset === body.length, "damaged: data is left over");

  return { isFirst, bit, plain, count, signed, byte, bytes, text, recall, factor, radius, real, end };
}

/** @typedef {ReturnType<typeof decoder>} Decoder */
