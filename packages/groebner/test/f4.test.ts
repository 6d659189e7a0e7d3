import { describe, expect, test } from "@jest/globals";
import { withRun } from "@nullstelle/core";
import { runSync, seededRandom } from "@nullstelle/core/internal";
import { GF, QQ, rational } from "@nullstelle/fields";
import { inverseModulo, multiplyModulo, wordResidue } from "@nullstelle/fields/internal";
import { Arena, DEPTH, withWorkspace } from "@nullstelle/kernels/internal";
import {
  blockOrdering,
  deglex,
  degrevlex,
  lex,
  positionFirst,
  termFirst,
  weightedOrdering,
} from "@nullstelle/orderings";
import { freeModule, polynomialRing } from "@nullstelle/polynomials";
import { evaluateIn } from "@nullstelle/polynomials/internal";
import fc from "fast-check";
import { termSpaceOf } from "../src/ambient.js";
import { buchberger } from "../src/buchberger/buchberger.js";
import { reduceMatrix } from "../src/f4/reduction.js";
import { encodeAll, moduleHost, ringHost } from "../src/host.js";
import { basisJobs } from "../src/modular/rational-basis.js";
import {
  basisModuloPrime,
  liftBasis,
  liftShapedImages,
  shapedJobKind,
} from "../src/modular/index.js";

const PRIMES = [2, 3, 32003, 11_999_989, 2 ** 31 - 1];
const primes = fc.constantFrom(...PRIMES);

function randomPolynomial(ring, random, terms, degree) {
  return ring.fromTerms(
    Array.from({ length: terms }, () => {
      const monomial = ring.variables.map(() => 0);
      for (let k = random.below(degree + 1); k > 0; k--) monomial[random.below(monomial.length)]++;
      return { coefficient: ring.field.fromInteger(random.below(199) - 99), monomial };
    }),
  );
}

const plain = (lists) =>
  lists.map((list) =>
    JSON.stringify([list.coefficients, list.monomials, list.positions], (_, v) =>
      typeof v === "bigint" ? String(v) : v,
    ),
  );

function engineInput(host, elements) {
  const generators = encodeAll(host, elements).filter((list) => list.monomials.length > 0);
  return { ambient: host.ambient, space: termSpaceOf(host.ambient), generators };
}

function expectAgreement(host, elements) {
  const { ambient, space, generators } = engineInput(host, elements);
  const found =
    ambient.field === QQ
      ? runSync(liftBasis(space, generators))
      : basisModuloPrime(space, Number(ambient.field.characteristic), generators).basis;
  expect(plain(found)).toEqual(plain(buchberger(ambient, generators)));
}

describe("F4 agrees with Buchberger's algorithm", () => {
  const orderings = fc.constantFrom(
    degrevlex,
    deglex,
    lex,
    weightedOrdering([3, 1, 2]),
    blockOrdering([
      { size: 1, ordering: lex },
      { size: 2, ordering: degrevlex },
    ]),
  );
  const fields = fc.oneof(primes.map(GF), primes.map(GF), fc.constant(QQ));

  test("on ideals", () => {
    fc.assert(
      fc.property(
        fields,
        orderings,
        fc.nat(),
        fc.integer({ min: 1, max: 4 }),
        (field, ordering, seed, count) => {
          // Over QQ the oracle's coefficients swell out of reach unless the ordering is graded.
          fc.pre(field !== QQ || ordering === degrevlex || ordering === deglex);
          const ring = polynomialRing(field, ["x", "y", "z"], ordering);
          const random = seededRandom(seed, "ideal");
          expectAgreement(
            ringHost(ring),
            Array.from({ length: count }, () => randomPolynomial(ring, random, 4, 3)),
          );
        },
      ),
      { numRuns: 80 },
    );
  });

  test("on modules", () => {
    fc.assert(
      fc.property(
        fields,
        fc.constantFrom(positionFirst, termFirst),
        fc.nat(),
        (field, extend, seed) => {
          const ring = polynomialRing(field, ["x", "y", "z"]);
          const module = freeModule(ring, 2, extend(degrevlex));
          const random = seededRandom(seed, "module");
          const vector = () =>
            module.vector([0, 1].map(() => randomPolynomial(ring, random, 2, 2)));
          expectAgreement(moduleHost(module), [vector(), vector(), vector()]);
        },
      ),
      { numRuns: 60 },
    );
  });

  test.each([100, 30_000, 2 ** 29])("when exponents outgrow their packing near %d", (e) => {
    const ring = polynomialRing(GF(32003), ["x", "y", "z"], lex);
    expectAgreement(
      ringHost(ring),
      [`x - y^${e}`, `x^2 - z^${e}`].map((text) => ring.parse(text)),
    );
  });

  test("in more variables than one vector holds", () => {
    const ring = polynomialRing(
      GF(101),
      Array.from({ length: 70 }, (_, k) => `x${k}`),
    );
    const binomials = [0, 13, 29, 47, 60].map((k) => `x${k}*x69 - x${k + 3}*x${k + 8} + x5`);
    expectAgreement(
      ringHost(ring),
      binomials.map((text) => ring.parse(text)),
    );
  });
});

