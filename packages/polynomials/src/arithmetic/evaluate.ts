import { checkDeadline } from "@nullstelle/core/internal";
import { power, type Ring } from "@nullstelle/fields";
import { lex } from "@nullstelle/orderings";
import { decreasingOrder, type Terms } from "./terms.js";

/**
 * The image of `f` under the homomorphism into the commutative ring `target` that maps coefficients
 * by `embed` and the variables to `point`. Horner's rule in one variable after the other, so that a
 * dense polynomial costs about one multiplication for each term. `raise` may replace squaring.
 */
export function evaluateIn<T, S>(
  target: Ring<S>,
  f: Terms<T>,
  point: readonly S[],
  embed: (coefficient: T) => S,
  raise: (base: S, exponent: number) => S = (base, n) => power(target, base, BigInt(n)),
): S {
  const { coefficients, monomials } = f;
  if (monomials.length === 0) return target.zero;
  const powers = point.map(() => new Map<number, S>());
  const timesPower = (value: S, variable: number, exponent: number): S => {
    if (exponent === 0) return value;
    checkDeadline();
    let factor = exponent === 1 ? point[variable] : powers[variable].get(exponent);
    if (factor === undefined) {
      factor = raise(point[variable], exponent);
      powers[variable].set(exponent, factor);
    }
    return target.multiply(value, factor);
  };

  // In lexicographic order the terms are the leaves of a tree with one level for each variable.
  // pending[v] is the Horner sum so far of the open node at level v.
  const order = decreasingOrder(monomials.length, (i, j) =>
    lex.compare(monomials[i], monomials[j]),
  );
  const pending: (S | undefined)[] = point.map(() => undefined);
  let value = target.zero;
  for (const [k, index] of order.entries()) {
    const monomial = monomials[index];
    const next = k + 1 < order.length ? monomials[order[k + 1]] : undefined;
    const branch = next ? monomial.findIndex((exponent, v) => exponent !== next[v]) : -1;
    value = embed(coefficients[index]);
    for (let variable = point.length - 1; variable >= Math.max(branch, 0); variable--) {
      const earlier = pending[variable];
      if (earlier !== undefined) value = target.add(earlier, value);
      const stays = next !== undefined && variable === branch;
      value = timesPower(value, variable, monomial[variable] - (stays ? next[variable] : 0));
      pending[variable] = stays ? value : undefined;
    }
  }
  return value;
}
