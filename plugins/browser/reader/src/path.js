/** @import { Point } from "../mdspline.js" */
import { need } from "./check.js";
import { cubics } from "./cubics.js";
import { segments } from "./segments.js";

// Rounding to steps of at most a quarter of the error moves a point by 0.18 of it. The cubics get the rest.
const stepShare = 0.25, cubicShare = 0.8;

/** @type {typeof import("../mdspline.js").pathData} */
export function pathData({ curves }, error) {
  need(error > 0, "the error is too small");
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(stepShare * error)), 0), 100);
  /** @type {(p: Point) => string} */
  const text = ([x, y]) => `${+x.toFixed(decimals)} ${+y.toFixed(decimals)}`;
  return curves.map(curve => {
    const pieces = segments(curve).flatMap(segment => cubics(segment, cubicShare * error));
    const commands = pieces.map(([, ...rest]) => "LQC"[rest.length - 1] + rest.map(text).join(" "));
    return `M${text(pieces[0][0])}${commands.join("")}${curve.closed ? "Z" : ""}`;
  }).join("");
}

/** @type {typeof import("../mdspline.js").path2D} */
export const path2D = (shape, error) => new Path2D(pathData(shape, error));
