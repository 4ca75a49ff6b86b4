/* global document, window, DataTransfer, DragEvent, MutationObserver */
// Uses mdspline.html in Chromium, from disk, and judges what it downloads by the command that MDSPLINE names.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const mdspline = (...words) => execFileSync(process.env.MDSPLINE, words, { encoding: "utf8", stdio: "pipe" });
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();

// Each test gets a new page, which must neither fail in a script nor ask for anything.
function onPage(name, use, options = {}) {
  test(name, async () => {
    const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
    try {
      const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...options });
      const address = pathToFileURL("mdspline.html").href, faults = [];
      page.setDefaultTimeout(120_000);
      page.on("pageerror", error => faults.push(error.message));
      page.on("console", message => message.type() === "error" && faults.push(message.text()));
      page.on("request", request => request.url() !== address && !/^(blob|data):/.test(request.url()) && faults.push(request.url()));
      await page.goto(address);
      await use(page);
      assert.deepEqual(faults, []);
    } finally {
      await browser.close();
    }
  });
}

const drop = (page, name, bytes = readFileSync(name)) => page.evaluate(([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(text, c => c.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}, [name, Buffer.from(bytes).toString("latin1")]);

async function ready(page, name) {
  await page.locator("#name").getByText(name, { exact: true }).waitFor();
  await page.locator("#download:enabled").waitFor();
}

const pointsAfter = async page => Number((await page.innerText("#points")).split("→")[1].replaceAll(",", ""));

const paintedPixels = page => page.locator("#view").evaluate(
  view => new Uint32Array(view.getContext("2d").getImageData(0, 0, view.width, view.height).data.buffer).filter(Boolean).length);

// Downloads by keyboard, and returns the file's name.
async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download:enabled").press("Enter")]);
  const name = download.suggestedFilename();
  await download.saveAs(name);
  return name;
}

// Requires that the download be within the tolerance that the page shows.
async function downloadWithin(page, source) {
  const name = await downloaded(page);
  mdspline("compare", source, name, "--tolerance", (await page.inputValue("#tolerance")).replace(",", ".") + await page.inputValue("#unit"));
  assert.match(await page.getAttribute("#bytes", "title"), new RegExp(` ${readFileSync(name).length}$`));
  return name;
}

async function slide(page, share) {
  const { x, y, width, height } = await page.locator("#slider").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * share, y + height / 2, { steps: 12 });
  await page.mouse.up();
}

onPage("a dropped drawing comes back within the slider's tolerance", async page => {
  for (const name of ["bracket.dxf", "badge.svg"]) {
    await drop(page, name);
    await ready(page, name);
    const points = await pointsAfter(page), tolerance = Number(await page.inputValue("#tolerance"));
    await slide(page, 0.8);
    await ready(page, name);
    assert.ok(Number(await page.inputValue("#tolerance")) > 5 * tolerance && await pointsAfter(page) < points);
    assert.ok(await paintedPixels(page) > 5000);
    const saved = await downloadWithin(page, name);
    assert.equal(saved, name.replace(".", "-compact."));
    assert.throws(() => mdspline("compare", name, saved, "--tolerance", tolerance + "mm"), { status: 1 });
  }
});

onPage("the choices reach the file", async page => {
  await page.click("text=a bracket");
  await ready(page, "bracket.dxf");
  assert.match(await page.innerText("#notes"), /Left out: 1 × TEXT/);
  await page.selectOption("#unit", "in");
  await page.fill("#tolerance", "0,002");
  await page.selectOption("#format", "mdpack");
  assert.equal(await downloadWithin(page, "bracket.dxf"), "bracket-compact.mdpack");
  assert.match(await page.innerText("#deviation"), /at most 0.00[12]\d* in/);
  await page.click("#machine-group summary");
  for (const id of ["#whole", "#form", "#duplicates"]) await page.check(id);
  await page.fill("#join", "0.0004");
  assert.match(readFileSync(await downloadWithin(page, "bracket.dxf"), "utf8"), /^TEXT/m);
  const command = await page.textContent("#command");
  assert.match(command, /^mdspline simplify .* --tolerance 0.002in --form lines-and-arcs --duplicates remove --join [\d.]+in$/);
  mdspline(...command.split(" ").slice(1));
  await page.click("#locate");
  await page.locator("#legend").getByText("greatest deviation").waitFor();
  await page.fill("#tolerance", "none");
  await page.getByText("must be a number").waitFor();
  assert.ok(await page.isDisabled("#download"));
});

async function applyRemedy(page, label) {
  await page.locator("#download:enabled").waitFor();
  await page.locator("#notes").getByRole("button", { name: label, exact: true }).click();
  await page.locator("#download:enabled").waitFor();
}

