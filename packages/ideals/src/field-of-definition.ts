import type { Certainty } from "@nullstelle/core";
import { checkDeadline, runSync } from "@nullstelle/core/internal";
import type { Field, RationalFunction } from "@nullstelle/fields";
import { isExtensionField, isRationalFunctionField } from "@nullstelle/fields/internal";
import type { Span } from "@nullstelle/groebner";
import { partsOf, range } from "@nullstelle/groebner/internal";
import { IncrementalEchelon } from "@nullstelle/linalg/internal";

/** The least subfield over which an ideal or submodule has generators. */
export interface FieldOfDefinition<T> {
  /** Elements that generate it over the prime field; none if it is the prime field. */
  readonly generators: readonly T[];
  /** Its degree over the prime field; undefined if it has an element that involves a transcendental. */
  readonly degree: number | undefined;
  readonly certainty: Certainty;
}

/** The field at the foot of a tower. */
function primeFieldOf(field: Field<unknown>): Field<unknown> {
  return isExtensionField(field) || isRationalFunctionField(field)
    ? primeFieldOf(field.base)
    : field;
}

/** Coordinates over the foot of the tower; undefined if the element involves a transcendental. */
function coordinatesOf(field: Field<unknown>, element: unknown): unknown[] | undefined {
  if (isExtensionField(field)) {
    const entries = element as readonly unknown[];
    const parts = range(field.degree).map((k) =>
      coordinatesOf(field.base, entries[k] ?? field.base.zero),
    );
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (!isRationalFunctionField(field)) return [element];
  const { numerator, denominator } = element as RationalFunction<unknown>;
  if (numerator.length > 1 || denominator.length > 1) return undefined;
  return coordinatesOf(field.base, numerator[0] ?? field.base.zero);
}

/**
 * The field that the coefficients of the reduced basis generate, which does not depend on the
 * ordering. An algebraic coefficient is listed only if it enlarges the field; those that involve the
 * variable of a rational function field are all listed, once each.
 */
export function fieldOfDefinition<T>(span: Span<T>): FieldOfDefinition<T> {
  const { elements, certainty } = runSync(partsOf(span).terms.basis());
  const { field } = span.ring;
  const echelon = new IncrementalEchelon(primeFieldOf(field));
  const spanning: T[] = [];
  const isNew = (element: T): boolean => {
    const coordinates = coordinatesOf(field, element);
    const found = coordinates !== undefined && echelon.insert(coordinates) === undefined;
    if (found) spanning.push(element);
    return found;
  };
  isNew(field.one);
  const algebraic: T[] = [];
  const others = new Map<string, T>();
  for (const coefficient of elements.flatMap((list) => list.coefficients)) {
    checkDeadline();
    if (coordinatesOf(field, coefficient) === undefined)
      others.set(field.format(coefficient), coefficient);
    else if (isNew(coefficient)) {
      algebraic.push(coefficient);
      for (const element of spanning) {
        for (const generator of algebraic) isNew(field.multiply(element, generator));
      }
    }
  }
  const degree = others.size === 0 ? spanning.length : undefined;
  return { generators: [...algebraic, ...others.values()], degree, certainty };
}
