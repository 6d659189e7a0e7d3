import { checkDeadline, invariant } from "@nullstelle/core/internal";
import type { Engine, Stored } from "@nullstelle/groebner/internal";
import type { Address } from "@nullstelle/kernels/internal";
import { degrevlex, type Monomial } from "@nullstelle/orderings";
import type { MonomialIdeal } from "@nullstelle/polynomials";

/** A linear form with integer coefficients up to 2^21: balanced residues for every prime of a replay. */
export type Form = readonly number[];

export function variableForm(variableCount: number, variable: number): number[] {
  return Array.from({ length: variableCount }, (_, k) => (k === variable ? 1 : 0));
}

/** Minus the normal form of the product with this index: its places, decreasing, and coefficients. */
export interface DenseRow {
  readonly index: number;
  readonly places: Int32Array;
  /** A replay of the engine overwrites them. */
  readonly values: Address;
}

/** The products of an element with each basis monomial, followed by some observed variables. */
export interface Multiplication {
  readonly engine: Engine;
  readonly dimension: number;
  /** The place of each product that is a basis monomial, and -1 for the `dense` ones. */
  readonly targets: readonly number[];
  readonly dense: readonly DenseRow[];
}

/** The monomial basis of the quotient by a zero-dimensional degrevlex basis in an engine. */
export class Staircase {
  /** Increasing, so 1 comes first. */
  readonly monomials: readonly Monomial[];
  /** From a monomial's number in the engine to its place in `monomials`. */
  private readonly places = new Map<number, number>();
  private readonly byLead: Map<number, Stored>;

  constructor(
    readonly engine: Engine,
    basis: readonly Stored[],
    leadingIdeal: MonomialIdeal,
  ) {
    this.monomials = leadingIdeal.standardMonomials(degrevlex);
    this.monomials.forEach((monomial, place) =>
      this.places.set(engine.table.intern(monomial), place),
    );
    this.byLead = new Map(basis.map((element) => [element.lead, element]));
  }

  placeOf(monomial: Monomial): number | undefined {
    return this.places.get(this.engine.table.intern(monomial));
  }

  /** Multiplication by `form`. The first `observed` variables follow the products. */
  multiplication(form: Form, observed = 0): Multiplication {
    const { engine } = this;
    const variableCount = form.length;
    const used = form.flatMap((coefficient, variable) => (coefficient === 0 ? [] : [variable]));
    const products = this.monomials.map((monomial) => {
      checkDeadline();
      return {
        monomials: used.map((variable) => monomial.with(variable, monomial[variable] + 1)),
        coefficients: used.map((variable) => form[variable]),
      };
    });
    for (let variable = 0; variable < observed; variable++) {
      products.push({ monomials: [variableForm(variableCount, variable)], coefficients: [1] });
    }

    // Each product is a basis monomial, or else minus a row: the tail of a basis element if there
    // is one with this lead, and otherwise the normal form of the negated product.
    const targets = new Array<number>(products.length).fill(-1);
    const leading: { index: number; row: Stored }[] = [];
    const others: { index: number; row: Stored }[] = [];
    products.forEach(({ monomials, coefficients }, index) => {
      const isMonomial = coefficients.length === 1 && coefficients[0] === 1;
      const number = isMonomial ? engine.table.intern(monomials[0]) : -1;
      const place = this.places.get(number);
      const element = this.byLead.get(number);
      if (place !== undefined) targets[index] = place;
      else if (element !== undefined) leading.push({ index, row: element });
      else
        others.push({
          index,
          row: engine.load({ monomials, coefficients: coefficients.map((c) => -c % engine.prime) }),
        });
    });
    const rows = [
      ...engine.reduceTails(leading.map(({ row }) => row)),
      ...engine.remainders(others.map(({ row }) => row)),
    ];
    const dense = [...leading, ...others].map(({ index }, k) => ({
      index,
      ...this.locate(rows[k]),
    }));
    return { engine, dimension: this.monomials.length, targets, dense };
  }

  private locate(row: Stored): { places: Int32Array; values: Address } {
    const places = this.engine.tailMonomials(row).map((number) => this.places.get(number) ?? -1);
    invariant(!places.includes(-1), "a normal form has standard monomials only");
    return { places, values: row.values };
  }
}
