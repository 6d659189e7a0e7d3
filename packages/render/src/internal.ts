export { latexPieces } from "./latex.js";
export { algebraReport, decompositionReport, type Multiplication } from "./reports/algebra.js";
export { factorizationReport } from "./reports/factorization.js";
export { textPieces } from "./text.js";
export { galoisReport } from "./reports/galois.js";
export { resolutionReport } from "./reports/resolution.js";
