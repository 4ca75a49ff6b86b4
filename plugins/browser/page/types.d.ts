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
}

interface Settings {
  tolerance: string;
  join: string;
  format: string;
  version: string;
  whole: boolean;
  linesAndArcs: boolean;
  duplicates: boolean;
  project: boolean;
  fast: boolean;
}

interface Job {
  kind: "open" | "convert" | "locate";
  name: string;
  file: ArrayBuffer;
  sheet?: Sheet;
  settings?: Settings;
  output?: ArrayBuffer;
}

interface Layer {
  label: string;
  color: string;
  ring: boolean;
  mark: boolean;
  toggle: string;
  data: Float64Array;
}

interface Counts { points: number; bytes: number }
interface Note { level: "skipped" | "warning" | "info"; code: string; text: string; count: number; places?: string[] }
interface ConversionReport { before: Counts; after: Counts; deviation: number; notes: Note[] }

/** Each kind of job fills in its own part. */
interface Answer {
  sheet: Sheet;
  report: ConversionReport;
  worst: XYZ;
  layers: Layer[];
  output: ArrayBuffer;
}

/** A worker that is broken cannot take another job. */
type WorkerMessage = { progress: number } | { answer: Answer } | { error: string; broken?: boolean };

/** A file that is open. */
interface Source { name: string; file: ArrayBuffer; sheet: Sheet }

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
declare function runJob(job: string, file: Uint8Array, output: Uint8Array): void;
