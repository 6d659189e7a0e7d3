import { checkDeadline } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import { addMultiple } from "./rows.js";

interface Step<T> {
  readonly pivot: number;
  /** Has a 1 at its pivot, and zeros before it and at the pivots of earlier steps. */
  readonly row: readonly T[];
  /** The kept vector is row / inverse plus these multiples of the earlier rows. */
  readonly multiples: readonly T[];
  readonly inverse: T;
}

/**
 * Takes vectors one at a time, keeps those that are independent of the ones kept so far, and
 * writes every other as a combination of them. Vectors may differ in length: missing entries are
 * zero. Cost of one vector: rank times length operations.
 */
export class IncrementalEchelon<T> {
  private readonly steps: Step<T>[] = [];
  private width = 0;

  constructor(private readonly field: Field<T>) {}

  /** The number of vectors kept. */
  get rank(): number {
    return this.steps.length;
  }

  /**
   * Keeps an independent vector and returns `undefined`. For a dependent one, returns c with
   * vector = c[0] * kept[0] + ... + c[rank - 1] * kept[rank - 1], and changes nothing.
   */
  insert(vector: readonly T[]): T[] | undefined {
    const { field } = this;
    const { rest, multiples } = this.reduce(vector);
    const pivot = rest.findIndex((x) => !field.isZero(x));
    if (pivot < 0) return this.combination(multiples);
    const inverse = field.inverse(rest[pivot]);
    const row = rest.map((x) => (field.isZero(x) ? x : field.multiply(x, inverse)));
    this.steps.push({ pivot, row, multiples, inverse });
    this.width = row.length;
    return undefined;
  }

  /** As {@link insert}, but keeps nothing. */
  express(vector: readonly T[]): T[] | undefined {
    const { rest, multiples } = this.reduce(vector);
    return rest.every((x) => this.field.isZero(x)) ? this.combination(multiples) : undefined;
  }

  private reduce(vector: readonly T[]): { rest: T[]; multiples: T[] } {
    const { field } = this;
    const rest = vector.slice();
    while (rest.length < this.width) rest.push(field.zero);
    const multiples = this.steps.map(({ pivot, row }) => {
      checkDeadline();
      const multiple = rest[pivot];
      addMultiple(field, rest, field.negate(multiple), row, pivot);
      return multiple;
    });
    return { rest, multiples };
  }

  /** Turns multiples of the echelon rows into multiples of the kept vectors, in place. */
  private combination(coefficients: T[]): T[] {
    const { field } = this;
    for (let k = this.steps.length - 1; k >= 0; k--) {
      checkDeadline();
      const { multiples, inverse } = this.steps[k];
      coefficients[k] = field.multiply(coefficients[k], inverse);
      addMultiple(field, coefficients, field.negate(coefficients[k]), multiples);
    }
    return coefficients;
  }
}
