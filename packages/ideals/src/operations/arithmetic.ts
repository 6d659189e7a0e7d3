import { checkDeadline, jointCertainty, requireCount } from "@nullstelle/core/internal";
import type { Ideal, Span } from "@nullstelle/groebner";
import { idealOfTerms, isZeroList, partsOf } from "@nullstelle/groebner/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { asIdeal, like, requireIdeal } from "../spans.js";

/** The sum of ideals, or of submodules: the span of all their generators. */
export function sum<T, S extends Span<T>>(first: S & Span<T>, ...others: S[]): S {
  const parts = partsOf<T, unknown>(first);
  const summands = [parts, ...others.map((other) => parts.partsOfPeer(other))];
  return like<T, S>(first, {
    elements: summands.flatMap(({ terms }) => terms.elements),
    certainty: jointCertainty(summands),
  });
}

/** The product of an ideal, or of one polynomial, with an ideal or a submodule. */
export function product<T, S extends Span<T>>(
  factor: Ideal<T> | Polynomial<T>,
  span: S & Span<T>,
): S {
  const { host, generators } = partsOf<T, unknown>(span);
  const multipliers = asIdeal(span.ring, factor);
  const products = multipliers.generators.flatMap((f) =>
    generators.map((generator) => {
      checkDeadline();
      return host.encode(host.multiply(generator, f));
    }),
  );
  return like<T, S>(span, {
    elements: products.filter((list) => !isZeroList(list)),
    certainty: jointCertainty([multipliers, span]),
  });
}

/** The ideal of all products of `exponent` generators. The power 0 is the unit ideal. */
export function idealPower<T>(base: Ideal<T>, exponent: number): Ideal<T> {
  const { ring, certainty } = partsOf(base);
  requireIdeal(ring, base);
  requireCount(exponent, "The exponent");
  const generators = base.generators.filter((f) => !f.isZero());
  if (generators.length <= 1 && exponent > 0) {
    return idealOfTerms(ring, { elements: generators.map((f) => f.power(exponent)), certainty });
  }
  // Factors are taken in the order of their indices, so each product arises once.
  let products = [{ value: ring.one, last: 0 }];
  for (let step = 0; step < exponent; step++) {
    products = products.flatMap(({ value, last }) =>
      generators.slice(last).map((f, k) => {
        checkDeadline();
        return { value: value.multiply(f), last: last + k };
      }),
    );
  }
  return idealOfTerms(ring, { elements: products.map(({ value }) => value), certainty });
}
