export type { RationalTerms } from "./exact/vanishing.js";
export { checkDigits } from "./numbers/approximation.js";
export { refinePoint, signAtPoint, valueAtPoint, vanishesAtPoint } from "./points/at-point.js";
export { certifiedPoints, type PointOptions } from "./points/certified-points.js";
export { rootJobKinds } from "./job-kinds.js";
export type { CertifiedPoint } from "./points/point.js";
export type { Parametrization } from "./points/system.js";
export {
  addBalls,
  conjugate,
  divideBalls,
  gapBetween,
  integerBall,
  lowerSize,
  multiplyBalls,
  rationalBall,
  upperSize,
  type Ball,
} from "./numbers/ball.js";
export { withExponent } from "./numbers/dyadic.js";
export { parameterNumerator } from "./points/system.js";
export { provedValuePolynomial } from "./exact/value-polynomial.js";
