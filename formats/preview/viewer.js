"use strict";
const canvas = document.getElementById("view"), context = canvas.getContext("2d");
// A point (x, y) of the drawing is at (left + x·scale, bottom − y·scale) on the screen.
const camera = {left: 0, bottom: 0, scale: 1};
const groupSize = 256;

// Pieces are kept in groups with a bounding box, so that a close view skips most of a large drawing.
function groupPieces(layer) {
  const data = layer.data;
  layer.groups = [];
  for (let at = 0, group = null; at < data.length; group.count++) {
    if (!group || group.count === groupSize && !layer.fills) { // An area is filled in one go.
      group = {from: at, count: 0, left: Infinity, right: -Infinity, low: Infinity, high: -Infinity};
      layer.groups.push(group);
    }
    const n = Math.abs(data[at]);
    for (let i = at + 1; i < at + 1 + 2 * n; i += 2) {
      group.left = Math.min(group.left, data[i]);
      group.right = Math.max(group.right, data[i]);
      group.low = Math.min(group.low, data[i + 1]);
      group.high = Math.max(group.high, data[i + 1]);
    }
    at += 1 + (data[at] < 0 ? 3 : 2) * n;
  }
}
layers.forEach(groupPieces);

// traceCurve draws any rational Bézier curve, given as screen points with weights, by halving
// it until it is flat or out of sight.
function traceCurve(points, depth) {
  const first = points[0], last = points[points.length - 1];
  const dx = last[0] - first[0], dy = last[1] - first[1], length = Math.hypot(dx, dy);
  const flat = points.every(([x, y]) =>
    (length < 1 ? Math.hypot(x - first[0], y - first[1]) / 5 : Math.abs((x - first[0]) * dy - (y - first[1]) * dx) / length) < 0.2);
  const unseen = points.every(p => p[0] < -9) || points.every(p => p[1] < -9) ||
    points.every(p => p[0] > canvas.clientWidth + 9) || points.every(p => p[1] > canvas.clientHeight + 9);
  if (flat || unseen || depth > 24) {
    context.lineTo(last[0], last[1]);
    return;
  }
  const left = [], right = [];
  for (let row = points; row.length > 0; row = row.slice(1).map((q, i) => between(row[i], q))) {
    left.push(row[0]);
    right.unshift(row[row.length - 1]);
  }
  traceCurve(left, depth + 1);
  traceCurve(right, depth + 1);
}

function between(p, q) {
  const w = p[2] + q[2];
  return [(p[0] * p[2] + q[0] * q[2]) / w, (p[1] * p[2] + q[1] * q[2]) / w, w / 2];
}

function drawGroup(layer, group) {
  const data = layer.data, {left, bottom, scale} = camera;
  let penX = NaN, penY = NaN, endX = NaN, endY = NaN;
  context.beginPath();
  for (let k = 0, at = group.from; k < group.count; k++) {
    const n = Math.abs(data[at]), weighted = data[at] < 0, first = at + 1, last = at + 2 * n - 1;
    at += 1 + (weighted ? 3 : 2) * n;
    const x = left + data[first] * scale, y = bottom - data[first + 1] * scale;
    if (layer.mark) {
      if (!(Math.abs(x - penX) + Math.abs(y - penY) < 2)) {
        context.moveTo(x + layer.width / 2, y);
        context.arc(penX = x, penY = y, layer.width / 2, 0, 2 * Math.PI);
      }
      continue;
    }
    if (data[first] !== endX || data[first + 1] !== endY) {
      context.moveTo(penX = x, penY = y);
    }
    endX = data[last];
    endY = data[last + 1];
    let extent = 0;
    for (let i = first + 2; i <= last; i += 2) {
      extent = Math.max(extent, Math.abs(data[i] - data[first]) + Math.abs(data[i + 1] - data[first + 1]));
    }
    const toX = left + endX * scale, toY = bottom - endY * scale;
    if (n > 2 && extent * scale > 2) {
      const points = [];
      for (let i = 0; i < n; i++) {
        points.push([left + data[first + 2 * i] * scale, bottom - data[first + 2 * i + 1] * scale, weighted ? data[last + 2 + i] : 1]);
      }
      traceCurve(points, 0);
    } else if (Math.abs(toX - penX) + Math.abs(toY - penY) < 1 && k + 1 < group.count && data[at + 1] === endX && data[at + 2] === endY) {
      continue; // less than a pixel, and the next piece goes on from here
    } else {
      context.lineTo(toX, toY);
    }
    penX = toX;
    penY = toY;
  }
  if (layer.fills || layer.mark && !layer.ring) context.fill(); else context.stroke();
}

// A full drawing is kept as a picture. While the view moves, a slow one is shown from that picture
// and drawn again when the movement stops.
const picture = {canvas: document.createElement("canvas"), camera: null, milliseconds: 0};

function clear() {
  const ratio = window.devicePixelRatio;
  canvas.width = Math.max(1, Math.round(canvas.clientWidth * ratio));
  canvas.height = Math.max(1, Math.round(canvas.clientHeight * ratio));
  context.scale(ratio, ratio);
}

