import type { Address, Workspace } from "@nullstelle/kernels/internal";
import type { MonomialTable } from "./monomial-table.js";
import type { Stored } from "./stored.js";

const LEAD_WORDS = 4;

/** Monic polynomials, searchable by their leading terms. */
export class Leads {
  /** Everything ever added. */
  readonly elements: Stored[] = [];
  /** The leads in use, in the kernel's format. */
  address: Address = 0;
  count = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly table: MonomialTable,
  ) {}

  /** Adds `element`; with `minimize`, those whose leads it divides go out of use, and the rest stay increasing. */
  add(element: Stored, minimize: boolean): void {
    const { workspace, table, count } = this;
    this.address = workspace.reserve(this.address, count * LEAD_WORDS, (count + 1) * LEAD_WORDS);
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
    const { table } = this;
    const number = this.workspace.kernel.findDivisor(
      table.layout.address,
      table.address,
      this.address,
      this.count,
      record,
    );
    return number < 0 ? undefined : this.elements[number];
  }

  inUse(): Stored[] {
    const words = this.workspace.view(this.address, this.count * LEAD_WORDS);
    return Array.from({ length: this.count }, (_, k) => this.elements[words[k * LEAD_WORDS + 3]]);
  }
}
