// Holds the installed reader to what Go made of the files in names.json, and to the vectors that MDSPLINE_VECTORS names, if it is set.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { bounds, cubics, pathData, read, readPack, segments } from "mdspline";

const json = name => JSON.parse(readFileSync(name, "utf8"));
const names = json("names.json");
const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1], (p[2] ?? 0) - (q[2] ?? 0));
const curvesOf = drawing => drawing.shapes.flatMap(shape => shape.curves);

function at({ points, weights }, t) {
  let row = points.map((p, i) => [p[0], p[1], p[2] ?? 0, 1].map(x => x * (weights?.[i] ?? 1)));
  while (row.length > 1) row = row.slice(1).map((q, i) => q.map((x, axis) => (1 - t) * row[i][axis] + t * x));
  return row[0].slice(0, 3).map(x => x / row[0][3]);
}

// A drawing with every default written out, and no negative zeros.
function spelledOut(drawing) {
  const curve = ({ closed = false, degrees, points, intervals, shared, weights, conics }) => ({
    closed, degrees, points: points.map(([x, y, z = 0]) => [x + 0, y + 0, z + 0]), weights: points.map((_, i) => weights?.[i] ?? 1),
    segments: degrees.map((_, i) => [intervals?.[i] ?? 1, shared?.[i] ?? 0, conics?.[i] ?? 1]),
  });
  return { ...drawing, shapes: drawing.shapes.map(shape => ({ ...shape, curves: shape.curves.map(curve) })) };
}

// The distance from a point to some segments, from above: to the best of coarse samples, refined by ternary search.
function distanceTo(p, list) {
  const steps = 24;
  const samples = list.flatMap(segment => Array.from({ length: steps + 1 }, (_, k) => ({ segment, k, d: distance(p, at(segment, k / steps)) })));
  return Math.min(...samples.sort((a, b) => a.d - b.d).slice(0, 8).map(({ segment, k }) => {
    let low = Math.max(k - 1, 0) / steps, high = Math.min(k + 1, steps) / steps;
    for (let round = 0; round < 40; round++) {
      const third = (high - low) / 3;
      if (distance(p, at(segment, low + third)) < distance(p, at(segment, high - third))) high -= third; else low += third;
    }
    return distance(p, at(segment, low));
  }));
}

function assertWithin(first, second, error, place) {
  for (const [from, to] of [[first, second], [second, first]]) {
    for (const segment of from) {
      for (const t of [0, 0.3, 0.5, 0.8, 1]) assert.ok(distanceTo(at(segment, t), to) <= error, place);
    }
  }
}

test("files come back to the last bit", () => {
  for (const name of names) assert.deepEqual(spelledOut(read(readFileSync(name))), spelledOut(json(name + ".go.mdspline")), name);
});

test("packs come back to the last bit", () => {
  const all = readPack(readFileSync("all.mdpack")), frozen = readPack(readFileSync("v2/pack.mdpack"));
  assert.deepEqual([[...all.keys()], frozen.size], [names, 8]);
  for (const [name, drawing] of all) assert.deepEqual(spelledOut(drawing), spelledOut(json(name + ".go.mdspline")), name);
  // Go adds a linear gradient's length to its start, which may change the last bit of its end.
  const nearly = drawing => JSON.parse(JSON.stringify(spelledOut(drawing)), (key, value) => key === "line" ? value.map(Math.fround) : value);
  for (const [name, drawing] of frozen.set("../paints", read(readFileSync("v2/paints.mdpack")))) {
    assert.deepEqual(nearly(drawing), nearly(json(`v2/pack/${name}.mdspline`)), name);
  }
  assert.throws(() => read(readFileSync("v2/pack.mdpack")), /readPack for add,done/);
  assert.throws(() => readPack(readFileSync("v2/pack.mdpack"), 7), /more than 7/);
});

test("bounds are tight", () => {
  assert.equal(bounds({ shapes: [{ curves: [] }] }), undefined);
  for (const name of names.slice(0, 6)) {
    for (const curve of curvesOf(read(readFileSync(name)))) {
      const points = segments(curve).flatMap(segment => Array.from({ length: 501 }, (_, k) => at(segment, k / 500)));
      const sampled = [Math.min, Math.max].flatMap(pick => [0, 1].map(axis => points.reduce((most, p) => pick(most, p[axis]), points[0][axis])));
      const size = sampled[2] - sampled[0] + sampled[3] - sampled[1];
      bounds({ shapes: [{ curves: [curve] }] }).forEach((side, i) => assert.ok(Math.abs(side - sampled[i]) <= 1e-4 * size + 1e-12, name));
    }
  }
});

test("segments are Go's", () => {
  for (const name of names) {
    const ours = curvesOf(read(readFileSync(name))).flatMap(segments), theirs = curvesOf(json(name + ".go.bezier.json")).flatMap(c => c.segments);
    assert.deepEqual(ours.map(s => s.points.length), theirs.map(s => s.points.length), name);
    ours.forEach((segment, i) => [0, 0.3, 1].forEach(t => assert.ok(distance(at(segment, t), at(theirs[i], t)) < 1e-10, `${name}: ${i}`)));
  }
});

