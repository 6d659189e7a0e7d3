export {
  liftRepresentation,
  representationJobs,
  type IntegerRepresentation,
  type LiftedSolutions,
} from "./lift.js";
export { representationModuloPrime } from "./prime-field.js";
