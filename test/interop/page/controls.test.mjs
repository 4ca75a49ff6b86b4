/* global document, window, MutationObserver */
// The controls, the views and the messages, one at a time.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  applyRemedy, command, downloadAsCommand, downloaded, drop, hasShownSize, info, mdspline, onPage, open, pixels, ready, set, shownSize, svg,
} from "./driver.mjs";

const pointsAfter = async page => parseInt((await page.innerText("#points")).split("→")[1].replaceAll(",", ""));

async function tolerance(page) {
  await ready(page);
  return Number(await page.inputValue("#tolerance") || await page.getAttribute("#tolerance", "placeholder"));
}

// Requires that the download be within the tolerance that is typed.
async function downloadWithin(page, source) {
  const name = await downloaded(page);
  mdspline("compare", source, name, "--tolerance", /--tolerance (\S+)/.exec(await command(page))[1]);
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
    await open(page, name);
    const usual = await tolerance(page), points = await pointsAfter(page);
    await slide(page, 0.8);
    assert.ok(await tolerance(page) > 5 * usual && await pointsAfter(page) < points);
    assert.ok((await pixels(page)).count > 2000);
    const saved = await downloadWithin(page, name);
    assert.equal(saved, name.replace(".", "-compact."));
    assert.throws(() => mdspline("compare", name, saved, "--tolerance", usual + "mm"), { status: 1 });
    await page.click("#reset");
  }
});

onPage("the whole document is shown as it is downloaded", async page => {
  await page.click("text=a dense DXF");
  await set(page, { tolerance: "0,002", "tolerance-unit": "in", form: true, duplicates: true, join: "0.0004in" });
  assert.match(await command(page), /^mdspline simplify .* --tolerance 0.002in --form lines-and-arcs --duplicates remove --join 0.0004in$/);
  assert.match(await page.innerText("#deviation"), /at most 0.00[12]\d* in/);
  assert.match(readFileSync(await downloadWithin(page, "bracket.dxf"), "utf8"), /^TEXT/m);
  const withText = (await pixels(page)).count;
  await set(page, { units: "in", hidden: true });
  assert.match(await command(page), /^mdspline convert .* --units in .* --hidden$/);
  assert.match(await page.innerText("#notes"), /Left out: 1 × TEXT/);
  assert.ok((await pixels(page)).count < withText - 100);
  await set(page, { format: "same" });
  assert.ok(await page.isDisabled("#units") && await page.isDisabled("#hidden"));
  assert.match(await page.innerText("#chips"), /Hidden shapes \(not used here\)/);
  assert.equal((await hasShownSize(page, await downloadAsCommand(page, "0.004in"))).units, "mm");
  await page.click("#locate");
  await page.locator("#legend").getByText("greatest deviation").waitFor();
});

onPage("a length is taken as it is typed", async page => {
  await open(page, "pixels.svg");
  await set(page, { tolerance: "0.05mm" });
  assert.match(await command(page), /--tolerance 0.05mm$/);
  assert.equal(await page.inputValue("#tolerance-unit"), "mm");
  await set(page, { "tolerance-unit": "px", tolerance: "2" });
  await set(page, { "tolerance-unit": "mm" });
  assert.match(await command(page), /--tolerance 2mm$/);
  for (const wrong of ["none", "1,200", "0"]) {
    await set(page, { width: wrong });
    await page.locator("#width-fault").getByText(/Type a number|above 0/).waitFor();
    assert.ok(await page.isDisabled("#download"));
  }
  await set(page, { height: "1in", tolerance: "" });
  assert.match(await command(page), /svg --height 1in$/);
});

const dxf = tags => tags.split("|").map(tag => tag.replace(" ", "\n")).join("\n") + "\n";
const circle = "0 SECTION|2 ENTITIES|0 CIRCLE|10 0|20 0|40 5|0 ENDSEC|0 EOF";

onPage("a true unit stays for files that name none, and for no other", async page => {
  await page.check("#for-cut");
  await open(page, "bare.dxf", dxf(circle));
  await set(page, { units: "cm" });
  await open(page, "next.dxf", dxf(circle));
  assert.equal((await shownSize(page)).units, "cm");
  await open(page, "inches.dxf", dxf(`0 SECTION|2 HEADER|9 $INSUNITS|70 1|0 ENDSEC|${circle}`));
  assert.equal((await shownSize(page)).units, "in");
});

onPage("an error has remedies, and a press on Cut settles a doubt", async page => {
  await page.check("#for-cut");
  await drop(page, "tilted.dxf", dxf(circle.replace("40 5", "40 5|210 0|220 0.6|230 0.8")));
  await page.locator("#failure").getByRole("button", { name: "Lay flat" }).click();
  assert.equal((await shownSize(page)).height, 10);
  await open(page, "box.svg");
  await set(page, { offset: "0.1" });
  await applyRemedy(page, "Layers and colours…");
  assert.equal(await page.evaluate(() => document.activeElement.parentElement.ariaLabel), "#0000ff");
  await page.keyboard.press("Enter");
  assert.match(await command(page), /--cut '#ff0000' --cut '#0000ff'/);
  assert.doesNotMatch(await page.innerText("#notes"), /hole or a score/);
});