function draw() {
  const start = performance.now(), {left, bottom, scale} = camera, margin = 12;
  clear();
  context.lineCap = context.lineJoin = "round";
  for (const layer of layers) {
    if (layer.toggle && !document.getElementById(layer.toggle).checked) continue;
    layer.paint?.(context, camera);
    context.strokeStyle = context.fillStyle = layer.color;
    context.lineWidth = layer.pen;
    for (const g of layer.groups) {
      if (left + g.right * scale > -margin && left + g.left * scale < canvas.clientWidth + margin &&
          bottom - g.low * scale > -margin && bottom - g.high * scale < canvas.clientHeight + margin) {
        drawGroup(layer, g);
      }
    }
  }
  picture.canvas.width = canvas.width;
  picture.canvas.height = canvas.height;
  picture.canvas.getContext("2d").drawImage(canvas, 0, 0);
  picture.camera = {...camera};
  picture.milliseconds = performance.now() - start;
}

let pending = 0;
function moved() {
  clearTimeout(pending);
  if (picture.milliseconds < 25) {
    pending = setTimeout(draw, 0);
    return;
  }
  const factor = camera.scale / picture.camera.scale;
  clear();
  context.drawImage(picture.canvas, camera.left - picture.camera.left * factor, camera.bottom - picture.camera.bottom * factor,
    canvas.clientWidth * factor, canvas.clientHeight * factor);
  pending = setTimeout(draw, 150);
}

function fitScale() { return Math.min(canvas.clientWidth / size.X, canvas.clientHeight / size.Y); }

let isFitted = true;

function lookAt(x, y, scale) {
  isFitted = false;
  Object.assign(camera, {scale, left: canvas.clientWidth / 2 - x * scale, bottom: canvas.clientHeight / 2 + y * scale});
  draw();
}

function fit() {
  lookAt(size.X / 2, size.Y / 2, fitScale());
  isFitted = true;
}

function pan(dx, dy) {
  isFitted = false;
  camera.left += dx;
  camera.bottom += dy;
  moved();
}

function zoom(factor, x, y) {
  factor = Math.min(Math.max(camera.scale * factor, fitScale() / 4), fitScale() * 1e4) / camera.scale;
  camera.scale *= factor;
  pan((camera.left - x) * (factor - 1), (camera.bottom - y) * (factor - 1));
}

const pointers = new Map();
canvas.addEventListener("pointerdown", e => {
  pointers.set(e.pointerId, e);
  if (e.isTrusted) canvas.setPointerCapture(e.pointerId);
});
for (const name of ["pointerup", "pointercancel"]) canvas.addEventListener(name, e => pointers.delete(e.pointerId));
canvas.addEventListener("pointermove", e => {
  const x = origin.X + (e.offsetX - camera.left) / camera.scale, y = origin.Y + (camera.bottom - e.offsetY) / camera.scale;
  document.getElementById("position").textContent = `${x.toPrecision(6)}, ${y.toPrecision(6)}`;
  const before = pointers.get(e.pointerId), other = [...pointers.values()].find(p => p.pointerId !== e.pointerId);
  if (!before) return;
  pointers.set(e.pointerId, e);
  if (other) {
    const span = p => Math.hypot(p.clientX - other.clientX, p.clientY - other.clientY);
    zoom(span(e) / span(before), other.offsetX, other.offsetY);
  } else {
    pan(e.clientX - before.clientX, e.clientY - before.clientY);
  }
});
canvas.addEventListener("wheel", e => {
  e.preventDefault();
  zoom(Math.exp(-e.deltaY * (e.deltaMode ? 0.05 : 0.002)), e.offsetX, e.offsetY);
}, {passive: false});
canvas.addEventListener("keydown", e => {
  const step = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]}[e.key];
  const factor = {"+": 1.5, "=": 1.5, "-": 1 / 1.5}[e.key];
  if (step) pan(...step);
  if (factor) zoom(factor, canvas.clientWidth / 2, canvas.clientHeight / 2);
});
for (const box of document.querySelectorAll("input")) box.addEventListener("change", draw);
document.getElementById("fit").addEventListener("click", fit);
document.getElementById("worst")?.addEventListener("click", () => lookAt(worst.X - origin.X, worst.Y - origin.Y, fitScale() * 200));
let lastWidth = 0, lastHeight = 0;
new ResizeObserver(() => {
  camera.left += (canvas.clientWidth - lastWidth) / 2;
  camera.bottom += (canvas.clientHeight - lastHeight) / 2;
  lastWidth = canvas.clientWidth;
  lastHeight = canvas.clientHeight;
  if (isFitted) fit(); else draw();
}).observe(canvas);

const controlPoints = layers.find(layer => layer.toggle === "polygon" && layer.mark);
for (const name of ["polygon", "joints"]) document.getElementById(name).checked = !controlPoints || controlPoints.data.length < 3 * 600;
fit();
