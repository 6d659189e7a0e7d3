import type { Algorithms } from "../algorithms.js";
import {
  characteristicPolynomialModulo,
  determinantModulo,
  minimalPolynomialModulo,
} from "./krylov.js";
import { echelon, multiply, pack, unpack } from "./packed.js";

/** The algorithms on the WebAssembly kernels, for a prime below 2^31. */
export function wordAlgorithms(prime: number): Algorithms<number> {
  return {
    multiplier(b, columnCount) {
      const right = pack(b, columnCount);
      return (a) => unpack(multiply(prime, pack(a, b.length), right));
    },
    echelon(rows, columnCount) {
      const reduced = echelon(prime, pack(rows, columnCount));
      return { rows: unpack(reduced), pivots: reduced.pivots };
    },
    determinant: (rows) => determinantModulo(prime, pack(rows, rows.length)),
    characteristicPolynomial: (rows) =>
      Array.from(characteristicPolynomialModulo(prime, pack(rows, rows.length))),
    minimalPolynomial: (rows) =>
      Array.from(minimalPolynomialModulo(prime, pack(rows, rows.length)).polynomial),
  };
}
