import { wordPrimeOf } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { loadSystem, withEngine } from "@nullstelle/groebner/internal";
import { degrevlex } from "@nullstelle/orderings";
import type { UnivariateRepresentation } from "../representation/types.js";
import { degrevlexSpace, separate, staircaseOf, type BasisRunner } from "./separation.js";

/** In a field that is small beside the square of the number of solutions, few forms separate. */
const FORMS_TRIED = 8;

function withoutTrailingZeros(f: Int32Array): number[] {
  return Array.from(f.subarray(0, f.findLastIndex((coefficient) => coefficient !== 0) + 1));
}

/**
 * The representation of a zero-dimensional basis modulo a prime below 2^31, on the kernels. It is
 * as certain as the basis. Gives `undefined` if none of a few forms can be shown to separate,
 * which happens for small primes; `univariateRepresentation` then decides.
 */
export function representationModuloPrime(
  basis: GroebnerBasis<number>,
): UnivariateRepresentation<number> | undefined {
  const { ring } = basis;
  const prime = wordPrimeOf(ring.field);
  if (prime === undefined || ring.variables.length === 0) return undefined;
  const graded = ring.ordering === degrevlex ? undefined : ring.withOrdering(degrevlex);
  const polynomials = basis.polynomials.map((f) => graded?.convert(f) ?? f);
  const space = degrevlexSpace(ring.variables.length);
  const system = {
    space,
    generators: polynomials.map(({ coefficients, monomials }) => ({
      coefficients: coefficients.map(BigInt),
      monomials,
    })),
  };
  const run: BasisRunner = (subject, compute) =>
    withEngine(subject.space, prime, {}, (engine) =>
      compute(engine, engine.complete(loadSystem(engine, subject))),
    );
  const found = withEngine(space, prime, {}, (engine) => {
    if (!graded) for (const f of polynomials) engine.addDivisor(f);
    const staircase = staircaseOf(
      engine,
      graded ? engine.complete(loadSystem(engine, system)) : engine.leads.inUse(),
    );
    return staircase && separate(system, staircase, run, { tries: FORMS_TRIED, isLifted: false });
  });
  if (found === undefined) return undefined;
  const { polynomial, numerators, multiplicities } = found.representation;
  return {
    linearForm: found.separation.form.map((coefficient) => ring.field.fromInteger(coefficient)),
    polynomial: Array.from(polynomial),
    numerators: numerators.map(withoutTrailingZeros),
    multiplicities: multiplicities.map(({ factor, multiplicity }) => ({
      factor: Array.from(factor),
      multiplicity,
    })),
  };
}
