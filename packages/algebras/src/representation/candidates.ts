import { checkDeadline, seededRandom } from "@nullstelle/core/internal";
import type { Field, Ring } from "@nullstelle/fields";
import { randomElement } from "@nullstelle/fields/internal";
import { unitVector } from "@nullstelle/linalg/internal";

// Whatever these searches propose is tested exactly, so they need no randomness from the run. A
// fixed stream makes what they find depend on the solutions alone.

/** How many forms a search over a finite field tries after the variables. */
const FORMS_OVER_FINITE_FIELDS = 128;

/** The elements of a small field. */
function elementsOf<T>(field: Field<T>, size: number): T[] {
  const source = seededRandom(0, "elements");
  const elements = [field.zero];
  while (elements.length < size) {
    const a =
      BigInt(size) === field.characteristic
        ? field.fromInteger(elements.length)
        : randomElement(field, source);
    if (!elements.some((known) => field.equals(known, a))) elements.push(a);
  }
  return elements;
}

/** Every form in two or more variables whose last nonzero coefficient is 1. */
function* allForms<T>(field: Field<T>, size: number, variableCount: number): Generator<T[]> {
  if (variableCount < 2) return;
  const elements = elementsOf(field, size);
  for (let last = variableCount - 1; last > 0; last--) {
    for (let code = 1; code < size ** last; code++) {
      yield unitVector(field, variableCount, last).map((c, i) =>
        i < last ? elements[Math.floor(code / size ** i) % size] : c,
      );
    }
  }
}

/**
 * Linear forms to try for separating points: the variables from the last, then forms with
 * coefficients that grow slowly. Over an infinite field the list does not end. Over a finite one
 * it holds all forms up to scalars, or {@link FORMS_OVER_FINITE_FIELDS} where there are more.
 */
export function* linearForms<T>(field: Field<T>, variableCount: number): Generator<T[]> {
  if (variableCount === 0) yield [];
  for (let i = variableCount - 1; i >= 0; i--) yield unitVector(field, variableCount, i);
  if (variableCount < 2) return;
  const size = Number(field.size ?? Infinity);
  if ((size ** variableCount - 1) / (size - 1) <= FORMS_OVER_FINITE_FIELDS) {
    return yield* allForms(field, size, variableCount);
  }
  const source = seededRandom(0, "linear forms");
  for (let round = 0; field.size === undefined || round < FORMS_OVER_FINITE_FIELDS; round++) {
    checkDeadline();
    const bound = Math.min(Math.ceil(2 * 1.5 ** round), 2 ** 30);
    const coefficient = (): T => {
      if (field.characteristic === 0n) {
        return field.fromInteger((source.below(bound) + 1) * (2 * source.below(2) - 1));
      }
      if (field.size !== undefined) return randomElement(field, source);
      // The small elements of an infinite field of characteristic p may be too few.
      let c = randomElement(field, source);
      for (let k = 4; k < round; k += 4) {
        c = field.add(
          field.multiply(c, randomElement(field, source)),
          randomElement(field, source),
        );
      }
      return c;
    };
    yield Array.from({ length: variableCount }, (_, i) =>
      i < variableCount - 1 ? coefficient() : field.one,
    );
  }
}

/** How many linear forms beyond the variables precede other elements over a finite field. */
const FORMS_BEFORE_PRODUCTS = 4;

/**
 * An endless list of elements of an algebra, to try for splitting or generating it. `linear` gives
 * the element of a linear form. Over a finite field, where all linear forms may fail, the list goes
 * on with a random walk that reaches every element.
 */
export function* trialElements<T, E>(
  field: Field<T>,
  variableCount: number,
  algebra: Ring<E>,
  linear: (form: readonly T[]) => E,
): Generator<E> {
  let count = 0;
  for (const form of linearForms(field, variableCount)) {
    yield linear(form);
    if (field.size !== undefined && ++count >= variableCount + FORMS_BEFORE_PRODUCTS) break;
  }
  const source = seededRandom(0, "elements of an algebra");
  const affine = (): E => {
    const form = Array.from({ length: variableCount }, () => randomElement(field, source));
    return algebra.add(linear(form), algebra.fromInteger(source.below(2)));
  };
  for (let element = affine(); ;) {
    checkDeadline();
    element = algebra.add(algebra.multiply(element, affine()), affine());
    yield element;
  }
}
