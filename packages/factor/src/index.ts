export {
  algebraicExtension,
  countIrreducibleFactors,
  factor,
  isIrreducible,
  rootsInField,
  type Factorization,
  type FactorOptions,
  type FieldRoot,
} from "./factor.js";
