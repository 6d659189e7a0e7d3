import { withRun, type Progress } from "@nullstelle/core";
import type { Reply, TaskRequest } from "../messages.js";
import { failureOf } from "./read.js";
import { tasks } from "./tasks.js";

const REPORT_INTERVAL_MILLISECONDS = 80;

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener("message", ({ data }: MessageEvent<TaskRequest>) => {
  const { task, problem, detail } = data;
  let last = { phase: "", time: 0 };
  function onProgress(progress: Progress): void {
    const time = performance.now();
    const interval = REPORT_INTERVAL_MILLISECONDS / (progress.phase === last.phase ? 1 : 10);
    if (time - last.time < interval) return;
    last = { phase: progress.phase, time };
    reply({ progress });
  }
  try {
    const run = { onProgress, certify: problem.certify };
    withRun(run, () => reply({ value: tasks[task](problem, detail) }));
  } catch (error) {
    reply({ failure: failureOf(error) });
  }
});
