// The entry point of a worker thread.
import { jobKinds } from "@nullstelle/solver/internal";
import { taskHandler } from "./threads/task.js";

export default taskHandler(jobKinds);
