import { checkDeadline, invariant } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import { MultiplicationTable, ringHost } from "@nullstelle/groebner/internal";
import { unitVector } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import {
  Operator,
  operatorWithColumns,
  requireRoomFor,
  toSparse,
  type SparseVector,
} from "./operator.js";

/** The coordinates of a variable times the basis monomial with this index. */
export type ProductTable<T> = (variable: number, index: number) => SparseVector<T>;

/** The basis monomial `index` is `variable` times the basis monomial `parent`. */
interface Branch {
  readonly index: number;
  readonly parent: number;
  readonly variable: number;
}

/**
 * An algebra as linear maps on coordinate vectors. Its basis is a set of monomials that holds all
 * their divisors, each before its multiples; it need not come from a Gröbner basis.
 */
export class MultiplicationMaps<T> {
  readonly dimension: number;
  private readonly variables: (Operator<T> | undefined)[] = [];
  private indices: Map<string, number> | undefined;
  private branches: Branch[] | undefined;
  private trace: readonly T[] | undefined;

  constructor(
    readonly field: Field<T>,
    readonly variableCount: number,
    readonly monomials: readonly Monomial[],
    private readonly product: ProductTable<T>,
  ) {
    this.dimension = monomials.length;
  }

  /** The place of a monomial that lies in the basis. */
  indexOf(monomial: Monomial): number {
    this.indices ??= new Map(this.monomials.map((member, index) => [member.join(), index]));
    const index = this.indices.get(monomial.join());
    invariant(index !== undefined, "the monomial lies in the basis of the algebra");
    return index;
  }

  /** The coordinates of 1. */
  one(): T[] {
    return this.dimension === 0 ? [] : unitVector(this.field, this.dimension, 0);
  }

  /** The coordinates of each variable. */
  variableVectors(): (readonly T[])[] {
    return Array.from({ length: this.variableCount }, (_, variable) => {
      const vector = this.monomials.map(() => this.field.zero);
      if (this.dimension === 0) return vector;
      const { indices, values } = this.product(variable, 0);
      indices.forEach((i, k) => (vector[i] = values[k]));
      return vector;
    });
  }

  byVariable(variable: number): Operator<T> {
    return (this.variables[variable] ??= new Operator(
      this.field,
      this.monomials.map((_, index) => this.product(variable, index)),
    ));
  }

  /** Multiplication by the sum of form[i] times the i-th variable. */
  byLinearForm(form: readonly T[]): Operator<T> {
    const { field } = this;
    const { indices: used, values: weights } = toSparse(field, form);
    if (used.length === 1 && field.equals(weights[0], field.one)) return this.byVariable(used[0]);
    const columns = this.monomials.map((_, j) => {
      checkDeadline();
      const sum = this.monomials.map(() => field.zero);
      used.forEach((variable, v) => {
        const { indices, values } = this.byVariable(variable).columns[j];
        indices.forEach(
          (i, k) => (sum[i] = field.add(sum[i], field.multiply(weights[v], values[k]))),
        );
      });
      return toSparse(field, sum);
    });
    return new Operator(field, columns);
  }

  /** Multiplication by the element with these coordinates. Cost: D matrix-vector products. */
  byElement(coordinates: readonly T[]): Operator<T> {
    const columns = this.multiples(coordinates, (operator, vector) => operator.apply(vector));
    return operatorWithColumns(this.field, columns);
  }

  /** For a functional L, the matrix of the values L(b_i b_j) at products of basis monomials. */
  bilinearForm(functional: readonly T[]): (readonly T[])[] {
    return this.multiples(functional, (operator, vector) => operator.applyTransposed(vector));
  }

  /**
   * The traces of the basis monomials. The trace of a is the sum over j of the j-th coordinate of
   * b_j a, and Horner's rule along the tree of divisors sums these functionals with D
   * matrix-vector products, where the table of all products would take D^2.
   */
  traceFunctional(): readonly T[] {
    if (this.trace !== undefined) return this.trace;
    const { field, dimension } = this;
    const sums = new Map<number, T[]>();
    const sumAt = (index: number): T[] => sums.get(index) ?? unitVector(field, dimension, index);
    for (const { index, parent, variable } of this.tree().toReversed()) {
      const share = this.byVariable(variable).applyTransposed(sumAt(index));
      const sum = sumAt(parent).map((entry, i) => field.add(entry, share[i]));
      sums.set(parent, sum).delete(index);
    }
    return (this.trace = dimension === 0 ? [] : sumAt(0));
  }

  /** What becomes of `start` under each basis monomial. */
  private multiples(
    start: readonly T[],
    act: (operator: Operator<T>, vector: readonly T[]) => T[],
  ): (readonly T[])[] {
    requireRoomFor(this.dimension, this.dimension);
    const vectors = this.dimension === 0 ? [] : [start];
    for (const { parent, variable } of this.tree()) {
      vectors.push(act(this.byVariable(variable), vectors[parent]));
    }
    return vectors;
  }

  private tree(): Branch[] {
    // The last variables have the sparsest matrices.
    return (this.branches ??= this.monomials.slice(1).map((monomial, k) => {
      const variable = monomial.findLastIndex((exponent) => exponent > 0);
      const parent = this.indexOf(monomial.with(variable, monomial[variable] - 1));
      return { index: k + 1, parent, variable };
    }));
  }
}

/** The maps on the standard monomials of a reduced zero-dimensional basis, in the ring's order. */
export function mapsOfBasis<T>(
  ring: PolynomialRing<T>,
  basis: readonly Polynomial<T>[],
): MultiplicationMaps<T> {
  const { field, variables, ordering } = ring;
  const table = new MultiplicationTable(ringHost(ring).ambient, basis);
  const standard = table.standard.map((term) => term.monomial);
  // The table numbers the monomials in one way for all orderings.
  const numbers = standard
    .map((_, k) => k)
    .sort((a, b) => ordering.compare(standard[a], standard[b]));
  const places = numbers.slice();
  numbers.forEach((number, place) => (places[number] = place));
  const monomials = numbers.map((number) => standard[number]);
  return new MultiplicationMaps(field, variables.length, monomials, (variable, index) => {
    const column = table.column(variable, numbers[index]);
    if (typeof column === "number") return { indices: [places[column]], values: [field.one] };
    const { indices, values } = toSparse(field, column);
    return { indices: indices.map((number) => places[number]), values };
  });
}
