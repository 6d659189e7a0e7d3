import type { Address, Workspace } from "@nullstelle/kernels/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { MonomialLayout } from "./layout.js";

/** Monomials, or module terms, numbered in the order in which they were first seen. */
export class MonomialTable {
  readonly address: Address;
  private records: Address = 0;
  private slots: Address = 0;
  private capacity = 0;

  constructor(
    private readonly workspace: Workspace,
    readonly layout: MonomialLayout,
  ) {
    this.address = workspace.allocateZeros(4);
  }

  get count(): number {
    return this.workspace.words[(this.address >>> 2) + 1];
  }

  /** The address of a record, valid until the next {@link reserve}. */
  record(index: number): Address {
    return this.records + index * this.layout.recordBytes;
  }

  /** Makes room for `extra` new monomials. The kernel relies on it. */
  reserve(extra: number): void {
    const { workspace, count } = this;
    if (count + extra < this.capacity) return;
    // With four slots or more for each monomial, a lookup rarely probes twice.
    const bits = Math.max(9, 34 - Math.clz32(count + extra));
    const recordWords = this.layout.recordBytes / 4;
    this.capacity = 2 ** (bits - 2);
    workspace.free(this.slots);
    this.records = workspace.reserve(
      this.records,
      count * recordWords,
      this.capacity * recordWords,
    );
    this.slots = workspace.allocateZeros(2 ** bits);
    workspace.words.set([this.records, count, this.slots, bits], this.address >>> 2);
    workspace.kernel.rehash(this.layout.address, this.address);
  }

  /** The number of a term; without a position, of a monomial that multiplies terms. */
  intern(monomial: Monomial, position = this.layout.space.rank ?? 0): number {
    this.reserve(1);
    this.layout.writeExponents(this.record(this.count), monomial);
    return this.workspace.kernel.internExponents(this.layout.address, this.address, position);
  }

  /** The number here of the monomial `index` of another table. */
  adopt(other: MonomialTable, index: number): number {
    this.reserve(1);
    this.workspace.copy(this.record(this.count), other.record(index), this.layout.recordBytes / 4);
    return this.workspace.kernel.intern(this.layout.address, this.address);
  }

  /** The number of the monomial `index` of `source` divided by the monomial `divisor` here. */
  quotient(source: MonomialTable, index: number, divisor: number): number {
    this.reserve(1);
    const { kernel } = this.workspace;
    return kernel.internQuotient(
      this.layout.address,
      this.address,
      source.record(index),
      this.record(divisor),
    );
  }

  degree(index: number): number {
    return this.layout.degree(this.record(index));
  }

  /** Sorts the `count` monomials listed at `indices`, largest first. */
  sort(indices: Address, count: number): void {
    const scratch = this.workspace.allocate(count);
    this.workspace.kernel.sortMonomials(this.layout.address, this.address, indices, count, scratch);
    this.workspace.free(scratch);
  }

  /** `items`, whose monomials differ, by decreasing monomial. */
  sorted<Item>(items: readonly Item[], monomialOf: (item: Item) => number): Item[] {
    const byMonomial = new Map(items.map((item) => [monomialOf(item), item]));
    const indices = this.workspace.allocateCopy([...byMonomial.keys()]);
    this.sort(indices, items.length);
    const order = Array.from(this.workspace.view(indices, items.length));
    this.workspace.free(indices);
    return order.map((index) => byMonomial.get(index) as Item);
  }

  free(): void {
    this.workspace.free(this.records, this.slots, this.address);
  }
}
