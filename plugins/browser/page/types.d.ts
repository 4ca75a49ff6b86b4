// What the scripts share. Jobs and answers are those of the Go package cmd/internal/page.

interface XYZ { X: number; Y: number; Z: number }

interface Sheet {
  format: string;
  units: string;
  millimetres: number;
  physical: boolean;
  extent: XYZ;
  origin: XYZ;
  size: XYZ;
  editable: boolean;
  inapplicable: string[];
}

/** A row of internal/options/table.go. */
interface OptionRow {
  name: string;
  kind: string;
  group: { name: string; title: string };
  choices?: { word: string; label: string; preset?: Setting[] }[];
  default: string;
  implies?: Setting[];
  commands: number;
  traits: { reads?: boolean; ofOneFile?: boolean; redraws?: boolean; prominent?: boolean };
  label: string;
  hint?: string;
  checkbox?: string;
}

/** Simplify is the bit of that command among a row's commands. */
interface OptionTable { options: OptionRow[]; simplify: number }

interface Settings { options: Setting[]; format: string; whole: boolean; fast: boolean }

/** Its serial number tells it from an earlier font of the same name. */
interface Font { name: string; serial: number; data: ArrayBuffer }

interface Reading { options: Setting[]; fonts: Font[] }

interface Job {
  kind: "open" | "convert" | "locate" | "font";
  name: string;
  file: ArrayBuffer;
  sheet?: Sheet;
  reading?: Reading;
  settings?: Settings;
  output?: ArrayBuffer;
}

interface Layer {
  label: string;
  color: string;
  width: number;
  pen: number;
  ring: boolean;
  mark: boolean;
  fills?: boolean;
  toggle: string;
  data: Float64Array;
  paint?: (context: CanvasRenderingContext2D, camera: Camera) => void;
}

interface Camera { left: number; bottom: number; scale: number }

interface Brush {
  fill: string;
  fillOpacity: number;
  evenOdd: boolean;
  stroke: string;
  strokeOpacity: number;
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
interface ConversionReport { before: Counts; after: Counts; deviation: number; notes: Note[] }

/** Each kind of job fills in its own part. */
interface Answer {
  sheet: Sheet;
  report: ConversionReport;
  worst: XYZ;
  layers: Layer[];
  picture: Picture;
  output: ArrayBuffer;
}

/** A worker that is broken cannot take another job. */
type WorkerMessage = { progress: number } | { answer: Answer } | { error: string; broken?: boolean };

/** A file that is open. */
interface Source { name: string; file: ArrayBuffer; sheet: Sheet; reading: Reading }

// From formats/preview/viewer.js.
declare function groupPieces(layer: Layer): void;
declare function draw(): void;
declare function fit(): void;
declare function fitScale(): number;
declare function lookAt(x: number, y: number, scale: number): void;

// From Go's wasm_exec.js, and cmd/internal/page/worker.
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function runJob(job: string, file: Uint8Array, output: Uint8Array, fonts: { name: string; data: Uint8Array }[]): void;
