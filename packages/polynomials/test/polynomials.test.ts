import { describe, expect, test } from "@jest/globals";
import { withRun } from "@nullstelle/core";
import {
  GF,
  QQ,
  extensionField,
  finiteField,
  rationalFunctionField,
  type Field,
} from "@nullstelle/fields";
import { degrevlex, lex, positionFirst, weightedOrdering } from "@nullstelle/orderings";
import { textbookCases } from "@nullstelle/testing";
import { elementsOf } from "@nullstelle/testing/field-laws";
import { polynomialsOf } from "@nullstelle/testing/polynomials";
import fc from "fast-check";
import { runInNewContext } from "node:vm";
import {
  dehomogenize,
  divide,
  exactQuotient,
  freeModule,
  fromDense,
  grading,
  homogenize,
  polynomialRing,
  toDense,
  type Polynomial,
} from "../src/index.js";
import { freshVariables, monomialDivides } from "../src/internal.js";

const withCode = (code: string) => expect.objectContaining({ code });
const ring = polynomialRing(QQ, ["x", "y", "z"]);
const { parse } = ring;

function termByTerm<T>(f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> {
  return f.ring.fromTerms(
    f.terms().flatMap((t) => g.multiplyByTerm(t.coefficient, t.monomial).terms()),
  );
}

const fields: Field<unknown>[] = [
  QQ,
  GF(2),
  GF(2147483629),
  finiteField(3, 2),
  extensionField(QQ, [QQ.fromInteger(-2), QQ.zero, QQ.one], "a"),
  rationalFunctionField(GF(5), "t"),
];

describe.each(fields)("over $name", (field) => {
  const ring = polynomialRing(field, ["x", "y_1", "α"], field === QQ ? lex : degrevlex);
  const polynomials = polynomialsOf(ring);
  const small = polynomialsOf(ring, { terms: 4, exponent: 1 });
  const points = fc.array(elementsOf(field), { minLength: 3, maxLength: 3 });
  const few = { numRuns: 12 };

  test("evaluation is a homomorphism, and the derivative obeys Leibniz's rule", () => {
    const property = fc.property(polynomials, polynomials, points, (f, g, point) => {
      const [a, b] = [f.evaluate(point), g.evaluate(point)];
      expect(f.subtract(g).evaluate(point)).toEqual(field.subtract(a, b));
      expect(f.multiply(g).evaluate(point)).toEqual(field.multiply(a, b));
      expect(`${f.multiply(g)}`).toBe(`${termByTerm(f, g)}`);
      const leibniz = f
        .derivative(1)
        .multiply(g)
        .add(f.multiply(g.derivative("y_1")));
      expect(`${f.multiply(g).derivative(1)}`).toBe(`${leibniz}`);
    });
    fc.assert(property, few);
  });

  test("a power is a repeated product", () => {
    const property = fc.property(small, fc.nat(6), (f, n) => {
      expect(`${f.power(n)}`).toBe(`${new Array(n).fill(f).reduce(termByTerm, ring.one)}`);
    });
    fc.assert(property, few);
  });

  test("substitution commutes with evaluation", () => {
    const property = fc.property(
      small,
      fc.tuple(small, small, small),
      points,
      (f, images, point) => {
        const values = images.map((image) => image.evaluate(point));
        expect(f.substitute(images).evaluate(point)).toEqual(f.evaluate(values));
      },
    );
    fc.assert(property, few);
  });

  test("division leaves a remainder that no leading term divides", () => {
    const property = fc.property(polynomials, fc.array(small, { maxLength: 3 }), (f, divisors) => {
      const { quotients, remainder } = divide(f, divisors);
      expect(
        `${quotients.reduce((sum, q, k) => sum.add(q.multiply(divisors[k])), remainder)}`,
      ).toBe(`${f}`);
      for (const g of divisors.filter((g) => !g.isZero())) {
        expect(remainder.monomials.some((m) => monomialDivides(g.leadingMonomial, m))).toBe(false);
      }
    });
    fc.assert(property, few);
  });

  test("text and LaTeX are read back as the polynomial", () => {
    const property = fc.property(polynomials, (f) => {
      expect(ring.parse(f.toString()).terms()).toEqual(f.terms());
      expect(ring.parse(f.toLatex()).terms()).toEqual(f.terms());
    });
    fc.assert(property);
  });
});

describe("arithmetic", () => {
  test("products whose exponents do not pack into a double", () => {
    const wide = polynomialRing(GF(3), freshVariables(ring, "v", 60));
    const sparse = polynomialsOf(wide, { exponent: 1 });
    const tall = polynomialsOf(polynomialRing(GF(3), ["x", "y", "z"]), { exponent: 2 ** 30 - 1 });
    const property = fc.property(
      fc.oneof(fc.tuple(sparse, sparse), fc.tuple(tall, tall)),
      ([f, g]) => {
        expect(`${f.add(g).multiply(f.subtract(g))}`).toBe(
          `${termByTerm(f, f).subtract(termByTerm(g, g))}`,
        );
      },
    );
    fc.assert(property);
  });

  test("an exponent past 2^31 - 1 is an error", () => {
    const f = parse("x^2147483647 + y + 1");
    expect(f.degree()).toBe(2 ** 31 - 1);
    for (const grow of [() => f.multiply(parse("x")), () => f.multiply(f), () => f.power(2)]) {
      expect(grow).toThrow(withCode("overflow"));
    }
  });

  test("a power in characteristic p follows the digits of the exponent", () => {
    const f = polynomialRing(GF(7), ["x", "y"]).parse("(x + 3*y)^1977326743");
    expect(`${f}`).toBe("x^1977326743 + 3*y^1977326743");
  });

  test("accessors, conversion and dense form", () => {
    const f = parse("2*x^2*z - z^4 + 1/2");
    expect([f.degree(), f.degree("x"), ring.zero.degree(), f.usedVariables()]).toEqual([
      4,
      2,
      -1,
      [0, 2],
    ]);
    expect([f.coefficient([2, 0, 1]), f.coefficient([0, 1, 0])]).toEqual([
      QQ.fromInteger(2),
      QQ.zero,
    ]);
    expect(`${polynomialRing(QQ, ["z", "x"], lex).convert(f).monic()}`).toBe("z^4 - 2*z*x^2 - 1/2");
    expect(
      `${f.substitute(
        new Map([
          ["x", parse("z")],
          ["z", parse("x")],
        ]),
      )}`,
    ).toBe("-x^4 + 2*x*z^2 + 1/2");
    expect(`${fromDense(ring, toDense(parse("y^3 - 2"), "y"), "z")}`).toBe("z^3 - 2");
    expect(`${exactQuotient(parse("x^2 - y^2"), parse("x + y"))}`).toBe("x - y");
    expect(exactQuotient(parse("x^2 + y^2"), parse("x + y"))).toBeUndefined();
    expect(JSON.stringify([f])).toBe('["-z^4 + 2*x^2*z + 1/2"]');
    expect(f.toLatex()).toBe("-z^{4} + 2 x^{2} z + \\frac{1}{2}");
  });

  test("equal rings mix, and others do not", () => {
    expect(`${parse("x").add(polynomialRing(QQ, ["x", "y", "z"]).parse("y"))}`).toBe("x + y");
    expect(() => parse("x").add(ring.withOrdering(lex).parse("x"))).toThrow(withCode("mismatch"));
    expect(() => parse("x").add(polynomialRing(QQ, ["x"]).parse("x"))).toThrow(
      withCode("mismatch"),
    );
  });

  test.each<[string, () => unknown]>([
    ["a repeated variable", () => polynomialRing(QQ, ["x", "x"])],
    ["a name that could not be read back", () => polynomialRing(QQ, ["x+1"])],
    ["a generator as a variable", () => polynomialRing(finiteField(2, 2), ["a"])],
    ["a short monomial", () => ring.term(QQ.one, [1])],
    ["a negative power", () => parse("x").power(-1)],
    ["the leading monomial of 0", () => ring.zero.leadingMonomial],
    ["a short point", () => parse("x").evaluate([QQ.one])],
    ["a variable that would be lost", () => polynomialRing(QQ, ["x"]).convert(parse("y"))],
    ["a term ordering for a module", () => freeModule(ring, 2, lex as never)],
  ])("refuses %s", (_, make) => {
    expect(make).toThrow(withCode("invalid-argument"));
  });

  test("a long power stops at the deadline", () => {
    const run = () => parse("x^2 + x*y + y^2 + x + z + 1").power(500);
    expect(() => withRun({ deadline: Date.now() + 20 }, run)).toThrow(withCode("timeout"));
  });
});

describe("modules", () => {
  test.each(textbookCases("divide"))("textbook: $id", ({ variables, order, input, expected }) => {
    const ring = polynomialRing(QQ, variables, order === "lex" ? lex : degrevlex);
    const module = freeModule(ring, [input.dividend].flat().length);
    const read = (texts: unknown) => module.parse([texts].flat() as string[]);
    const [dividend, ...divisors] = [input.dividend, ...(input.divisors as unknown[])].map(read);
    const { quotients, remainder } =
      module.rank > 1
        ? divide(dividend, divisors)
        : divide(
            dividend.components[0],
            divisors.map((v) => v.components[0]),
          );
    expect(quotients.map(String)).toEqual(
      (expected.quotients as string[]).map(ring.parse).map(String),
    );
    const wanted = read(expected.remainder);
    expect(`${remainder}`).toBe(`${module.rank > 1 ? wanted : wanted.components[0]}`);
  });

  test("division under an ordering that differs from the ring's", () => {
    const module = freeModule(ring, 2, positionFirst(weightedOrdering([1, 5, 2], lex)));
    const small = polynomialsOf(ring, { terms: 3, exponent: 2 });
    const vectors = fc.tuple(small, small).map((components) => module.vector(components));
    const property = fc.property(vectors, fc.array(vectors, { maxLength: 3 }), (v, divisors) => {
      const { quotients, remainder } = divide(v, divisors);
      expect(
        quotients.reduce((sum, q, k) => sum.add(divisors[k].multiply(q)), remainder).equals(v),
      ).toBe(true);
      expect(module.fromTerms(v.terms()).equals(v)).toBe(true);
      for (const w of divisors.filter((w) => !w.isZero())) {
        const {
          leadingCoefficient: coefficient,
          leadingMonomial: monomial,
          leadingPosition: position,
        } = w;
        expect(w.terms()[0]).toEqual({ coefficient, monomial, position });
        const reducible = remainder
          .terms()
          .filter((t) => t.position === position && monomialDivides(monomial, t.monomial));
        expect(reducible).toEqual([]);
      }
    });
    fc.assert(property);
  });
});

describe("gradings", () => {
  const rows = [
    [1, 2, 0],
    [0, -1, 1],
  ];

  test("the homogeneous parts add up, and homogenizing is undone by dehomogenizing", () => {
    const graded = grading(ring, rows);
    const larger = polynomialRing(QQ, ["h", "x", "y", "z", "k"]);
    const extended = grading(larger, [
      [1, ...rows[0], 0],
      [0, ...rows[1], 1],
    ]);
    const property = fc.property(polynomialsOf(ring), (f) => {
      const parts = graded.homogeneousParts(f);
      expect(parts.reduce((sum, { part }) => sum.add(part), ring.zero).equals(f)).toBe(true);
      for (const { degree, part } of parts) expect(graded.degree(part)).toEqual(degree);
      expect(graded.isHomogeneous(f)).toBe(parts.length <= 1);
      const lifted = homogenize(larger, f, { grading: graded });
      expect(extended.isHomogeneous(lifted)).toBe(true);
      expect(dehomogenize(ring, lifted).equals(f)).toBe(true);
    });
    fc.assert(property);
  });

  test("vectors with shifts", () => {
    const v = freeModule(ring, 2).parse(["x^2 + y", "z + 1"]);
    const shifts = [[0], [1]];
    const parts = grading(ring).homogeneousParts(v, shifts);
    expect(parts.map(({ degree, part }) => `${degree}: ${part}`)).toEqual([
      "2: [x^2, z]",
      "1: [y, 1]",
    ]);
    const lifted = homogenize(polynomialRing(QQ, ["x", "y", "z", "h"]), v, { shifts });
    expect(`${lifted}`).toBe("[x^2 + y*h, z + h]");
    expect(dehomogenize(ring, lifted).equals(v)).toBe(true);
  });
});

describe("parsing", () => {
  test.each([
    ["-x^2", "-x^2"],
    ["2xy^2", "2*x*y^2"],
    ["x - -y*-2", "x - 2*y"],
    ["x/2/3*y", "1/6*x*y"],
    ["2^-2 + x^0 + (y)^(1)", "y + 5/4"],
    ["x +\n y", "x + y"],
    ["[x + 1]{x - 1}", "x^2 - 1"],
  ])("%j is %s", (text, printed) => {
    expect(`${parse(text)}`).toBe(printed);
  });

  test.each([
    ["x +\n  * y", "syntax", 2, 3],
    ["x + w", "syntax", 1, 5],
    ["1/x", "syntax", 1, 3],
    ["x = 1", "syntax", 1, 3],
    ["(x + 1]", "syntax", 1, 7],
    ["x\r\ny", "syntax", 2, 1],
    ["", "syntax", 1, 1],
    ["y/(x - x)", "division-by-zero", 1, 3],
    ["x^2147483647*x", "overflow", 1, 14],
  ])("%j is refused as %s at %i:%i", (text, code, line, column) => {
    expect(() => parse(text)).toThrow(expect.objectContaining({ code, place: { line, column } }));
  });
});

test("a value that is no element of the field is refused", () => {
  const ring = polynomialRing(GF(7), ["x"]);
  const x = ring.variable("x");
  const slips = [
    () => ring.constant(7),
    () => ring.term(-1, [1]),
    () => ring.fromTerms([{ coefficient: 0.5, monomial: [1] }]),
    () => freeModule(ring, 1).fromTerms([{ coefficient: 7, monomial: [1], position: 0 }]),
    () => fromDense(ring, [1, 7]),
    () => x.scale(7),
    () => x.multiplyByTerm(7, [1]),
    () => x.evaluate([7]),
    () => polynomialRing(QQ, ["x"]).constant(2 as never),
  ];
  for (const slip of slips) expect(slip).toThrow("is not an element of");
});

test("a map of images may come from another realm", () => {
  const x = polynomialRing(QQ, ["x", "y"]).variable("x");
  const images = runInNewContext("new Map()").set("x", x.ring.parse("y + 1"));
  expect(`${x.substitute(images)}`).toBe("y + 1");
});
