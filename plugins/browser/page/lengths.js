/* exported lengthAt, stepBelow, unitsFor, unitName, parseLength, parseOffset, decimal, roundedUp, byteCount */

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

/**
 * Returns the units to offer, with their sizes in the drawing's own. That one comes first.
 * @param {Sheet} sheet
 * @returns {Map<string, number>}
 */
function unitsFor({ units, millimetres }) {
  const offered = new Map([[units, 1]]);
  if (units && units !== "mm") offered.set("mm", 1 / millimetres);
  if (units && units !== "in") offered.set("in", 25.4 / millimetres);
  return offered;
}

/** @param {string} unit */
const unitName = unit => unit || "units";

/**
 * Returns a typed length, or NaN if it is not a number above 0.
 * @param {string} text
 */
function parseLength(text) {
  const length = Number(text.replace(",", "."));
  return length > 0 && length < Infinity ? length : NaN;
}

/**
 * Returns a typed length of either sign, 0 for none, or NaN if it is not a number.
 * @param {string} text
 */
function parseOffset(text) {
  const length = Number(text.replace(",", ".").replace("−", "-"));
  return Number.isFinite(length) ? length : NaN;
}

/** @param {number} x */
const decimal = (x, digits = 3) => String(Number(x.toPrecision(digits)));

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