if (process.env.MDSPLINE_VECTORS) {
  test("segments are those of exact arithmetic", () => {
    const vectors = json(process.env.MDSPLINE_VECTORS);
    assert.ok(vectors.length > 0);
    for (const { name, curve, bezier } of vectors) {
      const ours = segments(curve).flatMap(segment => segment.points), theirs = bezier.flat();
      assert.equal(ours.length, theirs.length, name);
      ours.forEach((p, i) => assert.ok(distance(p, theirs[i]) < 1e-12, name));
    }
  });
}

test("cubics are within their error", () => {
  for (const [k, name] of names.slice(0, 6).entries()) {
    for (const segment of curvesOf(read(readFileSync(name))).flatMap(segments)) {
      const error = 10 ** -(2 + k % 2), pieces = cubics(segment, error);
      assert.ok(pieces.every(points => points.length <= 4));
      if (pieces[0] !== segment.points) assertWithin([segment], pieces.map(points => ({ points })), error, name);
    }
  }
  const corner = [[100, 0], [100, 100], [0, 100]];
  assert.equal(cubics({ points: corner, weights: [1, Math.SQRT1_2, 1] }, 0.01).length, 2);
  for (let w = 0.05; w < 9; w *= 1.3) {
    const conic = { points: corner, weights: [2, w, 0.5] };
    for (const error of [3, 1, 0.3, 0.05]) assertWithin([conic], cubics(conic, error).map(points => ({ points })), error, `a weight of ${w}`);
  }
  for (const weights of [[1, 1e20, 1], [1e-30, 1, 1e9], [1, 1e-20, 1]]) assert.ok(cubics({ points: corner, weights }, 0.01).length < 200);
  for (const error of [0, -1, NaN, 1e-20]) assert.throws(() => cubics({ points: corner, weights: [1, 2, 1] }, error), /too small/);
});

test("path data is within its error", () => {
  const plate = { degrees: [1, 2, 1], intervals: [30, 20, 10], shared: [1, 1], conics: [1, Math.SQRT1_2, 1], points: [[0, 0], [40, 0], [40, 20]] };
  for (const error of [3, 0.3, 0.0041]) {
    const [start, ...commands] = pathData({ curves: [plate] }, error).match(/[MLQC][^MLQC]*/g);
    const pointsOf = command => command.slice(1).match(/\S+ \S+/g).map(pair => pair.split(" ").map(Number));
    let last = pointsOf(start);
    assertWithin(segments(plate), commands.map(command => ({ points: last = [last.at(-1), ...pointsOf(command)] })), error);
  }
  assert.equal(pathData({ curves: [{ closed: true, degrees: [1, 2], points: [[0, 0], [1.004, 0], [2, 3]] }] }, 0.1), "M0 0L1 0Q2 3 0 0Z");
});

// gzip ends in the CRC-32 of its content, and then its length.
const sealed = bytes => Buffer.concat([bytes, gzipSync(bytes).subarray(-8, -4)]);

test("damage gets a clear error", () => {
  const whole = readFileSync("parts.mdpack"), open = whole.subarray(0, -4);
  for (let length = 4; length < whole.length; length++) assert.throws(() => read(whole.subarray(0, length)), /cut short/);
  assert.throws(() => read(sealed(open.subarray(0, -9))), /ends early/);
  assert.throws(() => read(sealed(Buffer.concat([open, Buffer.from("more")]))), /left over/);
  assert.throws(() => read(sealed(Buffer.from(open).fill(3, 4, 5))), /version 3/);
  assert.throws(() => read(whole, 3), /more than 3/);
  for (const body of [open, readFileSync("v2/paints.mdpack").subarray(0, -4)]) {
    for (let k = 5; k < body.length; k++) {
      try {
        curvesOf(read(sealed(Buffer.from(body).fill(body[k] ^ 1 << k % 8, k, k + 1)))).forEach(segments);
      } catch (error) {
        assert.ok(error.name === "Error" || error.name === "SyntaxError", error.stack);
      }
    }
  }
  const file = curve => JSON.stringify({ format: "mdspline", version: 1, shapes: [{ curves: [curve] }] });
  const line = { degrees: [1], points: [[0, 0], [1, 1]] };
  for (const [text, message] of [
    ["null", /not a .mdspline/], [file(line).replace(":1,", ":2,"), /version 2/], [file(null), /shapes\[0\].curves\[0\]: degrees/],
    [file({ ...line, degrees: [2] }), /points is not a list of 3/], [file({ ...line, points: [[0, 0], [1, "1"]] }), /points\[1\]/],
    [file({ ...line, weights: [1, 0] }), /weights\[1\]/], [file({ ...line, conics: [2] }), /conics\[0\]/],
    [file({ ...line, closed: true, shared: [1] }), /no points/],
  ]) assert.throws(() => read(text), message);
  for (const encoding of ["utf8", "utf16le"]) assert.deepEqual(read(Buffer.from("\ufeff" + file(line), encoding)).shapes[0].curves, [line]);
});
