/* global Controls, Engine, element, input, button, unpacked */
/* global showSource, showResult, showWorst, showTitle, showSummary, clearSummary, outputName, readyStatus */
/* global chosenReading, changesShapes, isFont, addFont, inPageTerms, applyRemedy */
/* exported remedy */

// In milliseconds. A draft gets a moment to finish before a newer one cancels it, or a moving slider would show nothing.
const draftGrace = 400, pauseBeforeFinal = 300;

const engine = new Engine();
/** @type {{source: Source, controls: Controls} | null} */
let current = null;
/** @type {{settings: Settings, output: ArrayBuffer} | null} The finished result of the controls as they stand. */
let finished = null;
/** @type {{since: number, isStale: boolean} | null} The fast conversion that is running. */
let draft = null;
let timer = 0, isOpening = false;

/** @param {string} status */
function showBusy(status) {
  element("status").textContent = status;
  element("summary").setAttribute("aria-busy", String(status !== ""));
  element("progress").hidden = !status;
  element("progress").removeAttribute("value");
}

/** @param {typeof finished} result */
function setFinished(result) {
  finished = result;
  button("download").disabled = button("locate").disabled = !result;
}

/** @param {unknown} error null for none */
function showError(error) {
  element("error").textContent = error instanceof Error ? inPageTerms(error.message) : "";
  element("problem").hidden = !error;
}

/**
 * Returns a job's answer, or null if it was cancelled. It throws what the library says.
 * @param {string} status
 * @param {Job} job
 */
async function work(status, job) {
  clearTimeout(timer);
  showBusy(status);
  const answer = await engine.run(job, done => element("progress").setAttribute("value", String(done))).catch(error => {
    showBusy("");
    throw error;
  });
  if (answer) showBusy("");
  return answer;
}

/**
 * A file that cannot be opened leaves the last one as it was.
 * @param {string} name
 * @param {Promise<ArrayBuffer>} content
 */
async function openFile(name, content) {
  const isFirst = !current;
  showError(null);
  try {
    const file = await content.catch(cause => Promise.reject(new Error(`${name}: it cannot be read (${cause.message})`)));
    isOpening = element("controls").inert = true;
    const reading = chosenReading(true);
    const answer = await work(`Reading ${name}…`, { kind: "open", name, file, reading });
    if (!answer) return;
    current = { source: { name, file, sheet: answer.sheet, reading }, controls: new Controls(answer.sheet) };
    document.body.classList.remove("empty");
    setFinished(null);
    clearSummary();
    showTitle(current.source);
    showSource(answer, true);
  } catch (error) {
    showError(error);
  }
  isOpening = element("controls").inert = false;
  if (isFirst && current) input("slider").focus({ preventScroll: true }); // the button that had the focus is gone
  if (!finished) convert(false);
}

function showInvalid() {
  engine.cancel();
  draft = null;
  showBusy("");
  clearSummary();
  const isOffset = input("offset").getAttribute("aria-invalid") === "true";
  element("status").textContent = isOffset ? "The offset must be a number." : "A length or a dpi must be a number above 0.";
}

/**
 * Reads the open file again if the controls ask for another reading of it. Returns false if that was cancelled.
 * @param {Source} source
 * @param {Controls} controls
 */
async function keepReadingCurrent(source, controls) {
  const reading = chosenReading(false);
  if (JSON.stringify(reading) === JSON.stringify(source.reading)) return true;
  const answer = await work(`Reading ${source.name}…`, { kind: "open", ...source, reading });
  if (!answer) return false;
  Object.assign(source, { sheet: answer.sheet, reading });
  controls.adopt(answer.sheet);
  showTitle(source);
  showSource(answer, false);
  return true;
}

