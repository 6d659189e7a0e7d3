export { algorithmsFor } from "./algorithms.js";
export { IncrementalEchelon } from "./incremental-echelon.js";
export { shortVectorLattice } from "./lattices/short-vectors.js";
export { fromRows, requireSameField } from "./matrix.js";
export { addMultiple, dot, unitVector } from "./rows.js";
