/** @import { Gradient, Group, Shape } from "../mdspline.js" */
/** @import { Item } from "./scene.js" */
import { pageRound } from "./bounds.js";
import { pathData } from "./path.js";
import { itemsOf, pixelsPerUnit, styleOf } from "./scene.js";

// Documents that are put into one page must not share the ids of their gradients.
let gradientCount = 0;

/**
 * Returns any value as text in XML or HTML. Characters that XML forbids are replaced.
 * @param {unknown} value
 */
const escaped = value => String(value).replace(/[^\t\n\r -\ufffd]/g, "\ufffd").replace(/[&<>"\t\n\r]/g, c => `&#${c.charCodeAt(0)};`);

/**
 * Returns an element, with the attributes that have a value. All that comes from a file passes through here.
 * @type {(name: string, attributes: Record<string, unknown>, content?: string) => string}
 */
const element = (name, attributes, content = "") => {
  const given = Object.keys(attributes).filter(key => attributes[key] !== undefined);
  return `<${name}${given.map(key => ` ${key}="${escaped(attributes[key])}"`).join("")}>${content}</${name}>`;
};

/**
 * Returns a colour, in which nothing can be a function of CSS such as url().
 * @type {(color: string, isCurrent?: boolean) => string}
 */
const colorOf = (color, isCurrent) => isCurrent ? "currentColor" : String(color).replace(/[\\(]/g, "\\$&");

/** @type {(gradient: Gradient, id?: string) => string} */
const gradientElement = ({ type, line: [x1, y1, x2, y2] = [], transform, focus: [fx, fy] = [], focalRadius, spread, stops }, id) => {
  const name = type === "linear" ? "linear" : "radial";
  const place = type === "linear" ? { x1, y1, x2, y2 } : { cx: 0, cy: 0, r: 1, fx, fy, fr: focalRadius, gradientTransform: `matrix(${transform})` };
  const content = stops.map(({ offset, color, current, opacity }) =>
    element("stop", { offset, "stop-color": colorOf(color, current), "stop-opacity": opacity })).join("");
  return element(`${name}Gradient`, { id, gradientUnits: "userSpaceOnUse", spreadMethod: spread, ...place }, content);
};

/** @type {typeof import("../mdspline.js").toSVG} */
export function toSVG(drawing, error) {
  const [left, bottom, right, top] = drawing.page ?? pageRound(drawing), width = right - left, height = top - bottom, pixels = pixelsPerUnit(drawing);
  /** @type {Map<Gradient | Group, string | undefined>} The ids that are given. A group may come in several rows, and only the first has its id. */
  const ids = new Map();
  let gradients = "";

  /** @type {(shape: Shape, name: "fill" | "stroke") => Record<string, unknown>} */
  const paint = (shape, name) => {
    const style = styleOf(shape), color = style[name], gradient = style[`${name}Gradient`];
    if (!color) return { [name]: "none" };
    if (!gradient) return { [name]: colorOf(color, style[`${name}Current`]), [`${name}-opacity`]: style[`${name}Opacity`] };
    if (!ids.has(gradient)) gradients += gradientElement(gradient, ids.set(gradient, `mdspline-${++gradientCount}`).get(gradient));
    return { [name]: `url(#${ids.get(gradient)})` };
  };

  /** @param {Shape} shape */
  function pen(shape) {
    const { stroke, strokeWidth, nonScaling, cap, join, miterLimit, dashes, dashOffset } = styleOf(shape);
    // A hairline is one pixel wide, and SVG then measures its dashes in pixels too.
    const onScreen = nonScaling || !strokeWidth, scale = onScreen ? pixels : 1;
    return stroke && {
      "stroke-width": strokeWidth ? strokeWidth * scale : 1,
      "vector-effect": onScreen ? "non-scaling-stroke" : undefined,
      "stroke-linecap": cap,
      "stroke-linejoin": join,
      "stroke-miterlimit": miterLimit,
      "stroke-dasharray": dashes?.map(length => length * scale),
      "stroke-dashoffset": dashOffset && dashOffset * scale,
    };
  }

  /** @type {(item: Item) => string} */
  const markup = item => {
    const { shape, group, opacity } = item;
    if (shape) {
      const look = { ...paint(shape, "fill"), "fill-rule": shape.style?.fillRule, ...paint(shape, "stroke"), ...pen(shape), opacity };
      return element("path", { id: shape.id, ...look, d: pathData(shape, error ?? Math.max(width, height) / 1e4) });
    }
    const id = ids.has(group) ? undefined : group.id;
    ids.set(group, id);
    return element("g", { id, opacity }, (group.title ? element("title", {}, escaped(group.title)) : "") + item.items.map(markup).join(""));
  };

  const shapes = itemsOf(drawing).map(markup).join("");
  const root = { xmlns: "http://www.w3.org/2000/svg", width: width * pixels, height: height * pixels, viewBox: [left, -top, width, height].join(" ") };
  return element("svg", root, gradients + element("g", { transform: "scale(1 -1)" }, shapes));
}
