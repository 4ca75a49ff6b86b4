export { read } from "./read.js";
export { segments } from "./segments.js";
export { cubics } from "./cubics.js";
export { path2D, pathData } from "./path.js";
