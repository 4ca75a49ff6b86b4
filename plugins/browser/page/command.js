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
 * Returns a setting as it is typed.
 * @param {Setting} setting
 */
function flagOf({ option, value = "" }) {
  if (value === "true") return `--${option}`;
  return `--${option} ${/^[\w.=+-]+$/.test(value) ? value : quoted(value)}`;
}

/**
 * @param {Source} source
 * @param {Settings} settings
 */
function showCommand(source, settings) {
  const drawsText = settings.options.some(({ option }) => option === "text" || option === "as-seen");
  const fontFlags = [...source.reading.fonts.map(font => `--font ${quoted(font.name)}`), "--no-system-fonts"];
  const words = [
    "mdspline", settings.whole ? "simplify" : "convert", quoted(source.name), quoted(outputName(source, settings)),
    ...settings.options.map(flagOf),
    ...drawsText ? fontFlags : [],
  ];
  element("command").textContent = words.join(" ");
  if (isOnWindows) element("shell").textContent = "Command Prompt";
}
