export { algebraMap, type AffineAlgebra, type AlgebraMap } from "./algebra-map.js";
export {
  implicitization,
  minimalPolynomialIn,
  subalgebra,
  type RationalExpression,
  type Subalgebra,
} from "./fractions.js";
