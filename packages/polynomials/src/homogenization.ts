import { freeModule } from "./free-module.js";
import { grading, refuse, termDegrees, type MultigradingOptions } from "./grading.js";
import { fromUnsortedTerms } from "./polynomial.js";
import { isVector, requireSameCoefficients, ringOf } from "./same-ring.js";
import type { Polynomial, PolynomialRing, Vector } from "./types.js";

/**
 * Multiplies each term by the least powers of new variables that give all terms one degree.
 * `target` has the subject's variables and, anywhere among them, one new variable for each row of
 * the grading; the k-th of these has degree 1 in row k and 0 in the others. A vector lands in the
 * free module over `target` with the default ordering.
 */
export function homogenize<T>(
  target: PolynomialRing<T>,
  f: Polynomial<T>,
  options?: MultigradingOptions<T>,
): Polynomial<T>;
export function homogenize<T>(
  target: PolynomialRing<T>,
  v: Vector<T>,
  options?: MultigradingOptions<T>,
): Vector<T>;
export function homogenize<T>(
  target: PolynomialRing<T>,
  subject: Polynomial<T> | Vector<T>,
  options: MultigradingOptions<T> = {},
): Polynomial<T> | Vector<T> {
  const source = isVector(subject) ? subject.module.ring : ringOf(subject);
  requireSameCoefficients(target, source);
  const graded = options.grading ?? grading(source);
  const places = source.variables.map((name) => target.indexOf(name));
  const taken = new Set(places);
  const added = [...target.variables.keys()].filter((index) => !taken.has(index));
  if (added.length !== graded.rows.length) {
    refuse(`${target.name} must have ${graded.rows.length} more variables than ${source.name}.`);
  }
  const components = termDegrees(graded, subject, options.shifts);
  const all = components.flatMap(({ degrees }) => degrees);
  const top = added.map((_, r) =>
    all.reduce((most, degree) => Math.max(most, degree[r]), -Infinity),
  );
  const images = components.map(({ f, degrees }) =>
    target.fromTerms(
      f.terms().map(({ coefficient, monomial }, k) => {
        const exponents = target.one.leadingMonomial.slice();
        for (const [variable, place] of places.entries()) exponents[place] = monomial[variable];
        for (const [r, place] of added.entries()) exponents[place] = top[r] - degrees[k][r];
        return { coefficient, monomial: exponents };
      }),
    ),
  );
  return isVector(subject) ? freeModule(target, images.length).vector(images) : images[0];
}

/** Sets to 1 every variable that `target` lacks. A vector gets the default module ordering. */
export function dehomogenize<T>(target: PolynomialRing<T>, f: Polynomial<T>): Polynomial<T>;
export function dehomogenize<T>(target: PolynomialRing<T>, v: Vector<T>): Vector<T>;
export function dehomogenize<T>(
  target: PolynomialRing<T>,
  subject: Polynomial<T> | Vector<T>,
): Polynomial<T> | Vector<T> {
  if (isVector(subject)) {
    const components = subject.components.map((f) => dehomogenize(target, f));
    return freeModule(target, components.length).vector(components);
  }
  const source = ringOf(subject);
  requireSameCoefficients(target, source);
  const places = target.variables.map((name) => source.indexOf(name));
  const monomials = subject.monomials.map((monomial) => places.map((place) => monomial[place]));
  return fromUnsortedTerms(target, subject.coefficients, monomials);
}
