import type { Address } from "@nullstelle/kernels/internal";
import { Operator } from "./operator.js";
import { variableForm, type Staircase } from "./staircase.js";

/**
 * The functional a ↦ trace of multiplication by a, which is the sum of a's values at the
 * solutions, with multiplicities. For a prime above the dimension it is blind to exactly the
 * nilpotent elements, so it sees the points of any algebra as if they were simple.
 */
export class TraceForm {
  /** The multiply-adds of {@link functional}, roughly. */
  readonly work: number;
  /** Multiplication by each variable that is a basis monomial; the others are linear in these. */
  private readonly variables = new Map<number, Operator>();
  /** Each basis monomial but 1 is its parent times a variable. */
  private readonly tree: { parent: number; variable: number }[];

  constructor(private readonly staircase: Staircase) {
    const { variableCount } = staircase.engine.space;
    for (let variable = 0; variable < variableCount; variable++) {
      const form = variableForm(variableCount, variable);
      if (staircase.placeOf(form) !== undefined)
        this.variables.set(variable, new Operator(staircase.multiplication(form)));
    }
    this.tree = staircase.monomials.slice(1).map((monomial) => {
      const variable = monomial.findLastIndex((exponent) => exponent > 0);
      return {
        parent: staircase.placeOf(monomial.with(variable, monomial[variable] - 1)) ?? 0,
        variable,
      };
    });
    this.work = this.tree.reduce(
      (sum, { variable }) => sum + (this.variables.get(variable)?.work ?? 0),
      0,
    );
  }

  /**
   * The traces of the basis monomials, in [0, p). The trace of a is the sum over the basis of the
   * coefficient of b in b · a; Horner's rule along the tree takes one operator step per monomial.
   */
  functional(): Int32Array {
    const { workspace, prime } = this.staircase.engine;
    const dimension = this.staircase.monomials.length;
    for (const operator of this.variables.values()) operator.refresh();
    const sums = new Map<number, Address>();
    const sumAt = (place: number): Address => {
      let sum = sums.get(place);
      if (sum === undefined) {
        sums.set(place, (sum = workspace.allocateZeros(dimension)));
        workspace.words[(sum >>> 2) + place] = 1;
      }
      return sum;
    };
    for (let place = dimension - 1; place > 0; place--) {
      const { parent, variable } = this.tree[place - 1];
      const sum = sumAt(place);
      this.variables.get(variable)?.apply(sum);
      workspace.kernel.addMultiple(prime, sumAt(parent), 1, 1, sum, dimension);
      workspace.free(sum);
    }
    const traces = workspace.readResidues(prime, sumAt(0), dimension);
    workspace.free(sumAt(0));
    return traces;
  }

  /**
   * Whether x_i · denominator(t) - numerators[i](t) is nilpotent for every i, which proves that t
   * separates the solutions. `traces` is what {@link functional} last gave.
   */
  confirms(
    traces: Int32Array,
    t: Operator,
    denominator: Int32Array,
    numerators: readonly Int32Array[],
  ): boolean {
    const { workspace, prime } = this.staircase.engine;
    const { dimension } = t;
    const tested = [...this.variables].filter(([variable]) => variable < numerators.length);
    const power = workspace.allocate(dimension);
    workspace.writeResidues(prime, power, traces);
    const polynomials = [denominator, ...tested.map(([variable]) => numerators[variable])];
    const sums = polynomials.map(() => workspace.allocateZeros(dimension));
    for (let k = 0; k < denominator.length; k++) {
      polynomials.forEach((polynomial, j) => {
        const coefficient = polynomial[k] ?? 0;
        const balanced = 2 * coefficient > prime ? coefficient - prime : coefficient;
        workspace.kernel.addMultiple(prime, sums[j], 1, balanced, power, dimension);
      });
      t.apply(power);
    }
    const confirmed = tested.every(([, operator], j) => {
      workspace.copy(power, sums[0], dimension);
      operator.apply(power);
      workspace.kernel.addMultiple(prime, power, 1, -1, sums[j + 1], dimension);
      return workspace.view(power, dimension).every((value) => value === 0);
    });
    workspace.free(power);
    for (const sum of sums) workspace.free(sum);
    return confirmed;
  }
}
