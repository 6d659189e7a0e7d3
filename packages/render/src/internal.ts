export { latexPieces } from "./latex.js";
export { algebraReport, decompositionReport, type Multiplication } from "./reports/algebra.js";
export { factorizationReport } from "./reports/factorization.js";
export { textPieces } from "./text.js";