onPage("the usual tolerance follows the size, and a stored spline is exact", async page => {
  await page.check("#for-web");
  await open(page, "word.svg", svg(`<text y="50" font-size="30">Word</text>`));
  await applyRemedy(page, "Text as outlines");
  const usual = await tolerance(page), { width, height } = await shownSize(page);
  assert.ok(Math.abs(usual / Math.hypot(width, height) - 1e-4) < 1e-5, `it is ${usual}`);
  await open(page, "parts.mdpack");
  assert.equal(await page.getAttribute("#tolerance", "placeholder"), "exact");
});

onPage("a click on a place goes there, and a gap's remedy closes it", async page => {
  await page.check("#for-cad");
  await open(page, "gap.svg", svg(`<path fill="none" stroke="red" stroke-width=".1" d="M10 10H40V40H10V10.05"/>`, 50));
  await set(page, { width: "60" });
  await ready(page);
  await page.click("#notes .place");
  await page.hover("#view");
  const [x, y] = (await page.textContent("#position")).split(",").map(Number);
  assert.ok(Math.hypot(x - 20, y - 80) < 0.2, `the view's middle is at ${x}, ${y}`);
  await applyRemedy(page, /^Join ends within/);
  assert.equal(info(await downloaded(page)).openEnds, 0);
});

onPage("the pictures show the drawing before and after", async page => {
  const blue = [0x2b, 0x7b, 0xba], ink = [0x1c, 0x21, 0x26];
  await page.check("#for-web");
  await open(page, "cloud.svg");
  assert.equal((await pixels(page, ink)).count, 0);
  await page.check("#show-before");
  const cloud = (await pixels(page, blue)).count;
  assert.ok(cloud > 20_000 && (await pixels(page, ink)).count > 2000);
  await page.check("#show-after");
  await set(page, { overlaps: "weld" });
  await ready(page);
  const welded = (await pixels(page, blue)).count;
  assert.ok(welded > 1.01 * cloud && welded < 1.1 * cloud, "the outlines inside the cloud are gone");
  for (const [name, paint] of [["filled.svg", `fill="url(#g)"`], ["stroked.svg", `fill="none" stroke="url(#g)" stroke-width="30"`]]) {
    await open(page, name, svg(`<radialGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></radialGradient>
      <rect x="20" y="20" width="60" height="40" ${paint}/>`));
    for (const view of ["#show-before", "#show-after"]) {
      await page.check(view);
      await page.uncheck("#outlines");
      assert.ok((await pixels(page)).colours > 80, `${name} is flat in ${view}`);
    }
  }
});

onPage("the zoom stays through a resize and a change of size", async page => {
  const widthOfGreen = async () => {
    await page.waitForTimeout(300);
    const { left, right } = await pixels(page, [0, 128, 0]);
    return right - left;
  };
  await open(page, "dot.svg", svg(`<rect width="100" height="100" fill="red"/><circle cx="50" cy="50" r="10" fill="green"/>`));
  const fitted = await widthOfGreen();
  await page.press("#view", "+");
  const zoomed = await widthOfGreen();
  await page.setViewportSize({ width: 1200, height: 600 });
  await set(page, { width: "700" });
  await ready(page);
  assert.ok(zoomed > 1.4 * fitted && Math.abs(await widthOfGreen() - zoomed) < 3);
});

onPage("a double click applies one remedy, and Ctrl+Z undoes it", async page => {
  await page.check("#for-cad");
  await open(page, "cloud.svg");
  const plain = await command(page), flags = async () => (await command(page)).match(/ --(?!no-system)/g)?.length;
  await page.locator("#notes .remedy").first().click();
  await ready(page);
  await page.locator("#notes .remedy").first().evaluate(remedy => remedy.dispatchEvent(new window.MouseEvent("click", { detail: 2 })));
  assert.equal(await flags(), 1);
  await page.locator("#width").pressSequentially("250");
  assert.equal(await flags(), 2);
  await page.keyboard.press("Control+z");
  assert.equal(await page.inputValue("#width"), "");
  await page.keyboard.press("Control+z");
  assert.equal(await command(page), plain);
  await page.keyboard.press("Control+Shift+z");
  assert.equal(await flags(), 1);
});

onPage("an offset, a dropped font and a dpi do as the command does", async page => {
  await drop(page, "broken.ttf", "nonsense");
  await page.getByRole("alert").getByText("the font broken.ttf").waitFor();
  await page.check("#for-cut");
  await open(page, "pixels.svg");
  await drop(page, "mono.ttf");
  await page.locator("#fonts").getByText("mono.ttf").waitFor();
  await set(page, { dpi: "25.4", offset: "-0.1", order: false });
  await hasShownSize(page, await downloadAsCommand(page));
  assert.match(await command(page), /--for cutting --dpi 25.4 --order source --offset -0.1mm --text --font mono.ttf --no-system-fonts$/);
  assert.match(await page.innerText("#notes"), /Liberation Mono stands in/);
  await page.getByRole("button", { name: "Remove mono.ttf" }).click();
  await page.locator("#notes").getByText(/Liberation Sans.* stands in/).waitFor();
  await open(page, "serif.svg", svg(`<text y="50" font-family="serif">Word</text>`));
  assert.match(await page.innerText("#notes"), /no serif or monospace font/);
});

