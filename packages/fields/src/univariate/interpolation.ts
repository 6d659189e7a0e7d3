import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import type { Field, Ring } from "../ring.js";
import { add, evaluate, multiply, product, scale } from "./arithmetic.js";

/** The monic polynomial with these roots, each as often as it is listed. */
export function fromRoots<T>(ring: Ring<T>, roots: readonly T[]): T[] {
  return product(
    ring,
    roots.map((root) => [ring.negate(root), ring.one]),
  );
}

/** The polynomial of least degree with these `values` at distinct `points`, in Newton's form. */
export function interpolate<T>(field: Field<T>, points: readonly T[], values: readonly T[]): T[] {
  if (points.length !== values.length) {
    const counts = `${points.length} points and ${values.length} values`;
    throw new NullstelleError("mismatch", `Interpolation was given ${counts}.`);
  }
  let result: T[] = [];
  let vanishing = [field.one];
  points.forEach((point, i) => {
    checkDeadline();
    const weight = evaluate(field, vanishing, point);
    if (field.isZero(weight)) {
      throw new NullstelleError(
        "invalid-argument",
        `The point ${field.format(point)} is repeated.`,
      );
    }
    const error = field.subtract(values[i], evaluate(field, result, point));
    result = add(field, result, scale(field, vanishing, field.divide(error, weight)));
    vanishing = multiply(field, [field.negate(point), field.one], vanishing);
  });
  return result;
}
