/* global document, window, DataTransfer, DragEvent, MutationObserver */
// Uses mdspline.html in Chromium, from disk, and judges what it downloads by the command that MDSPLINE names.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const mdspline = (...words) => execFileSync(process.env.MDSPLINE, words, { encoding: "utf8", stdio: "pipe" });
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();

// Each test gets a new page, which must neither fail in a script nor ask for anything.
function onPage(name, use, viewport = { width: 1200, height: 800 }) {
  test(name, async () => {
    const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
    try {
      const page = await browser.newPage({ viewport }), address = pathToFileURL("mdspline.html").href, faults = [];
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

// Downloads by keyboard, and requires that the file be within the tolerance that the page shows.
async function downloadWithin(page, source) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download:enabled").press("Enter")]);
  const name = download.suggestedFilename();
  await download.saveAs(name);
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
  for (const id of ["#whole", "#arcs", "#duplicates", "#join"]) await page.check(id);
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
  for (let k = 0; k < 6; k++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.id));
  }
  assert.deepEqual(reached, ["format", "whole", "arcs", "duplicates", "join", "download"]);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  await downloadWithin(page, "badge.svg");
}, { width: 320, height: 640 });
