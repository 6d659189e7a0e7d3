import { withRun } from "@nullstelle/core";
import type { Computation } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { heightBits, isRationals } from "@nullstelle/fields/internal";
import type { PolynomialSystem } from "@nullstelle/formats";

const SMALL_BEZOUT_NUMBER = 64;
const SMALL_TERM_COUNT = 400;
/** A proof takes roughly the cube of Bézout's number times the length of the coefficients. */
const SMALL_PROOF_COST = 2 ** 20;
const CHEAP_BASIS_COST = 2 ** 19;

/** Up to this Bézout number, exact arithmetic on short numbers beats primes and a proof. */
export const TINY_BEZOUT_NUMBER = 12;

/** Bézout's bound on the isolated solutions: the product of the largest degrees. */
export function bezoutNumber<T>({ ring, equations }: PolynomialSystem<T>): number {
  return equations
    .map((equation) => Math.max(equation.degree(), 1))
    .sort((a, b) => b - a)
    .slice(0, ring.variables.length)
    .reduce((product, degree) => product * degree, 1);
}

/** Whether the answer is proved without being asked. This depends on the input alone. */
export function isSmall<T>(system: PolynomialSystem<T>): boolean {
  const { equations, conditions = [] } = system;
  const polynomials = [...equations, ...conditions.map(({ polynomial }) => polynomial)];
  const terms = polynomials.reduce((count, f) => count + f.monomials.length, 0);
  const bezout = bezoutNumber(system) * (system.imaginaryUnit ? 2 : 1);
  if (terms > SMALL_TERM_COUNT || bezout > SMALL_BEZOUT_NUMBER) return false;
  if (bezout <= TINY_BEZOUT_NUMBER) return true;
  const { field } = system.ring;
  // Over a number field the only proof is that of a whole basis.
  if (!system.imaginaryUnit && !isRationals(field)) return field.characteristic > 0n;
  const fractions = equations.flatMap((f) => f.coefficients).flat() as Rational[];
  const bits = heightBits(fractions.flatMap((c) => [c.numerator, c.denominator]));
  return bezout ** 3 * bits <= SMALL_PROOF_COST;
}

/** Whether a small system is proved unasked even if that takes a whole basis and exact traces. */
export function hasCheapBasis(system: PolynomialSystem<Rational>): boolean {
  const fractions = system.equations.flatMap((f) => f.coefficients);
  const bits = heightBits(fractions.flatMap((c) => [c.numerator, c.denominator]));
  return bezoutNumber(system) ** 2 * fractions.length * bits <= CHEAP_BASIS_COST;
}

/** Runs `computation` with the demand for proof turned on or off. */
export function* withCertify<R>(certify: boolean, computation: Computation<R>): Computation<R> {
  const options = { certify };
  let step = withRun(options, () => computation.next());
  while (!step.done) {
    const results = yield step.value;
    step = withRun(options, () => computation.next(results));
  }
  return step.value;
}
