/* global reader, file, source */
/* exported check */
// Draws `file` with the module at `reader`, and compares that with the browser's own picture of `source`.
async function check() {
  const { read, path2D } = await import(reader);
  const drawing = read(await (await fetch(file)).arrayBuffer()), [left, bottom, right, top] = drawing.page, scale = 10;
  const width = (right - left) * scale, height = (top - bottom) * scale;
  const [ours, theirs] = [0, 1].map(() => Object.assign(document.createElement("canvas"), { width, height }).getContext("2d"));
  ours.setTransform(scale, 0, 0, -scale, -left * scale, top * scale);
  for (const shape of drawing.shapes) {
    const path = path2D(shape, 0.1 / scale), { fill, fillRule, stroke, strokeWidth, cap = "butt", join = "miter" } = shape.style;
    Object.assign(ours, { fillStyle: fill, strokeStyle: stroke, lineWidth: strokeWidth, lineCap: cap, lineJoin: join });
    if (fill) ours.fill(path, fillRule);
    if (stroke) ours.stroke(path);
  }
  const image = new Image();
  await new Promise(done => Object.assign(image, { onload: done, src: source }));
  theirs.drawImage(image, 0, 0, width, height);
  const [a, b] = [ours, theirs].map(context => context.getImageData(0, 0, width, height).data);
  const painted = a.filter((value, i) => i % 4 === 3 && value > 0).length;
  const different = a.filter((value, i) => Math.abs(value * a[i | 3] - b[i] * b[i | 3]) > 128 * 255).length;
  if (painted < width * height / 10 || different > painted / 2000) throw new Error(`${different} of ${painted} pixels differ`);
}
