import type { PolynomialRing } from "../types.js";
import { limitProduct } from "./expansion-size.js";
import type { Product } from "./fractions.js";
import { Lexer } from "./lexer.js";
import { isInteger } from "./numbers.js";

/** A smaller expansion takes less time than looking ahead might. */
const LEAST_TERMS = 10_000;

/** The product of the plain exponents after the `depth` brackets that are open at the token. */
function outerExponent({ text, start }: Lexer, depth: number): number {
  const ahead = new Lexer(text, start);
  let [exponent, inner, open] = [1, 0, depth];
  while (open > 0 && !ahead.is("end")) {
    const { kind } = ahead;
    ahead.next();
    if (kind === "open") inner++;
    else if (kind === "close" && inner > 0) inner--;
    else if (kind === "close") {
      open--;
      if (!ahead.is("^")) continue;
      ahead.next();
      if (ahead.is("number") && isInteger(ahead.value)) exponent *= Number(ahead.value);
    }
  }
  return Math.min(exponent, Number.MAX_SAFE_INTEGER);
}

/**
 * Refuses a large term inside `depth` brackets before it is expanded, if their powers would take
 * it past the limit `expansion`. That another term might cancel it is not considered.
 */
export function limitOuterPower<T>(
  ring: PolynomialRing<T>,
  { coefficient, factors = [] }: Product<T>,
  lexer: Lexer,
  depth: number,
): void {
  if (factors.length === 0 || ring.field.isZero(coefficient)) return;
  const present = factors.filter(({ exponent }) => exponent > 0);
  if (present.length < 2 && !(present[0]?.exponent > 1)) return;
  if (limitProduct(ring, present) < LEAST_TERMS) return;
  const outer = outerExponent(lexer, depth);
  limitProduct(
    ring,
    present.map(({ base, exponent }) => ({ base, exponent: exponent * outer })),
  );
}
