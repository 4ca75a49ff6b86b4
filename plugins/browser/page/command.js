/* global element, withText */
/* exported showCommand */
// Spells a command line for the shell of the system that the browser runs on.

const isOnWindows = navigator.userAgent.includes("Windows");

/**
 * Returns an argument as one word of the shell.
 * @param {string} word
 */
function quoted(word) {
  if (/^[\w./=+-]+$/.test(word)) return word;
  if (!isOnWindows) return `'${word.replaceAll("'", "'\\''")}'`;
  // Command Prompt expands %NAME% even within quotes, so each per cent sign stands outside them, escaped.
  return word.split("%").map(part => part && `"${part}"`).join("^%") || '""';
}

/** @param {Command | null} command */
function showCommand(command) {
  for (const id of ["command", "pdf-command"]) {
    // Each word is an element, so that no line breaks at a flag's dashes.
    const words = command?.arguments.flatMap(word => [" ", withText("span", quoted(word))]) ?? [];
    element(id).replaceChildren("mdspline", ...words);
  }
  element("same").hidden = !command;
  if (isOnWindows) element("shell").textContent = "Command Prompt";
}
