// The entry point of a worker thread.
import { serveCrew } from "@nullstelle/kernels/internal";
import { workerData } from "node:worker_threads";
import { jobKinds } from "@nullstelle/solver/internal";
import { taskHandler } from "./threads/task.js";

// A thread that was lent to one matrix reduction has no place in the pool.
if (workerData?.contract !== undefined) serveCrew(workerData.contract);

export default taskHandler(jobKinds);
