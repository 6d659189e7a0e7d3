import { describe, expect, test } from "@jest/globals";
import { forSeeds, list } from "@nullstelle/testing/checks";
import { withRun, type RandomSource } from "@nullstelle/core";
import {
  extensionField,
  GF,
  QQ,
  rational,
  rationalFunctionField,
  univariate,
  univariateRing,
  ZZ,
  type Field,
} from "@nullstelle/fields";
import { primesBelow, randomElement } from "@nullstelle/fields/internal";
import { NARROW_LIMIT } from "@nullstelle/kernels/internal";
import { algorithmsFor } from "../src/algorithms.js";
import { genericAlgorithms } from "../src/generic/index.js";
import {
  bigKernel,
  characteristicPolynomial,
  characteristicPolynomialOverRing,
  determinant,
  determinantOverRing,
  echelonForm,
  evaluateAtMatrix,
  identityMatrix,
  image,
  integerKernel,
  inverse,
  isNonDerogatory,
  kernel,
  matrix,
  minimalPolynomial,
  rank,
  reduceLattice,
  restrict,
  smallImage,
  solveLinear,
  solveMatrix,
  span,
  zeroMatrix,
  type Matrix,
} from "../src/index.js";
import { IncrementalEchelon, shortVectorLattice } from "../src/internal.js";
import { orthogonalize } from "../src/lattices/floating.js";
import { IntegralOrthogonalization } from "../src/lattices/reduction.js";
import {
  orthogonalSquaresAtLeast,
  shortVectorLatticeExactly,
} from "../src/lattices/short-vectors.js";

/** Dense or sparse, and often of low rank. */
function randomMatrix<T>(
  field: Field<T>,
  source: RandomSource,
  rows: number,
  columns: number,
): Matrix<T> {
  const sparsity = 1 + source.below(3);
  const draw = (m: number, n: number): Matrix<T> =>
    matrix(
      field,
      list(m, () =>
        list(n, () => (source.below(sparsity) === 0 ? randomElement(field, source) : field.zero)),
      ),
      n,
    );
  const inner = source.below(Math.min(rows, columns) + 1);
  return source.below(2) === 0
    ? draw(rows, columns)
    : draw(rows, inner).multiply(draw(inner, columns));
}

/** A conjugate of Jordan blocks with few eigenvalues, and its minimal polynomial. */
function derogatoryMatrix<T>(field: Field<T>, source: RandomSource, size: number) {
  const rows = list(size, () => list(size, () => field.zero));
  const longest = [0, 0];
  for (let start = 0; start < size;) {
    const [value, length] = [source.below(2), Math.min(1 + source.below(4), size - start)];
    longest[value] = Math.max(longest[value], length);
    for (let i = start; i < start + length; i++) {
      rows[i][i] = field.fromInteger(value);
      if (i > start) rows[i - 1][i] = field.one;
    }
    start += length;
  }
  const lower = matrix(
    field,
    list(size, (i) =>
      list(size, (j) => field.fromInteger(j < i ? source.below(3) - 1 : Number(i === j))),
    ),
  );
  const change = lower.multiply(lower.transpose());
  const roots = longest.flatMap((length, value) => list(length, () => field.fromInteger(value)));
  return {
    a: solveMatrix(change, matrix(field, rows).multiply(change)) as Matrix<T>,
    minimal: univariate.fromRoots(field, roots),
  };
}

const fields: [Field<unknown>, number][] = [
  [GF(2), 24],
  [GF(65521), 24],
  [GF(2147483647), 24],
  [GF(2n ** 89n - 1n), 7],
  [QQ, 14],
  [extensionField(GF(3), [1, 0, 1], "a"), 6],
  [extensionField(QQ, univariate.fromIntegers(QQ, [-2, 0, 1]), "a"), 4],
  [rationalFunctionField(GF(5), "t"), 3],
];

