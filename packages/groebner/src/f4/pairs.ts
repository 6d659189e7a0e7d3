import type { Address, Workspace } from "@nullstelle/kernels/internal";
import type { Leads } from "./leads.js";
import type { MonomialTable } from "./monomial-table.js";
import type { Stored } from "./stored.js";

// The words of a pair; see assembly/modular/pairs.ts.
const PAIR_WORDS = 8;
const MULTIPLE = 2;
const FIRST = 6;
const SECOND = 7;

/** The critical pairs that the criteria of Gebauer and Möller leave, by sugar. */
export class Pairs {
  count = 0;
  private address: Address = 0;
  /** For each element, by how much its sugar exceeds the degree of its lead. */
  private readonly excess: number[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly table: MonomialTable,
    private readonly leads: Leads,
  ) {}

  /** Adds `element` to the leads, with the pairs that it needs. No lead in use may divide its own. */
  add(element: Stored, excess: number): void {
    const { workspace, table, leads } = this;
    const { layout } = table;
    const { kernel } = workspace;
    const count = kernel.dropChainedPairs(
      layout.address,
      table.address,
      this.address,
      this.count,
      element.lead,
    );
    table.reserve(leads.count);
    this.address = workspace.reserve(
      this.address,
      count * PAIR_WORDS,
      (count + leads.count) * PAIR_WORDS,
    );
    const scratch = workspace.allocate((leads.count * layout.recordBytes) / 4);
    const productCriterion = (layout.space.rank ?? 1) === 1;
    const made = kernel.makePairs(
      ...[layout.address, table.address, leads.address, leads.count],
      ...[element.lead, leads.elements.length, Number(productCriterion)],
      ...[this.address + 4 * count * PAIR_WORDS, scratch],
    );
    workspace.free(scratch);
    this.count = count + made;
    this.excess.push(excess);
    leads.add(element, true);
  }

  lowestSugar(): number {
    let lowest = Infinity;
    for (let pair = 0; pair < this.count; pair++) lowest = Math.min(lowest, this.sugar(pair));
    return lowest;
  }

  /** Removes the pairs of this sugar, and lists their elements' numbers by least common multiple. */
  take(sugar: number): Map<number, number[]> {
    const { words } = this.workspace;
    const taken = new Map<number, number[]>();
    for (let pair = this.count - 1; pair >= 0; pair--) {
      if (this.sugar(pair) !== sugar) continue;
      const at = (this.address >>> 2) + pair * PAIR_WORDS;
      const elements = taken.get(words[at + MULTIPLE]) ?? [];
      taken.set(words[at + MULTIPLE], elements);
      if (!elements.includes(words[at + FIRST])) elements.push(words[at + FIRST]);
      if (!elements.includes(words[at + SECOND])) elements.push(words[at + SECOND]);
      const last = (this.address >>> 2) + --this.count * PAIR_WORDS;
      for (let k = 0; k < PAIR_WORDS; k++) words[at + k] = words[last + k];
    }
    return taken;
  }

  private sugar(pair: number): number {
    const { words } = this.workspace;
    const at = (this.address >>> 2) + pair * PAIR_WORDS;
    const excess = Math.max(this.excess[words[at + FIRST]], this.excess[words[at + SECOND]]);
    return this.table.degree(words[at + MULTIPLE]) + excess;
  }
}
