export { algorithmsFor } from "./algorithms.js";
export { requireElements } from "./elements.js";
export { IncrementalEchelon } from "./incremental-echelon.js";
export { shortVectorLattice } from "./lattices/short-vectors.js";
export { fromRows, requireSameField, requireSquare } from "./matrix.js";
export { addMultiple, dot, unitVector } from "./rows.js";
export { embed } from "./subspace.js";
