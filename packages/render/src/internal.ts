export { latexPieces } from "./latex.js";
export { algebraReport, decompositionReport, type Multiplication } from "./reports/algebra.js";
export { factorizationReport } from "./reports/factorization.js";
export { textPieces } from "./text.js";
export { galoisReport } from "./reports/galois.js";
export { resolutionReport } from "./reports/resolution.js";
export { chosenVariable, complexPlaneOf } from "./pictures/index.js";
export { fieldFormula, statementFormula, variableList } from "./formulas.js";
export { withConditionsCaveat } from "./reports/explanation.js";
