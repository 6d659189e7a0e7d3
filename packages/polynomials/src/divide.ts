import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import type { ModuleOrdering, Monomial } from "@nullstelle/orderings";
import { Heap } from "./arithmetic/heap.js";
import type { PositionedTerms, Terms } from "./arithmetic/terms.js";
import { termsOfVector, vectorFromTerms } from "./free-module.js";
import { divideMonomials, monomialDivides, multiplyMonomials } from "./monomials.js";
import { fromSortedTerms, fromUnsortedTerms } from "./polynomial.js";
import { isVector, requireInModule, requireInRing, ringOf } from "./same-ring.js";
import type { Polynomial, Vector } from "./types.js";

/** dividend = Σ quotients[i] · divisors[i] + remainder. */
export interface Division<T, Element = Polynomial<T>> {
  readonly quotients: Polynomial<T>[];
  readonly remainder: Element;
}

/** The terms of factor · shift · source from `index` on; `monomial` and `position` are the next. */
interface Stream<T> {
  readonly source: PositionedTerms<T>;
  readonly factor: T;
  readonly shift: Monomial;
  index: number;
  monomial: Monomial;
  position: number;
}

/** Johnson's division: a heap merges the multiples, so no intermediate polynomial is formed. */
function divideTerms<T>(
  field: Field<T>,
  compare: ModuleOrdering["compare"],
  dividend: PositionedTerms<T>,
  divisors: readonly PositionedTerms<T>[],
): { quotients: Terms<T>[]; remainder: Required<PositionedTerms<T>> } {
  const heap = new Heap<Stream<T>>((a, b) =>
    compare(a.monomial, a.position, b.monomial, b.position),
  );
  const load = (stream: Stream<T>): Stream<T> => {
    stream.monomial = multiplyMonomials(stream.source.monomials[stream.index], stream.shift);
    stream.position = stream.source.positions?.[stream.index] ?? 0;
    return stream;
  };
  const open = (source: PositionedTerms<T>, factor: T, shift: Monomial, index: number): void => {
    if (index >= source.monomials.length) return;
    heap.push(load({ source, factor, shift, index, monomial: shift, position: 0 }));
  };
  const quotients = divisors.map(() => ({ coefficients: [] as T[], monomials: [] as Monomial[] }));
  const remainder = {
    coefficients: [] as T[],
    monomials: [] as Monomial[],
    positions: [] as number[],
  };
  const inverses: (T | undefined)[] = [];

  open(dividend, field.one, dividend.monomials[0]?.map(() => 0) ?? [], 0);
  let steps = 0;
  while (heap.size > 0) {
    const { monomial, position } = heap.top;
    let sum = field.zero;
    do {
      if ((++steps & 0x3f) === 0) checkDeadline();
      const stream = heap.top;
      sum = field.add(sum, field.multiply(stream.factor, stream.source.coefficients[stream.index]));
      if (++stream.index < stream.source.monomials.length) heap.replaceTop(load(stream));
      else heap.pop();
    } while (
      heap.size > 0 &&
      compare(heap.top.monomial, heap.top.position, monomial, position) === 0
    );
    if (field.isZero(sum)) continue;

    const chosen = divisors.findIndex(
      ({ monomials, positions }) =>
        monomials.length > 0 &&
        (positions?.[0] ?? 0) === position &&
        monomialDivides(monomials[0], monomial),
    );
    if (chosen < 0) {
      remainder.coefficients.push(sum);
      remainder.monomials.push(monomial);
      remainder.positions.push(position);
      continue;
    }
    const divisor = divisors[chosen];
    const factor = field.multiply(
      sum,
      (inverses[chosen] ??= field.inverse(divisor.coefficients[0])),
    );
    const shift = divideMonomials(monomial, divisor.monomials[0]);
    quotients[chosen].coefficients.push(factor);
    quotients[chosen].monomials.push(shift);
    open(divisor, field.negate(factor), shift, 1);
  }
  return { quotients, remainder };
}

function dividePolynomial<T>(f: Polynomial<T>, divisors: readonly Polynomial<T>[]): Division<T> {
  const ring = ringOf(f);
  for (const divisor of divisors) requireInRing(ring, divisor);
  const compare: ModuleOrdering["compare"] = (a, _, b) => ring.ordering.compare(a, b);
  const { quotients, remainder } = divideTerms(ring.field, compare, f, divisors);
  return {
    quotients: quotients.map((q) => fromSortedTerms(ring, q.coefficients, q.monomials)),
    remainder: fromSortedTerms(ring, remainder.coefficients, remainder.monomials),
  };
}

function divideVector<T>(v: Vector<T>, divisors: readonly Vector<T>[]): Division<T, Vector<T>> {
  const { module } = v;
  for (const divisor of divisors) requireInModule(module, divisor);
  const { quotients, remainder } = divideTerms(
    module.ring.field,
    (a, i, b, j) => module.ordering.compare(a, i, b, j),
    termsOfVector(v),
    divisors.map(termsOfVector),
  );
  return {
    quotients: quotients.map((q) => fromUnsortedTerms(module.ring, q.coefficients, q.monomials)),
    remainder: vectorFromTerms(module, remainder),
  };
}

/**
 * The division algorithm. Each term, from the largest down, is reduced by the first divisor whose
 * leading term divides it, so no term of the remainder is divisible by any. The result depends on
 * the order of the divisors, unless they are a Gröbner basis. A zero divisor gets the quotient 0.
 */
export function divide<T>(f: Polynomial<T>, divisors: readonly Polynomial<T>[]): Division<T>;
export function divide<T>(f: Vector<T>, divisors: readonly Vector<T>[]): Division<T, Vector<T>>;
export function divide<T>(
  f: Polynomial<T> | Vector<T>,
  divisors: readonly (Polynomial<T> | Vector<T>)[],
): Division<T, Polynomial<T> | Vector<T>> {
  if (!Array.isArray(divisors)) {
    throw new NullstelleError("invalid-argument", "Expected the divisors as a list.");
  }
  return isVector(f) ? divideVector(f, divisors) : dividePolynomial(f, divisors);
}

/** f / g, or `undefined` if g does not divide f. */
export function exactQuotient<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> | undefined {
  requireInRing(ringOf(f), g);
  if (g.isZero()) throw new NullstelleError("division-by-zero", "Division by the zero polynomial.");
  const { quotients, remainder } = dividePolynomial(f, [g]);
  return remainder.isZero() ? quotients[0] : undefined;
}
