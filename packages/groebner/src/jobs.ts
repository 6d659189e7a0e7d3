import type { JobKind } from "@nullstelle/core/internal";
import { conversionJobs } from "./fglm/rationals.js";
import { modularJobKinds } from "./modular/index.js";

/** Every kind of job that this package hands out. */
export const groebnerJobKinds: readonly JobKind[] = [...modularJobKinds, conversionJobs];