describe.each(fields.map(([field, size]) => [field.name, field, size] as const))(
  "over %s",
  (_, field, most) => {
    const plain = genericAlgorithms(field);

    test("echelon forms, kernels and solutions have their defining properties", () => {
      forSeeds(12, (source) => {
        const a = randomMatrix(field, source, source.below(most + 1), source.below(most + 1));
        const form = echelonForm(a);
        expect({ rows: form.matrix.rows, pivots: form.pivots }).toEqual(
          plain.echelon(a.rows, a.columnCount),
        );
        const nullSpace = kernel(a);
        expect(nullSpace.dimension + rank(a)).toBe(a.columnCount);
        expect(span(field, nullSpace.basis, a.columnCount).basis).toEqual(nullSpace.basis);
        for (const v of nullSpace.basis)
          expect(a.apply(v)).toEqual(list(a.rowCount, () => field.zero));
        const reachable = a.apply(list(a.columnCount, () => randomElement(field, source)));
        expect(a.apply(solveLinear(a, reachable) as unknown[])).toEqual(reachable);
        const other = list(a.rowCount, () => randomElement(field, source));
        expect(solveLinear(a, other) !== undefined).toBe(image(a).contains(other));
        const b = randomMatrix(field, source, a.columnCount, source.below(most));
        expect(a.multiply(b).rows).toEqual(plain.multiplier(b.rows, b.columnCount)(a.rows));
      });
    });

    test("determinants, inverses and the two polynomials agree with independent algorithms", () => {
      forSeeds(8, (source) => {
        const size = source.below(most + 1);
        const a = randomMatrix(field, source, size, size);
        const value = determinant(a);
        expect(value).toEqual(plain.determinant(a.rows));
        expect(value).toEqual(determinantOverRing(field, a.rows));
        expect(inverse(a)?.multiply(a).equals(identityMatrix(field, size))).toBe(
          field.isZero(value) ? undefined : true,
        );
        expect(characteristicPolynomial(a)).toEqual(
          characteristicPolynomialOverRing(field, a.rows),
        );
        if (size < 8)
          expect(characteristicPolynomial(a)).toEqual(plain.characteristicPolynomial(a.rows));
        const minimal = minimalPolynomial(a);
        expect(evaluateAtMatrix(minimal, a).isZero()).toBe(true);
        const powers = list(minimal.length - 1, (i) => a.power(i).rows.flat());
        expect(span(field, powers, size * size).dimension).toBe(minimal.length - 1);
      });
    });

    test("conjugates of Jordan forms keep their minimal polynomial and split by Fitting's lemma", () => {
      forSeeds(8, (source) => {
        const size = 1 + source.below(most);
        const { a, minimal } = derogatoryMatrix(field, source, size);
        expect(minimalPolynomial(a)).toEqual(minimal);
        expect(plain.minimalPolynomial(a.rows)).toEqual(minimal);
        expect(characteristicPolynomial(a)).toEqual(plain.characteristicPolynomial(a.rows));
        expect(isNonDerogatory(a)).toBe(minimal.length === size + 1);
        const [nilpotent, regular] = [bigKernel(a), smallImage(a)];
        expect(nilpotent.sum(regular).dimension).toBe(size);
        expect(nilpotent.intersection(regular).dimension).toBe(0);
        expect(restrict(a, nilpotent).power(size).isZero()).toBe(true);
        expect(determinant(restrict(a, regular))).toEqual(field.one);
      });
    });

    test("sums and intersections obey the dimension formula", () => {
      forSeeds(8, (source) => {
        const size = source.below(most + 1);
        const [u, v] = list(2, () =>
          image(randomMatrix(field, source, size, source.below(size + 2))),
        );
        const [sum, common] = [u.sum(v), u.intersection(v)];
        expect(sum.dimension + common.dimension).toBe(u.dimension + v.dimension);
        expect([u.includes(common), v.includes(common), sum.includes(u)]).toEqual([
          true,
          true,
          true,
        ]);
        expect(u.includes(sum)).toBe(sum.dimension === u.dimension);
        expect(common.equals(u.annihilator().sum(v.annihilator()).annihilator())).toBe(true);
      });
    });

    test("the incremental echelon reports each dependency", () => {
      forSeeds(6, (source) => {
        const a = randomMatrix(field, source, most + 2, 1 + source.below(most));
        const echelon = new IncrementalEchelon(field);
        const kept: (readonly unknown[])[] = [];
        for (const row of a.rows) {
          const predicted = echelon.express(row);
          const combination = echelon.insert(row);
          expect(combination).toEqual(predicted);
          if (combination === undefined) kept.push(row);
          else
            expect(matrix(field, kept, a.columnCount).transpose().apply(combination)).toEqual(row);
        }
        expect(echelon.rank).toBe(rank(a));
      });
    });
  },
);

