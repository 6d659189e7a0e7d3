import { expect, test } from "@jest/globals";
import {
  limbsNeeded,
  limbTable,
  MOST_MULTIPLIER_LIMBS,
  runRecurrence,
  solveSecular,
  type Multiplier,
} from "../src/internal.js";

function integerOf({ limbs }: Multiplier): bigint {
  return limbs.reduceRight((value, limb) => (value << 24n) + BigInt(limb), 0n);
}

// b_2 and b_1 repeat one extreme limb, and the multipliers have the most limbs, all odd and as
// large as they may be, so the products in a column have one sign and no bit of them is spare.
test.each([MOST_MULTIPLIER_LIMBS, 31, 1])(
  "the recurrence is exact at its accumulation bound, with %i limbs in p",
  (count) => {
    const limbs = (length: number): number[] => new Array<number>(length).fill(2 ** 23 - 1);
    const p = { limbs: limbs(count), position: 0 };
    const q = { limbs: limbs(MOST_MULTIPLIER_LIMBS - count), position: 0 };
    const slope = 24 * MOST_MULTIPLIER_LIMBS;
    for (const limb of [2n ** 23n - 1n, 2n ** 24n - 1n, 2n ** 23n + 1n]) {
      const top = (limb * (2n ** 2400n - 1n)) / (2n ** 24n - 1n);
      const coefficients = [top, top - integerOf(p) * top, top];
      const sizes = coefficients.map((c) => (c < 0n ? -c : c).toString(2).length - 0.5);
      const needed = limbsNeeded(2400 + 2 * slope, 0);
      const { last } = runRecurrence(limbTable(coefficients, sizes, needed), {
        p,
        q,
        slope,
        tolerance: 0,
        limbs: needed,
      });
      expect(last.mantissa).toBe(
        (top * (1n + integerOf(p) + integerOf(q))) << BigInt(-last.exponent),
      );
    }
  },
);

test("Aberth's iteration leaves the real axis for the roots of (z^2 + 1) z", () => {
  const nodeX = [-1, 0.5, 1];
  const weightX = nodeX.map((b) => nodeX.reduce((w, c) => (c === b ? w : w / (b - c)), b ** 3 + b));
  const { x, y } = solveSecular({
    constant: 1,
    nodeX,
    nodeY: [0, 0, 0],
    weightX,
    weightY: [0, 0, 0],
  });
  for (const re of x) expect(re).toBeCloseTo(0, 12);
  y.toSorted((a, b) => a - b).forEach((im, k) => expect(im).toBeCloseTo(k - 1, 12));
});
