import { NullstelleError } from "@nullstelle/core";
import { sameField } from "@nullstelle/fields";
import type { FreeModule, Polynomial, PolynomialRing, Vector } from "./types.js";

/** Whether the field, the variables and the ordering agree. */
export function sameRing<T>(a: PolynomialRing<T>, b: PolynomialRing<T>): boolean {
  return a === b || (a.name === b.name && a.ordering.name === b.ordering.name);
}

/** Whether the ring, the rank and the ordering agree. */
function sameModule<T>(a: FreeModule<T>, b: FreeModule<T>): boolean {
  if (a === b) return true;
  return sameRing(a.ring, b.ring) && a.rank === b.rank && a.ordering.name === b.ordering.name;
}

function describeRing<T>(ring: PolynomialRing<T>): string {
  return `${ring.name} with ${ring.ordering.name}`;
}

function describeModule<T>(module: FreeModule<T>): string {
  return `${module.ring.name}^${module.rank} with ${module.ordering.name}`;
}

/** Refuses anything but a polynomial of some ring, and returns that ring. */
export function ringOf<T>(f: Polynomial<T>): PolynomialRing<T> {
  if (f?.ring !== undefined && f.monomials !== undefined) return f.ring;
  const hint = typeof f === "string" ? ": read text with the ring's parse" : "";
  throw new NullstelleError("invalid-argument", `Expected a polynomial, not ${typeof f}${hint}.`);
}

/** Refuses anything but a polynomial of `ring`. */
export function requireInRing<T>(ring: PolynomialRing<T>, f: Polynomial<T>): void {
  if (sameRing(ring, ringOf(f))) return;
  throw new NullstelleError(
    "mismatch",
    `Expected a polynomial of ${describeRing(ring)}, not one of ${describeRing(f.ring)}. ` +
      "A ring's convert brings it over.",
  );
}

/** Refuses anything but a vector of `module`. */
export function requireInModule<T>(module: FreeModule<T>, vector: Vector<T>): void {
  if (vector?.module === undefined) {
    throw new NullstelleError("invalid-argument", "Expected a vector of a free module.");
  }
  if (sameModule(module, vector.module)) return;
  throw new NullstelleError(
    "mismatch",
    `Expected a vector of ${describeModule(module)}, not one of ${describeModule(vector.module)}.`,
  );
}

export function requireSameCoefficients<T>(a: PolynomialRing<T>, b: PolynomialRing<T>): void {
  if (sameField(a.field, b.field)) return;
  throw new NullstelleError("mismatch", `The fields ${a.field.name} and ${b.field.name} differ.`);
}

export function isVector<T>(subject: Polynomial<T> | Vector<T>): subject is Vector<T> {
  return (subject as Vector<T> | undefined)?.module !== undefined;
}
