export * from "./ambient.js";
export * from "./terms.js";
export { eliminateVariables, padMonomial, restrictRows, restrictsToItself } from "./elimination.js";
export { MultiplicationTable } from "./fglm/multiplication.js";
export { spanOf } from "./groebner-basis.js";
export {
  basisComputation,
  eliminationComputation,
  kernelBasis,
  ringWithout,
} from "./computations.js";
export { homogenizeList } from "./homogenization.js";
export { encodeAll, moduleHost, requireList, ringHost } from "./host.js";
export { leadingIdeals } from "./leading-terms.js";
export { idealOfBasis, idealOfTerms, partsOf, submoduleOfTerms } from "./span.js";
export { arrange, computeBasis, partialBasis } from "./strategy.js";
export { interreduce, type Found, type OrderedBasis } from "./term-basis.js";
export type { TermList } from "./term-list.js";
export { normalFormsBy, TermSpan } from "./term-span.js";
export * from "./modular/index.js";
export { groebnerJobKinds } from "./jobs.js";
export { TermTable } from "./buchberger/term-table.js";
export { PROOF_BUDGET, withinBudget, Work } from "./buchberger/work.js";
export { monicImage } from "./fglm/rationals.js";
export { reduceRows } from "./triangular.js";
