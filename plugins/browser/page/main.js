/* global Controls, Engine, element, input, button, unpacked */
/* global showSource, showResult, showWorst, showTitle, showSummary, clearSummary, outputName */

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
  element("error").textContent = error instanceof Error ? error.message : "";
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
    const answer = await work(`Reading ${name}…`, { kind: "open", name, file });
    if (!answer) return;
    current = { source: { name, file, sheet: answer.sheet }, controls: new Controls(answer.sheet) };
    document.body.classList.remove("empty");
    setFinished(null);
    clearSummary();
    showTitle(current.source);
    showSource(answer);
  } catch (error) {
    showError(error);
  }
  isOpening = element("controls").inert = false;
  if (isFirst && current) input("slider").focus({ preventScroll: true }); // the button that had the focus is gone
  if (!finished) convert(false);
}

/** @param {boolean} fast */
async function convert(fast) {
  if (!current || isOpening) return;
  const { source, controls } = current, settings = controls.settings(fast), unit = controls.unit;
  const own = draft = fast ? { since: performance.now(), isStale: false } : null;
  if (!settings) {
    engine.cancel();
    showBusy("");
    clearSummary();
    element("status").textContent = "A length must be a number above 0.";
    return;
  }
  try {
    const answer = await work(fast ? "Drafting…" : "Compacting…", { kind: "convert", ...source, settings });
    if (!answer) return;
    showResult(answer.layers);
    showSummary(source, settings, answer.report, unit);
    if (!fast) {
      setFinished({ settings, output: answer.output });
      button("locate").disabled = !answer.report.deviation;
      element("status").textContent = "Ready.";
    }
  } catch (error) {
    showResult([]);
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

/** @param {Event} event */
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

/** @param {FileList | null | undefined} files */
function openOne(files) {
  if (files?.length === 1) openFile(files[0].name, files[0].arrayBuffer());
  else if (files?.length) showError(new Error("Drop one file at a time. The mdspline command converts whole folders."));
}

element("controls").addEventListener("input", onControl);
element("controls").addEventListener("submit", event => event.preventDefault());
button("download").addEventListener("click", download);
button("locate").addEventListener("click", locate);
button("dismiss").addEventListener("click", () => showError(null));
for (const id of ["open", "choose"]) button(id).addEventListener("click", () => input("file").click());
input("file").addEventListener("change", () => {
  openOne(input("file").files);
  input("file").value = ""; // so that the same file can be chosen again
});
for (const sample of document.querySelectorAll("button")) {
  const name = sample.dataset.sample;
  if (name) sample.addEventListener("click", () => openFile(name, unpacked(name)));
}
addEventListener("dragover", event => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", event => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  openOne(event.dataTransfer?.files);
});
