/* global cases */
// Paints each case, and compares the bounds and the colour of what was painted with the table's.
const scale = 8;
const side = 100 * scale;

async function painted(svg) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(svg);
  await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: () => reject(new Error(svg)) }));
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d");
  context.drawImage(image, 0, 0, side, side);
  const pixels = context.getImageData(0, 0, side, side).data;
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  let strongest = 0;
  for (let i = 0; i < pixels.length; i += 4) {
    if (pixels[i + 3] === 0) continue;
    const x = (i / 4) % side, y = Math.floor(i / 4 / side);
    bounds[0] = Math.min(bounds[0], x);
    bounds[1] = Math.min(bounds[1], y);
    bounds[2] = Math.max(bounds[2], x + 1);
    bounds[3] = Math.max(bounds[3], y + 1);
    if (pixels[i + 3] > pixels[strongest + 3]) strongest = i;
  }
  return { bounds: bounds.map(v => v / scale), color: [...pixels.slice(strongest, strongest + 4)] };
}

// eslint-disable-next-line no-unused-vars -- the page calls it
async function check() {
  const near = (a, b, slack) => a.every((v, i) => Math.abs(v - b[i]) <= slack);
  const faults = [];
  for (const c of cases) {
    for (const svg of [c.svg, c.converted]) {
      const got = await painted(svg);
      // A canvas stores colours multiplied by their alpha, which costs a translucent one a digit.
      if (!near(got.bounds, c.bounds, 0.3) || !near(got.color, c.color, c.color[3] < 255 ? 3 : 1)) {
        faults.push(`${c.svg} as ${svg === c.svg ? "source" : "written"}: ${got.bounds} in ${got.color}, not ${c.bounds} in ${c.color}`);
      }
    }
  }
  if (faults.length > 0) throw new Error(faults.join(" ;; "));
}
