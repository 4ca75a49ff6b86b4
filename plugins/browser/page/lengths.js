/* exported lengthAt, stepBelow, typedUnits, parseLength, inUnit, lengthText, sizeText, decimal, roundedUp, byteCount, counted */

// The slider stops at round numbers, about evenly on a logarithmic scale.
const roundNumbers = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** @param {number} step */
function lengthAt(step) {
  const decade = Math.floor(step / roundNumbers.length);
  return Number(`${roundNumbers[step - decade * roundNumbers.length]}e${decade}`);
}

/**
 * Returns the last step that is not above a length.
 * @param {number} length
 */
function stepBelow(length) {
  let step = (Math.floor(Math.log10(length)) + 1) * roundNumbers.length;
  while (lengthAt(step) > length * (1 + 1e-9)) step--;
  return step;
}

/** The units that a length may be typed in. */
const typedUnits = ["mm", "cm", "m", "in", "px", "%"];

/**
 * Reads a number, which a unit may follow. It returns null for any other text, and for a comma that may mark thousands.
 * @param {string} text
 */
function parseLength(text) {
  const [, digits, suffix] = /^\s*([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(\S*)\s*$/i.exec(text.replace("−", "-")) ?? [];
  if (!digits || /^[-+]?[1-9]\d{0,2},\d{3}$/.test(digits)) return null;
  const number = Number(digits.replace(",", "."));
  const unit = suffix.toLowerCase().replace(/^("|inch|inches)$/, "in");
  return Number.isFinite(number) && (!unit || typedUnits.includes(unit)) ? { number, unit } : null;
}

/**
 * Converts a length of a result to another unit. A per cent is of the result's diagonal.
 * @param {Result} result
 * @param {number} length
 * @param {string} from
 * @param {string} to
 */
function inUnit({ millimetres, size, units }, length, from, to) {
  const hundredth = Math.hypot(size.X, size.Y) * millimetres[units] / 100;
  return length * millimetres[from] / (to === "%" ? hundredth : millimetres[to]);
}

/** @param {number} x */
const decimal = (x, digits = 3) => String(Number(x.toPrecision(digits)));

/**
 * @param {string} number
 * @param {string} unit
 */
const lengthText = (number, unit) => `${number} ${unit || "units"}`;

/**
 * Spells the size of a download.
 * @param {Result} result
 * @param {string} unit
 */
function sizeText(result, unit = result.units) {
  const { X, Y, Z } = result.size;
  const sides = Z > 1e-9 * Math.hypot(X, Y) ? [X, Y, Z] : [X, Y];
  return lengthText(sides.map(side => decimal(inUnit(result, side, result.units, unit), 5)).join(" × "), unit);
}

/**
 * Returns a bound to three digits, so that it is still one.
 * @param {number} bound
 */
function roundedUp(bound) {
  const step = 10 ** (Math.floor(Math.log10(bound)) - 2);
  return bound ? decimal(Math.ceil(bound / step) * step) : "0";
}

/** @param {number} bytes */
function byteCount(bytes) {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${decimal(bytes / 1e3)} KB` : `${decimal(bytes / 1e6)} MB`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
