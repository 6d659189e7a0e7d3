import { withRun, type Certainty } from "@nullstelle/core";
import type { Computation } from "@nullstelle/core/internal";
import type { EquationSystem } from "./options.js";

const SMALL_BEZOUT_NUMBER = 64;
const SMALL_TERM_COUNT = 400;

/** Bézout's bound on the isolated solutions: the product of the largest degrees. */
export function bezoutNumber<T>({ ring, equations }: EquationSystem<T>): number {
  return equations
    .map((equation) => Math.max(equation.degree(), 1))
    .sort((a, b) => b - a)
    .slice(0, ring.variables.length)
    .reduce((product, degree) => product * degree, 1);
}

/** Whether the answer is proved without being asked. This depends on the input alone. */
export function isSmall<T>(system: EquationSystem<T>): boolean {
  const { equations, conditions = [] } = system;
  const polynomials = [...equations, ...conditions.map(({ polynomial }) => polynomial)];
  const terms = polynomials.reduce((count, f) => count + f.monomials.length, 0);
  return terms <= SMALL_TERM_COUNT && bezoutNumber(system) <= SMALL_BEZOUT_NUMBER;
}

/** The certainty of what rests on both. */
export function weaker(a: Certainty, b: Certainty): Certainty {
  return a === "proved" ? b : a;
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
