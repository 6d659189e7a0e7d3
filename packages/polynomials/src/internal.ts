export { evaluateIn } from "./arithmetic/evaluate.js";
export { Heap } from "./arithmetic/heap.js";
export { integerTerms } from "./arithmetic/multiply.js";
export type { PositionedTerms, Terms } from "./arithmetic/terms.js";
export { fromDense, toDense } from "./dense.js";
export { termsOfVector, vectorFromTerms } from "./free-module.js";
export * from "./monomials.js";
export { fromSortedTerms, fromUnsortedTerms } from "./polynomial.js";
export { freshVariables } from "./ring.js";
export {
  requireInModule,
  requireInRing,
  requireSameCoefficients,
  ringOf,
  sameModule,
} from "./same-ring.js";
export { latexOfElement, latexOfName } from "./text/latex.js";
export { formatMonomial } from "./text/print.js";
export { DECIMAL_COMMA, isBetweenDigits, unexpectedToken } from "./text/complaints.js";
export type { Product } from "./text/fractions.js";
export { Lexer } from "./text/lexer.js";
export {
  GREEK_LETTERS,
  isFunctionName,
  isVariableName,
  spellingKey,
  splitName,
} from "./text/names.js";
export { ExpressionParser, type ParserOptions } from "./text/parser.js";
export { notPolynomialMessage } from "./text/scope.js";
export { errorAt, isLineEnd, printable, withPlace } from "./text/source.js";
export { isInteger } from "./text/numbers.js";
