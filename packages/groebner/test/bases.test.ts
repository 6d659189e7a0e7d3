import { describe, expect, test } from "@jest/globals";
import { runSync } from "@nullstelle/core/internal";
import { GF, QQ, type Field, type Rational } from "@nullstelle/fields";
import { parseField } from "@nullstelle/formats";
import {
  blockOrdering,
  deglex,
  degrevlex,
  eliminationOrdering,
  lex,
  positionFirst,
  termFirst,
  weightedOrdering,
} from "@nullstelle/orderings";
import { divide, freeModule, polynomialRing, type Polynomial } from "@nullstelle/polynomials";
import { textbookCases } from "@nullstelle/testing";
import {
  engineFields,
  idealsOf,
  polynomialsOf,
  printedBasis,
  submodulesOf,
  textbookReader,
} from "@nullstelle/testing/spans";
import fc from "fast-check";
import { gradedAmbient, range, termSpaceOf } from "../src/ambient.js";
import { basisComputation, kernelBasis } from "../src/computations.js";
import { fglm } from "../src/fglm/fglm.js";
import { conversionJobs } from "../src/fglm/rationals.js";
import { ringHost } from "../src/host.js";
import {
  groebnerBasis,
  groebnerBasisAsync,
  ideal,
  isGroebnerBasis,
  submodule,
  type Span,
} from "../src/index.js";
import { partsOf } from "../src/span.js";
import { basisByHomogenizing } from "../src/strategy.js";
import { byEngine, failsWith, katsura, oracle, parseAll, print, XYZ } from "./oracle.js";

test.each(textbookCases("groebnerBasis"))("textbook: $id", (entry) => {
  const { span, printed } = textbookReader(entry);
  expect(printedBasis(span(entry.input.generators))).toEqual(printed(entry.expected.basis));
});

