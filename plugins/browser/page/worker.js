/* global Go, runJob */
/* exported jobProgressed, jobDone, jobFailed */
// The worker's first message is the compiled library, and each later one is a job.

/** @type {(message: WorkerMessage, transfer?: ArrayBuffer[]) => void} */
const send = (message, transfer = []) => postMessage(message, { transfer });

/** @param {number} progress */
function jobProgressed(progress) {
  send({ progress });
}

/**
 * @param {string} text
 * @param {ArrayBuffer} output
 * @param {ArrayBuffer[]} buffers of the layers
 * @param {ArrayBuffer} picture
 */
function jobDone(text, output, buffers, picture) {
  /** @type {Answer} */
  const answer = { layers: [], ...JSON.parse(text), output };
  answer.layers.forEach((layer, i) => layer.data = new Float64Array(buffers[i]));
  if (answer.picture) answer.picture.data = new Float64Array(picture);
  send({ answer }, [output, picture, ...buffers]);
}

/** @param {string} error */
function jobFailed(error) {
  send({ error });
}

/** @param {unknown} cause */
function breakDown(cause) {
  send({ error: `the converter stopped (${cause}). The mdspline command can take larger files than a browser.`, broken: true });
}

/** @param {WebAssembly.Module} library */
async function start(library) {
  const go = new Go();
  go.run(await WebAssembly.instantiate(library, go.importObject)).then(() => breakDown("probably out of memory"), breakDown);
}

addEventListener("message", first => {
  const started = start(first.data);
  addEventListener("message", (/** @type {MessageEvent<Job>} */ { data }) => {
    const { file = new ArrayBuffer(0), fonts = [], pieces = [], ...job } = data;
    const fontFiles = fonts.map(font => ({ name: font.name, data: new Uint8Array(font.data) }));
    const numbers = pieces.map(list => new Uint8Array(list.buffer));
    started.then(() => runJob(JSON.stringify(job), new Uint8Array(file), fontFiles, numbers)).catch(breakDown);
  });
}, { once: true });
