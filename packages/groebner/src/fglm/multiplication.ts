import { checkDeadline } from "@nullstelle/core/internal";
import { addMultiple } from "@nullstelle/linalg/internal";
import { unitMonomial, variableMonomial } from "@nullstelle/polynomials/internal";
import { range, type Ambient } from "../ambient.js";
import { TermTable } from "../buchberger/term-table.js";
import { Divider } from "../divider.js";
import { standardTerms } from "../leading-terms.js";
import { tailOf } from "../term-basis.js";
import type { TermList } from "../term-list.js";
import { positionAt } from "../terms.js";
import type { Term } from "./kernel.js";

/**
 * Multiplication by the variables on a finite-dimensional quotient, in the coordinates of its
 * standard terms. Normal forms are computed for a variable only once they are needed.
 */
export class MultiplicationTable<T> {
  readonly dimension: number;
  readonly standard: readonly Term[];
  /** Numbers the standard terms first, so that a number below `dimension` is a coordinate. */
  private readonly table: TermTable;
  private readonly products: (readonly number[] | undefined)[] = [];
  private readonly normalForms = new Map<number, readonly T[]>();
  private readonly divider: Divider<T>;

  constructor(
    private readonly ambient: Ambient<T>,
    reducedBasis: readonly TermList<T>[],
  ) {
    this.standard = standardTerms(ambient, reducedBasis);
    this.dimension = this.standard.length;
    this.table = new TermTable(ambient.variableCount);
    this.divider = new Divider(ambient, reducedBasis);
    for (const { monomial, position } of this.standard) this.table.intern(monomial, position);
    for (const element of reducedBasis) {
      const tail = this.coordinates(tailOf(element)).map((c) => ambient.field.negate(c));
      this.normalForms.set(this.table.intern(element.monomials[0], positionAt(element, 0)), tail);
    }
  }

  /** The class of a unit vector; in a ring, of 1. */
  unit(position: number): readonly T[] {
    const { field, variableCount } = this.ambient;
    const term = this.table.intern(unitMonomial(variableCount), position);
    return this.normalForms.get(term) ?? this.zero().with(term, field.one);
  }

  /** The product with one standard term: a coordinate if it is standard too, else its class. */
  column(variable: number, index: number): number | readonly T[] {
    const term = this.productsWith(variable)[index];
    if (term < this.dimension) return term;
    if (!this.normalForms.has(term)) this.complete(variable);
    return this.normalForms.get(term) ?? [];
  }

  multiply(vector: readonly T[], variable: number): T[] {
    const { field } = this.ambient;
    const product = this.zero();
    vector.forEach((value, index) => {
      if (field.isZero(value)) return;
      const column = this.column(variable, index);
      if (typeof column === "number") product[column] = field.add(product[column], value);
      else {
        checkDeadline();
        addMultiple(field, product, value, column);
      }
    });
    return product;
  }

  private zero(): T[] {
    return new Array<T>(this.dimension).fill(this.ambient.field.zero);
  }

  private coordinates(list: TermList<T>): T[] {
    const vector = this.zero();
    list.monomials.forEach((monomial, k) => {
      vector[this.table.intern(monomial, positionAt(list, k))] = list.coefficients[k];
    });
    return vector;
  }

  private productsWith(variable: number): readonly number[] {
    return (this.products[variable] ??= this.table.multiply(
      range(this.dimension),
      variableMonomial(this.ambient.variableCount, variable),
    ));
  }

  private complete(variable: number): void {
    const { field, rank } = this.ambient;
    const missing = this.productsWith(variable).filter(
      (term) => term >= this.dimension && !this.normalForms.has(term),
    );
    const subjects = missing.map((term) => ({
      coefficients: [field.one],
      monomials: [this.table.monomials[term]],
      positions: rank === undefined ? undefined : [this.table.positions[term]],
    }));
    this.divider.remainders(subjects).forEach((rest, k) => {
      this.normalForms.set(missing[k], this.coordinates(rest));
    });
  }
}
