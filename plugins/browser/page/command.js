/* global element, outputName */
/* exported showCommand */
// Spells the controls as a command line, for the shell of the system that the browser runs on.

const isOnWindows = navigator.userAgent.includes("Windows");

/**
 * Returns a file's name as one word of the shell.
 * @param {string} name
 */
function quoted(name) {
  const path = name.startsWith("-") ? "./" + name : name;
  if (/^[\w./-]+$/.test(path)) return path;
  if (!isOnWindows) return `'${path.replaceAll("'", "'\\''")}'`;
  // Command Prompt expands %NAME% even within quotes, so each per cent sign stands outside them, escaped.
  return path.split("%").map(part => part && `"${part}"`).join("^%");
}

/**
 * Returns the flags that --for cutting stands for, where they differ from it or, without it, from the defaults.
 * @param {Settings} settings
 */
function cuttingFlags({ linesAndArcs, duplicates, shaping }) {
  const { cutting } = shaping, overlaps = shaping.overlaps || "keep";
  /** @type {[string, boolean, string, string][]} Each has its flag, its state, and its values for on and off. */
  const parts = [
    ["form", linesAndArcs, "lines-and-arcs", "any"],
    ["duplicates", duplicates, "remove", "keep"],
    ["paper", shaping.paper, "white", "none"],
    ["dashes", shaping.dashes, "split", "keep"],
    ["order", shaping.insideFirst, "inside-first", "source"],
  ];
  return [
    cutting && "--for cutting",
    overlaps !== (cutting ? "weld" : "keep") && `--overlaps ${overlaps}`,
    ...parts.map(([flag, isSet, on, off]) => isSet !== cutting && `--${flag} ${isSet ? on : off}`),
  ];
}

/** @param {Reading} reading */
function readingFlags(reading) {
  const fontFlags = [...reading.fonts.map(font => `--font ${quoted(font.name)}`), "--no-system-fonts"];
  return [
    reading.units && `--units ${reading.units}`,
    reading.dpi && `--dpi ${reading.dpi}`,
    reading.hidden && "--hidden",
    reading.layFlat && "--lay-flat",
    reading.annotations && "--annotations",
    reading.asSeen && "--as-seen",
    reading.text && "--text",
    ...reading.text || reading.asSeen ? fontFlags : [],
  ];
}

/**
 * @param {Source} source
 * @param {Settings} settings
 */
function showCommand(source, settings) {
  const { shaping } = settings;
  const words = [
    "mdspline", settings.whole ? "simplify" : "convert", quoted(source.name), quoted(outputName(source, settings)),
    `--tolerance ${settings.tolerance}`,
    ...cuttingFlags(settings),
    settings.join && `--join ${settings.join}`,
    shaping.strokes && "--strokes outline",
    shaping.crop && "--crop",
    shaping.offset && `--offset ${shaping.offset}`,
    shaping.mitre && "--corners mitre",
    settings.project && "--project",
    settings.version && `--option version=${settings.version}`,
    ...readingFlags(source.reading),
  ];
  element("command").textContent = words.filter(Boolean).join(" ");
  if (isOnWindows) element("shell").textContent = "Command Prompt";
}
