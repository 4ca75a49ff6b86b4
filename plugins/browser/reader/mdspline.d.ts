/** Two or three coordinates, in the drawing's units. y is up. */
export type Point = number[];

/** Left, bottom, right, top. */
export type Box = [number, number, number, number];

/** An MD-spline, with the keys of a .mdspline file. */
export interface Curve {
  degrees: number[];
  points: Point[];
  closed?: boolean;
  intervals?: number[];
  shared?: number[];
  weights?: number[];
  conics?: number[];
}

/** What a style or a layer means to CAD programs. */
export interface Pen {
  colorNumber?: number;
  lineType?: string;
  /** On paper, in mm. */
  lineWeight?: number;
}

/** As in SVG. Without a colour nothing is painted, and without a width a stroke is a hairline. */
export interface Style extends Pen {
  fill?: string;
  fillOpacity?: number;
  fillRule?: "nonzero" | "evenodd";
  stroke?: string;
  strokeOpacity?: number;
  strokeWidth?: number;
  cap?: "butt" | "round" | "square";
  join?: "miter" | "round" | "bevel";
  miterLimit?: number;
  dashes?: number[];
  dashOffset?: number;
  /** 1 minus the whole shape's opacity. */
  transparency?: number;
  wide?: boolean;
  nonScaling?: boolean;
  /** The whole paint. The colour beside it, and that colour's opacity, only stand for it. */
  fillGradient?: Gradient;
  strokeGradient?: Gradient;
  /** The colour is CSS's currentColor, where there is one. */
  fillCurrent?: boolean;
  strokeCurrent?: boolean;
}

export interface Gradient {
  type: "linear" | "radial";
  /** Of a linear one: x and y at offset 0, and at offset 1. */
  line?: number[];
  /** Of a radial one: SVG's matrix, which takes the unit circle to the edge at offset 1. */
  transform?: number[];
  /** The circle at offset 0, before the transform. */
  focus?: number[];
  focalRadius?: number;
  spread?: "pad" | "reflect" | "repeat";
  stops: { offset: number; color: string; opacity?: number; current?: boolean }[];
}

/** Shapes that have a name or a title in common, or that fade as one. */
export interface Group {
  id?: string;
  title?: string;
  /** It is also part of the `transparency` of each of its shapes. */
  transparency?: number;
  /** An index in the drawing's `groups`. */
  parent?: number;
}

/** An outline and its holes. Without a style it is a black hairline. */
export interface Shape {
  curves: Curve[];
  id?: string;
  layer?: string;
  style?: Style;
  /** The index in the drawing's `groups` of the innermost one that it is in. */
  group?: number;
}

export interface Drawing {
  format: "mdspline";
  version: 1;
  shapes: Shape[];
  units?: string;
  page?: Box;
  groups?: Group[];
  measurement?: "metric" | "imperial";
  layers?: (Pen & { name: string; color?: string; unprinted?: boolean })[];
  lineTypes?: { name: string; description?: string; pattern?: number[] }[];
  lineTypeScale?: number;
}

/** A Bézier segment, of a degree one less than its points. It has no weights if they would all be equal. */
export interface Segment {
  points: Point[];
  weights?: number[];
}

/**
 * Reads a .mdspline or a .mdpack file. A damaged one throws an Error that names the place and the cause, and so does a pack of several drawings.
 * A few packed bytes can stand for any number of segments, so more than `mostSegments` are refused: by default 5 million.
 */
export function read(file: string | ArrayBuffer | Uint8Array, mostSegments?: number): Drawing;

/** Reads all the drawings of a pack, by their names. Any other file gives one, whose name is empty. Drawings may share styles. */
export function readPack(file: string | ArrayBuffer | Uint8Array, mostSegments?: number): Map<string, Drawing>;

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** A rectangle of a context's user space, in whose middle a drawing is made to fit. By default it has the size of the canvas. */
export interface Placement {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

/**
 * Paints a drawing's page, or all of a drawing that has none, within a twentieth of a pixel. `color` is CSS's currentColor.
 * Paths are kept for the next call, so give a shape a new list of `curves` to change it.
 */
export function draw(context: Context, drawing: Drawing, options?: Placement & { color?: string }): void;

/** Returns the topmost shape that `draw` paints at a pixel of the canvas, given the same transform and placement. */
export function shapeAt(context: Context, drawing: Drawing, x: number, y: number, placement?: Placement): Shape | undefined;

/** Returns the groups that a shape is in, the outermost first. */
export function groupsOf(drawing: Drawing, shape: Shape): Group[];

/** Returns an SVG document within `error` of a drawing: by default 0.01% of its size. Names and colours stay text in it. */
export function toSVG(drawing: Drawing, error?: number): string;

/** Returns the box round the outlines of a drawing or of some shapes, without their strokes, if they have any curve. */
export function bounds(drawing: Pick<Drawing, "shapes">): Box | undefined;

/** Returns a curve's exact Bézier segments. */
export function segments(curve: Curve): Segment[];

/** Returns plain segments of degree 3 at most, end to end, that are proved to be within `error` of a segment. */
export function cubics(segment: Segment, error: number): Point[][];

/** Returns SVG path data within `error` of a shape, rounded digits included. It drops z, and y is still up. */
export function pathData(shape: Pick<Shape, "curves">, error: number): string;

/** Returns the same for a canvas. */
export function path2D(shape: Pick<Shape, "curves">, error: number): Path2D;
