// What draw and toSVG both make of a drawing's styles and groups.
/** @import { Drawing, Group, Shape, Style } from "../mdspline.js" */
import { need } from "./check.js";

/**
 * A shape, or a row of shapes that are in one group. Its opacity is its own, without that of the groups around it.
 * @typedef {{shape: Shape, group?: undefined, opacity: number} | Row} Item
 * @typedef {{shape?: undefined, group: Group, items: Item[], opacity: number}} Row
 */

/** @type {(shape: Shape) => Style} A hairline's round cap makes a dot visible. */
export const styleOf = ({ style = { stroke: "#000000" } }) => style.strokeWidth ? style : { cap: "round", ...style };

/**
 * Returns the size of a drawing's unit in CSS pixels. A unit that SVG never gives is taken as mm.
 * @param {Drawing} drawing
 */
export const pixelsPerUnit = ({ units }) => units === "px" ? 1 : 96 / (units === "in" ? 1 : units === "cm" ? 2.54 : 25.4);

/**
 * Returns the groups that a shape is in, the outermost first.
 * @type {typeof import("../mdspline.js").groupsOf}
 */
export function groupsOf({ groups }, shape) {
  const path = [];
  for (let index = shape.group; index !== undefined; index = path[0].parent) {
    const group = groups?.[index];
    need(group && path.unshift(group) <= 64, `groups[${index}] is not valid`);
  }
  return path;
}

/**
 * Returns a drawing's shapes in their groups.
 * @param {Drawing} drawing
 */
export function itemsOf(drawing) {
  /** @type {Item[]} */
  const outermost = [];
  for (const shape of drawing.shapes) {
    let items = outermost, ofGroups = 1;
    for (const group of groupsOf(drawing, shape)) {
      let row = items.at(-1);
      if (row?.group !== group) items.push(row = { group, items: [], opacity: 1 - (group.transparency ?? 0) });
      items = row.items;
      ofGroups *= row.opacity;
    }
    const opacity = (1 - (shape.style?.transparency ?? 0)) / ofGroups;
    items.push({ shape, opacity: opacity < 0.999 ? opacity : 1 }); // The rest is the rounding of the two.
  }
  return outermost;
}
