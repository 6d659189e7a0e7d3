import { describe, expect, test } from "@jest/globals";
import { seededRandom } from "@nullstelle/core/internal";
import { power, type Field } from "@nullstelle/fields";
import fc from "fast-check";

/** Zero, units, integers, random elements and their quotients. Needs `field.random`. */
export function elementsOf<T>(field: Field<T>): fc.Arbitrary<T> {
  const random = fc.integer().map((seed) => {
    if (field.random === undefined) throw new Error(`${field.name} has no random elements.`);
    return field.random(seededRandom(seed, "element"));
  });
  return fc.oneof(
    fc.constantFrom(field.zero, field.one, field.negate(field.one)),
    fc.bigInt().map((n) => field.fromInteger(n)),
    { arbitrary: random, weight: 3 },
    {
      arbitrary: fc
        .tuple(random, random)
        .map(([a, b]) => (field.isZero(b) ? a : field.divide(a, b))),
      weight: 2,
    },
  );
}

/** The laws of a field. Results are compared as data, which also tests that they are canonical. */
export function describeFieldLaws<T>(field: Field<T>, numRuns = 25): void {
  const element = elementsOf(field);
  function law(name: string, check: (a: T, b: T, c: T) => void): void {
    test(name, () => fc.assert(fc.property(element, element, element, check), { numRuns }));
  }
  const { zero, one, characteristic } = field;
  const add = (a: T, b: T): T => field.add(a, b);
  const multiply = (a: T, b: T): T => field.multiply(a, b);

  describe(`the field ${field.name}`, () => {
    law("is a group under addition", (a, b, c) => {
      expect(add(add(a, b), c)).toEqual(add(a, add(b, c)));
      expect(add(a, b)).toEqual(add(b, a));
      expect(add(a, zero)).toEqual(a);
      expect(add(a, field.negate(a))).toEqual(zero);
      expect(add(field.subtract(a, b), b)).toEqual(a);
    });

    law("multiplies associatively, commutatively and distributively", (a, b, c) => {
      expect(multiply(multiply(a, b), c)).toEqual(multiply(a, multiply(b, c)));
      expect(multiply(a, b)).toEqual(multiply(b, a));
      expect(multiply(a, one)).toEqual(a);
      expect(multiply(a, add(b, c))).toEqual(add(multiply(a, b), multiply(a, c)));
    });

    law("divides by everything but zero", (a, b) => {
      if (field.isZero(b)) {
        const refusal = expect.objectContaining({ code: "division-by-zero" });
        expect(() => field.inverse(b)).toThrow(refusal);
        expect(() => field.divide(a, b)).toThrow(refusal);
        return;
      }
      expect(multiply(b, field.inverse(b))).toEqual(one);
      expect(multiply(field.divide(a, b), b)).toEqual(a);
    });

    law("tells elements apart by equals, isZero and format alike", (a, b) => {
      const same = field.isZero(field.subtract(a, b));
      expect(field.equals(a, b)).toBe(same);
      expect(field.format(a) === field.format(b)).toBe(same);
      expect(field.equals(a, structuredClone(a))).toBe(true);
    });

    test("takes in the integers as a ring", () => {
      expect(field.fromInteger(characteristic)).toEqual(zero);
      expect(field.isZero(one)).toBe(false);
      fc.assert(
        fc.property(fc.bigInt(), fc.maxSafeInteger(), (m, n) => {
          const [a, b] = [field.fromInteger(m), field.fromInteger(n)];
          expect(add(a, b)).toEqual(field.fromInteger(m + BigInt(n)));
          expect(multiply(a, b)).toEqual(field.fromInteger(m * BigInt(n)));
        }),
        { numRuns },
      );
    });

    const { size } = field;
    if (size !== undefined) {
      law("has as many elements as it says", (a) => expect(power(field, a, size)).toEqual(a));
    }
    if (characteristic > 0n && (size !== undefined || characteristic < 10n)) {
      law("finds the roots of p-th powers", (a) => {
        expect(field.pthRoot?.(power(field, a, characteristic))).toEqual(a);
      });
    }
  });
}
