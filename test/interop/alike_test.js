/* global pairs */
/* exported check */

const SIDE = 600;

async function paint(text) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(text);
  await image.decode();
  const context = new OffscreenCanvas(SIDE, SIDE).getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, SIDE, SIDE);
  context.drawImage(image, 0, 0, SIDE, SIDE * image.height / Math.max(image.width, image.height));
  return { size: `${image.width} by ${image.height}`, pixels: context.getImageData(0, 0, SIDE, SIDE).data };
}

// An edge that moves by a part of a pixel changes it by less than half.
async function check() {
  for (const [before, after] of pairs) {
    const [first, second] = [await paint(before), await paint(after)];
    const changed = first.pixels.filter((value, i) => Math.abs(value - second.pixels[i]) > 140).length / 3;
    if (first.size !== second.size || changed > 4 || first.pixels.every(value => value === 255)) {
      throw new Error(`${first.size} became ${second.size}, and ${changed} pixels changed, in ${after}`);
    }
  }
}
