import { describe, expect, test } from "@jest/globals";
import { GF, QQ, type Field } from "@nullstelle/fields";
import { ideal, type GroebnerBasis } from "@nullstelle/groebner";
import { isNonDerogatory } from "@nullstelle/linalg";
import { degrevlex, lex } from "@nullstelle/orderings";
import { polynomialRing, type PolynomialRing } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { textbookCases, type TextbookCase } from "@nullstelle/testing";
import {
  dualSpace,
  eliminant,
  localStructure,
  multiplicityAt,
  operatorRing,
  primaryDecomposition,
  quotientAlgebra,
  radical,
  singleVariableRepresentation,
  solutionCount,
  solutionOrbits,
  vanishingIdeal,
} from "../src/index.js";

function ringOf({ field, variables, order }: TextbookCase): PolynomialRing<unknown> {
  const coefficients: Field<unknown> = field === "QQ" ? QQ : GF(Number(field.slice(3, -1)));
  return polynomialRing(coefficients, variables, order === "lex" ? lex : degrevlex);
}

function setUp(entry: TextbookCase) {
  const ring = ringOf(entry);
  const parse = (texts: unknown) => (texts as string[]).map((text) => ring.parse(text));
  return {
    ring,
    parse,
    algebra: () => quotientAlgebra(ideal(ring, parse(entry.input.generators))),
    texts: (texts: unknown) => parse(texts).map(String),
    scalars: (texts: unknown) =>
      parse(texts).map((f) => f.evaluate(ring.variables.map(() => ring.field.zero))),
    dense: (text: unknown) => toDense(polynomialRing(ring.field, ["t"]).parse(text as string)),
  };
}

const textsOf = (basis: GroebnerBasis<unknown>) => basis.polynomials.map(String);

describe("solve", () => {
  test.each(textbookCases("solve"))("$id", (entry) => {
    const { ring, algebra, texts, scalars } = setUp(entry);
    const { expected } = entry;
    const subject = algebra();
    expect(subject.dimension).toBe(expected.dimension);
    expect(ring.variables.map((x) => `${eliminant(subject, x)}`)).toEqual(
      texts(expected.eliminants),
    );
    expect(textsOf(radical(subject))).toEqual(texts(expected.radical));
    expect(solutionCount(subject)).toBe(expected.solutionCount);
    const points = (expected.rationalSolutions as { point: string[]; multiplicity: number }[]).map(
      ({ point, multiplicity }) => ({ point: scalars(point), multiplicity }),
    );
    const found = solutionOrbits(subject)
      .filter(({ modulus }) => modulus.length === 2)
      .map(({ coordinates, multiplicity }) => ({
        point: coordinates.map(([x]) => x ?? ring.field.zero),
        multiplicity,
      }));
    expect(new Set(found)).toEqual(new Set(points));
    for (const { point, multiplicity } of points) {
      expect(multiplicityAt(subject, point)).toBe(multiplicity);
    }
  });
});

describe("shapeLemma", () => {
  test.each(textbookCases("shapeLemma"))("$id", (entry) => {
    const { ring, algebra, dense } = setUp(entry);
    const form = ring.parse(entry.input.linearForm as string);
    expect(singleVariableRepresentation(algebra(), form)).toEqual({
      minimalPolynomial: dense(entry.expected.minimalPolynomial),
      coordinates: (entry.expected.coordinates as string[]).map(dense),
    });
  });
});

describe("primaryDecomposition", () => {
  test.each(textbookCases("primaryDecomposition"))("$id", (entry) => {
    const { algebra, texts } = setUp(entry);
    const found = primaryDecomposition(algebra()).map((component) => ({
      prime: textsOf(component.prime),
      primary: textsOf(component.primary),
      residueDegree: component.residueDegree,
      dimension: component.degree,
    }));
    const expected = (entry.expected.components as Record<string, unknown>[]).map((component) => ({
      ...component,
      prime: texts(component.prime),
      primary: texts(component.primary),
    }));
    expect(new Set(found)).toEqual(new Set(expected));
  });
});

describe("multiplicationMap", () => {
  test.each(textbookCases("multiplicationMap"))("$id", (entry) => {
    const { ring, algebra, parse, scalars, dense } = setUp(entry);
    const { input, expected } = entry;
    const subject = algebra();
    const element = ring.parse(input.element as string);
    const matrix = subject.multiplicationMatrix(element, { basis: parse(input.basis) });
    expect(matrix.rows).toEqual((expected.matrix as string[][]).map(scalars));
    expect(subject.characteristicPolynomial(element)).toEqual(
      dense(expected.characteristicPolynomial),
    );
    expect(subject.minimalPolynomial(element)).toEqual(dense(expected.minimalPolynomial));
    expect(isNonDerogatory(matrix)).toBe(expected.nonDerogatory);
    expect(singleVariableRepresentation(subject, element) !== undefined).toBe(
      expected.nonDerogatory,
    );
  });
});

describe("dualSpace", () => {
  test.each(textbookCases("dualSpace"))("$id", (entry) => {
    const { ring, algebra, scalars } = setUp(entry);
    const { operators, ...structure } = entry.expected;
    const point = scalars(entry.input.point);
    expect(dualSpace(algebra(), point).map(String)).toEqual(
      (operators as string[]).map((text) => `${operatorRing(ring).parse(text)}`),
    );
    expect(localStructure(algebra(), point)).toMatchObject(structure);
  });
});

describe("vanishingIdeal", () => {
  test.each(textbookCases("vanishingIdeal"))("$id", (entry) => {
    const { ring, texts, scalars } = setUp(entry);
    const operators = entry.input.operators as string[][] | undefined;
    const conditions = (entry.input.points as string[][])
      .map(scalars)
      .map((point, k) =>
        operators === undefined
          ? point
          : { point, operators: operators[k].map((text) => operatorRing(ring).parse(text)) },
      );
    expect(textsOf(vanishingIdeal(ring, conditions))).toEqual(texts(entry.expected.basis));
  });
});