onPage("a choice stays when a purpose is chosen after it, but a kerf is no border", async page => {
  await open(page, "badge.svg");
  await set(page, { overlaps: "silhouette" });
  await page.check("#for-cut");
  await set(page, { offset: "0.1" });
  assert.match(await command(page), /--for cutting --overlaps silhouette --offset 0.1mm$/);
  await page.check("#for-sticker");
  assert.doesNotMatch(await command(page), /--offset/);
  await page.check("#for-cut");
  await set(page, { overlaps: "keep" });
  assert.equal(await page.isChecked("#paper"), false);
  await page.locator("#chips").getByText("Overlaps: Keep").click();
  assert.match(await command(page), /--for cutting --offset 0.1mm$/);
});

for (const [system, word] of [["Windows NT 10.0", `"Jo's 5"^%" off.svg"`], ["X11; Linux", "'Jo'\\''s 5% off.svg'"]]) {
  onPage(`the command line is quoted for ${system}`, async page => {
    await open(page, "Jo's 5% off.svg", readFileSync("badge.svg"));
    assert.ok((await command(page)).startsWith(`mdspline simplify ${word} `));
  }, { userAgent: `Mozilla/5.0 (${system})` });
}

onPage("it carries the licences of its parts", async page => {
  await page.getByText("Licences", { exact: true }).click();
  await page.locator("#licence-text").getByText(/SIL Open Font License/i).waitFor();
  assert.match(await page.innerText("#licence-text"), /go-text\/typesetting/);
});

onPage("each damaged file shows its own error, and the page carries on", async page => {
  await open(page, "badge.svg");
  await set(page, { offset: "-500" });
  await page.locator("#failure").getByText(/^badge.svg: /).waitFor();
  for (const [name, message] of [["parts.mdpack", /^parts.mdpack: .*damaged/], ["bracket.dxf", /^bracket.dxf: .*line \d+/]]) {
    await drop(page, name, readFileSync(name).subarray(0, 200));
    await page.locator("#error").getByText(message).waitFor();
    await page.locator("#failure").waitFor();
    assert.match(await page.innerText("#error"), message);
  }
  await page.click("#reset");
  await drop(page, "empty.svg", "");
  await page.locator("#error").getByText("empty.svg: the file is empty").waitFor();
  await downloadAsCommand(page);
  await open(page, "plate.dxf");
  assert.equal(await page.getByRole("alert").count(), 0);
});

onPage("text from a file stays text", async page => {
  const markup = "<img src=x>";
  await page.check("#for-cut");
  await open(page, markup + ".dxf", readFileSync("bracket.dxf", "utf8").replace(/^TEXT/m, markup));
  assert.match(await page.innerText("#notes"), /<img src=x>/i);
  await drop(page, markup, "nonsense");
  await page.getByRole("alert").getByText(markup).waitFor();
  assert.equal(await page.locator("img").count(), 0);
});

onPage("long work shows progress, and newer work cancels it", async page => {
  let ended = 0;
  page.setDefaultTimeout(120_000);
  page.on("worker", worker => worker.on("close", () => ended++));
  await page.evaluate(() => {
    const status = document.getElementById("status");
    window.statuses = new Set();
    new MutationObserver(() => window.statuses.add(status.textContent)).observe(status, { childList: true });
  });
  await drop(page, "coast.svg");
  await page.locator("#progress[value]").waitFor();
  await slide(page, 0.9);
  await ready(page);
  assert.ok(ended > 0);
  assert.ok(await page.evaluate(() => window.statuses.has("Drafting…")));
  await downloadWithin(page, "coast.svg");
});

onPage("it works by keyboard on a phone, where no error covers the size or Open", async page => {
  const chooser = page.waitForEvent("filechooser");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Tab");
  await page.locator("#choose:focus").press("Enter");
  await (await chooser).setFiles("panel.svg");
  assert.match(await command(page), /--for cutting$/);
  const reached = [];
  for (let k = 0; k < 10; k++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.id));
  }
  assert.deepEqual(reached, ["width", "width-unit", "height", "height-unit", "offset", "offset-unit", "format", "split", "text", "strokes"]);
  await drop(page, "empty.svg", "");
  await page.locator("#error").getByText("empty").waitFor();
  await ready(page);
  assert.ok(await page.locator("#error").evaluate(error => error.getBoundingClientRect().top >= 0), "the error is in sight");
  for (const id of ["#open", "#extent", "#download"]) await page.click(id, { trial: true });
  assert.ok(await page.locator("#extent").evaluate(extent => extent.scrollWidth <= extent.clientWidth));
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  await hasShownSize(page, await downloaded(page));
}, { viewport: { width: 320, height: 640 } });
