// A guard of `node:vm` loses a Ctrl-C that arrives just as it begins or ends, and a long run has
// thousands of guards. Node gives the signal to the latest guard of any thread, so a thread that
// sleeps within a guard of its own receives exactly those that the main thread would lose.

const STARTING = 0;
const WANTED = 1;
const WATCHING = 2;
const INTERRUPTED = 3;

// The outer guard is for the second signal, which breaks off any work that the main thread has
// begun since the first, and must not end the process if there is none.
const SENTINEL = `
const { parentPort, workerData: state } = require("node:worker_threads");
const guard = (work) => {
  try {
    require("node:vm").runInNewContext("work()", { work }, { breakOnSigint: true });
  } catch {}
};
const sleep = (milliseconds) => Atomics.wait(state, 1, 0, milliseconds);
parentPort.postMessage("ready");
Atomics.wait(state, 0, ${STARTING});
guard(() => {
  guard(() => {
    Atomics.store(state, 0, ${WATCHING});
    Atomics.notify(state, 0);
    sleep();
  });
  Atomics.store(state, 0, ${INTERRUPTED});
  parentPort.postMessage("interrupted");
  sleep(100);
  process.kill(process.pid, "SIGINT");
  sleep();
});`;

/**
 * Takes over from `listener`, this process's listener for SIGINT, for as long as the process lives.
 * Returns a check for a Ctrl-C that has come but has not been reported to `listener` yet.
 */
export function startSentinel(listener: () => void): () => boolean {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const state = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(SENTINEL, { eval: true, workerData: state, execArgv: [] });
  worker.on("message", (message) => {
    if (message === "interrupted") return listener();
    process.off("SIGINT", listener);
    Atomics.store(state, 0, WANTED);
    Atomics.notify(state, 0);
    // The main thread's guards must come after the sentinel's.
    Atomics.wait(state, 0, WANTED, 1000);
  });
  // Without the thread, Ctrl-C works as it did before.
  worker.on("error", () => undefined).unref();
  return () => Atomics.load(state, 0) === INTERRUPTED;
}
