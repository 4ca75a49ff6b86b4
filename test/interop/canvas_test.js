// Draws the Bézier JSON in `drawing` as a renderer would, and compares it with the browser's own picture of `source`.
async function check() {
  const [left, bottom, right, top] = drawing.page, scale = 10;
  const width = (right - left) * scale, height = (top - bottom) * scale;
  const [ours, theirs] = [0, 1].map(() => {
    const context = Object.assign(document.createElement("canvas"), {width, height}).getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
    return context;
  });
  const image = new Image();
  await new Promise((onload, onerror) => Object.assign(image, {onload, onerror, src: source}));
  theirs.drawImage(image, 0, 0, width, height);

  ours.setTransform(scale, 0, 0, -scale, -left * scale, top * scale);
  for (const {style, curves} of drawing.shapes) {
    const path = new Path2D();
    for (const {segments, closed} of curves) {
      path.moveTo(...segments[0].points[0]);
      for (const {points, weights} of segments) {
        if (weights) throw new Error("a segment is rational");
        path[{2: "lineTo", 3: "quadraticCurveTo", 4: "bezierCurveTo"}[points.length]](...points.slice(1).flat());
      }
      if (closed) path.closePath();
    }
    Object.assign(ours, {fillStyle: style.fill, strokeStyle: style.stroke, lineWidth: style.strokeWidth});
    if (style.fill) ours.fill(path, style.fillRule);
    if (style.stroke) ours.stroke(path);
  }

  const [a, b] = [ours, theirs].map(context => context.getImageData(0, 0, width, height).data);
  const painted = b.filter(value => value < 100).length, different = a.filter((value, i) => Math.abs(value - b[i]) > 90).length;
  if (painted < 10000 || different > 10) throw new Error(`${different} values differ, of ${painted} painted`);
}
