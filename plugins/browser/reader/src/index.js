export { read, readPack } from "./read.js";
export { segments } from "./segments.js";
export { cubics } from "./cubics.js";
export { path2D, pathData } from "./path.js";
export { bounds } from "./bounds.js";
export { groupsOf } from "./scene.js";
export { draw, shapeAt } from "./draw.js";
export { toSVG } from "./svg.js";