test("an exponent past 2^31 - 1 is an error", () => {
  const ring = polynomialRing(GF(7), ["x", "y"], lex);
  const { space, generators } = engineInput(
    ringHost(ring),
    ["x - y^2000000000", "x^2"].map((text) => ring.parse(text)),
  );
  expect(() => basisModuloPrime(space, 7, generators)).toThrow(
    expect.objectContaining({ code: "overflow" }),
  );
});

describe.each(PRIMES)("random combinations of rows modulo %d", (p) => {
  const ring = polynomialRing(GF(p), [..."abcdefgh"]);
  const random = seededRandom(p, "quadrics");
  const dense = (degree) => randomPolynomial(ring, random, 150, degree);

  function certaintyOnAgreeing(polynomials) {
    const { space, generators } = engineInput(ringHost(ring), polynomials);
    const mixed = basisModuloPrime(space, p, generators);
    const certified = withRun({ certify: true }, () => basisModuloPrime(space, p, generators));
    // Doubled degrees schedule the same pairs, but rule out predicted ranks.
    const doubled = { ...space, degrees: ring.variables.map(() => 2) };
    const exact = withRun({ certify: true }, () => basisModuloPrime(doubled, p, generators));
    expect(certified.certainty).toBe("proved");
    expect(plain(mixed.basis)).toEqual(plain(exact.basis));
    expect(plain(certified.basis)).toEqual(plain(exact.basis));
    return mixed.certainty;
  }

  test("are a proof for a regular sequence", () => {
    const quadrics = ring.variables.map((x, k) =>
      ring.parse(`${x}^2`).add(
        ring.fromTerms(
          dense(2)
            .monomials.filter((m) => m.findLastIndex((e) => e > 0) > k)
            .map((monomial) => ({ monomial, coefficient: random.below(p) })),
        ),
      ),
    );
    const mix = ring.variables.map((_, k) => ring.parse(ring.variables.slice(0, k + 1).join("+")));
    const mixed = quadrics.map((f) => evaluateIn(ring, f, mix, (c) => ring.constant(c)));
    expect(certaintyOnAgreeing(mixed)).toBe("proved");
  });

  test("give the exact basis when the top-degree forms have syzygies", () => {
    const [u, v] = [dense(1), dense(1)];
    const inPlane = () =>
      u
        .multiply(dense(1))
        .add(v.multiply(dense(1)))
        .add(dense(1));
    expect(
      certaintyOnAgreeing([
        inPlane(),
        inPlane(),
        inPlane(),
        ...[0, 1, 2, 3, 4].map(() => dense(2)),
      ]),
    ).toBe("probabilistic");
  });
});

describe("the reductions of a matrix", () => {
  /** Rows are { lead, columns, values }; returns the reduced ones as text. */
  function reduce(p, columnCount, reducers, rows, goal, method) {
    return withWorkspace((workspace) => {
      const table = (list) => ({
        count: list.length,
        address: workspace.allocateCopy(
          list.flatMap(({ lead, columns, values }) => [
            lead,
            workspace.allocateCopy(columns),
            workspace.allocateCopy(values),
            values.length,
          ]),
        ),
      });
      const matrix = { columnCount, reducers: table(reducers), rows: table(rows) };
      const reduced = reduceMatrix(workspace, p, matrix, goal, method, new Arena(workspace), {
        random: seededRandom(0, "rows"),
      });
      return reduced.rows.map(
        ({ columns, values, length }) =>
          `${workspace.view(columns, length)}: ${workspace.readResidues(p, values, length)}`,
      );
    });
  }

  test("agree with each other", () => {
    fc.assert(
      fc.property(
        primes,
        fc.nat(),
        fc.nat(600),
        fc.nat(120),
        fc.nat(300),
        (p, seed, pivots, free, count) => {
          const random = seededRandom(seed, "matrix");
          const row = (lead) => {
            const columns = [];
            for (let c = lead + 1 + random.below(30); c < pivots + free; c += 1 + random.below(30))
              columns.push(c);
            return { lead, columns, values: columns.map(() => random.below(p) - (p >> 1)) };
          };
          const reducers = Array.from({ length: pivots }, (_, lead) => row(lead));
          const distinct = Array.from({ length: 1 + (count >> 3) }, () =>
            row(random.below(pivots + 1) - 1),
          );
          const rows = Array.from(
            { length: count + 1 },
            () => distinct[random.below(distinct.length)],
          );
          const by = (goal, method) => reduce(p, pivots + free, reducers, rows, goal, method);
          expect(by("remainders", "block")).toEqual(by("remainders", "sparse"));
          expect(by("echelon", "block")).toEqual(by("echelon", "sparse"));
          expect(by("echelon", "mixed")).toEqual(by("echelon", "sparse"));
        },
      ),
    );
  });

  // Every reducer of two full panels adds the largest odd product, of one sign, to the last column.
  test.each([
    [11_999_989, 5_999_995, 5_999_995],
    [2 ** 31 - 1, 2 ** 30 + 1, 2 ** 30 - 2 ** 15 - 1],
    [2 ** 31 - 1, -1, -1],
  ])("are exact at the accumulation bound modulo %d", (p, a, b) => {
    const last = 2 * DEPTH;
    const reducers = Array.from({ length: last }, (_, lead) => ({
      lead,
      columns: [last],
      values: [a],
    }));
    const rows = [
      { lead: -1, columns: reducers.map(({ lead }) => lead), values: reducers.map(() => b) },
    ];
    const expected = [`${last}: ${wordResidue(-BigInt(last) * BigInt(a) * BigInt(b), p)}`];
    for (const method of ["block", "sparse"])
      expect(reduce(p, last + 1, reducers, rows, "remainders", method)).toEqual(expected);
  });
});

