import { expect, test } from "@jest/globals";
import { seededRandom } from "@nullstelle/core/internal";
import {
  dividePolynomials,
  multiplyPolynomials,
  NARROW_LIMIT,
  PolynomialModulus,
} from "../src/internal.js";
import { primesBelow } from "@nullstelle/fields/internal";

const [largestNarrow] = primesBelow(NARROW_LIMIT);

test.each([2, 65521, largestNarrow, 2147483647])(
  "products and powers modulo %i agree with long division",
  (p) => {
    const source = seededRandom(p, "test");
    // The last two draws give the balanced residues of the largest size.
    for (const draw of [() => source.below(p), () => p >> 1, () => (p + 1) >> 1]) {
      for (const degree of [2, 3, 15, 16, 17, 33, 109, 125, 300]) {
        const list = (length: number): number[] => Array.from({ length }, () => draw() % p);
        const modulus = [...list(degree), 1];
        const plain = (f: number[], g: number[]): number[] => [
          ...dividePolynomials(p, multiplyPolynomials(p, f, g), modulus).remainder,
        ];
        const ring = new PolynomialModulus(p, modulus);
        for (const length of [0, 1, 2, 1 + source.below(degree), degree]) {
          const [f, g] = [list(length), list(degree)];
          expect(ring.multiply(f, g)).toEqual(plain(f, g));
          expect(ring.multiply(g, f)).toEqual(plain(f, g));
          expect(ring.power(f, 11)).toEqual(new Array<number[]>(11).fill(f).reduce(plain));
        }
      }
    }
  },
);
