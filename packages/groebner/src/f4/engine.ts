import type { Certainty, RandomSource } from "@nullstelle/core";
import { checkDeadline, reportProgress } from "@nullstelle/core/internal";
import { Arena, type Workspace } from "@nullstelle/kernels/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { TermList, TermSpace } from "../term-list.js";
import { MonomialLayout, type ExponentWidth } from "./layout.js";
import { Leads } from "./leads.js";
import type { Goal, Reduction } from "./matrix.js";
import { MonomialTable } from "./monomial-table.js";
import { Pairs } from "./pairs.js";
import { chooseMethod, reduceMatrix } from "./reduction.js";
import { Regularity } from "./regularity.js";
import { storeRows } from "./store-rows.js";
import { NO_LEAD, tailLength, type Multiple, type Stored, type Support } from "./stored.js";
import { SymbolicMatrix } from "./symbolic-preprocessing.js";
import type { Trace } from "./trace.js";

/** The terms of a polynomial or vector, without coefficients. */
export type Terms = Omit<TermList<unknown>, "coefficients">;

export interface EngineOptions {
  /** Allows random combinations of rows. */
  readonly random?: RandomSource;
  /** Allows them only where their result is proved all the same. */
  readonly certify?: boolean;
  /** Records the run, which then takes no `random`. */
  readonly trace?: Trace;
}

/** A matrix that gives this many leads of this degree can give nothing else. */
interface Expectation {
  readonly degree: number;
  readonly leads: number;
}

/** Fewer rows than this are reduced sooner than their rank is predicted. */
const FEWEST_PREDICTED_ROWS = 16;

/** Whether the ordering compares the scheduling degree first, so that sugar has nothing to add. */
function comparesDegreeFirst({
  weightRows: [row],
  variableCount,
  degrees,
  shifts,
  rank = 0,
}: TermSpace): boolean {
  if (row?.variables.length !== variableCount) return false;
  for (let k = 0; k < rank; k++) if ((row.offsets?.[k] ?? 0) !== (shifts?.[k] ?? 0)) return false;
  return row.variables.every((variable, k) => row.weights[k] === (degrees?.[variable] ?? 1));
}

/** Faugère's algorithm F4 modulo a prime below 2^31, for ideals and modules. */
export class Engine {
  certainty: Certainty = "proved";
  readonly table: MonomialTable;
  readonly leads: Leads;
  private readonly arena: Arena;
  private readonly one: number;
  private columnsSoFar = 0;

  constructor(
    readonly workspace: Workspace,
    readonly space: TermSpace,
    width: ExponentWidth,
    /** A replay changes it. */
    public prime: number,
    private readonly options: EngineOptions = {},
  ) {
    this.table = new MonomialTable(workspace, new MonomialLayout(workspace, space, width));
    this.leads = new Leads(workspace, this.table);
    this.arena = new Arena(workspace);
    this.one = this.table.intern(new Array<number>(space.variableCount).fill(0));
  }

  /** Stores a polynomial as a tail. Its coefficients are in [0, p), and may be zero. */
  load({
    monomials,
    positions,
    coefficients,
  }: Terms & { coefficients: ArrayLike<number> }): Stored {
    const { length } = monomials;
    const indices = monomials.map((monomial, k) =>
      this.table.intern(monomial, positions?.[k] ?? 0),
    );
    const support = { monomials: this.arena.allocate(length), length, shared: false };
    const values = this.arena.allocate(length);
    this.workspace.words.set(indices, support.monomials >>> 2);
    this.workspace.writeResidues(this.prime, values, coefficients);
    return { lead: NO_LEAD, support, start: 0, values };
  }

  /** Takes a monic polynomial as a divisor for {@link remainders}. */
  addDivisor(divisor: TermList<number>): void {
    const { support, values } = this.load(divisor);
    const lead = this.workspace.words[support.monomials >>> 2];
    this.leads.add({ lead, support, start: 1, values: values + 4 }, false);
  }

