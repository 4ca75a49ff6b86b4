/* global element, input, session, work, change, refresh, isFont, addFont, givenFonts, optionNamed, wholeDocument */
/* global purpose, choose, chosenValues, chooseNames, readingFor, forgetRoles, showSource, clearSummary, spelled, withSettings, undoable */
/* exported showProblem, openFile, openFiles */
// Opens the drawings and the fonts that are dropped or picked. The choices stay from one drawing to the next.

/** @param {unknown} error in opening a file, or null for none */
function showProblem(error) {
  element("error").textContent = error instanceof Error ? spelled(withSettings(error.message)) : "";
  element("problem").hidden = !error;
  if (error) scrollTo(0, 0);
}

const noPoint = { X: 0, Y: 0, Z: 0 };

/** @type {Sheet} It stands for a file that has not been read yet, and is to tell its own unit. */
const unknownSheet = {
  format: "", units: "", frame: { origin: noPoint, size: noPoint }, page: null, editable: false, inapplicable: ["units"], inks: [],
};

/**
 * Returns a bitmap as the browser shows it, or undefined if that cannot decode it.
 * @param {ArrayBuffer} file
 */
const decoded = file => createImageBitmap(new Blob([file])).catch(() => undefined);

/**
 * @param {Source} source
 * @param {Answer} opened
 * @param {ImageBitmap | undefined} bitmap
 */
function adopt(source, opened, bitmap) {
  const isFirst = !session.source;
  Object.assign(session, { source, latest: undefined, finished: null });
  document.title = `${source.name} – mdspline`;
  document.body.classList.remove("empty");
  document.body.classList.toggle("unread", !opened.picture);
  element("name").textContent = source.name;
  // A unit that was given for another file must not overrule one that this file names.
  if (source.sheet.units) undoable(() => chooseNames("units", []));
  forgetRoles();
  clearSummary(source.sheet);
  showSource(opened, bitmap);
  if (isFirst) input(`for-${purpose().name}`).focus({ preventScroll: true }); // The button that had the focus is gone.
}

let openings = 0;

/**
 * A file that cannot be opened leaves the last one as it was.
 * @param {string} name
 * @param {Promise<ArrayBuffer>} content
 */
async function openFile(name, content) {
  const own = ++openings;
  showProblem(null);
  try {
    const file = await content.catch(cause => Promise.reject(new Error(`${name}: it cannot be read (${cause.message})`)));
    const reading = readingFor(unknownSheet), fonts = givenFonts;
    session.isOpening = true;
    element("download").toggleAttribute("disabled", true);
    const answer = await work(`Reading ${name}…`, { kind: "open", name, file, reading, fonts });
    const bitmap = answer?.sheet.format === "image" ? await decoded(file) : undefined;
    if (answer && own === openings) adopt({ name, file, sheet: answer.sheet, reading, fonts }, answer, bitmap);
  } catch (error) {
    if (own === openings) showProblem(error);
  }
  if (own !== openings) return;
  session.isOpening = false;
  refresh();
}

/**
 * A font that cannot be read is not added. Whoever gives one wants text, so that is switched on.
 * @param {File} font
 */
async function openFont(font) {
  const file = await font.arrayBuffer(), text = optionNamed("text");
  if (!await work(`Reading ${font.name}…`, { kind: "font", name: font.name, file }) || !text) return;
  change(() => {
    addFont(font.name, file);
    if (chosenValues("format").includes(wholeDocument)) chooseNames("format", []);
    choose(text, "true");
  });
}

/**
 * Takes any number of fonts, and one drawing at most.
 * @param {File[]} files
 */
async function openFiles(files) {
  const fonts = files.filter(isFont), drawings = files.filter(file => !isFont(file));
  if (drawings.length > 1) return showProblem(new Error("Drop one drawing at a time. The mdspline command converts whole folders."));
  let failure = null;
  showProblem(null);
  for (const font of fonts) await openFont(font).catch(error => failure = error);
  if (drawings.length) await openFile(drawings[0].name, drawings[0].arrayBuffer());
  else if (failure) refresh(); // The font has cancelled whatever was running.
  if (failure) showProblem(failure);
}
