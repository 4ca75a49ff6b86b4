// Does a job of regions.py with Clipper2, and prints its points and CPU seconds. It runs where clipper2-ts is installed.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { Clipper, EndType, FillRule, JoinType } = await import(pathToFileURL("node_modules/clipper2-ts/dist/index.js").href);
const [jobPath, resultPath] = process.argv.slice(2);
const job = JSON.parse(readFileSync(jobPath, "utf8"));
const scale = 1e5;
const polygons = job.polygons.map((rings) =>
  rings.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x * scale), y: Math.round(y * scale) }))),
);

function work() {
  if (!job.distance) {
    return Clipper.union(polygons.flat(), FillRule.NonZero);
  }
  const arcError = Math.abs(job.distance) * (1 - Math.cos(Math.PI / 4 / job.quarter));
  return polygons.flatMap((rings) =>
    Clipper.inflatePaths(rings, job.distance * scale, JoinType.Round, EndType.Polygon, 2, arcError * scale),
  );
}

let rings = [];
let quickest = Infinity;
for (let run = 0; run < 3; run++) {
  const start = process.cpuUsage();
  rings = work();
  const used = process.cpuUsage(start);
  quickest = Math.min(quickest, (used.user + used.system) / 1e6);
}
writeFileSync(resultPath, JSON.stringify(rings.map((ring) => ring.map((p) => [p.x / scale, p.y / scale]))));
console.log(rings.flat().length, quickest);
