/* global document, DataTransfer, DragEvent */
// Uses mdspline.html in Chromium, from disk, and judges what it downloads by the command that MDSPLINE names.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();

export const mdspline = (...words) => execFileSync(process.env.MDSPLINE, words, { encoding: "utf8", stdio: "pipe" });
export const info = name => JSON.parse(mdspline("info", name, "--json"));

// Each test gets a new page, which must neither fail in a script nor ask for anything.
export function onPage(name, use, options = {}) {
  test(name, async () => {
    const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      const address = pathToFileURL("mdspline.html").href, faults = [];
      page.setDefaultTimeout(60_000);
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

export const drop = (page, name, bytes = readFileSync(name)) => page.evaluate(([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(text, c => c.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}, [name, Buffer.from(bytes).toString("latin1")]);

export const ready = page => page.locator("#download:enabled").waitFor();

export async function open(page, name, bytes = readFileSync(name)) {
  await drop(page, name, bytes);
  await page.locator("#name").getByText(name, { exact: true }).waitFor();
  await ready(page);
}

// Sets controls by their ids, wherever they are folded away.
export async function set(page, values) {
  for (const [id, value] of Object.entries(values)) {
    const control = page.locator(`#${id}`);
    if (!await control.isVisible()) await page.click("#more summary");
    if (typeof value === "boolean") await control.setChecked(value);
    else if (await control.evaluate(element => element.tagName === "SELECT")) await control.selectOption(value);
    else await control.fill(value);
  }
}

export async function command(page) {
  await ready(page);
  return page.textContent("#command");
}

// Downloads by keyboard, and returns the file's name.
export async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download:enabled").press("Enter")]);
  const name = download.suggestedFilename();
  await download.saveAs(name);
  return name;
}

export function runLine(line) {
  const env = { ...process.env, PATH: `${dirname(process.env.MDSPLINE)}:${process.env.PATH}` };
  execFileSync("sh", ["-c", line], { env, stdio: "pipe" });
}

// Requires that the command that the page shows write the same drawing, and returns the download's name.
// WebAssembly may round its last digits otherwise, and so fit other curves.
export async function downloadAsCommand(page, tolerance = "0.03%") {
  const name = await downloaded(page), fromPage = "page-" + name;
  renameSync(name, fromPage);
  runLine(await command(page));
  mdspline("compare", name, fromPage, "--tolerance", tolerance);
  return fromPage;
}

export async function shownSize(page) {
  await ready(page);
  const [width, , height, units] = (await page.innerText("#extent")).split(" ");
  return { width: Number(width), height: Number(height), units };
}

// Requires that `info` give a file the size that the page shows, and returns what it says.
export async function hasShownSize(page, name) {
  const { width, height, units } = await shownSize(page), summary = info(name);
  assert.equal(summary.units, units);
  assert.ok(Math.hypot(summary.size[0] / width - 1, summary.size[1] / height - 1) < 1e-4, `${summary.size} is shown as ${width} × ${height}`);
  return summary;
}

export async function applyRemedy(page, label) {
  await ready(page);
  await page.locator("#notes").getByRole("button", { name: label, exact: true }).first().click();
  await ready(page);
}

// Returns the count and the box of the canvas's pixels that have a colour, or any if none is given, or that have "changed" since the last call.
export const pixels = (page, colour = null) => page.locator("#view").evaluate((view, colour) => {
  const { width, height } = view, all = new Uint32Array(view.getContext("2d").getImageData(0, 0, width, height).data.buffer);
  const wanted = Array.isArray(colour) && new Uint32Array(Uint8Array.of(...colour, 255).buffer)[0], last = view.lastPixels;
  const counts = (pixel, i) => wanted ? pixel === wanted : pixel !== (colour ? last[i] : 0);
  view.lastPixels = all;
  const found = { count: 0, colours: 0, left: width, right: -1, top: height, bottom: -1, width, height }, colours = new Set();
  all.forEach((pixel, i) => {
    if (!counts(pixel, i)) return;
    const x = i % width, y = Math.floor(i / width);
    found.count++;
    if (pixel >>> 24 === 255) colours.add(pixel);
    Object.assign(found, { left: Math.min(found.left, x), right: Math.max(found.right, x), top: Math.min(found.top, y), bottom: y });
  });
  return { ...found, colours: colours.size };
}, colour);

export const svg = (content, size = 100) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${size}mm" height="${size}mm" viewBox="0 0 ${size} ${size}">${content}</svg>`;
