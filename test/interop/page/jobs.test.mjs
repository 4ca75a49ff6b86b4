// Whole jobs, from the choice of a purpose to a download that is ready to cut.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import {
  applyRemedy, command, downloadAsCommand, downloaded, drop, hasShownSize, info, mdspline, onPage, open, pixels, ready, runLine, set, shownSize,
} from "./driver.mjs";

async function isReadyToCut(page) {
  const summary = await hasShownSize(page, await downloadAsCommand(page));
  assert.equal(await page.innerText("#status"), "Ready to cut");
  assert.deepEqual(summary.reasons, []);
  return summary;
}

onPage("a sign is cut at the size that is typed", async page => {
  await page.check("#for-cut");
  writeFileSync("bold.svg", readFileSync("cloud.svg", "utf8").replace("Signwriter", "Liberation Sans"));
  await open(page, "bold.svg");
  assert.equal(await page.innerText("#status"), "Not ready to cut: 2 warnings");
  assert.doesNotMatch(await page.innerText("#notes"), /--/);
  for (const label of ["Text as outlines", "Outline strokes"]) await applyRemedy(page, label);
  await set(page, { width: "300" });
  const { size, parts, holes } = await isReadyToCut(page);
  assert.ok(Math.abs(size[0] - 300) < 0.05);
  assert.deepEqual({ parts, holes }, { parts: 8, holes: 3 }); // the cloud, the bar, and six letters with their three holes
  assert.equal(await page.innerText("#job"), "8 parts, 3 holes, 0 marks");
});

onPage("a sign in three colours gets a file for each", async page => {
  await page.check("#for-cut");
  await open(page, "sign.svg");
  await set(page, { width: "300", text: true });
  await applyRemedy(page, "Files: One for each colour");
  assert.equal(await page.innerText("#status"), "Ready to cut");
  const listed = execFileSync("python3", ["-m", "zipfile", "-l", await downloaded(page)], { encoding: "utf8" }).match(/sign-\w+\.dxf/g);
  execFileSync("python3", ["-m", "zipfile", "-e", "sign-cut.zip", "."]);
  const sheets = listed.map(info), { width } = await shownSize(page);
  assert.deepEqual(sheets.map(sheet => sheet.ready), [true, true, true]);
  assert.ok(Math.abs(Math.max(...sheets.map(sheet => sheet.size[0])) - width) < 0.01 && Math.abs(width - 300) < 0.05);
  runLine(await command(page));
});

onPage("a PNG becomes a sticker, and shows under its contour", async page => {
  const navy = [0x14, 0x50, 0x7a];
  await page.click("text=a sticker from a PNG");
  await applyRemedy(page, "Width…");
  await page.keyboard.type("60");
  const { size, parts, holes } = await isReadyToCut(page);
  assert.ok(Math.abs(size[0] - 64) < 0.1 && parts === 1 && holes === 0, `${size}`);
  const artwork = await pixels(page, navy), sticker = await pixels(page);
  const border = (artwork.left - sticker.left) / (sticker.right - sticker.left) * 64;
  assert.ok(Math.abs(border - 2) < 0.4, `the border is ${border} mm`);
  await page.check("#show-curves");
  const withBitmap = (await pixels(page)).count;
  await page.uncheck("#bitmap");
  assert.ok((await pixels(page)).count < withBitmap / 2);
});

onPage("a JPEG is traced in the colours that are asked for", async page => {
  await page.check("#for-web");
  await open(page, "logo.jpg");
  await set(page, { colours: "2", background: "keep" });
  assert.match(await command(page), /--option colours=2 --option background=keep$/);
  assert.equal(await page.locator("#ink-rows .row").count(), 2);
  await hasShownSize(page, await downloadAsCommand(page, "0.5px"));
});

onPage("two files in a row get the same settings, which can be reset", async page => {
  await page.check("#for-cut");
  await open(page, "panel.svg");
  await set(page, { offset: "0.1", format: "r12", corners: true });
  assert.ok(Math.abs((await isReadyToCut(page)).size[0] - 130.2) < 1e-3);
  const flags = (await command(page)).replace(/^.*? --/, "--");
  await open(page, "plate.dxf");
  assert.ok((await command(page)).endsWith(flags));
  assert.ok(Math.abs((await isReadyToCut(page)).size[0] - info("plate.dxf").size[0] - 0.2) < 0.02);
  assert.match(readFileSync("page-plate-cut.dxf", "utf8"), /AC1009/);
  assert.deepEqual(await page.locator("#chips button").allInnerTexts(), ["Sharp corners"]);
  await page.click("#reset");
  assert.equal(await command(page), "mdspline convert plate.dxf plate-cut.dxf --for cutting");
});

