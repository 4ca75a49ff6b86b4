/* global element, withText, newButton, change */
/* exported isFont, addFont, givenFonts */
// The fonts that the user has given, which serve every drawing that is opened.

/** @type {Font[]} It is replaced and never changed, since a source holds on to it. */
let givenFonts = [];
let fontsEverAdded = 0;

/** @param {File} file */
const isFont = file => /\.([to]t[fc]|woff2?)$/i.test(file.name);

/** @param {Font} font */
function newFontItem(font) {
  const item = withText("li", font.name);
  const remove = newButton("Remove", "link", () => {
    element("more").querySelector("summary")?.focus({ preventScroll: true }); // The button that has the focus goes.
    change(() => setFonts(givenFonts.filter(other => other !== font)));
  });
  remove.setAttribute("aria-label", `Remove ${font.name}`);
  item.append(remove);
  return item;
}

/** @param {Font[]} fonts */
function setFonts(fonts) {
  givenFonts = fonts;
  element("fonts").replaceChildren(...fonts.map(newFontItem));
  element("fonts-added").textContent = fonts.length ? `Fonts for its text: ${fonts.map(font => font.name).join(", ")}` : "";
}

/**
 * @param {string} name
 * @param {ArrayBuffer} data
 */
function addFont(name, data) {
  fontsEverAdded++;
  setFonts([...givenFonts.filter(font => font.name !== name), { name, serial: fontsEverAdded, data }]);
}
