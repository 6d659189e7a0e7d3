export { IncrementalEchelon } from "./incremental-echelon.js";
export { fromRows, requireSameField, requireSquare } from "./matrix.js";
export { addMultiple, dot, unitVector } from "./rows.js";
export { embed } from "./subspace.js";
