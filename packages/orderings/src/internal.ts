export { requireVariableCount } from "./composite.js";
export { compareByRow, sparseRow } from "./rows.js";
