export {
  add,
  compose,
  degree,
  derivative,
  equals,
  evaluate,
  fromIntegers,
  monic,
  multiply,
  negate,
  normalize,
  power,
  product,
  scale,
  subtract,
} from "./arithmetic.js";
export {
  composeModulo,
  divideExactly,
  divideWithRemainder,
  powerModulo,
  remainder,
} from "./division.js";
export { format } from "./format.js";
export { extendedGcd, gcd, inverseModulo, lcm, resultant } from "./gcd.js";
export { fromRoots, interpolate } from "./interpolation.js";
export { squarefreeDecomposition, squarefreePart } from "./squarefree.js";
