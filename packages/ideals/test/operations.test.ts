import { describe, expect, test } from "@jest/globals";
import { GF, QQ } from "@nullstelle/fields";
import { parseField } from "@nullstelle/formats";
import {
  ideal,
  isGroebnerBasis,
  submodule,
  type Ideal,
  type Span,
  type Submodule,
} from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import { lex, positionFirst, weightedOrdering } from "@nullstelle/orderings";
import {
  freeModule,
  grading,
  polynomialRing,
  type Polynomial,
  type Vector,
} from "@nullstelle/polynomials";
import { textbookCases, type TextbookCase } from "@nullstelle/testing";
import { failsWith } from "@nullstelle/testing/checks";
import {
  engineFields,
  idealIn,
  idealsOf,
  polynomialsOf,
  printedBasis,
  submodulesOf,
  textbookReader,
} from "@nullstelle/testing/spans";
import fc from "fast-check";
import * as ideals from "../src/index.js";

type Element = Polynomial<unknown> | Vector<unknown>;
const { colonIdeal, colonModule, intersection, product, saturation, sum } = ideals;
const XYZ = ["x", "y", "z"];

/** Σ factors[i] * elements[i], for polynomials or vectors. */
function combination(
  factors: readonly Polynomial<unknown>[],
  elements: readonly unknown[],
): Element {
  return (elements as Polynomial<unknown>[])
    .map((f, k) => f.multiply(factors[k]))
    .reduce((a, b) => a.add(b));
}

describe("textbook", () => {
  type Reader = ReturnType<typeof textbookReader>;
  const within = (read: Reader, found: Span<unknown>, data: unknown): Span<unknown> =>
    data === undefined ? found : intersection(found, read.span(data));
  const givesTheBasis =
    (operation: (read: Reader, input: Record<string, unknown>) => Span<unknown>) =>
    (entry: TextbookCase): void => {
      const read = textbookReader(entry);
      expect(printedBasis(operation(read, entry.input))).toEqual(
        read.printed(entry.expected.basis),
      );
    };

  test.each(textbookCases("syzygies"))(
    "$id",
    givesTheBasis((read, { generators }) =>
      ideals.syzygies(
        read.span(generators),
        read.moduleOf((generators as unknown[]).length).ordering,
      ),
    ),
  );

  test.each(textbookCases("intersect"))(
    "$id",
    givesTheBasis((read, { operands }) => {
      const [first, ...others] = (operands as unknown[]).map(read.span);
      return intersection(first, ...others);
    }),
  );

  test.each(textbookCases("annihilator"))(
    "$id",
    givesTheBasis((read, { relations }) => ideals.annihilator(read.span(relations))),
  );

  test.each(textbookCases("colonIdeal"))(
    "$id",
    givesTheBasis((read, { generators, by }) => colonIdeal(read.span(generators), read.span(by))),
  );

  test.each(textbookCases("colonModule"))(
    "$id",
    givesTheBasis((read, input) =>
      within(
        read,
        colonModule(read.span(input.generators), read.span(input.ideal) as Ideal<unknown>),
        input.within,
      ),
    ),
  );

  test.each(textbookCases("saturate"))(
    "$id",
    givesTheBasis((read, input) =>
      within(
        read,
        saturation(read.span(input.generators), read.span(input.ideal) as Ideal<unknown>),
        input.within,
      ),
    ),
  );

  test.each(textbookCases("eliminate"))(
    "$id",
    givesTheBasis((read, input) =>
      ideals.eliminate(read.span(input.generators), input.eliminate as string[]),
    ),
  );

  test.each(textbookCases("membership"))("$id", (entry) => {
    const read = textbookReader(entry);
    const [span, element] = [read.span(entry.input.generators), read.element(entry.input.element)];
    expect(span.contains(element)).toBe(entry.expected.member);
    expect(String(span.basis().normalForm(element))).toBe(
      String(read.element(entry.expected.normalForm)),
    );
    const found = ideals.cofactors(span, element);
    expect(found !== undefined).toBe(entry.expected.member);
    if (found === undefined) return;
    const module = read.moduleOf(found.length);
    const reduced = ideals.syzygies(span, module.ordering).basis().normalForm(module.vector(found));
    expect(String(reduced)).toBe(String(read.element(entry.expected.coefficients)));
  });

  test.each(textbookCases("gcd"))("$id", (entry) => {
    const { ring, printed } = textbookReader(entry);
    const [f, g] = (entry.input.polynomials as string[]).map((text) => ring.parse(text));
    expect([ideals.polynomialGcd(f, g), ideals.polynomialLcm(f, g)].map(String)).toEqual(
      printed([entry.expected.gcd, entry.expected.lcm]),
    );
  });

  test.each(textbookCases("radicalMembership"))("$id", (entry) => {
    const { ring, span } = textbookReader(entry);
    const subject = span(entry.input.generators) as Ideal<unknown>;
    expect(
      ideals.radicalMembership(subject, ring.parse(entry.input.element as string)),
    ).toMatchObject(entry.expected);
  });

  test.each(textbookCases("isRegularSequence"))("$id", (entry) => {
    const { ring } = textbookReader(entry);
    const sequence = (entry.input.sequence as string[]).map((text) => ring.parse(text));
    expect(ideals.isRegularSequence(sequence)).toBe(entry.expected.regular);
    expect(ideals.isRegularSequence([sequence[0], sequence[2], sequence[1]])).toBe(false);
  });
});

