/** Two or three coordinates, in the drawing's units. y is up. */
export type Point = number[];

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
}

/** An outline and its holes. Without a style it is a black hairline. */
export interface Shape {
  curves: Curve[];
  id?: string;
  layer?: string;
  style?: Style;
}

export interface Drawing {
  format: "mdspline";
  version: 1;
  shapes: Shape[];
  units?: string;
  /** Left, bottom, right, top. */
  page?: [number, number, number, number];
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
 * Reads a .mdspline or a .mdpack file. A damaged one throws an Error that names the place and the cause.
 * A few packed bytes can stand for any number of segments, so more than `mostSegments` are refused: by default 5 million.
 */
export function read(file: string | ArrayBuffer | Uint8Array, mostSegments?: number): Drawing;

/** Returns a curve's exact Bézier segments. */
export function segments(curve: Curve): Segment[];

/** Returns plain segments of degree 3 at most, end to end, that are proved to be within `error` of a segment. */
export function cubics(segment: Segment, error: number): Point[][];

/** Returns SVG path data within `error` of a shape, rounded digits included. It drops z, and y is still up. */
export function pathData(shape: Pick<Shape, "curves">, error: number): string;

/** Returns the same for a canvas. */
export function path2D(shape: Pick<Shape, "curves">, error: number): Path2D;
