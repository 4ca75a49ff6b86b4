/* global element, input, withText */
/* exported isFont, addFont, givenFonts */
// The fonts that the user has given, which serve every drawing that is opened.

/** @type {Font[]} It is replaced and never changed, since a reading holds on to it. */
let givenFonts = [];
let fontsEverAdded = 0;

/** @param {File} file */
const isFont = file => /\.([to]t[fc]|woff2?)$/i.test(file.name);

/** @param {Font} font */
function fontElement(font) {
  const item = withText("li", font.name), remove = withText("button", "Remove", "link");
  remove.setAttribute("type", "button");
  remove.setAttribute("aria-label", `Remove ${font.name}`);
  remove.addEventListener("click", () => {
    setFonts(givenFonts.filter(other => other !== font));
    input("text").focus();
    input("text").dispatchEvent(new Event("input", { bubbles: true }));
  });
  item.append(remove);
  return item;
}

/** @param {Font[]} fonts */
function setFonts(fonts) {
  givenFonts = fonts;
  element("fonts").replaceChildren(...fonts.map(fontElement));
  element("fonts-added").textContent = fonts.length ? `Fonts for its text: ${fonts.map(font => font.name).join(", ")}` : "";
}

/**
 * Whoever gives a font wants text, so this switches it on.
 * @param {string} name
 * @param {ArrayBuffer} data
 */
function addFont(name, data) {
  fontsEverAdded++;
  setFonts([...givenFonts.filter(font => font.name !== name), { name, serial: fontsEverAdded, data }]);
  input("whole").checked = false;
  input("text").checked = true; // The caller reports that control as changed.
}