// Requires that the command that the page shows write the same drawing. WebAssembly may round its last digits otherwise.
async function downloadAsCommand(page) {
  const name = await downloaded(page), fromPage = "page-" + name;
  renameSync(name, fromPage);
  mdspline(...(await page.textContent("#command")).split(" ").slice(1));
  mdspline("compare", name, fromPage, "--tolerance", "0.03mm");
}

const pixelsOfColour = (page, colour) => page.locator("#view").evaluate((view, [red, green, blue]) => {
  const pixels = new Uint32Array(view.getContext("2d").getImageData(0, 0, view.width, view.height).data.buffer);
  const wanted = new Uint32Array(Uint8Array.of(red, green, blue, 255).buffer)[0];
  return pixels.filter(pixel => pixel === wanted).length;
}, colour);

onPage("the remedies of its warnings make a drawing clean to cut", async page => {
  await drop(page, "sign.svg");
  await ready(page, "sign.svg");
  await page.selectOption("#format", "dxf");
  const info = async () => JSON.parse(mdspline("info", await downloaded(page), "--json"));
  assert.ok((await info()).crossings > 0);
  assert.equal(await page.innerText("#status"), "Ready, with 3 warnings.");
  assert.match(await page.innerText("#notes"), /“Overlaps: Weld” leaves only what is seen/);
  assert.doesNotMatch(await page.innerText("#notes"), /--(overlaps|text|paper|strokes)/);
  for (const label of ["Text as outlines", "Outline strokes", "Overlaps: Weld", "White is paper"]) await applyRemedy(page, label);
  const { crossings, doubles, openEnds, unseen, wideStrokes, closed } = await info();
  assert.deepEqual({ crossings, doubles, openEnds, unseen, wideStrokes }, { crossings: 0, doubles: [], openEnds: 0, unseen: [], wideStrokes: [] });
  assert.equal(closed, 11); // the cloud, the bar, six letters and their three holes
  assert.deepEqual(await page.locator("#notes .remedy").allInnerTexts(), ["Add a font…"]);
  await downloadAsCommand(page);
});

