export { liftRepresentation, representationJobs, type IntegerRepresentation } from "./lift.js";
export { representationModuloPrime } from "./prime-field.js";
