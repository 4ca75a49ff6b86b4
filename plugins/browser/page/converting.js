/* global Engine, element, button, undoable, showPurpose, showForm, showInks, learnRoles, givenFonts, showFailure */
/* global settingsFor, readingFor, exhibits, exhibitSource, showResult, showWorst, comparedPieces, showStatus, showSummary, clearSummary */
/* exported session, work, change, refresh, download, locate */
// Keeps the result in step with the choices. While a control moves it makes quick drafts, and after that the real thing.

// In milliseconds. A draft gets a moment to finish before a newer one cancels it, or a moving slider would show nothing.
const draftGrace = 400, pauseBeforeFinal = 300;

const engine = new Engine();

/**
 * Latest is the last result of the open file, and finished is set only while that is the real one for the present choices.
 * @type {{source: Source | null, isOpening: boolean, latest: Result | undefined, finished: Answer | null}}
 */
const session = { source: null, isOpening: false, latest: undefined, finished: null };
/** @type {{since: number, isStale: boolean} | null} The fast conversion that is running. */
let draft = null;
let timer = 0;

/** @param {string} status what is being done, or "" */
function showBusy(status) {
  if (status) showStatus(status);
  element("opening").textContent = status;
  element("summary").setAttribute("aria-busy", String(status !== ""));
  element("progress").hidden = !status;
  element("progress").removeAttribute("value");
}

/** @param {Answer | null} answer */
function setFinished(answer) {
  session.finished = answer;
  button("download").disabled = !answer?.result;
  button("locate").disabled = !answer?.result?.report.deviation;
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

/** @param {Source} source */
function showChoices({ sheet }) {
  showForm(sheet, session.latest);
  showInks(sheet);
}

/**
 * @param {Source} source
 * @param {string} status
 * @param {unknown} error
 */
function showNoResult({ sheet }, status, error = null) {
  showResult(null);
  clearSummary(sheet);
  showStatus(status, "bad");
  showFailure(sheet, error);
}

/**
 * Reads the open file again if the choices ask for another reading of it. It returns false if that was cancelled.
 * @param {Source} source
 */
async function keepReadingCurrent(source) {
  const wanted = { reading: readingFor(source.sheet), fonts: givenFonts };
  if (JSON.stringify(wanted.reading) === JSON.stringify(source.reading) && wanted.fonts === source.fonts) return true;
  const answer = await work(`Reading ${source.name}…`, { kind: "open", ...source, ...wanted });
  if (!answer) return false;
  Object.assign(source, wanted, { sheet: answer.sheet });
  exhibitSource(answer, exhibits.bitmap);
  return true;
}

/**
 * Converts the open file, and shows the result. It returns false if that was cancelled, or a value is wrong.
 * @param {Source} source
 * @param {boolean} fast
 */
async function convertOnce(source, fast) {
  if (settingsFor(source.sheet, fast) && !await keepReadingCurrent(source)) return false;
  const settings = settingsFor(source.sheet, fast);
  if (!settings) {
    engine.cancel();
    draft = null;
    showBusy("");
    showNoResult(source, "Correct the value that is marked");
    element("controls").querySelector("[aria-invalid=true]")?.closest("details")?.setAttribute("open", "");
    return false;
  }
  const answer = await work(fast ? "Drafting…" : "Working…", { kind: "convert", ...source, settings });
  if (!answer) return false;
  session.latest = answer.result;
  learnRoles(source.sheet, answer.result?.job?.uses ?? null);
  showChoices(source);
  showResult(answer);
  showSummary(source.sheet, answer, fast);
  if (!fast) setFinished(answer);
  return true;
}

/** @param {boolean} fast */
async function convert(fast) {
  const { source, isOpening } = session;
  if (!source || isOpening) return;
  const own = draft = fast ? { since: performance.now(), isStale: false } : null;
  try {
    if (!await convertOnce(source, fast)) return;
  } catch (error) {
    if (!own) showNoResult(source, "No result", error); // A draft's error may be of a number that is half typed.
  }
  draft = null;
  if (own) {
    clearTimeout(timer);
    showBusy("Working…");
    timer = setTimeout(() => convert(own.isStale), own.isStale ? 0 : pauseBeforeFinal);
  }
}

/**
 * Shows the choices, and starts on their result.
 * @param {boolean} isMoving true if more changes are likely to follow at once
 */
function refresh(isMoving = false) {
  showPurpose();
  if (!session.source) return;
  setFinished(null);
  showFailure(session.source.sheet, null);
  learnRoles(session.source.sheet, null);
  showChoices(session.source);
  clearTimeout(timer);
  if (isMoving && draft) {
    draft.isStale = true;
    timer = setTimeout(() => convert(true), draft.since + draftGrace - performance.now());
  } else {
    convert(isMoving);
  }
}

/**
 * Changes the choices.
 * @param {() => void} edit
 * @param {HTMLInputElement | null} field that is being typed in or slid
 */
function change(edit, field = null) {
  undoable(edit, field);
  refresh(field !== null);
}

async function locate() {
  const { source, finished, isOpening } = session;
  if (!source || !finished?.result || isOpening) return;
  const job = /** @type {Job} */ ({ kind: "locate", name: source.name, pieces: comparedPieces() });
  const answer = await work("Looking for the greatest deviation…", job).catch(error => showNoResult(source, "No result", error));
  if (!answer) return;
  showSummary(source.sheet, finished, false);
  showWorst(answer, finished.result.report.deviation);
}

function download() {
  const { finished } = session, longEnough = 60_000; // for the browser to have taken the file
  if (!finished) return;
  const href = URL.createObjectURL(new Blob([finished.output], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: finished.command.output }).click();
  setTimeout(() => URL.revokeObjectURL(href), longEnough);
}
