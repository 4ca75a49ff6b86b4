/* global offered, simplifyTakes, wholeDocument, purpose, chosenValues, unchosenValue, parseLength */
/* exported isLength, formatsFor, formatFor, concerns, applies, usedValues, faultOf, settingsFor, readingFor */
// What the choices come to for one file, as the flags of the command line.

/** @param {OptionRow} option */
const isLength = ({ kind }) => ["length", "gap", "signed-length"].includes(kind);

/**
 * Returns the outputs that the purpose offers for a file.
 * @param {Sheet} sheet
 */
function formatsFor(sheet) {
  const { formats } = purpose();
  return formats.filter(format => format !== wholeDocument || sheet.editable && formats.includes(sheet.format));
}

/**
 * Returns the output. A smaller file is the whole document, unless a choice needs more than that can do.
 * @param {Sheet} sheet
 */
function formatFor(sheet) {
  const formats = formatsFor(sheet), [chosen] = chosenValues("format");
  if (formats.includes(chosen)) return chosen;
  if (purpose().formats[0] !== wholeDocument) return formats[0];
  const redraws = (/** @type {OptionRow} */ option) => !option.ofFormat && !simplifyTakes(option) && valuesIn(sheet, option).length;
  if (sheet.editable && !offered.some(redraws)) return wholeDocument;
  return formats.includes(sheet.format) ? sheet.format : formats[0];
}

/**
 * Reports whether an option has anything to do with a file and its output.
 * @param {Sheet} sheet
 * @param {OptionRow} option
 */
function concerns(sheet, { name, ofFormat }) {
  return ofFormat ? [sheet.format, formatFor(sheet)].includes(ofFormat.format) : !sheet.inapplicable.includes(name);
}

/**
 * @param {Sheet} sheet
 * @param {OptionRow} option
 */
const applies = (sheet, option) => concerns(sheet, option) && (formatFor(sheet) !== wholeDocument || simplifyTakes(option));

/**
 * Reports whether a file has a layer or a colour, of which something is left once others are left out.
 * @param {Sheet} sheet
 * @param {string} name
 * @param {string[]} omitted
 */
function hasInk({ inks }, name, omitted) {
  const left = inks.filter(({ layer, colour }) => !omitted.includes(layer) && !omitted.includes(colour));
  return name === "all" || left.some(({ layer, colour }) => name === layer || name === colour);
}

/**
 * Returns the values that are chosen for an option, and mean something in a file.
 * @param {Sheet} sheet
 * @param {OptionRow} option
 */
function valuesIn(sheet, option) {
  if (!concerns(sheet, option)) return [];
  const values = chosenValues(option.name);
  if (option.kind !== "names") return values.filter(value => value !== unchosenValue(option));
  return values.filter(name => hasInk(sheet, name, option.name === "omit" ? [] : chosenValues("omit")));
}

/**
 * Returns those of them that act.
 * @param {Sheet} sheet
 * @param {OptionRow} option
 */
const usedValues = (sheet, option) => applies(sheet, option) ? valuesIn(sheet, option) : [];

/**
 * Says what is wrong with the value that was typed for an option, or returns "".
 * @param {OptionRow} option
 */
function faultOf(option) {
  const [value] = chosenValues(option.name);
  if (value === undefined) return "";
  if (option.kind === "count") return /^\d+$/.test(value) ? "" : "Type a whole number.";
  if (option.kind !== "number" && !isLength(option)) return "";
  const length = parseLength(value);
  if (!length || option.kind === "number" && length.unit) return "Type a number, such as 0.5 or 1200.";
  if (option.kind === "signed-length" || length.number > 0) return "";
  if (option.kind === "gap") return length.number ? "It cannot be below 0." : "";
  return "It must be above 0.";
}

/**
 * @param {Sheet} sheet
 * @param {OptionRow[]} options
 * @returns {Setting[]}
 */
function flagsOf(sheet, options) {
  const { word } = purpose();
  const given = options.filter(option => option.name !== "format" && !faultOf(option));
  return [
    ...word ? [{ option: "for", value: word }] : [],
    ...given.flatMap(option => usedValues(sheet, option).map(value => {
      return option.ofFormat ? { option: "option", value: `${option.ofFormat.key}=${value}` } : { option: option.name, value };
    })),
  ];
}

/**
 * Returns null if a value that counts is wrong.
 * @param {Sheet} sheet
 * @param {boolean} fast
 * @returns {Settings | null}
 */
function settingsFor(sheet, fast) {
  if (offered.some(option => applies(sheet, option) && faultOf(option))) return null;
  const options = flagsOf(sheet, offered), format = formatFor(sheet);
  if (format === "r12") return { options: [...options, { option: "option", value: "version=R12" }], format: "dxf", fast };
  return { options, format: format === wholeDocument ? "" : format, fast };
}

/**
 * Returns the flags that decide what is read.
 * @param {Sheet} sheet
 */
const readingFor = sheet => flagsOf(sheet, offered.filter(option => option.reads));