describe.each(engineFields())("over $name", (field) => {
  test("a basis is reduced, meets Buchberger's criterion and divides the generators", () => {
    const orderings = fc.constantFrom(lex, deglex, degrevlex, weightedOrdering([2, 1, 3]));
    const ideals = orderings.chain((ordering) => idealsOf(polynomialRing(field, XYZ, ordering)));
    fc.assert(
      fc.property(ideals, ({ ring, generators }) => {
        const { polynomials, certainty } = groebnerBasis(generators);
        const rest = (f: Polynomial<unknown>, by = polynomials): Polynomial<unknown> =>
          divide(f, by).remainder;
        expect(certainty).toBe("proved");
        expect(generators.every((f) => rest(f).isZero())).toBe(true);
        polynomials.forEach((f, i) => {
          expect(rest(f, polynomials.toSpliced(i, 1)).equals(f.monic())).toBe(true);
          for (const g of polynomials.slice(0, i)) {
            expect(ring.ordering.compare(f.leadingMonomial, g.leadingMonomial)).toBeGreaterThan(0);
            const multiple = (
              a: Polynomial<unknown>,
              b: Polynomial<unknown>,
            ): Polynomial<unknown> =>
              a.multiplyByTerm(
                field.one,
                b.leadingMonomial.map((e, k) => Math.max(0, e - a.leadingMonomial[k])),
              );
            expect(rest(multiple(f, g).subtract(multiple(g, f))).isZero()).toBe(true);
          }
        });
        expect(isGroebnerBasis(polynomials)).toBe(true);
        expect(isGroebnerBasis([...generators, ...polynomials])).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  test("normal forms are the remainders of division by the basis", () => {
    const ring = polynomialRing(field, XYZ);
    const subjects = fc.array(polynomialsOf(ring, { degree: 5, terms: 5 }), {
      minLength: 17,
      maxLength: 20,
    });
    fc.assert(
      fc.property(idealsOf(ring), subjects, (subject, list) => {
        const basis = subject.basis();
        const expected = list.map((f) => String(divide(f, basis.polynomials).remainder));
        expect(basis.normalForms(list).map(String)).toEqual(expected);
        expect(String(basis.normalForm(list[0]))).toBe(expected[0]);
      }),
      { numRuns: 5 },
    );
  });

  test("FGLM agrees with a direct computation, also off shape position", () => {
    const ring = polynomialRing(field, XYZ, lex);
    const tails = fc.array(polynomialsOf(ring, { degree: 1 }), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(tails, (list) => {
        const leads = parseAll(ring, "x^2", "y^2", "z^3");
        const subject = ideal(
          ring,
          leads.map((f, k) => f.add(list[k])),
        );
        const source = partsOf(subject).terms.gradedBasis();
        const found = runSync(fglm(source, ringHost(ring).ambient, range(3)));
        expect(print(subject, found.elements)).toEqual(oracle(subject));
        expect(found.certainty).toBe("proved");
      }),
      { numRuns: 6 },
    );
  });
});

const FAST_FIELDS = [
  "QQ",
  "GF(7)",
  "GF(2147483647)",
  "QQ[a]/(a^2+1)",
  "GF(2)[a]/(a^2+a+1)[b]/(b^2+b+a)",
];

describe.each(FAST_FIELDS.map((name) => parseField(name)))(
  "the fast engine over $name",
  (field) => {
    const spans = fc.constantFrom(lex, degrevlex, eliminationOrdering([0])).chain((ordering) => {
      const ring = polynomialRing(field, XYZ, ordering);
      const modules = [termFirst, positionFirst].map((extend) =>
        submodulesOf(freeModule(ring, 2, extend(ordering)), 3, { terms: 2 }),
      );
      return fc.oneof<fc.Arbitrary<Span<unknown>>[]>(idealsOf(ring, 4), ...modules);
    });

    test("agrees with Buchberger's algorithm, certified or not, homogenised or not", () => {
      fc.assert(
        fc.property(spans, (span) => {
          const expected = oracle(span);
          expect(byEngine(span)).toEqual(expected);
          expect(byEngine(span, { certify: true })).toEqual(expected);
          const { ambient, elements } = partsOf(span).terms;
          expect(print(span, runSync(basisByHomogenizing(ambient, elements)).elements)).toEqual(
            expected,
          );
        }),
        { numRuns: 15 },
      );
    });

    test("FGLM converts modules", () => {
      const ring = polynomialRing(field, ["x", "y"]);
      const module = freeModule(ring, 2, positionFirst(lex));
      const rows = [
        ["x^2+y", "1"],
        ["y^3", "x"],
        ["2", "x^2-y"],
        ["x", "y^2+3"],
      ];
      const subject = submodule(
        module,
        rows.map((row) => module.parse(row)),
      );
      const { terms } = partsOf(subject);
      const found = runSync(fglm(terms.gradedBasis(), terms.ambient, range(2)));
      expect(print(subject, found.elements)).toEqual(oracle(subject));
    });
  },
);

describe("dimension and degree", () => {
  const ring = polynomialRing(QQ, XYZ, lex);
  test.each([
    [[], 3, 1n, 3],
    [["0"], 3, 1n, 3],
    [["x", "x + 1"], -1, 0n, 0],
    [["x - z^3", "y - z^2"], 1, 3n, 1],
    [["x*y", "x*z"], 2, 1n, 2],
    [["x^2000000000 - 2", "y^2000000000", "z^3"], 0, 12n * 10n ** 18n, 0],
  ])("of %j", (texts, dimension, degree, free) => {
    const subject = ideal(ring, parseAll(ring, ...texts));
    const basis = subject.basis();
    expect([basis.dimension, basis.degree, basis.independentVariables.length]).toEqual([
      dimension,
      degree,
      free,
    ]);
    expect([subject.dimension(), subject.degree(), subject.isWhole()]).toEqual([
      dimension,
      degree,
      dimension < 0,
    ]);
  });

  test("of a ring without variables and a module of rank 0", () => {
    const constants = polynomialRing(QQ, []);
    expect(String(ideal(constants, [constants.parse("3")]).basis())).toBe("[1]");
    expect(ideal(constants, []).degree()).toBe(1n);
    expect(submodule(freeModule(ring, 0), []).dimension()).toBe(-1);
  });
});

describe("orderings and elimination", () => {
  test("a large lex basis is in shape position and generates the ideal", () => {
    for (const [field, size] of [
      [QQ, 5],
      [GF(65521), 7],
    ] as [Field<unknown>, number][]) {
      const generators = katsura(field, size, lex);
      const basis = groebnerBasis(generators);
      expect(basis.leadingMonomials.map((m) => Math.max(...m))).toEqual([
        2 ** (size - 1),
        ...range(size - 1).map(() => 1),
      ]);
      expect(generators.every((f) => basis.contains(f))).toBe(true);
    }
  });

  test("an ordering without weight rows gives the same basis", () => {
    const own = { name: "own", compare: lex.compare };
    const [plain, usual] = [own, lex].map((ordering) =>
      String(groebnerBasis(katsura(GF(101), 5, ordering))),
    );
    expect(plain).toBe(usual);
  });

  test.each([0, 1])("elimination is part of a block basis, in dimension %i", (dimension) => {
    const blocks = blockOrdering([
      { size: 2, ordering: degrevlex },
      { size: 3, ordering: deglex },
    ]);
    const generators = katsura(GF(32003), 5, blocks).slice(0, 5 - dimension);
    const { ring } = generators[0];
    const found = runSync(basisComputation(ring, generators, { eliminate: ["u1", "u0"] }));
    const expected = groebnerBasis(generators).polynomials.filter((f) => f.usedVariables()[0] >= 2);
    expect(found.ring.variables).toEqual(["u2", "u3", "u4"]);
    expect(found.polynomials.map(String)).toEqual(expected.map(String));
    expect(found.dimension).toBe(dimension);
  });

  test("the kernel of evaluation at points is their ideal", () => {
    const ring = polynomialRing(GF(7), ["x", "y"], lex);
    const points = [
      [0, 0],
      [1, 2],
      [3, 2],
    ];
    const { polynomials } = kernelBasis(ring, [1, 1, 1], (vector, variable) =>
      vector.map((value, k) => (value * points[k][variable]) % 7),
    );
    expect(polynomials.every((f) => points.every((point) => f.evaluate(point) === 0))).toBe(true);
    expect(groebnerBasis(polynomials).degree).toBe(3n);
  });
});

describe("the interface", () => {
  const ring = polynomialRing(QQ, XYZ);
  const subject = ideal(ring, parseAll(ring, "x^2 - y", "x*y - z"));

  test("containment and equality", () => {
    const same = ideal(ring, parseAll(ring, "x^2 - y", "x^3 - z"));
    const smaller = ideal(ring, parseAll(ring, "y^2 - x*z"));
    expect([subject.equals(same), subject.includes(smaller), smaller.includes(subject)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(isGroebnerBasis(subject.generators)).toBe(false);
  });

  test("the asynchronous form gives the same basis", async () => {
    const generators = katsura(QQ, 5, lex);
    expect(String(await groebnerBasisAsync(generators))).toBe(String(groebnerBasis(generators)));
  });

  test("bad input is refused", () => {
    const other = polynomialRing(QQ, ["x"]);
    expect(() => groebnerBasis([] as Polynomial<Rational>[])).toThrow(
      failsWith("invalid-argument"),
    );
    expect(() => groebnerBasis(["x"] as never[])).toThrow(failsWith("invalid-argument"));
    expect(() => groebnerBasis([ring.one, other.one])).toThrow(failsWith("mismatch"));
    expect(() => subject.contains(other.one)).toThrow(failsWith("mismatch"));
    expect(() => subject.includes(submodule(freeModule(ring, 1), []) as never)).toThrow(
      failsWith("mismatch"),
    );
    const space = termSpaceOf(gradedAmbient(QQ, { variableCount: 1 }));
    const input = { source: { space, generators: [] }, target: space, variables: [5] };
    expect(() => conversionJobs.compute(input as never)).toThrow(failsWith("invalid-argument"));
    const huge = ring.withOrdering(lex);
    expect(() => groebnerBasis(parseAll(huge, "x - y^2000000000", "x^2"))).toThrow(
      failsWith("overflow"),
    );
  });

  test("an interrupted computation leaves the ideal usable", () => {
    const generators = katsura(QQ, 5);
    const interrupted = ideal(generators[0].ring, generators);
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    expect(() => interrupted.basis(options)).toThrow(failsWith("aborted"));
    expect(interrupted.degree()).toBe(16n);
  });
});

test("an ordering among the options is refused, not ignored", () => {
  const generators = [polynomialRing(QQ, ["x"]).parse("x")];
  for (const options of [lex, { ordering: lex }, { order: "lex" }]) {
    expect(() => groebnerBasis(generators, options as never)).toThrow("pass it to polynomialRing");
  }
});
