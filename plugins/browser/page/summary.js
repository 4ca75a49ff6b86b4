/* global element, select, withText, byteCount, counted, roundedUp, inUnit, lengthText, sizeText, parseLength, chosenValues */
/* global showNotes, showCommand */
/* exported showStatus, showSummary, clearSummary */

/**
 * @param {string} text
 * @param {"" | "good" | "doubtful" | "bad"} mood
 */
function showStatus(text, mood = "") {
  Object.assign(element("status"), { textContent: text, className: mood });
}

/**
 * @param {number} before
 * @param {number} after
 * @param {(n: number) => string} text
 */
function changeText(before, after, text) {
  const saved = Math.trunc(100 * (before - after) / before);
  return `${text(before)} → ${text(after)}` + (saved > 0 ? ` (−${saved}%)` : "");
}

/** @param {Result} result */
function deviationText(result) {
  const picked = select("tolerance-unit").value, { deviation, tolerance, units } = result.report;
  const unit = picked === "%" || !units ? units : picked;
  const bound = Math.max(deviation, tolerance / 100); // Digits beyond that mean nothing to anyone.
  return deviation ? `at most ${lengthText(roundedUp(inUnit(result, bound, units, unit)), unit)}, proved` : "none";
}

/**
 * Spells the size of the download's page, if that is not the size of its outlines.
 * @param {Result} result
 */
function pageText(result) {
  if (!result.page) return "";
  const { Min, Max } = result.page, text = sizeText({ ...result, size: { X: Max.X - Min.X, Y: Max.Y - Min.Y, Z: 0 } });
  return text === sizeText(result) ? "" : text;
}

/**
 * Returns the rows of the table of figures, each as its id, its heading and its text. A row without text is not shown.
 * @param {Command} command
 * @param {Result} result
 */
function figuresOf(command, result) {
  const { job, files, report: { before, after } } = result;
  const typedUnit = parseLength(chosenValues("width")[0] ?? chosenValues("height")[0] ?? "")?.unit;
  return [
    ["other-size", "Size", typedUnit && typedUnit !== "%" && typedUnit !== result.units ? sizeText(result, typedUnit) : ""],
    ["page", "Page", pageText(result)],
    ["job", "Has", job ? [counted(job.parts, "part"), counted(job.holes, "hole"), counted(job.marks, "mark")].join(", ") : ""],
    ["output", "File", command.output + (files ? `, with ${counted(files.length, "file")}` : "")],
    ["bytes", "Bytes", changeText(before.bytes, after.bytes, byteCount)],
    ["points", "Points", changeText(before.points, after.points, n => n.toLocaleString("en"))],
    ["deviation", "Deviation", deviationText(result)],
  ];
}

/**
 * Says whether a finished result can be used as it is. It counts the notes, since they may lie below the window's edge.
 * @param {Result} result
 * @param {Note[]} notes
 */
function showVerdict({ isChecked }, notes) {
  const count = notes.filter(note => note.level !== "info").length;
  if (!count) showStatus(isChecked ? "Ready to cut" : "Ready", "good");
  else showStatus(isChecked ? `Not ready to cut: ${counted(count, "warning")}` : `Ready, with ${counted(count, "warning")}`, "doubtful");
}

/**
 * @param {Sheet} sheet
 * @param {Answer} answer
 * @param {boolean} isDraft
 */
function showSummary(sheet, { command, result }, isDraft) {
  showCommand(command);
  if (!result) return;
  const notes = [...result.report.notes, ...result.doubts ?? []];
  element("extent").textContent = sizeText(result);
  element("figures").replaceChildren(...figuresOf(command, result).flatMap(([id, heading, text]) => {
    return text ? [withText("dt", heading), Object.assign(withText("dd", text), { id })] : [];
  }));
  showNotes(sheet, notes);
  if (!isDraft) showVerdict(result, notes);
}

/** @param {Sheet} sheet */
function clearSummary(sheet) {
  element("extent").textContent = "";
  element("figures").replaceChildren();
  showNotes(sheet, []);
  showCommand(null);
}
