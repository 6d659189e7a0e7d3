import { QQ, rational, ZZ, type Rational } from "@nullstelle/fields";
import { clearDenominators } from "@nullstelle/fields/internal";
import type { Algorithms } from "../algorithms.js";
import { multiplyRows } from "../generic/index.js";
import { echelonByPrimes, echelonFractionFree } from "./echelon.js";
import {
  rationalCharacteristicPolynomial,
  rationalDeterminant,
  rationalMinimalPolynomial,
} from "./polynomials.js";

/** With fewer rows or columns, fraction-free elimination is faster than a pass through the primes. */
const LEAST_MODULAR_ECHELON = 12;

/** Modular and fraction-free algorithms over QQ. Every result is proved. */
export function rationalAlgorithms(): Algorithms<Rational> {
  return {
    multiplier(b, columnCount) {
      const columns = Array.from({ length: columnCount }, (_, j) =>
        clearDenominators(b.map((row) => row[j])),
      );
      const right = b.map((_, i) => columns.map((column) => column.numerators[i]));
      return (a) =>
        a.map((row) => {
          const { numerators, denominator } = clearDenominators(row);
          const [product] = multiplyRows(ZZ, [numerators], right, columnCount);
          return product.map((entry, j) =>
            entry === 0n ? QQ.zero : rational(entry, denominator * columns[j].denominator),
          );
        });
    },
    echelon(rows, columnCount) {
      const integers = rows.map((row) => clearDenominators(row).numerators);
      const isSmall = Math.min(rows.length, columnCount) < LEAST_MODULAR_ECHELON;
      return (isSmall ? echelonFractionFree : echelonByPrimes)(integers, columnCount);
    },
    determinant: rationalDeterminant,
    characteristicPolynomial: rationalCharacteristicPolynomial,
    minimalPolynomial: rationalMinimalPolynomial,
  };
}
