/* global reader, file, sources, bracket, examples, exampleFiles */
/* exported check */
// Holds what the module at `reader` makes of the pack `file` to the browser's own pictures of `sources`, which are SVG by name.

const SIDE = 480, COLOR = "rebeccapurple";

/** @type {(condition: unknown, cause: string) => void} */
const expect = (condition, cause) => {
  if (!condition) throw new Error(cause);
};

const newContext = () => Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE }).getContext("2d");

/** @param {CanvasRenderingContext2D} context */
function pixelsOnWhite(context) {
  context.resetTransform();
  Object.assign(context, { globalCompositeOperation: "destination-over", fillStyle: "white" });
  context.fillRect(0, 0, SIDE, SIDE);
  return context.getImageData(0, 0, SIDE, SIDE).data;
}

/** @param {string} svg */
async function pictureOf(svg) {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, image = new Image(), context = newContext();
  for (const [name, value] of Object.entries({ width: SIDE, height: SIDE, color: COLOR })) root.setAttribute(name, value);
  image.src = "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(root));
  await new Promise((done, fail) => Object.assign(image, { onload: done, onerror: () => fail(new Error("no picture of " + svg)) }));
  context.drawImage(image, 0, 0);
  return pixelsOnWhite(context);
}

/**
 * A wrong colour or opacity shows over an area. So a value is wrong if it is well outside those of the pixels around it in the other picture.
 * @type {(ours: Uint8ClampedArray, theirs: Uint8ClampedArray, name: string, levels?: number) => void}
 */
function expectAlike(ours, theirs, name, levels = 8) {
  const around = [-SIDE, 0, SIDE].flatMap(row => [-1, 0, 1].map(column => 4 * (row + column))), wrong = [];
  for (const [a, b] of [[ours, theirs], [theirs, ours]]) {
    a.forEach((value, i) => {
      if (Math.abs(value - b[i]) <= levels) return;
      const near = around.map(step => b[i + step] ?? b[i]);
      if (value < Math.min(...near) - levels || value > Math.max(...near) + levels) wrong.push(i >> 2);
    });
  }
  expect(theirs.some(value => value < 200), `${name} is blank`);
  const places = [...new Set(wrong)].map(i => `${i % SIDE},${Math.floor(i / SIDE)}`);
  expect(places.length <= 60, `${name}: ${places.length} pixels differ, such as ${places.filter((_, i) => i % 20 === 0).slice(0, 30).join(" ")}`);
}

/** @param {typeof import("../../plugins/browser/reader/mdspline.js")} module */
async function checkPictures({ draw, toSVG }, drawings) {
  for (const [name, source] of Object.entries(sources)) {
    const theirs = await pictureOf(source), whole = newContext(), placed = newContext();
    draw(whole, drawings.get(name), { color: COLOR });
    expect(whole.getTransform().isIdentity && whole.lineWidth === 1 && whole.globalAlpha === 1, "draw changes the context");
    expectAlike(pixelsOnWhite(whole), theirs, `draw of ${name}`);
    expectAlike(await pictureOf(toSVG(drawings.get(name))), theirs, `toSVG of ${name}`);
    if (source.includes("non-scaling")) continue; // Such a stroke does follow the context's scale.
    placed.setTransform(4, 0, 0, 4, -40, -120);
    draw(placed, drawings.get(name), { x: 10, y: 20, width: SIDE / 4, height: SIDE / 4 + 20, color: COLOR });
    expectAlike(pixelsOnWhite(placed), theirs, `placed draw of ${name}`);
  }
}

/** @param {typeof import("../../plugins/browser/reader/mdspline.js")} module */
function checkHits({ shapeAt, groupsOf }, paints) {
  const context = newContext();
  context.translate(7, 0);
  /** @type {(x: number, y: number) => number} It takes the source's coordinates. */
  const indexAt = (x, y) => paints.shapes.indexOf(shapeAt(context, paints, 4 * x + 7, 4 * y));
  // These are a fill, a stroke, a gap between dashes, an outline's inside, a hole, the top of a stack, and a shape on and off the page.
  const hits = [[10, 10], [10, 34], [21.5, 35], [20, 44], [99, 75], [30, 74], [110, 110], [121, 110]].map(([x, y]) => indexAt(x, y));
  expect(`${hits}` === "0,3,-1,-1,-1,8,15,-1", `the hits are ${hits}`);
  const groups = groupsOf(paints, paints.shapes[8]);
  expect(`${groups.map(group => group.id)} ${groups[0].title}` === "stack,inner A <stack>", JSON.stringify(groups));
}

/** @param {typeof import("../../plugins/browser/reader/mdspline.js")} module */
async function checkWithoutPage({ read, draw, toSVG }) {
  const drawing = read(await (await fetch(bracket)).arrayBuffer()), context = newContext();
  expect(!drawing.page, "the bracket has a page");
  draw(context, drawing);
  expectAlike(pixelsOnWhite(context), await pictureOf(toSVG(drawing)), "the bracket", 64); // The two smooth a hairline differently.
  const dot = { ...drawing, shapes: [{ curves: [{ closed: true, degrees: [1], points: [[3, 4]] }] }] }, dotted = newContext();
  draw(dotted, dot);
  expect(pixelsOnWhite(dotted).some(value => value < 240), "a dot is not drawn");
}

/** @param {typeof import("../../plugins/browser/reader/mdspline.js")} module */
function checkTextStaysText({ toSVG }, paints) {
  const text = `"'><script>&amp;\n</title>url(#a)`, drawing = structuredClone(paints);
  const { style } = Object.assign(drawing.shapes[0], { id: text });
  Object.assign(style, { stroke: text, cap: text, strokeOpacity: text, dashOffset: text });
  Object.assign(style.fillGradient, { spread: text, line: [text], stops: [{ offset: text, color: text }] });
  for (const group of drawing.groups) Object.assign(group, { id: text, title: text + "\0" });
  for (const type of ["image/svg+xml", "text/html"]) {
    const page = new DOMParser().parseFromString(toSVG(drawing), type), path = page.querySelector("path");
    expect(!page.querySelector("script, parsererror") && path.id === text, `as ${type}, a name became markup`);
    expect(page.querySelector("g > title").textContent === text + "\ufffd", `as ${type}, a title changed`);
    expect(!path.getAttribute("stroke").includes("url("), `as ${type}, a colour is a reference`);
  }
}

/** Runs each example of the manual on a page that has a canvas and a button. */
async function checkExamples() {
  const realFetch = fetch;
  window.fetch = name => realFetch(exampleFiles[name]);
  for (const code of examples) {
    document.body.innerHTML = '<canvas width="480" height="360"></canvas><button></button>';
    await import("data:text/javascript," + encodeURIComponent(code.replace('"mdspline"', JSON.stringify(reader))));
    const canvas = document.querySelector("canvas");
    expect(canvas.getContext("2d").getImageData(0, 0, 480, 360).data.some(value => value), `this draws nothing: ${code}`);
    canvas.onpointermove?.({ offsetX: 120, offsetY: 110 });
    expect(!canvas.onpointermove || canvas.title === "west", `the pointer is over "${canvas.title}"`);
  }
  expect(examples.length >= 3, "examples are missing");
}

async function check() {
  const module = await import(reader), drawings = module.readPack(await (await fetch(file)).arrayBuffer());
  await checkPictures(module, drawings);
  checkHits(module, drawings.get("paints"));
  await checkWithoutPage(module);
  checkTextStaysText(module, drawings.get("paints"));
  await checkExamples();
}
