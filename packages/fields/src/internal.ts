export { requireElement, requireElements } from "./elements.js";
export { reducibleModulus, uncheckedExtensionField } from "./extensions/extension-field.js";
export { isNumberField } from "./extensions/modular.js";
export { countOfElements, elementAt, towerOf, type Tower } from "./extensions/tower.js";
export { freshName, isExtensionField, isRationalFunctionField } from "./extensions/types.js";
export { absolute, bitLength, integerSquareRoot, modulo, randomBelow } from "./integers/basic.js";
export { ChineseRemainder } from "./integers/chinese-remainder.js";
export { integerGcd, integerInverseModulo, integerLcm } from "./integers/gcd.js";
export { integerPolynomialGcd, reduceModuloPrimes } from "./integers/polynomial-gcd.js";
export {
  content,
  divideIntegerPolynomials,
  heightBits,
  multiplyIntegerPolynomials,
  primitivePart,
} from "./integers/polynomials.js";
export { isPrime, primesBelow, randomPrime } from "./integers/primes.js";
export { rationalReconstruction, vectorReconstruction } from "./integers/reconstruction.js";
export { inverseModulo, multiplyModulo, wordPowerModulo, wordResidue } from "./integers/word.js";
export { isRationals } from "./rationals.js";
export { clearDenominators, overDenominator } from "./fractions/denominators.js";
export { compareRationals } from "./fractions/arithmetic.js";
export { isField, randomElement } from "./ring.js";
export { wordPrimeOf } from "./traits.js";
export { padded } from "./univariate/arithmetic.js";
export { reducer } from "./univariate/division.js";
export { hasOuterOperator } from "./univariate/format.js";
export { integerSquarefreeDecomposition } from "./univariate/squarefree.js";
export { wordResultant } from "./univariate/word.js";
