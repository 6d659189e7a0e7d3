import type { Address, Workspace } from "@nullstelle/kernels/internal";
import type { MonomialTable } from "./monomial-table.js";
import type { Stored } from "./stored.js";

// See assembly/modular/pairs.ts and divisors.ts.
const LEAD_WORDS = 4;
const RUN = 128;
const INDEX_WORDS_PER_RUN = 17 * 64;

/** Monic polynomials, searchable by their leading terms. */
export class Leads {
  /** Everything ever added. */
  readonly elements: Stored[] = [];
  /** The leads in use, in the kernel's format. */
  address: Address = 0;
  count = 0;
  /** Built when it is first needed after a change. */
  private index: Address | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly table: MonomialTable,
  ) {}

  /** Adds `element`; with `minimize`, those whose leads it divides go out of use, and the rest stay increasing. */
  add(element: Stored, minimize: boolean): void {
    const { workspace, table, count } = this;
    this.address = workspace.reserve(this.address, count * LEAD_WORDS, (count + 1) * LEAD_WORDS);
    if (this.index !== undefined) workspace.free(this.index);
    this.index = undefined;
    const number = this.elements.push(element) - 1;
    this.count = workspace.kernel.addLead(
      table.layout.address,
      table.address,
      this.address,
      count,
      element.lead,
      number,
      Number(minimize),
    );
  }

  /** The first element in use whose lead divides the monomial `record`. */
  divisorOf(record: Address): Stored | undefined {
    const { workspace, table, address, count } = this;
    const layout = table.layout.address;
    if (this.index === undefined) {
      this.index = workspace.allocateZeros(4 + INDEX_WORDS_PER_RUN * Math.ceil(count / RUN));
      workspace.kernel.indexLeads(layout, table.address, address, count, this.index);
    }
    const number = workspace.kernel.findDivisor(
      layout,
      table.address,
      address,
      count,
      this.index,
      record,
    );
    return number < 0 ? undefined : this.elements[number];
  }

  inUse(): Stored[] {
    const words = this.workspace.view(this.address, this.count * LEAD_WORDS);
    return Array.from({ length: this.count }, (_, k) => this.elements[words[k * LEAD_WORDS + 3]]);
  }
}