test.each([2, 65521, 2147483647])(
  "large sparse matrices modulo %i have the plain characteristic polynomial",
  (p) => {
    forSeeds(6, (source) => {
      const size = 32 + source.below(20);
      const rows = list(size, (i) => {
        const [isDense, column] = [
          source.below(8) === 0,
          source.below(6) === 0 ? source.below(size) : (i + 1) % size,
        ];
        return list(size, (j) =>
          isDense ? source.below(p) : j === column ? 1 + source.below(p - 1) : 0,
        );
      });
      expect(characteristicPolynomial(matrix(GF(p), rows))).toEqual(
        genericAlgorithms(GF(p)).characteristicPolynomial(rows),
      );
    });
    expect(characteristicPolynomial(zeroMatrix(GF(p), 40, 40))).toEqual(
      list(41, (i) => Number(i === 40)),
    );
  },
);

test.each<Field<unknown>>([
  extensionField(GF(2), [1, 1, 0, 1], "a"),
  extensionField(QQ, univariate.fromIntegers(QQ, [-2, 0, 1]), "a"),
])("an echelon form by way of the base field is that over $name", (field) => {
  forSeeds(4, (source) => {
    const { rows } = randomMatrix(field, source, 12, 14);
    expect(algorithmsFor(field).echelon(rows, 14)).toEqual(
      genericAlgorithms(field).echelon(rows, 14),
    );
  });
});

describe("over QQ", () => {
  test("the determinant of a large Hilbert matrix has its closed form", () => {
    const factorials = (n: number): bigint =>
      list(n, (i) => list(i, (k) => BigInt(k + 1)).reduce((a, b) => a * b, 1n)).reduce(
        (a, b) => a * b,
        1n,
      );
    const hilbert = matrix(
      QQ,
      list(34, (i) => list(34, (j) => rational(1, i + j + 1))),
    );
    expect(determinant(hilbert)).toEqual(rational(factorials(34) ** 4n, factorials(68)));
  });

  test("primes that hide a pivot, an eigenvalue or a denominator change nothing", () => {
    const primes = primesBelow(NARROW_LIMIT);
    const unlucky = list(5, () => BigInt(primes.next().value as number)).reduce((a, b) => a * b);
    const plain = genericAlgorithms(QQ);
    for (const entry of [rational(unlucky), rational(1n, unlucky)]) {
      const rows = list(13, (i) =>
        list(13, (j) =>
          i === 0 && j === 0 ? entry : rational(i > 0 && i === j && i < 11 ? 1 : 0),
        ),
      );
      rows[0][12] = rational(3);
      withRun({ randomSource: () => ({ below: () => 0 }) }, () => {
        const fast = algorithmsFor(QQ);
        expect(fast.echelon(rows, 13)).toEqual(plain.echelon(rows, 13));
        expect(fast.characteristicPolynomial(rows)).toEqual(plain.characteristicPolynomial(rows));
        expect(fast.minimalPolynomial(rows)).toEqual(plain.minimalPolynomial(rows));
      });
    }
  });
});

test("a Vandermonde determinant over a polynomial ring is the product of differences", () => {
  const ring = univariateRing(ZZ);
  const points = list(5, (i) => univariate.fromIntegers(ZZ, [i * i, 1 - i, 1]));
  const differences = points.flatMap((b, j) => points.slice(0, j).map((a) => ring.subtract(b, a)));
  const rows = points.map((point) => list(5, (k) => univariate.power(ZZ, point, k)));
  expect(determinantOverRing(ring, rows)).toEqual(univariate.product(ZZ, differences));
});