  /** A minimal Gröbner basis of loaded generators, by increasing lead. Its tails are not reduced. */
  complete(generators: readonly Stored[]): Stored[] {
    const { table, leads } = this;
    const pairs = new Pairs(this.workspace, table, leads);
    const useSugar = !comparesDegreeFirst(this.space);
    const waiting = generators
      .filter((polynomial) => tailLength(polynomial) > 0)
      .map((polynomial) => ({ polynomial, sugar: this.degreeOf(polynomial) }))
      .sort((a, b) => b.sugar - a.sugar);
    const { rank, degrees = [] } = this.space;
    const isStandard = rank === undefined && !useSugar && degrees.every((degree) => degree === 1);
    let regularity = isStandard
      ? new Regularity(
          this.workspace,
          table,
          leads,
          waiting.map(({ sugar }) => sugar),
        )
      : undefined;
    while (pairs.count > 0 || waiting.length > 0) {
      const sugar = Math.min(pairs.lowestSugar(), waiting.at(-1)?.sugar ?? Infinity);
      reportProgress(`Gröbner basis in degree ${sugar}`, leads.count);
      const chosen: Multiple[] = [];
      const rows: Multiple[] = [];
      const taken = pairs.take(sugar);
      for (const multiple of table.sorted([...taken.keys()], (index) => index).reverse()) {
        const numbers = (taken.get(multiple) ?? []).sort((i, j) => i - j);
        numbers.forEach((number, k) => {
          const polynomial = leads.elements[number];
          const multiplier = table.quotient(table, multiple, polynomial.lead);
          (k === 0 ? chosen : rows).push({ multiplier, polynomial });
        });
      }
      for (let next = waiting.at(-1); next?.sugar === sugar; waiting.pop(), next = waiting.at(-1)) {
        rows.push({ multiplier: this.one, polynomial: next.polynomial });
      }
      const missing =
        rows.length < FEWEST_PREDICTED_ROWS
          ? undefined
          : regularity?.missingLeads(sugar, this.columnsSoFar);
      if (missing === 0) continue;
      const found = this.reduce(
        chosen,
        rows,
        "echelon",
        missing === undefined ? undefined : { degree: sugar, leads: missing },
      );
      const fell = found.some(({ lead }) => table.degree(lead) < sugar);
      if (fell || (missing !== undefined && found.length !== missing)) regularity = undefined;
      if (rank === undefined && found.at(-1)?.lead === this.one) {
        leads.add(found[found.length - 1], true);
        break;
      }
      // Largest first, so that no lead is divisible by an earlier one.
      for (const element of found) {
        checkDeadline();
        pairs.add(
          element,
          useSugar ? Math.max(sugar, this.degreeOf(element)) - table.degree(element.lead) : 0,
        );
      }
    }
    return leads.inUse();
  }

  /** The remainders of polynomials on division by the leads, all from one matrix. */
  remainders(subjects: readonly Stored[]): Stored[] {
    if (subjects.length === 0) return [];
    return this.reduce(
      [],
      subjects.map((polynomial) => ({ multiplier: this.one, polynomial })),
      "remainders",
    );
  }

  /** The same polynomials with their tails reduced. */
  reduceTails(elements: readonly Stored[]): Stored[] {
    const lastReducible = new Map<Support, number>();
    const reducible = elements.filter(({ support, start }) => {
      const last = lastReducible.get(support) ?? this.lastReducible(support);
      lastReducible.set(support, last);
      return last >= start;
    });
    const tails = this.remainders(reducible.map((element) => ({ ...element, lead: NO_LEAD })));
    const reduced = new Map(
      reducible.map((element, k) => [element, { ...tails[k], lead: element.lead }]),
    );
    return elements.map((element) => reduced.get(element) ?? element);
  }

  /** The numbers of the monomials in a tail; a view that the next allocation invalidates. */
  tailMonomials(polynomial: Stored): Int32Array {
    return this.workspace.view(
      polynomial.support.monomials + 4 * polynomial.start,
      tailLength(polynomial),
    );
  }

  exponents(index: number): Monomial {
    return this.table.layout.readExponents(this.table.record(index));
  }

  position(index: number): number {
    return this.table.layout.position(this.table.record(index));
  }

  private lastReducible({ monomials, length }: Support): number {
    const { workspace, table, leads } = this;
    let last = length - 1;
    while (last >= 0 && !leads.divisorOf(table.record(workspace.words[(monomials >>> 2) + last])))
      last--;
    return last;
  }

  private degreeOf(polynomial: Stored): number {
    const lead =
      polynomial.lead === NO_LEAD ? -Number.MAX_VALUE : this.table.degree(polynomial.lead);
    return this.tailMonomials(polynomial).reduce(
      (most, index) => Math.max(most, this.table.degree(index)),
      lead,
    );
  }

  private reduce(
    chosen: readonly Multiple[],
    multiples: readonly Multiple[],
    goal: Goal,
    expected?: Expectation,
  ): Stored[] {
    const { workspace, prime, table } = this;
    const { random, certify, trace } = this.options;
    const matrix = new SymbolicMatrix(workspace, table, this.leads, chosen, multiples);
    this.columnsSoFar += matrix.columnCount;
    const temporary = new Arena(workspace);
    const attempt = (rankBound?: number): Reduction & { mixed: boolean } => {
      const mayMix = random !== undefined && (!certify || rankBound !== undefined);
      const method = chooseMethod(workspace, prime, matrix, { goal, mayMix }, temporary);
      const reduction = reduceMatrix(workspace, prime, matrix, goal, method, temporary, {
        random,
        rankBound,
      });
      return { ...reduction, mixed: method === "mixed" };
    };
    let reduction = attempt(expected?.leads);
    const stoppedEarly = reduction.rows.length === expected?.leads;
    const lowest = stoppedEarly
      ? workspace.words[reduction.rows[expected.leads - 1].columns >>> 2]
      : undefined;
    if (lowest === undefined || table.degree(matrix.monomialOf(lowest)) !== expected?.degree) {
      if (stoppedEarly || (reduction.mixed && certify)) reduction = attempt();
      if (reduction.mixed) this.certainty = "probabilistic";
    }
    const placed = storeRows(workspace, matrix, reduction.rows, goal, this.arena);
    trace?.record(
      matrix,
      goal,
      goal === "echelon" ? (reduction.independent ?? []) : multiples.map((_, k) => k),
      placed,
    );
    temporary.free();
    matrix.free();
    return placed.map(({ polynomial }) => polynomial);
  }
}
