import { describe, expect, test } from "@jest/globals";
import { seededRandom } from "@nullstelle/core/internal";
import fc from "fast-check";
import { Heap } from "../src/heap.js";
import {
  DEPTH,
  dividePolynomials,
  multiplyMatrices,
  multiplyPolynomials,
  NARROW_LIMIT,
  partialEuclid,
  polynomialGcd,
  reducedEchelonForm,
  subtractProduct,
  Workspace,
} from "../src/internal.js";

const LARGEST_NARROW = 11_999_989;
const LARGEST_WIDE = 2 ** 31 - 1;
const primes = fc.constantFrom(2, 3, 32003, LARGEST_NARROW, 12_000_017, LARGEST_WIDE);
const times = (a, b, p) => (((a * (b >>> 16)) % p) * 65536 + a * (b & 65535)) % p;

function residues(seed, p, length) {
  const random = seededRandom(seed, "residues");
  return Int32Array.from({ length }, () => (random.below(4) === 0 ? 0 : random.below(p)));
}

function plainProduct(p, a, b, rows, inner, columns) {
  const c = new Int32Array(rows * columns);
  for (let i = 0; i < rows; i++)
    for (let k = 0; k < inner; k++)
      for (let j = 0; j < columns; j++)
        c[i * columns + j] =
          (c[i * columns + j] + times(a[i * inner + k], b[k * columns + j], p)) % p;
  return c;
}

function plainConvolution(p, f, g, addend = []) {
  const h = Array.from(
    { length: Math.max(f.length + g.length, addend.length) },
    (_, i) => addend[i] ?? 0,
  );
  f.forEach((a, i) => g.forEach((b, j) => (h[i + j] = (h[i + j] + times(a, b, p)) % p)));
  while (h.at(-1) === 0) h.pop();
  return h;
}

describe("matrices", () => {
  const size = fc.integer({ min: 0, max: 40 });

  test("the product is the sum of products", () => {
    fc.assert(
      fc.property(primes, fc.nat(), size, fc.nat(300), size, (p, seed, rows, inner, columns) => {
        const a = residues(seed, p, rows * inner);
        const b = residues(seed + 1, p, inner * columns);
        expect(multiplyMatrices(p, a, b, rows, inner, columns).join()).toBe(
          plainProduct(p, a, b, rows, inner, columns).join(),
        );
      }),
    );
  });

  function expectRecovered(p, seed, rank, columns, rows) {
    const random = seededRandom(seed, "pivots");
    const pivots = Array.from({ length: columns }, (_, j) => j);
    while (pivots.length > rank) pivots.splice(random.below(pivots.length), 1);
    const form = residues(seed, p, rank * columns);
    pivots.forEach((pivot, i) => {
      form.fill(0, i * columns, i * columns + pivot);
      pivots.forEach((other) => (form[i * columns + other] = other === pivot ? 1 : 0));
    });
    // The last rows are triangular with a unit diagonal, so the rank is full in any field.
    const mix = residues(seed + 1, p, rows * rank);
    for (let i = 0; i < rank; i++) {
      const start = (rows - 1 - i) * rank;
      mix.fill(0, start, start + i)[start + i] = 1;
    }
    const found = reducedEchelonForm(
      p,
      multiplyMatrices(p, mix, form, rows, rank, columns),
      rows,
      columns,
    );
    expect(found.pivots).toEqual(pivots);
    expect(found.entries.subarray(0, form.length).join()).toBe(form.join());
  }

  test("mixing the rows of a reduced form does not change it", () => {
    fc.assert(
      fc.property(primes, fc.nat(), fc.nat(80), fc.nat(90), size, (p, seed, rank, free, extra) =>
        expectRecovered(p, seed, rank, rank + free, rank + extra),
      ),
    );
    expectRecovered(32003, 1, 300, 350, 320);
  });
});

