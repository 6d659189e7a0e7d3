import { ideal, type Span } from "@nullstelle/groebner";
import { partsOf, requireList } from "@nullstelle/groebner/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { requireInRing, ringOf } from "@nullstelle/polynomials/internal";
import { wholeOf } from "../spans.js";
import { product, sum } from "./arithmetic.js";
import { colonModule } from "./colon.js";

/** Whether `element` kills some non-zero class of the quotient by `modulo`. */
export function isZeroDivisor<T>(element: Polynomial<T>, modulo: Span<T>): boolean {
  requireInRing(partsOf(modulo).ring, element);
  return !modulo.includes(colonModule<T, Span<T>>(modulo, element));
}

/**
 * Whether `sequence` is regular on the quotient M by `modulo`, by default on the ring: each element
 * is a non-zerodivisor modulo those before it, and all together do not generate M. The order
 * matters.
 */
export function isRegularSequence<T>(
  sequence: readonly Polynomial<T>[],
  modulo?: Span<T>,
): boolean {
  requireList(sequence, "the sequence");
  if (modulo === undefined && sequence.length === 0) return true;
  let span: Span<T> = modulo ?? ideal(ringOf(sequence[0]), []);
  const whole = wholeOf(span);
  for (const element of sequence) requireInRing(span.ring, element);
  for (const element of sequence) {
    if (isZeroDivisor(element, span)) return false;
    span = sum<T, Span<T>>(span, product<T, Span<T>>(element, whole));
  }
  return !span.isWhole();
}
