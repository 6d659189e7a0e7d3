import type { JobKind } from "@nullstelle/core/internal";
import { reconstructionJobs } from "./fractions.js";
import { basisJobs } from "./rational-basis.js";

export type { Engine } from "../f4/engine.js";
export { ROW_WORDS } from "../f4/matrix.js";
export { NO_LEAD, type Stored } from "../f4/stored.js";
export {
  groupsReduceTo,
  liftImages,
  liftShapedImages,
  shapedJobKind,
  type Image,
  type ShapedImage,
} from "./driver.js";
export type { Fractions } from "./fractions.js";
export {
  digestSystem,
  integerSystem,
  learn,
  loadSystem,
  requireSystem,
  withBasisAt,
  WORK_PER_MILLISECOND,
  type IntegerSystem,
} from "./integer-system.js";
export { isWordPrime, requireJobData } from "./job-data.js";
export { basisModuloPrime, normalFormsModuloPrime, withEngine } from "./prime-field.js";
export {
  leadingTermsOf,
  leadingTermsOverRationals,
  liftBasis,
  sameTerms,
} from "./rational-basis.js";

/** The kinds of job that the multi-modular driver hands out for bases. */
export const modularJobKinds: readonly JobKind[] = [basisJobs, reconstructionJobs];
