import { withRun } from "@nullstelle/core";
import { invariant } from "@nullstelle/core/internal";
import { univariate } from "@nullstelle/fields";
import { ideal } from "@nullstelle/groebner";
import { exactQuotient, type Polynomial } from "@nullstelle/polynomials";
import { fromDense, requireInRing, ringOf, toDense } from "@nullstelle/polynomials/internal";
import { colonIdeal } from "./colon.js";

/** The generator of (f) : (g) is f / gcd. */
function gcdByColon<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> | undefined {
  const [cofactor] = colonIdeal(ideal(f.ring, [f]), ideal(f.ring, [g])).generators;
  const common = exactQuotient(f, cofactor);
  return common && exactQuotient(g, common) && common.monic();
}

/**
 * The monic greatest common divisor of two polynomials in any number of variables; 0 if both are 0.
 * The result is checked to divide both.
 */
export function polynomialGcd<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> {
  const ring = ringOf(f);
  requireInRing(ring, g);
  if (f.isZero() || g.isZero()) return f.add(g).monic();
  const [inF, inG] = [f.usedVariables(), g.usedVariables()];
  if (!inF.some((variable) => inG.includes(variable))) return ring.one;
  if (inF.length === 1 && inG.length === 1) {
    const [variable] = inF;
    const common = univariate.gcd(ring.field, toDense(f, variable), toDense(g, variable));
    return fromDense(ring, common, variable);
  }
  const common = gcdByColon(f, g) ?? withRun({ certify: true }, () => gcdByColon(f, g));
  invariant(common, "a proved colon ideal gives a common divisor");
  return common;
}

/** The monic least common multiple; 0 if either polynomial is 0. */
export function polynomialLcm<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> {
  const common = polynomialGcd(f, g);
  if (common.isZero()) return common;
  const cofactor = exactQuotient(f, common);
  invariant(cofactor, "the gcd divides its arguments");
  return cofactor.multiply(g).monic();
}
