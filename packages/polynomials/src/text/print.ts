import { checkDeadline } from "@nullstelle/core/internal";
import { hasOuterOperator, isRationals } from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial } from "../types.js";

/** The text of a monomial such as `x^2*y`; `1` for the empty product. */
export function formatMonomial(variables: readonly string[], monomial: Monomial): string {
  const factors: string[] = [];
  for (let k = 0; k < monomial.length; k++) {
    if (monomial[k] === 1) factors.push(variables[k]);
    else if (monomial[k] > 1) factors.push(`${variables[k]}^${monomial[k]}`);
  }
  return factors.length === 0 ? "1" : factors.join("*");
}

// The elements of a basis share their monomials by identity, so each is spelt once for all.
// The texts start with the `*` that joins them to a coefficient; that of 1 is empty.
const spellings = new WeakMap<readonly string[], WeakMap<Monomial, string>>();

/** Below this many terms the cache costs more than it saves. */
const CACHE_FROM = 8;

function spell(variables: readonly string[], monomial: Monomial): string {
  const text = formatMonomial(variables, monomial);
  return text === "1" ? "" : ["*", text].join("");
}

export function formatPolynomial<T>(f: Polynomial<T>): string {
  const { coefficients, monomials } = f;
  const { field, variables } = f.ring;
  if (monomials.length === 0) return "0";
  let cache = spellings.get(variables);
  if (cache === undefined) spellings.set(variables, (cache = new WeakMap()));
  const mayBeSum = field.size !== field.characteristic && !isRationals(field);

  const pieces: string[] = [];
  for (let k = 0; k < monomials.length; k++) {
    if ((k & 0x3f) === 0x3f) checkDeadline();
    let tail = cache.get(monomials[k]);
    if (tail === undefined) {
      tail = spell(variables, monomials[k]);
      if (monomials.length >= CACHE_FROM) cache.set(monomials[k], tail);
    }
    let text = field.format(coefficients[k]);
    if (mayBeSum && tail !== "" && hasOuterOperator(text, "+-")) text = `(${text})`;
    const negative = text.charCodeAt(0) === 45;
    if (negative) text = text.slice(1);
    if (k > 0) pieces.push(negative ? " - " : " + ");
    else if (negative) pieces.push("-");
    if (text === "1" && tail !== "") pieces.push(tail.slice(1));
    else pieces.push(text, tail);
  }
  return pieces.join("");
}
