// Uses a preview page through its controls, and judges by what the canvas shows.
async function check() {
  const view = document.getElementById("view"), click = id => document.getElementById(id)?.click();
  const pixels = async () => {
    await new Promise(done => setTimeout(done, 400));
    return new Uint32Array(view.getContext("2d").getImageData(0, 0, view.width, view.height).data.buffer);
  };
  const same = (a, b) => a.every((value, i) => value === b[i]);
  const expect = (condition, message) => { if (!condition) throw new Error(message); };
  const changes = async (name, action) => {
    const before = await pixels();
    action();
    const after = await pixels();
    expect(!same(before, after), `${name} changes nothing`);
    expect(after.some(value => value), `${name} leaves the view empty`);
  };
  const pointer = (type, clientX) => view.dispatchEvent(new PointerEvent(type, {pointerId: 1, clientX, clientY: 400}));

  click("fit");
  const fitted = await pixels();
  expect(fitted.filter(value => value).length > 5000, "the drawing is not shown");
  expect(/\d+ → \d+ points/.test(document.body.innerText), "the counts are not shown");
  for (const id of ["source", "polygon", "joints", "ends"]) {
    await changes(`the ${id} switch`, () => click(id));
    click(id);
  }
  await changes("the wheel", () => view.dispatchEvent(new WheelEvent("wheel", {deltaY: -300, clientX: 500, clientY: 450})));
  await changes("dragging", () => [["pointerdown", 400], ["pointermove", 450], ["pointerup", 450]].forEach(e => pointer(...e)));
  await changes("an arrow key", () => view.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"})));
  if (!document.body.innerText.includes("exact")) await changes("going to the greatest deviation", () => click("worst"));
  await changes("Fit", () => click("fit"));
  expect(performance.getEntriesByType("resource").length === 0, "the page loads other files");
}
