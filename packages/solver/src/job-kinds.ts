import { representationJobs } from "@nullstelle/algebras/internal";
import type { JobKind } from "@nullstelle/core/internal";
import { groebnerJobKinds } from "@nullstelle/groebner/internal";
import { rootJobKinds } from "@nullstelle/roots/internal";

/** Every kind of job that a worker may be asked for. */
export const jobKinds: readonly JobKind[] = [
  ...groebnerJobKinds,
  representationJobs,
  ...rootJobKinds,
];