/** @param {boolean} fast */
async function convert(fast) {
  if (!current || isOpening) return;
  const { source, controls } = current;
  const own = draft = fast ? { since: performance.now(), isStale: false } : null;
  try {
    if (controls.settings(fast) && !await keepReadingCurrent(source, controls)) return;
    const settings = controls.settings(fast), unit = controls.unit;
    if (!settings) return showInvalid();
    const answer = await work(fast ? "Drafting…" : "Compacting…", { kind: "convert", ...source, settings });
    if (!answer) return;
    showResult(answer);
    showSummary(source, settings, answer.report, unit);
    if (!fast) {
      setFinished({ settings, output: answer.output });
      // A weld or an offset moves outlines on purpose, so their distance from the source is no deviation.
      button("locate").disabled = !answer.report.deviation || changesShapes();
      element("status").textContent = readyStatus(answer.report);
    }
  } catch (error) {
    showResult(null);
    clearSummary();
    if (!own?.isStale) showError(error);
  }
  draft = null;
  if (own) {
    clearTimeout(timer);
    showBusy("Compacting…");
    timer = setTimeout(() => convert(own.isStale), own.isStale ? 0 : pauseBeforeFinal);
  }
}

/** @param {{target: EventTarget | null}} event */
function onControl({ target }) {
  current?.controls.follow(target);
  setFinished(null);
  showError(null);
  clearTimeout(timer);
  const fast = target instanceof HTMLInputElement && target.type !== "checkbox";
  if (fast && draft) {
    draft.isStale = true;
    timer = setTimeout(() => convert(true), draft.since + draftGrace - performance.now());
  } else {
    convert(fast);
  }
}

/** @param {Setting} setting that a note advises */
function remedy(setting) {
  if (!current) return;
  const target = applyRemedy(setting, current.controls);
  if (target) onControl({ target });
}

async function locate() {
  if (!current || !finished || isOpening) return;
  const { source, controls } = current;
  const answer = await work("Looking for the greatest deviation…", { kind: "locate", ...source, ...finished }).catch(showError);
  if (answer) showWorst(answer, controls.tolerance);
}

function download() {
  if (!current || !finished) return;
  const longEnough = 60_000; // for the browser to have taken the file
  const href = URL.createObjectURL(new Blob([finished.output], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: outputName(current.source, finished.settings) }).click();
  setTimeout(() => URL.revokeObjectURL(href), longEnough);
}

/**
 * A font that cannot be read is not added.
 * @param {File} font
 */
async function openFont(font) {
  const file = await font.arrayBuffer();
  if (await work(`Reading ${font.name}…`, { kind: "font", name: font.name, file })) addFont(font.name, file);
}

/**
 * Takes any number of fonts, and one drawing at most.
 * @param {File[]} files
 */
async function openFiles(files) {
  const fonts = files.filter(isFont), drawings = files.filter(file => !isFont(file));
  if (drawings.length > 1) return showError(new Error("Drop one drawing at a time. The mdspline command converts whole folders."));
  let failure = null;
  for (const font of fonts) await openFont(font).catch(error => failure = error);
  if (fonts.length) {
    isOpening = element("controls").inert = false; // A font has cancelled any drawing that was being opened.
    onControl({ target: input("text") });
  }
  if (drawings.length) await openFile(drawings[0].name, drawings[0].arrayBuffer());
  if (failure) showError(failure);
}

element("controls").addEventListener("input", onControl);
element("controls").addEventListener("submit", event => event.preventDefault());
button("download").addEventListener("click", download);
button("locate").addEventListener("click", locate);
button("dismiss").addEventListener("click", () => showError(null));
for (const id of ["open", "choose", "add-font"]) button(id).addEventListener("click", () => input("file").click());
input("file").addEventListener("change", () => {
  openFiles([...input("file").files ?? []]);
  input("file").value = ""; // so that the same file can be chosen again
});
for (const sample of document.querySelectorAll("button")) {
  const name = sample.dataset.sample;
  if (name) sample.addEventListener("click", () => openFile(name, unpacked(name)));
}
element("licences").addEventListener("toggle", async () => {
  element("licence-text").textContent = new TextDecoder().decode(await unpacked("licences"));
}, { once: true });
addEventListener("dragover", event => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", event => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  openFiles([...event.dataTransfer?.files ?? []]);
});