onPage("a click on a place goes there, and a gap's remedy closes it", async page => {
  await drop(page, "gap.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 50 50">
    <path fill="none" stroke="red" stroke-width=".1" d="M10 10H40V40H10V10.05"/></svg>`);
  await ready(page, "gap.svg");
  await page.selectOption("#format", "dxf");
  await page.selectOption("#unit", "in");
  await ready(page, "gap.svg");
  await page.click("#notes .place");
  await page.hover("#view");
  const [x, y] = (await page.innerText("#position")).split(",").map(Number);
  assert.ok(Math.hypot(x - 10, y - 40) < 0.1, `the view's middle is at ${x}, ${y}`);
  await applyRemedy(page, /^Join ends within/);
  assert.equal(JSON.parse(mdspline("info", await downloaded(page), "--json")).openEnds, 0);
});

onPage("the picture shows the drawing before and after", async page => {
  const blue = [0x2b, 0x7b, 0xba], ink = [0x1c, 0x21, 0x26];
  await drop(page, "sign.svg");
  await ready(page, "sign.svg");
  assert.equal(await pixelsOfColour(page, blue), 0);
  await page.check("#show-before");
  const cloud = await pixelsOfColour(page, blue);
  assert.ok(cloud > 20_000 && await pixelsOfColour(page, ink) > 5000);
  await page.check("#show-after");
  assert.equal(await pixelsOfColour(page, ink), 0);
  await page.selectOption("#for", "cutting");
  await ready(page, "sign.svg");
  const welded = await pixelsOfColour(page, blue);
  assert.ok(welded > 1.01 * cloud && welded < 1.1 * cloud, "the outlines inside the cloud are gone");
  assert.ok(await page.isDisabled("#locate"));
});

onPage("cutting, an offset, a dropped font and a dpi do as the command does", async page => {
  await drop(page, "broken.ttf", "nonsense");
  await page.getByRole("alert").getByText("the font broken.ttf").waitFor();
  writeFileSync("pixels.svg", readFileSync("sign.svg", "utf8").replace(/width="120mm" height="80mm"/, ""));
  await drop(page, "pixels.svg");
  await ready(page, "pixels.svg");
  await drop(page, "mono.ttf");
  await page.locator("#fonts").getByText("mono.ttf").waitFor();
  await page.selectOption("#for", "cutting");
  await page.click("#size-group summary");
  await page.fill("#dpi", "25.4");
  await page.locator("#extent").getByText("120 × 80 mm").waitFor();
  await page.click("#areas-group summary");
  await page.fill("#offset", "-0.1");
  await page.click("#machine-group summary");
  await page.uncheck("#order");
  await downloadAsCommand(page);
  assert.match(await page.textContent("#command"), /--dpi 25.4 --for cutting --order source --offset -0.1mm --text --font mono.ttf/);
  assert.match(await page.innerText("#notes"), /Liberation Mono stands in/);
  await page.getByRole("button", { name: "Remove mono.ttf" }).click();
  await page.locator("#notes").getByText(/Liberation Sans.* stands in/).waitFor();
});

onPage("a choice stays when a purpose is chosen after it", async page => {
  await drop(page, "badge.svg");
  await ready(page, "badge.svg");
  await page.click("#areas-group summary");
  await page.selectOption("#overlaps", "silhouette");
  await page.selectOption("#for", "cutting");
  await ready(page, "badge.svg");
  assert.match(await page.textContent("#command"), /--for cutting --overlaps silhouette$/);
  await page.selectOption("#overlaps", "keep");
  assert.equal(await page.isChecked("#paper"), false);
});

for (const [system, word] of [["Windows NT 10.0", `"Jo's 5"^%" off.svg"`], ["X11; Linux", "'Jo'\\''s 5% off.svg'"]]) {
  onPage(`the command line is quoted for ${system}`, async page => {
    await drop(page, "Jo's 5% off.svg", readFileSync("badge.svg"));
    await ready(page, "Jo's 5% off.svg");
    assert.ok((await page.textContent("#command")).startsWith(`mdspline convert ${word} `));
  }, { userAgent: `Mozilla/5.0 (${system})` });
}

onPage("it carries the licences of its parts", async page => {
  await page.getByText("Licences", { exact: true }).click();
  await page.locator("#licence-text").getByText(/SIL Open Font License/i).waitFor();
  assert.match(await page.innerText("#licence-text"), /go-text\/typesetting/);
});

onPage("a damaged file shows its error, and the page carries on", async page => {
  for (const [name, message] of [["parts.mdpack", /^parts.mdpack: .*damaged/], ["bracket.dxf", /^bracket.dxf: .*line \d+/]]) {
    await drop(page, name, readFileSync(name).subarray(0, 200));
    await page.getByRole("alert").getByText(message).waitFor();
    await drop(page, "badge.svg");
    await page.getByRole("alert").waitFor({ state: "hidden" });
    await ready(page, "badge.svg");
  }
  await drop(page, "empty.svg", "");
  await page.getByRole("alert").getByText("empty.svg: the file is empty").waitFor();
  await downloadWithin(page, "badge.svg");
});

onPage("text from a file stays text", async page => {
  const markup = "<img src=x>";
  await drop(page, markup + ".dxf", readFileSync("bracket.dxf", "utf8").replace(/^TEXT/m, markup));
  await ready(page, markup + ".dxf");
  assert.match(await page.innerText("#notes"), /<img src=x>/i);
  await drop(page, markup, "nonsense");
  await page.getByRole("alert").getByText(markup).waitFor();
  assert.equal(await page.locator("img").count(), 0);
});

onPage("long work shows progress, and newer work cancels it", async page => {
  let ended = 0;
  page.on("worker", worker => worker.on("close", () => ended++));
  await page.evaluate(() => {
    const status = document.getElementById("status");
    window.statuses = new Set();
    new MutationObserver(() => window.statuses.add(status.textContent)).observe(status, { childList: true });
  });
  await drop(page, "coast.svg");
  await page.locator("#progress[value]").waitFor();
  await slide(page, 0.9);
  await ready(page, "coast.svg");
  assert.ok(ended > 0);
  assert.ok(await page.evaluate(() => window.statuses.has("Drafting…")));
  await downloadWithin(page, "coast.svg");
});

onPage("it works by keyboard in a narrow window", async page => {
  const chooser = page.waitForEvent("filechooser");
  await page.keyboard.press("Tab");
  await page.locator("#choose:focus").press("Enter");
  await (await chooser).setFiles("badge.svg");
  await ready(page, "badge.svg");
  const tolerance = Number(await page.inputValue("#tolerance"));
  await page.keyboard.press("ArrowRight");
  assert.ok(Number(await page.inputValue("#tolerance")) > tolerance);
  await ready(page, "badge.svg");
  const reached = [];
  for (let k = 0; k < 9; k++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.id || document.activeElement.parentElement.id));
  }
  assert.deepEqual(reached, ["format", "for", "text", "whole", "size-group", "machine-group", "areas-group", "contents-group", "download"]);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  await downloadWithin(page, "badge.svg");
}, { viewport: { width: 320, height: 640 } });
