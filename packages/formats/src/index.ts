export { parseField } from "./field-names.js";
export { readSystem } from "./read.js";
export type {
  Condition,
  PolynomialSystem,
  ReadOptions,
  Relation,
  SystemFormat,
  SystemInput,
} from "./system.js";
export { parseVariables } from "./variables.js";
export { writeSystem, type WritableSystem } from "./write.js";
