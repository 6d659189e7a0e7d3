import { GF, QQ, type Field } from "@nullstelle/fields";
import { parseField } from "@nullstelle/formats";
import { ideal, submodule, type Ideal, type Span, type Submodule } from "@nullstelle/groebner";
import { deglex, degrevlex, lex, positionFirst, termFirst } from "@nullstelle/orderings";
import {
  freeModule,
  polynomialRing,
  type FreeModule,
  type Polynomial,
  type PolynomialRing,
  type Vector,
} from "@nullstelle/polynomials";
import fc from "fast-check";
import type { TextbookCase } from "./index.js";

/** One field for each path through the engines. */
export function engineFields(): Field<unknown>[] {
  const others = ["GF(3)[a]/(a^2+1)", "QQ[a]/(a^2-2)", "GF(5)(t)"].map((text) => parseField(text));
  return [QQ, GF(2), GF(32003), ...others];
}

export interface Size {
  readonly terms?: number;
  /** The largest total degree. */
  readonly degree?: number;
  /** Makes every term have exactly that degree. */
  readonly homogeneous?: boolean;
}

/** Sparse polynomials with small coefficients, which may involve the field's generators. */
export function polynomialsOf<T>(
  ring: PolynomialRing<T>,
  { terms = 3, degree = 2, homogeneous = false }: Size = {},
): fc.Arbitrary<Polynomial<T>> {
  const { field, variables } = ring;
  const term = fc.record({
    integer: fc.constantFrom(1, -1, 2, 3, -5, 7),
    constant: fc.constantFrom(field.one, field.one, ...(field.generators?.values() ?? [])),
    factors: fc.array(fc.nat(variables.length - (homogeneous ? 1 : 0)), {
      minLength: degree,
      maxLength: degree,
    }),
  });
  return fc.array(fc.noBias(term), { minLength: 1, maxLength: terms, size: "max" }).map((list) =>
    ring.fromTerms(
      list.map(({ integer, constant, factors }) => ({
        coefficient: field.multiply(field.fromInteger(integer), constant),
        monomial: variables.map((_, k) => factors.filter((factor) => factor === k).length),
      })),
    ),
  );
}

export function vectorsOf<T>(module: FreeModule<T>, size?: Size): fc.Arbitrary<Vector<T>> {
  const length = { minLength: module.rank, maxLength: module.rank };
  return fc.array(polynomialsOf(module.ring, size), length).map((list) => module.vector(list));
}

export function idealIn<T>(ring: PolynomialRing<T>, ...texts: string[]): Ideal<T> {
  return ideal(ring, texts.map(ring.parse));
}

export function idealsOf<T>(
  ring: PolynomialRing<T>,
  most = 3,
  size?: Size,
): fc.Arbitrary<Ideal<T>> {
  return fc
    .noBias(fc.array(polynomialsOf(ring, size), { minLength: 1, maxLength: most }))
    .map((generators) => ideal(ring, generators));
}

export function submodulesOf<T>(
  module: FreeModule<T>,
  most = 3,
  size?: Size,
): fc.Arbitrary<Submodule<T>> {
  return fc
    .noBias(fc.array(vectorsOf(module, size), { minLength: 1, maxLength: most }))
    .map((generators) => submodule(module, generators));
}

/** Reads the data of a textbook case in its ring and orderings. */
export function textbookReader(entry: TextbookCase): {
  ring: PolynomialRing<unknown>;
  moduleOf(rank: number): FreeModule<unknown>;
  element(data: unknown): Polynomial<unknown> | Vector<unknown>;
  span(data: unknown): Span<unknown>;
  /** The printed form of each polynomial or vector of a list. */
  printed(data: unknown): string[];
} {
  const ordering = [lex, deglex].find(({ name }) => name === entry.order) ?? degrevlex;
  const ring = polynomialRing(parseField(entry.field), entry.variables, ordering);
  const moduleOf = (rank: number): FreeModule<unknown> =>
    freeModule(ring, rank, (entry.moduleOrder === "PosTo" ? positionFirst : termFirst)(ordering));
  const vector = (data: string[]): Vector<unknown> => moduleOf(data.length).parse(data);
  const element = (data: unknown): Polynomial<unknown> | Vector<unknown> =>
    typeof data === "string" ? ring.parse(data) : vector(data as string[]);
  return {
    ring,
    moduleOf,
    element,
    span(data) {
      const list = data as string[] | string[][];
      return typeof list[0] === "string"
        ? ideal(
            ring,
            (list as string[]).map((text) => ring.parse(text)),
          )
        : submodule(moduleOf(list[0].length), (list as string[][]).map(vector));
    },
    printed: (data) => (data as unknown[]).map((item) => element(item).toString()),
  };
}

/** The printed elements of the reduced basis. */
export function printedBasis<T>(span: Span<T>): string[] {
  const basis = (span as Ideal<T> | Submodule<T>).basis();
  return ("vectors" in basis ? basis.vectors : basis.polynomials).map(String);
}
