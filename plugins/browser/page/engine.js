/* global unpacked */
/* exported Engine */

/**
 * Runs one job at a time in a worker. WebAssembly cannot be interrupted there, so a job is cancelled by
 * ending its worker, and a spare one stands ready for the next.
 */
class Engine {
  /** @type {Promise<[string, WebAssembly.Module]>} */
  #program = Promise.all([
    unpacked("worker").then(script => URL.createObjectURL(new Blob([script], { type: "text/javascript" }))),
    unpacked("library").then(WebAssembly.compile),
  ]);
  #worker = this.#start();
  #spare = this.#start();
  /** @type {((answer: null) => void) | null} Gives up the job that is running. */
  #abandon = null;

  async #start() {
    const [script, library] = await this.#program, worker = new Worker(script);
    worker.postMessage(library);
    return worker;
  }

  #replaceWorker() {
    this.#worker.then(worker => worker.terminate());
    this.#worker = this.#spare;
    this.#spare = this.#start();
  }

  cancel() {
    if (!this.#abandon) return;
    this.#abandon(null);
    this.#abandon = null;
    this.#replaceWorker();
  }

  /**
   * Cancels what is running, and does a job. Its answer is null if it is cancelled in turn.
   * @param {Job} job
   * @param {(done: number) => void} onProgress
   * @returns {Promise<Answer | null>}
   */
  run(job, onProgress) {
    this.cancel();
    return new Promise((resolve, reject) => {
      this.#abandon = resolve;
      /** @param {WorkerMessage} message */
      const hear = message => {
        if (this.#abandon !== resolve) return;
        if ("progress" in message) return onProgress(message.progress);
        this.#abandon = null;
        if ("answer" in message) return resolve(message.answer);
        if (message.broken) this.#replaceWorker();
        reject(new Error(message.broken ? `${job.name}: ${message.error}` : message.error));
      };
      this.#worker.then(worker => {
        worker.onmessage = event => hear(event.data);
        worker.onerror = event => hear({ error: `the converter stopped (${event.message})`, broken: true });
        worker.postMessage(job);
      }).catch(cause => hear({ error: `This browser cannot run the converter (${cause.message}).` }));
    });
  }
}