describe("lifting", () => {
  function liftFractions(numerators, denominator) {
    let images = 0;
    const kind = shapedJobKind("fractions", () => (p) => {
      images++;
      const inverse = inverseModulo(wordResidue(denominator, p), p);
      const image = Int32Array.from(numerators, (n) =>
        multiplyModulo(wordResidue(n, p), inverse, p),
      );
      return { shape: null, groups: [image.length], image };
    });
    const [lifted] = runSync(liftShapedImages(kind, null, "test", 10)).fractions;
    expect(lifted.numerators.map((n) => n * denominator)).toEqual(
      numerators.map((n) => n * lifted.denominator),
    );
    return images;
  }

  test("recovers fractions of very different sizes", () => {
    const integers = fc
      .nat(600)
      .chain((bits) => fc.bigInt({ min: -(1n << BigInt(bits)), max: 1n << BigInt(bits) }));
    fc.assert(
      fc.property(
        fc.array(integers, { maxLength: 60, size: "max" }),
        fc.nat(400),
        (numerators, e) => {
          liftFractions(numerators, 3n ** BigInt(e));
        },
      ),
    );
  });

  test("needs far fewer primes for a common denominator than one fraction would", () => {
    const numerators = Array.from(
      { length: 200 },
      (_, k) => BigInt(k + 7) ** 1201n % (1n << 4600n),
    );
    // Numerator and denominator have 4600 bits, or 200 primes, each.
    expect(liftFractions(numerators, 3n ** 2900n)).toBeLessThan(250);
  });

  const P = 1_073_741_827;
  const forcing = (draws) => (seed, label) => {
    const source = seededRandom(seed, label);
    let count = 0;
    return label.startsWith("primes")
      ? { below: (bound) => (draws.includes(count++) ? P - 2 ** 30 : source.below(bound)) }
      : source;
  };

  test.each([[[0]], [[1]], [[0, 3]]])("survives an unlucky prime at the draws %j", (draws) => {
    const ring = polynomialRing(QQ, ["x", "y"]);
    for (const texts of [
      [`${P}*x - 1`, "y^2 - x"],
      ["x^2 + y - 1", `x^2 + ${P + 1}*y + 1`],
      [`x^2 + ${P}*y + 1`, "y^2 - 2"],
      ["x*y - 1", `x*y + ${P}*x - 1`],
    ]) {
      withRun({ randomSource: forcing(draws) }, () =>
        expectAgreement(
          ringHost(ring),
          texts.map((text) => ring.parse(text)),
        ),
      );
    }
  });

  test("a replay refuses a prime that changes a lead, and a worker refuses malformed data", () => {
    const ring = polynomialRing(QQ, ["x"]);
    const { space } = engineInput(ringHost(ring), [ring.constant(rational(1n))]);
    const system = { space, generators: [{ coefficients: [101n, -1n], monomials: [[1], [0]] }] };
    const imageAt = basisJobs.prepare({ system, prime: P, kept: [0] });
    expect([imageAt(101), imageAt(103)]).toEqual([undefined, Int32Array.of(52)]);
    expect(() => imageAt(100)).toThrow(/malformed/);
    expect(() =>
      basisJobs.prepare({ system: { space, generators: [{}] }, prime: P, kept: [] }),
    ).toThrow(/malformed/);
  });
});