onPage("each layer is cut, marked or left out", async page => {
  const pressed = () => page.locator("#ink-rows [aria-pressed=true]").allInnerTexts();
  const give = async (layer, role) => {
    await page.getByRole("group", { name: layer, exact: true }).getByRole("button", { name: role }).click();
    await ready(page);
  };
  await page.click("text=a panel to cut");
  await ready(page);
  assert.deepEqual(await pressed(), ["Cut", "Mark", "Mark"]);
  const material = (await pixels(page, [246, 226, 186])).count;
  await give("Score", "Leave out");
  await give("No layer", "Cut");
  assert.deepEqual(await pressed(), ["Cut", "Leave out", "Cut"]);
  assert.equal(await page.innerText("#job"), "2 parts, 7 holes, 0 marks");
  assert.ok((await pixels(page, [246, 226, 186])).count < 0.95 * material);
  assert.equal(info(await downloadAsCommand(page)).curves, 9);
  await give("No layer", "Mark");
  assert.equal(await page.innerText("#job"), "2 parts, 6 holes, 1 mark");
  await open(page, "plate.dxf");
  assert.match(await page.innerText("#chips"), /Leave out: Score \(not used here\)/);
});

onPage("a measured cam becomes a fair STEP, with its comb", async page => {
  await page.check("#for-cad");
  await open(page, "cam.svg");
  await set(page, { tolerance: "0.07", continuity: "g2", format: "step", thickness: "8" });
  await page.locator("#legend").getByText("curvature").waitFor();
  const solid = readFileSync(await downloaded(page), "utf8");
  assert.equal(solid.match(/MANIFOLD_SOLID_BREP/g).length, 1);
  assert.doesNotMatch(await page.innerText("#legend"), /corner|G1/);
  assert.match(await command(page), /cam-compact.step --tolerance 0.07mm --continuity g2 --option height=8mm$/);
  runLine(await command(page));
});

onPage("a PDF gets the command line for its settings", async page => {
  mdspline("convert", "panel.svg", "plan.pdf");
  await page.check("#for-cad");
  await drop(page, "plan.pdf");
  await page.getByText("A PDF needs the command").waitFor();
  await set(page, { width: "65" });
  await page.locator("#pdf-command").getByText("--width 65mm").waitFor();
  runLine(await page.innerText("#pdf-command"));
  assert.ok(Math.abs(info("plan-compact.dxf").size[0] - 65) < 0.01);
  await open(page, "badge.svg");
});

// Returns the box of the pixels that the outlines change in the After view.
async function outlinesAfter(page) {
  await page.check("#show-after");
  await page.uncheck("#outlines");
  await pixels(page);
  await page.check("#outlines");
  return pixels(page, "changed");
}

const someValues = {
  width: ["120", "3in"], height: ["40"], offset: ["0.2", "-0.1", "3mm"], tolerance: ["0.02", "0.05%"], mirror: [true], crop: [true],
  strokes: [true], paper: [true], holes: [true], text: [true], overlaps: ["weld", "silhouette"], units: ["cm"], dpi: ["30"],
};

onPage("under random settings the size, the After view, the download and the command agree", async page => {
  let state = 38;
  const pick = list => list[(state = state * 48271 % 2147483647) % list.length];
  for (const name of Array(4).fill(["badge.svg", "plate.dxf", "cloud.svg", "pixels.svg", "logo.png"]).flat()) {
    await open(page, name);
    await page.check(pick(["#for-smaller", "#for-cut", "#for-sticker", "#for-cad", "#for-web"]));
    if (await page.isVisible("#reset")) await page.click("#reset");
    const formats = await page.locator("#format option").evaluateAll(all => all.map(({ value }) => value).filter(value => value !== "step"));
    await set(page, { format: pick(formats) });
    for (const id of [0, 1, 2].map(() => pick(Object.keys(someValues)))) {
      const isOffered = await page.locator(`#${id}-control`).evaluate(holder => !holder.hidden && !holder.querySelector(":disabled"));
      if (isOffered) await set(page, { [id]: pick(someValues[id]) });
    }
    const line = await command(page), { size } = await hasShownSize(page, await downloadAsCommand(page, "0.2%"));
    const { left, right, top, bottom, width, height } = await outlinesAfter(page);
    assert.ok(left > 0 && top > 0 && right < width - 1 && bottom < height - 1, `${line}: it runs off the view`);
    const error = Math.abs((right - left) * size[1] / size[0] - (bottom - top));
    assert.ok(error < 3, `${line}: its picture has other proportions, by ${error} pixels`);
  }
});
