// The peer's side of the section on packs. It runs in the folder that has the npm packages.
//   icons SET FOLDER COUNT  writes that many of the set's icons as files, taken at even steps
//   optimise FOLDER         writes what svgo makes of each at each precision, into FOLDER.0 and so on
//   sprite OUT FILE...      writes those as one sprite, and prints its size before and after Brotli
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { brotliCompressSync } from "node:zlib";

const require = createRequire(resolve("package.json"));
const { optimize } = require("svgo");
const namespace = "http://www.w3.org/2000/svg";

/** @typedef {[name: string, svg: string]} Icon */

/** @type {(folder: string) => Icon[]} */
const inFolder = folder => readdirSync(folder).sort().map(file => [basename(file, ".svg"), readFileSync(join(folder, file), "utf8")]);

/**
 * Returns the icons of an Iconify set that have a gradient, and nothing that a pack cannot hold.
 * @type {(set: string) => Icon[]}
 */
function withGradients(set) {
  const { icons, width = 16, height = 16 } = require(`${set}/icons.json`);
  return Object.entries(icons).filter(([, { body }]) => body.includes("Gradient") && !/<(filter|mask|pattern|image)/.test(body))
    .map(([name, icon]) => {
      const viewBox = `0 0 ${icon.width ?? width} ${icon.height ?? height}`;
      return [name, `<svg xmlns="${namespace}" viewBox="${viewBox}">${icon.body.replaceAll("xlink:href", "href")}</svg>`];
    });
}

/** @type {(set: string, folder: string, most: string) => void} */
function icons(set, folder, most) {
  const all = set.startsWith("@iconify-json/") ? withGradients(set) : inFolder(`node_modules/${set}/icons`);
  const count = Math.min(all.length, Number(most));
  mkdirSync(folder);
  for (let i = 0; i < count; i++) {
    const [name, svg] = all[Math.floor(i * all.length / count)];
    writeFileSync(join(folder, `${name}.svg`), svg);
  }
}

/** @param {string} folder */
function optimise(folder) {
  for (const floatPrecision of [0, 1, 2, 3]) {
    mkdirSync(`${folder}.${floatPrecision}`);
    for (const [name, svg] of inFolder(folder)) {
      writeFileSync(`${folder}.${floatPrecision}/${name}.svg`, optimize(svg, { multipass: true, floatPrecision }).data);
    }
  }
}

/**
 * Returns an icon as a symbol, with only the attributes that it needs there, and with ids that no other icon has.
 * @type {(file: string, number: number) => string}
 */
function symbolOf(file, number) {
  const svg = optimize(readFileSync(file, "utf8"), { plugins: [{ name: "prefixIds", params: { prefix: `i${number}` } }] }).data;
  const [, attributes, body] = /^<svg([^>]*)>(.*)<\/svg>$/s.exec(svg) ?? [];
  return `<symbol id="${basename(file, ".svg")}"${attributes.replace(/ (xmlns|width|height|class)="[^"]*"/g, "")}>${body}</symbol>`;
}

/** @type {(out: string, ...files: string[]) => void} */
function sprite(out, ...files) {
  const plugins = [{ name: "cleanupIds", params: { preserve: files.map(file => basename(file, ".svg")) } }];
  const { data } = optimize(`<svg xmlns="${namespace}">${files.map(symbolOf).join("")}</svg>`, { plugins });
  writeFileSync(out, data);
  console.log(Buffer.byteLength(data), brotliCompressSync(data).length);
}

const [command, ...rest] = process.argv.slice(2);
({ icons, optimise, sprite })[command](...rest);
