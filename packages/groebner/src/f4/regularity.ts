import { checkDeadline } from "@nullstelle/core/internal";
import type { Workspace } from "@nullstelle/kernels/internal";
import type { Leads } from "./leads.js";
import { MonomialTable } from "./monomial-table.js";

/** The count may take this many products, and more in proportion to the matrices so far. */
const FREE_PRODUCTS = 10_000;
const PRODUCTS_PER_COLUMN = 4;
const HIGHEST_DEGREE = 1000;

/**
 * Predicts the rank of each matrix while the generators' top-degree forms behave like a regular
 * sequence, as those of generic systems do.
 *
 * Let H be the Hilbert function of the quotient by those forms, and R the coefficients of
 * ∏(1 - t^deg f) / (1 - t)^n. If H = R below degree d, then H(d) ≥ R(d), and equality means that
 * the forms have only trivial syzygies up to d, so that nothing falls in degree. A matrix that has
 * brought the standard monomials of degree d down to R(d) has therefore given all it can. This
 * turns random combinations into a proof, and spares the matrices that would give nothing.
 *
 * Requires a ring with the standard grading, an ordering that refines it, and that no element
 * has fallen below the degree of its matrix.
 */
export class Regularity {
  private holds = true;
  private degree = 0;
  private products = 0;
  /** The monomials of `degree` that were standard when last looked at. */
  private standard: number[];

  constructor(
    private readonly workspace: Workspace,
    private readonly table: MonomialTable,
    private readonly leads: Leads,
    private readonly generatorDegrees: readonly number[],
  ) {
    this.standard = [table.intern(new Array<number>(table.layout.space.variableCount).fill(0))];
  }

  /** The most leads of this degree that can still turn up; `undefined` once there is no telling. */
  missingLeads(degree: number, columnsSoFar: number): number | undefined {
    this.holds &&= degree >= this.degree && degree <= HIGHEST_DEGREE;
    if (!this.holds) return undefined;
    const expected = this.regularSeries(degree);
    for (;;) {
      this.standard = this.standard.filter(
        (index) => !this.leads.divisorOf(this.table.record(index)),
      );
      if (this.degree === degree) return this.standard.length - expected[degree];
      this.holds =
        this.standard.length === expected[this.degree] &&
        this.advance(FREE_PRODUCTS + PRODUCTS_PER_COLUMN * columnsSoFar);
      if (!this.holds) return undefined;
    }
  }

  /** R up to `degree`. A value too large to be exact is far beyond any count, and so does no harm. */
  private regularSeries(degree: number): number[] {
    const series = Array.from({ length: degree + 1 }, (_, k): bigint => (k === 0 ? 1n : 0n));
    for (const step of this.generatorDegrees) {
      for (let k = degree; k >= step; k--) series[k] -= series[k - step];
    }
    for (let variable = 0; variable < this.table.layout.space.variableCount; variable++) {
      for (let k = 1; k <= degree; k++) series[k] += series[k - 1];
    }
    return series.map(Number);
  }

  private advance(budget: number): boolean {
    const { workspace, table, standard } = this;
    const { variableCount } = table.layout.space;
    this.products += (standard.length + variableCount) * variableCount;
    if (this.products > budget) return false;
    const multiples = new MonomialTable(workspace, table.layout);
    const list = workspace.allocateCopy(standard);
    const ignored = workspace.allocate(standard.length);
    for (let variable = 0; variable < variableCount; variable++) {
      checkDeadline();
      const factor = table.intern(
        Array.from({ length: variableCount }, (_, k) => (k === variable ? 1 : 0)),
      );
      multiples.reserve(standard.length);
      workspace.kernel.internProducts(
        table.layout.address,
        multiples.address,
        table.address,
        factor,
        list,
        standard.length,
        ignored,
      );
    }
    table.layout.checkOverflow();
    this.standard = [];
    for (let index = 0; index < multiples.count; index++) {
      if (!this.leads.divisorOf(multiples.record(index)))
        this.standard.push(table.adopt(multiples, index));
    }
    workspace.free(ignored, list);
    multiples.free();
    this.degree++;
    return true;
  }
}
