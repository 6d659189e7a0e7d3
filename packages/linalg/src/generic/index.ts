import { checkDeadline } from "@nullstelle/core/internal";
import type { Field, Ring } from "@nullstelle/fields";
import type { Algorithms } from "../algorithms.js";
import { addMultiple, type Rows } from "../rows.js";
import { determinantByElimination, echelonByElimination } from "./elimination.js";
import { characteristicPolynomialByKrylov, minimalPolynomialByKrylov } from "./krylov.js";

export function multiplyRows<T>(ring: Ring<T>, a: Rows<T>, b: Rows<T>, columnCount: number): T[][] {
  return a.map((row) => {
    const product = new Array<T>(columnCount).fill(ring.zero);
    row.forEach((factor, k) => {
      checkDeadline();
      addMultiple(ring, product, factor, b[k]);
    });
    return product;
  });
}

/** Algorithms that use nothing but the field's operations: also the oracle for the fast ones. */
export function genericAlgorithms<T>(field: Field<T>): Algorithms<T> {
  return {
    multiplier: (b, columnCount) => (a) => multiplyRows(field, a, b, columnCount),
    echelon: (rows, columnCount) => echelonByElimination(field, rows, columnCount),
    determinant: (rows) => determinantByElimination(field, rows),
    characteristicPolynomial: (rows) => characteristicPolynomialByKrylov(field, rows),
    minimalPolynomial: (rows) => minimalPolynomialByKrylov(field, rows),
  };
}