describe("accumulation bounds", () => {
  test("the primes tested are the largest of their kind", () => {
    for (let n = LARGEST_NARROW + 1; n <= NARROW_LIMIT; n++) {
      expect(Array.from({ length: 3500 }, (_, d) => d + 2).some((d) => n % d === 0)).toBe(true);
    }
  });

  // Odd operands of the largest size: one product too many, and a sum would lose its last bit.
  test.each([
    [LARGEST_NARROW, 5_999_995, 5_999_995],
    [LARGEST_NARROW, -5_999_995, 5_999_995],
    [LARGEST_WIDE, 2 ** 30 + 1, 2 ** 30 - 2 ** 15 - 1],
    [LARGEST_WIDE, -(2 ** 30) - 1, 2 ** 30 - 2 ** 15 - 1],
  ])("modulo %d, a full depth of %d * %d is exact", (p, a, b) => {
    const workspace = Workspace.acquire();
    const inner = 2 * DEPTH;
    const left = workspace.allocateCopy(Array(inner).fill(a));
    const right = workspace.allocateCopy(Array(16).fill(b));
    const sum = workspace.allocateCopy(Array(16).fill(-a));
    const blocks = workspace.allocate(32 * inner);
    workspace.kernel.pack(p, blocks, right, 0, inner);
    workspace.kernel.subtractPacked(p, sum, 0, left, 0, blocks, 1, inner);
    const expected = (-BigInt(a) * (1n + BigInt(inner) * BigInt(b))) % BigInt(p);
    expect(workspace.readResidues(p, sum, 8)[7]).toBe((Number(expected) + p) % p);

    workspace.words.fill(b, sum >>> 2, (sum >>> 2) + 7);
    workspace.kernel.addMultiple(p, sum, 1, a, right, 7);
    const multiple = (Number((BigInt(b) * BigInt(a + 1)) % BigInt(p)) + p) % p;
    expect([...workspace.readResidues(p, sum, 7)]).toEqual(Array(7).fill(multiple));
  });
});

describe("polynomials", () => {
  const length = fc.integer({ min: 1, max: 300 });

  test("product, truncated product and division", () => {
    fc.assert(
      fc.property(primes, fc.nat(), length, length, (p, seed, m, n) => {
        const f = residues(seed, p, m);
        const g = Int32Array.of(...residues(seed + 1, p, n - 1), p - 1);
        const product = plainConvolution(p, f, g);
        expect([...multiplyPolynomials(p, f, g)]).toEqual(product);
        expect([...multiplyPolynomials(p, f, g, n)]).toEqual(
          plainConvolution(p, product.slice(0, n), [1]),
        );
        const { quotient, remainder } = dividePolynomials(p, f, g);
        expect(remainder.length).toBeLessThan(n);
        expect(plainConvolution(p, quotient, g, remainder)).toEqual(plainConvolution(p, f, [1]));
      }),
    );
  });

  test("Euclid's algorithm", () => {
    fc.assert(
      fc.property(primes, fc.nat(), length, length, (p, seed, m, n) => {
        const common = [...residues(seed, p, m), 1];
        const f = [...residues(seed + 1, p, n), 1];
        const coprime = plainConvolution(p, f, [1, 1], [1]);
        const gcd = polynomialGcd(
          p,
          multiplyPolynomials(p, common, f),
          multiplyPolynomials(p, common, coprime),
        );
        expect([...gcd]).toEqual(common);
        const bound = 1 + (n >> 1);
        const { remainder, cofactor } = partialEuclid(
          p,
          [...residues(seed, p, n + 1), 1],
          f,
          bound,
        );
        expect(remainder.length).toBeLessThanOrEqual(bound);
        expect(cofactor.at(-1)).toBe(1);
        const product = multiplyPolynomials(p, cofactor, f);
        expect(dividePolynomials(p, product, [...residues(seed, p, n + 1), 1]).remainder).toEqual(
          remainder,
        );
      }),
    );
  });
});

describe("memory", () => {
  test("live ranges never overlap, and freeing all of them empties the heap", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -500, max: 1000 }), { size: "large" }), (steps) => {
        const heap = new Heap();
        const empty = heap.top;
        const live = [];
        for (const step of steps) {
          if (step < 0) {
            live.splice(-step % (live.length + 1), 1).forEach(([start]) => heap.free(start));
          } else {
            const start = heap.allocate(step);
            expect(live.every(([from, to]) => to <= start || start + step <= from)).toBe(true);
            live.push([start, start + step]);
          }
        }
        live.forEach(([start]) => heap.free(start));
        expect(heap.top).toBe(empty);
      }),
    );
  });

  test("addresses above 2 GiB work, and the end of memory is a clear error", () => {
    const workspace = Workspace.acquire();
    workspace.allocate(2 ** 29);
    const [a, b, c] = [3, 5, 1].map((value) => ({
      address: workspace.allocateCopy(Array(16).fill(value)),
      stride: 0,
    }));
    expect(c.address).toBeGreaterThan(2 ** 31);
    subtractProduct(workspace, 101, c, a, b, { rows: 1, inner: 2, columns: 16 });
    expect([...workspace.readResidues(101, c.address, 16)]).toEqual(Array(16).fill(72));
    expect(() => workspace.allocate(2 ** 29)).toThrow(
      expect.objectContaining({ code: "out-of-memory" }),
    );
  });
});
