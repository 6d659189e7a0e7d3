export { evaluateIn } from "./arithmetic/evaluate.js";
export { Heap } from "./arithmetic/heap.js";
export { integerTerms } from "./arithmetic/multiply.js";
export { fromDense, toDense } from "./dense.js";
export { termsOfVector, vectorFromTerms } from "./free-module.js";
export { moduleHilbertSeries } from "./monomial-ideals/hilbert-series.js";
export * from "./monomials.js";
export { fromSortedTerms, fromUnsortedTerms } from "./polynomial.js";
export { freshVariables } from "./ring.js";
export {
  isVector,
  requireInModule,
  requireInRing,
  requireSameCoefficients,
  ringOf,
} from "./same-ring.js";
export { latexOfElement, latexOfName } from "./text/latex.js";
export { formatMonomial } from "./text/print.js";
export { DECIMAL_COMMA, isBetweenDigits, unexpectedToken } from "./text/complaints.js";
export type { Product } from "./text/fractions.js";
export { Lexer } from "./text/lexer.js";
export { GREEK_LETTERS, isFunctionName, spellingKey, splitName } from "./text/names.js";
export { ExpressionParser } from "./text/parser.js";
export { notPolynomialMessage } from "./text/scope.js";
export { errorAt, isLineEnd, printable, withPlace } from "./text/source.js";
export { isInteger } from "./text/numbers.js";
