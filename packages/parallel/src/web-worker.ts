// The entry point of a Web Worker.
import { jobKinds } from "@nullstelle/solver/internal";
import { serveRequests, type WorkerScope } from "./browser/requests.js";

serveRequests(globalThis as WorkerScope, jobKinds);