describe.each(engineFields())("over $name", (field) => {
  const ring = polynomialRing(field, XYZ, lex);
  const module = freeModule(ring, 2, positionFirst(ring.ordering));
  const kinds: fc.Arbitrary<Span<unknown>>[] = [
    idealsOf(ring),
    submodulesOf(module, 3, { terms: 2, degree: 1 }),
  ];
  const spans = fc.oneof(...kinds);
  const pairs = fc.oneof(...kinds.map((kind) => fc.tuple(kind, kind)));
  const factors = idealsOf(ring, 2, { terms: 2, degree: 1 });
  const runs = { numRuns: 6 };

  test("syzygies sum to zero, and Schreyer's generate the same module", () => {
    fc.assert(
      fc.property(spans, (span) => {
        for (const { components } of ideals.syzygies(span).generators) {
          expect(combination(components, span.generators).isZero()).toBe(true);
        }
        const { basis } = ideals.extendedBasis(span);
        if (basis.length === 0) return;
        const lifted = ideals.schreyerSyzygies(span);
        expect(isGroebnerBasis(lifted.generators)).toBe(true);
        expect(
          lifted.equals(ideals.syzygies(basis as Vector<unknown>[], lifted.module.ordering)),
        ).toBe(true);
      }),
      runs,
    );
  });

  test("cofactors reproduce a member, and the matrices lead to the basis and back", () => {
    const multipliers = fc.array(polynomialsOf(ring), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(spans, multipliers, (span, list) => {
        fc.pre(!span.isZero());
        const { generators } = span;
        const member = combination(list, generators);
        expect(String(combination(ideals.cofactors(span, member) ?? [], generators))).toBe(
          String(member),
        );
        const { basis, basisInGenerators, generatorsInBasis } = ideals.extendedBasis(span);
        expect(basisInGenerators.map((row) => String(combination(row, generators)))).toEqual(
          printedBasis(span),
        );
        expect(generatorsInBasis.map((row) => String(combination(row, basis)))).toEqual(
          generators.map(String),
        );
      }),
      runs,
    );
  });

  test("the intersection is the elimination of t from t M + (1 - t) N", () => {
    const larger = polynomialRing(field, ["w", ...XYZ], lex);
    const raise = (span: Span<unknown>, text: string): Span<unknown> => {
      const wider = freeModule(larger, 2, module.ordering);
      const moved: Span<unknown> =
        "module" in span
          ? submodule(
              wider,
              (span as Submodule<unknown>).generators.map((v) => wider.convert(v)),
            )
          : ideal(
              larger,
              (span as Ideal<unknown>).generators.map((f) => larger.convert(f)),
            );
      return product(larger.parse(text), moved);
    };
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const tagged = ideals.eliminate(sum(raise(a, "w"), raise(b, "1 - w")), ["w"]);
        expect(printedBasis(intersection(a, b))).toEqual(printedBasis(tagged));
      }),
      runs,
    );
  });

  test("(N : M) M lies in N, and I lies in I M : M", () => {
    fc.assert(
      fc.property(pairs, factors, ([a, b], factor) => {
        expect(a.includes(product(colonIdeal(a, b), b))).toBe(true);
        expect(colonIdeal(product(factor, b), b).includes(factor)).toBe(true);
      }),
      runs,
    );
  });

  test("J (N : J) lies in N, and the saturation is where the colons settle", () => {
    fc.assert(
      fc.property(spans, factors, (base, factor) => {
        const span = product(factor, base);
        let current = colonModule(span, factor);
        expect(span.includes(product(factor, current))).toBe(true);
        expect(current.includes(base)).toBe(true);
        for (let last = span; !last.includes(current); current = colonModule(last, factor))
          last = current;
        expect(saturation(span, factor).equals(current)).toBe(true);
      }),
      runs,
    );
  });

  test("the gcd of multiples is that multiple of the gcd", () => {
    const nonZero = polynomialsOf(ring).filter((f) => !f.isZero());
    fc.assert(
      fc.property(nonZero, nonZero, nonZero, (f, g, h) => {
        const common = ideals.polynomialGcd(f.multiply(h), g.multiply(h));
        expect(String(common)).toBe(String(ideals.polynomialGcd(f, g).multiply(h).monic()));
      }),
      runs,
    );
  });

  test("irredundant generators span the same, and none can go", () => {
    fc.assert(
      fc.property(idealsOf(ring, 4), (given) => {
        const kept = ideals.irredundantGenerators(sum(given, product(ring.variable(0), given)));
        expect(kept.equals(given)).toBe(true);
        kept.generators.forEach((f, k) =>
          expect(ideal(ring, kept.generators.toSpliced(k, 1)).contains(f)).toBe(false),
        );
      }),
      runs,
    );
  });
});

