// What the scripts share. Jobs and answers are those of the Go package cmd/internal/page.

interface XYZ { X: number; Y: number; Z: number }
interface Box { Min: XYZ; Max: XYZ }
interface Frame { origin: XYZ; size: XYZ }
interface Ink { layer: string; colour: string; shapes: number }

interface Sheet {
  format: string;
  units: string;
  frame: Frame;
  page: Box | null;
  editable: boolean;
  inapplicable: string[];
  inks: Ink[];
}

/** A row of internal/options/table.go, or one that the page adds. */
interface OptionRow {
  name: string;
  kind: string;
  group: { name: string; title: string };
  choices?: { word: string; label: string; preset?: Setting[] }[];
  default: string;
  implies?: Setting[];
  commands: number;
  reads?: boolean;
  label: string;
  hint?: string;
  checkbox?: string;
  /** The format whose own option it is, and its key there. */
  ofFormat?: { format: string; key: string };
}

/** Simplify is the bit of that command among a row's commands. */
interface OptionTable { options: OptionRow[]; simplify: number }

interface Purpose {
  name: string;
  label: string;
  about: string;
  /** The value of --for that it stands for. */
  word?: string;
  /** The options that are in plain sight. */
  controls: string[];
  /** The options whose values mean something else in another purpose, and so are kept apart. */
  own: string[];
  /** The outputs that it offers, the usual one first. */
  formats: string[];
  view: string;
  captions?: Record<string, { label: string; hint: string }>;
}

/** All that the user has chosen. An option has several values only if it may be repeated. */
interface Choices { purpose: string; values: Record<string, string[]> }

interface Settings { options: Setting[]; format: string; fast: boolean }

/** Its serial number tells it from an earlier font of the same name. */
interface Font { name: string; serial: number; data: ArrayBuffer }

interface Job {
  kind: "open" | "convert" | "locate" | "font";
  name: string;
  file?: ArrayBuffer;
  fonts?: Font[];
  sheet?: Sheet;
  reading?: Setting[];
  settings?: Settings;
  pieces?: Float64Array[];
}

interface Layer {
  view?: string;
  label: string;
  color: string;
  width: number;
  pen: number;
  ring: boolean;
  mark: boolean;
  fills?: boolean;
  toggle: string;
  data: Float64Array;
  paint?: Painter;
}

interface Camera { left: number; bottom: number; scale: number }
type Painter = (context: CanvasRenderingContext2D, camera: Camera) => void;
type Gradient = import("../reader/mdspline.js").Gradient;

interface Brush {
  fill: string;
  fillOpacity: number;
  fillGradient?: Gradient;
  evenOdd: boolean;
  stroke: string;
  strokeOpacity: number;
  strokeGradient?: Gradient;
  width: number;
  cap: CanvasLineCap;
  join: CanvasLineJoin;
  miterLimit: number;
  dashes: number[];
  dashOffset: number;
}

interface Picture { brushes: Brush[]; data: Float64Array }

interface Counts { points: number; bytes: number }
interface Setting { option: string; value?: string }
interface Note {
  level: "skipped" | "warning" | "info";
  code: string;
  text: string;
  count: number;
  places?: string[];
  settings?: Setting[];
  template?: string;
}
interface ConversionReport { units: string; before: Counts; after: Counts; exact: boolean; tolerance: number; deviation: number; notes: Note[] }
interface Use { layer: string; colour: string; isCut: boolean }
interface Command { output: string; arguments: string[] }

interface Result {
  report: ConversionReport;
  size: XYZ;
  page: Box | null;
  units: string;
  millimetres: Record<string, number>;
  files: string[] | null;
  frame: Frame;
  scale: number;
  job: { parts: number; holes: number; marks: number; uses: Use[] } | null;
  isChecked: boolean;
  doubts: Note[] | null;
}

/** Each kind of job fills in its own part. A PDF gets no result. */
interface Answer {
  sheet: Sheet;
  command: Command;
  result?: Result;
  layers: Layer[];
  picture?: Picture;
  output: ArrayBuffer;
}

/** A worker that is broken cannot take another job. */
type WorkerMessage = { progress: number } | { answer: Answer } | { error: string; broken?: boolean };

/** A file that is open, with the options and the fonts that it was read with. */
interface Source { name: string; file: ArrayBuffer; sheet: Sheet; reading: Setting[]; fonts: Font[] }

// From formats/preview/viewer.js.
declare const camera: Camera;
declare const isFitted: boolean;
declare function groupPieces(layer: Layer): void;
declare function draw(): void;
declare function fit(): void;
declare function fitScale(): number;
declare function lookAt(x: number, y: number, scale: number): void;

// From the JavaScript reader, as the build puts it in.
declare const readerGradients: typeof import("../reader/src/gradients.js");

// From Go's wasm_exec.js, and cmd/internal/page/worker.
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function runJob(job: string, file: Uint8Array, fonts: { name: string; data: Uint8Array }[], pieces: Uint8Array[]): void;
