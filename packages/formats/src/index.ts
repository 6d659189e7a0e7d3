export { parseField } from "./field-names.js";
export { readSystem } from "./read.js";
export type {
  Condition,
  ParsedSystem,
  PolynomialSystem,
  ReadOptions,
  Relation,
  SystemFormat,
  SystemInput,
} from "./system.js";
export { parseVariables } from "./variables.js";
export { writeSystem } from "./write.js";
