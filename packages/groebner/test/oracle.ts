import { expect } from "@jest/globals";
import { withRun, type RunOptions } from "@nullstelle/core";
import { runSync } from "@nullstelle/core/internal";
import { type Field } from "@nullstelle/fields";
import { type TermOrdering } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { range } from "../src/ambient.js";
import { buchberger } from "../src/buchberger/buchberger.js";
import { directBasis } from "../src/engine.js";
import { type Span } from "../src/index.js";
import { partsOf } from "../src/span.js";
import { arrange } from "../src/strategy.js";
import type { TermList } from "../src/term-list.js";

export const XYZ = ["x", "y", "z"];
export const parseAll = <T>(ring: PolynomialRing<T>, ...texts: string[]): Polynomial<T>[] =>
  texts.map((text) => ring.parse(text));
export const failsWith = (code: string): unknown => expect.objectContaining({ code });

export function katsura<T>(
  field: Field<T>,
  size: number,
  ordering?: TermOrdering,
): Polynomial<T>[] {
  const ring = polynomialRing(
    field,
    range(size).map((k) => `u${k}`),
    ordering,
  );
  const indices = range(2 * size - 1).map((k) => k + 1 - size);
  const u = (k: number): string => (Math.abs(k) < size ? `u${Math.abs(k)}` : "0");
  const quadrics = range(size - 1).map(
    (m) => `${indices.map((k) => `${u(k)}*${u(m - k)}`).join("+")}-${u(m)}`,
  );
  return parseAll(ring, `${indices.map(u).join("+")}-1`, ...quadrics);
}

export function print<T>(span: Span<T>, lists: readonly TermList<T>[]): string[] {
  return lists.map((list) => String(partsOf(span).host.decode(list)));
}

export function oracle<T>(span: Span<T>): string[] {
  const { ambient, elements } = partsOf(span).terms;
  return print(span, buchberger(ambient, elements));
}

/** The result of the engine itself, which small inputs would otherwise never reach. */
export function byEngine<T>(span: Span<T>, options: RunOptions = {}): string[] {
  const { ambient, elements } = partsOf(span).terms;
  const found = withRun(options, () => runSync(directBasis(ambient, arrange(ambient, elements))));
  if (options.certify) expect(found.certainty).toBe("proved");
  return print(span, found.elements);
}
