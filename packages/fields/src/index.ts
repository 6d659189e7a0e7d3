export { extensionField, findIrreducible, finiteField } from "./extensions/extension-field.js";
export {
  elementMinimalPolynomial,
  fieldNorm,
  fieldTrace,
  frobenius,
} from "./extensions/invariants.js";
export {
  primitiveElement,
  type PrimitiveElement,
  type PrimitiveElementOptions,
} from "./extensions/primitive-element.js";
export { rationalFunctionField } from "./extensions/rational-functions.js";
export type {
  ExtensionField,
  RationalFunction,
  RationalFunctionField,
} from "./extensions/types.js";
export { GF } from "./prime-field.js";
export { QQ, ZZ } from "./rationals.js";
export { rational, type Rational } from "./fractions/arithmetic.js";
export { power, sameField, type Field, type Ring } from "./ring.js";
export type { UnivariateDivision } from "./traits.js";
export * as univariate from "./univariate/index.js";
export { univariateRing, type UnivariateRing } from "./univariate/ring.js";
export type { FactorPower } from "./univariate/squarefree.js";
