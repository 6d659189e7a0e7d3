import type { JobKind } from "@nullstelle/core/internal";
import { probeJob } from "./isolation/probe.js";
import { refinementJob } from "./points/job.js";

/** Every kind of job that `certifiedPoints` hands out. */
export const rootJobKinds: readonly JobKind[] = [refinementJob, probeJob];
