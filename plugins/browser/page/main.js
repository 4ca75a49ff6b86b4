/* global element, input, button, unpacked, change, refresh, download, locate, showProblem, openFile, openFiles */
/* global choosePurpose, forgetChoices, followControl, endOfEdit, undo, redo */
// Binds the page's controls, and starts it.

element("purposes").addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement) change(() => choosePurpose(target.value));
});
element("controls").addEventListener("input", ({ target }) => {
  const isField = target instanceof HTMLInputElement && target.type !== "checkbox";
  change(() => followControl(target), isField ? target : null);
});
element("controls").addEventListener("change", endOfEdit);
element("controls").addEventListener("submit", event => event.preventDefault());
button("reset").addEventListener("click", () => change(forgetChoices));
button("undo").addEventListener("click", () => undo() && refresh());
addEventListener("keydown", event => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || key !== "z" && key !== "y") return;
  event.preventDefault(); // A field's own history would differ from that of the choices.
  const hasMoved = key === "y" || event.shiftKey ? redo() : undo();
  if (hasMoved) refresh();
});

button("download").addEventListener("click", download);
element("verdict").addEventListener("click", () => element("summary").scrollIntoView({ block: "nearest" })); // It is far off on a phone.
button("locate").addEventListener("click", locate);
button("dismiss").addEventListener("click", () => showProblem(null));
element("licences").addEventListener("toggle", async () => {
  element("licence-text").textContent = new TextDecoder().decode(await unpacked("licences"));
}, { once: true });

for (const id of ["open", "choose", "add-font"]) button(id).addEventListener("click", () => input("file").click());
input("file").addEventListener("change", () => {
  openFiles([...input("file").files ?? []]);
  input("file").value = ""; // so that the same file can be chosen again
});
for (const link of element("samples").querySelectorAll("button")) {
  const { sample = "", purpose = "" } = link.dataset;
  link.addEventListener("click", () => {
    change(() => choosePurpose(purpose));
    openFile(sample, unpacked(sample));
  });
}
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

refresh();