describe("single operations", () => {
  const ring = polynomialRing(QQ, XYZ);
  const of = (...texts: string[]): Ideal<typeof QQ.one> => idealIn(ring, ...texts);
  const module = freeModule(ring, 2);
  const vectors = (...rows: string[][]): Submodule<typeof QQ.one> =>
    submodule(
      module,
      rows.map((row) => module.parse(row)),
    );

  test("powers, and the zero and unit ideals as operands", () => {
    expect(String(ideals.idealPower(of("x", "y"), 3))).toBe("<x^3, x^2*y, x*y^2, y^3>");
    expect(ideals.idealPower(of(), 0).isWhole()).toBe(true);
    expect(ideals.idealPower(of(), 2).isZero()).toBe(true);
    const subject = of("x^2 + y", "y*z");
    for (const operate of [colonModule, saturation]) {
      expect(operate(subject, of()).isWhole()).toBe(true);
      expect(operate(subject, ring.one).equals(subject)).toBe(true);
    }
    expect(colonIdeal(subject, of("0")).isWhole()).toBe(true);
    expect(intersection(subject, of()).isZero()).toBe(true);
    expect(String(ideals.syzygies([ring.zero, ring.variable(0)]))).toBe("<[1, 0]>");
    expect(ideals.eliminate(subject, XYZ).isZero()).toBe(true);
  });

  test("monomial operands give what the engine gives for disguised ones", () => {
    const [plain, disguised] = [
      of("x^2*y", "y^3*z", "x*z^2"),
      of("x^2*y + x*z^2", "y^3*z", "x*z^2"),
    ];
    const other = of("x*y", "z");
    for (const operate of [
      intersection,
      colonIdeal,
      colonModule,
      saturation,
    ] as (typeof colonIdeal)[]) {
      expect(printedBasis(operate(plain, other))).toEqual(printedBasis(operate(disguised, other)));
    }
    expect(ideals.monomialComponents(disguised)?.[0].radical().generators).toHaveLength(3);
    expect(ideals.monomialComponents(of("x + y"))).toBeUndefined();
  });

  test("elimination of components, and of variables under a weighted ordering", () => {
    expect(String(ideals.eliminateComponents(vectors(["x", "1"], ["y", "z"]), [0]).basis())).toBe(
      "[[x*z - y]]",
    );
    const weighted = ring.withOrdering(weightedOrdering([1, 5, 1]));
    expect(String(ideals.eliminate(idealIn(weighted, "y - x^2", "z - x"), ["x"]).basis())).toBe(
      "[y - z^2]",
    );
  });

  test("localisation, radical membership and zero divisors", () => {
    expect(String(ideals.localization(of("x*y"), ring.parse("x"), { variable: "u" }).basis())).toBe(
      "[y, x*u - 1]",
    );
    expect(ideals.radicalMembership(of("x^1000", "y"), ring.parse("x^3 + y"))).toMatchObject({
      exponent: 334,
    });
    expect(ideals.radicalMembership(of("x^2"), ring.parse("y")).member).toBe(false);
    expect(ideals.radicalMembership(of("1"), ring.parse("y"))).toMatchObject({ exponent: 0 });
    const relations = vectors(["x*y", "0"]);
    expect(XYZ.map((name) => ideals.isZeroDivisor(ring.parse(name), relations))).toEqual([
      true,
      true,
      false,
    ]);
    expect(ideals.isRegularSequence(of("z", "x + y").generators, relations)).toBe(true);
    expect(ideals.isRegularSequence(of("x", "x + 1").generators)).toBe(false);
  });

  test("gradings", () => {
    const cubic = of("y - x^2", "z - x^3");
    expect(ideals.isHomogeneous(cubic)).toBe(false);
    expect(ideals.isHomogeneous(cubic, { grading: grading(ring, [[1, 2, 3]]) })).toBe(true);
    expect(ideals.isHomogeneous(of("x + y^2", "y"))).toBe(true);
    const closure = ideals.homogenization(cubic, { variable: "w" });
    expect(String(closure.basis())).toBe("[y^2 - x*z, x*y - z*w, x^2 - y*w]");
    expect(ideals.dehomogenization(closure, "w").equals(cubic)).toBe(true);
    expect(String(ideals.hilbertSeries(closure))).toBe("(1 - 3*t^2 + 2*t^3)/(1 - t)^4");
    expect(ideals.hilbertFunction(closure, 10)).toBe(31n);
    expect(ideals.hilbertFunction(cubic, 7, { weights: [1, 2, 3] })).toBe(1n);
    expect(ideals.hilbertFunction(vectors(["x", "y^2"]), 1)).toBe(4n);
    const part = ideals.homogeneousPart(closure, 3);
    expect(part.filter((f) => f.degree() === 3 && closure.contains(f))).toHaveLength(10);
    expect(String(ideals.degreeForms(cubic).basis())).toBe("[y^2 - x*z, x*y, x^2]");
    expect(String(ideals.leadingTermSpan(cubic).basis())).toBe("[y^2, x*y, x^2]");
    expect(String(ideals.minimalGenerators(of("x^2*y", "x*y", "y^2", "x*y - y^2", "z^3")))).toBe(
      "<x*y, y^2, z^3>",
    );
  });

  test("change of ordering in positive dimension", () => {
    const prime = polynomialRing(GF(32003), ["w", ...XYZ]);
    const texts = ["w^2 + x*y + z^2 - 1", "w*x - z^2 + x", "x^2 + w*z - y + 2"];
    expect(printedBasis(ideals.changeOrdering(idealIn(prime, ...texts), lex))).toEqual(
      printedBasis(idealIn(prime.withOrdering({ name: "own", compare: lex.compare }), ...texts)),
    );
    const ordered = ideals.changeOrdering(vectors(["x", "y^2"], ["y", "z"]), positionFirst(lex));
    expect(String(ordered.basis())).toBe("[[0, -y^3 + x*z], [y, z], [x, y^2]]");
  });

  test("field of definition", () => {
    const quartic = polynomialRing(parseField("QQ[a]/(a^4-2)"), XYZ);
    const degree = (...texts: string[]): unknown =>
      ideals.fieldOfDefinition(idealIn(quartic, ...texts)).degree;
    expect([degree("x + a*y", "x - a*y"), degree("x + a^2*y"), degree("x + a^2", "y - a")]).toEqual(
      [1, 2, 4],
    );
    const functions = polynomialRing(parseField("QQ(t)"), XYZ);
    const found = ideals.fieldOfDefinition(idealIn(functions, "t*x - t^3", "y - 2"));
    expect([found.degree, found.generators.map((c) => functions.field.format(c))]).toEqual([
      undefined,
      ["-t^2"],
    ]);
  });

  test("bad input is refused", () => {
    const foreign = idealIn(polynomialRing(QQ, ["x"]), "x");
    expect(() => intersection(of("x"), foreign)).toThrow(failsWith("mismatch"));
    expect(() => saturation(of("x"), foreign)).toThrow(failsWith("mismatch"));
    expect(() => sum<unknown, Span<unknown>>(of("x"), vectors())).toThrow(failsWith("mismatch"));
    expect(() => colonModule(vectors(), vectors() as never)).toThrow(failsWith("invalid-argument"));
    expect(() => ideals.eliminate(of("x"), ["q"])).toThrow(/q/);
    expect(() => ideals.eliminateComponents(vectors(), [2])).toThrow(failsWith("invalid-argument"));
    expect(() => ideals.idealPower(of("x"), -1)).toThrow(failsWith("invalid-argument"));
    expect(() => ideals.minimalGenerators(of("x", "y^2 + z"))).toThrow(/generator 2/);
    expect(() => ideals.hilbertSeries(of("x"), { weights: [1, 0, 1] })).toThrow(
      failsWith("invalid-argument"),
    );
  });
});

test("a basis becomes an operand, and stays as certain as it was", () => {
  const ring = polynomialRing(QQ, ["x", "y"]);
  const basis = idealOfBasis(ring, [ring.parse("x*y")], "probabilistic").basis();
  const saturated = saturation(ideal(basis), ring.parse("x"));
  expect([`${saturated.basis()}`, saturated.certainty]).toEqual(["[y]", "probabilistic"]);
});