describe("lattices", () => {
  function gramOf(basis: readonly (readonly bigint[])[]): IntegralOrthogonalization {
    const orthogonalization = new IntegralOrthogonalization();
    basis.forEach(() => orthogonalization.extend(basis));
    return orthogonalization;
  }
  const overRationals = (rows: readonly (readonly bigint[])[], columnCount: number) =>
    matrix(
      QQ,
      rows.map((row) => row.map((entry) => rational(entry))),
      columnCount,
    );

  /** Whether every vector is an integer combination of the basis. */
  function generates(
    basis: readonly (readonly bigint[])[],
    vectors: readonly (readonly bigint[])[],
  ): boolean {
    const [a, b] = [basis, vectors].map((rows) =>
      overRationals(rows, vectors[0].length).transpose(),
    );
    return (
      solveMatrix(a, b)
        ?.rows.flat()
        .every((entry) => entry.denominator === 1n) ?? false
    );
  }

  test("reduction keeps the lattice and meets both conditions of LLL", () => {
    forSeeds(20, (source) => {
      const count = 1 + source.below(7);
      const vectors = list(count, (i) => [
        ...list(count, (j) => BigInt(i === j)),
        BigInt(source.below(2 ** 30)) ** 3n,
      ]);
      const basis = reduceLattice(vectors);
      expect([generates(basis, vectors), generates(vectors, basis)]).toEqual([true, true]);
      const { gram, lambda } = gramOf(basis);
      for (let k = 1; k < count; k++) {
        expect(lambda[k].every((value, j) => 4n * value ** 2n <= gram[j + 1] ** 2n)).toBe(true);
        expect(
          100n * (gram[k + 1] * gram[k - 1] + lambda[k][k - 1] ** 2n) >= 99n * gram[k] ** 2n,
        ).toBe(true);
      }
    });
  });

  test("the integer kernel holds every integer solution", () => {
    expect(
      generates(integerKernel([[2n, 4n, 6n]]), [
        [2n, -1n, 0n],
        [1n, 1n, -1n],
      ]),
    ).toBe(true);
    forSeeds(20, (source) => {
      const rows = list(1 + source.below(3), () => list(5, () => BigInt(source.below(9) - 4)));
      const basis = integerKernel(rows);
      const a = overRationals(rows, 5);
      expect(span(QQ, overRationals(basis, 5).rows).equals(kernel(a))).toBe(true);
      const small = list(3 ** 5, (n) => list(5, (j) => BigInt((Math.floor(n / 3 ** j) % 3) - 1)));
      const solutions = small.filter((v) =>
        rows.every((row) => row.reduce((sum, c, j) => sum + c * v[j], 0n) === 0n),
      );
      expect(generates(basis, solutions)).toBe(true);
    });
  });

  test("a planted short vector survives while long ones are dropped", () => {
    forSeeds(15, (source) => {
      const weights = list(5, () => source.below(2 ** 30));
      weights.push(-weights[0] - weights[3]);
      const vectors = () =>
        weights.map((weight, i) => Float64Array.of(...list(6, (j) => Number(i === j)), weight));
      for (const shorten of [shortVectorLattice, shortVectorLatticeExactly]) {
        const kept = shorten(vectors(), 3).map((vector) =>
          Array.from(vector, (entry) => Math.abs(entry)),
        );
        expect(kept).toEqual([[1, 0, 0, 1, 0, 1, 0]]);
      }
    });
  });

  test("the bounds on Gram-Schmidt lengths hold even for spoilt coefficients", () => {
    forSeeds(30, (source) => {
      const integers = list(8, (i) =>
        list(9, (j) => BigInt(source.below(2001) - 1000 + (i === j ? 9000 : 0))),
      );
      const basis = integers.map((row) => Float64Array.from(row, Number));
      const { gram } = gramOf(integers);
      const exact = integers.map((_, k) => Number(gram[k + 1]) / Number(gram[k]));
      const { mu } = orthogonalize(basis);
      orthogonalSquaresAtLeast(basis, mu).forEach((bound, k) =>
        expect(bound).toBeGreaterThan(0.999 * exact[k]),
      );
      mu[1 + source.below(7)][0] += source.below(100) / 100;
      orthogonalSquaresAtLeast(basis, mu).forEach((bound, k) =>
        expect(bound).toBeLessThanOrEqual(exact[k]),
      );
    });
  });
});

test("bad shapes and mixed fields are refused", () => {
  const refuses = (code: string, action: () => unknown): void =>
    expect(action).toThrow(expect.objectContaining({ code }));
  const wide = zeroMatrix(GF(7), 2, 3);
  refuses("invalid-argument", () => matrix(GF(7), [[1, 2], [3]]));
  refuses("invalid-argument", () => matrix(QQ, [[1 as never]]));
  refuses("invalid-argument", () => matrix(GF(7), [[-1]]));
  refuses("invalid-argument", () => determinant(wide));
  refuses("invalid-argument", () => minimalPolynomial(wide));
  refuses("invalid-argument", () => identityMatrix(QQ, 2).power(-1));
  refuses("invalid-argument", () =>
    restrict(
      matrix(GF(7), [
        [0, 1],
        [1, 0],
      ]),
      span(GF(7), [[1, 0]]),
    ),
  );
  refuses("invalid-argument", () =>
    reduceLattice([
      [1n, 2n],
      [2n, 4n],
    ]),
  );
  refuses("mismatch", () => wide.multiply(wide));
  refuses("mismatch", () => wide.add(zeroMatrix(GF(5), 2, 3)));
  refuses("mismatch", () => solveLinear(wide, [1, 2, 3]));
  refuses("mismatch", () => kernel(wide).sum(image(wide)));
});
