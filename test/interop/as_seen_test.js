/* global pictures */
/* exported check */

const SIDE = 600;
// Where stroked letters overlap, Chromium paints them one by one and we all at once.
const MOST_STRAYS = 80;

async function paint(text) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(text);
  await image.decode();
  const context = new OffscreenCanvas(SIDE, SIDE).getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, SIDE, SIDE);
  const scale = Math.min(1, SIDE / image.width);
  context.drawImage(image, 0, 0, scale * image.width, scale * image.height);
  return context.getImageData(0, 0, SIDE, SIDE).data;
}

// Letters and outlines are smoothed in different ways, so a colour may be found one pixel away.
const NEIGHBOURS = [-SIDE, 0, SIDE].flatMap(row => [row - 1, row, row + 1]).map(pixels => 4 * pixels);

function countStrays(pixels, others) {
  const margin = 100;
  const strays = new Set();
  for (let i = 0; i < pixels.length; i++) {
    if (Math.abs(pixels[i] - others[i]) > margin) {
      const near = NEIGHBOURS.map(step => others[i + step] ?? others[i]);
      if (pixels[i] > Math.max(...near) + margin || pixels[i] < Math.min(...near) - margin) {
        strays.add(i >> 2);
      }
    }
  }
  return strays.size;
}

async function check() {
  const faults = [];
  for (const { name, source, result } of pictures) {
    const [right, ours] = [await paint(source), await paint(result)];
    const strays = countStrays(right, ours) + countStrays(ours, right);
    if (strays > MOST_STRAYS || right.every(value => value === 255)) {
      faults.push(`${name}: ${strays} pixels differ in ${source}`);
    }
  }
  if (faults.length > 0) {
    throw new Error(faults.join("\n"));
  }
}
