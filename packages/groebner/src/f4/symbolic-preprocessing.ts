import { checkDeadline } from "@nullstelle/core/internal";
import { Arena, type Address, type Workspace } from "@nullstelle/kernels/internal";
import type { Leads } from "./leads.js";
import { COLUMNS, LEAD, LENGTH, ROW_WORDS, VALUES, type Matrix, type RowTable } from "./matrix.js";
import { MonomialTable } from "./monomial-table.js";
import { NO_LEAD, tailLength, type Multiple, type Stored, type Support } from "./stored.js";

/** The columns of a support times a monomial; those from `known` on have been looked up. */
interface Products {
  readonly address: Address;
  readonly length: number;
  known: number;
}

/** A matrix of multiples, with a reducer for every column that a lead divides. */
export class SymbolicMatrix implements Matrix {
  readonly columnCount: number;
  readonly reducers: RowTable;
  readonly rows: RowTable;
  private readonly monomials: MonomialTable;
  /** For each column its number in `monomials`. */
  private readonly order: Address;
  private readonly arena: Arena;
  private readonly lists: Products[] = [];
  private readonly shared = new Map<Support, Map<number, Products>>();

  /** The `chosen` multiples, whose leads must differ, are the reducers of their columns. */
  constructor(
    private readonly workspace: Workspace,
    private readonly table: MonomialTable,
    leads: Leads,
    chosen: readonly Multiple[],
    multiples: readonly Multiple[],
  ) {
    const monomials = (this.monomials = new MonomialTable(workspace, table.layout));
    this.arena = new Arena(workspace);
    // Until the columns are sorted, a row is the four numbers of its words in one of these lists.
    const reducers: number[] = [];
    const rows: number[] = [];
    const chosenLeads = chosen.map((multiple) => this.leadOf(multiple));
    chosen.forEach((multiple, k) =>
      this.expand(reducers, chosenLeads[k], multiple.multiplier, multiple.polynomial),
    );
    for (const multiple of multiples)
      this.expand(rows, this.leadOf(multiple), multiple.multiplier, multiple.polynomial);

    const free: number[] = [];
    for (let index = chosen.length; index < monomials.count; index++) {
      table.layout.checkOverflow();
      const divisor = leads.divisorOf(monomials.record(index));
      if (divisor === undefined) free.push(index);
      else this.expand(reducers, index, table.quotient(monomials, index, divisor.lead), divisor);
    }
    table.layout.checkOverflow();

    this.columnCount = monomials.count;
    const pivotCount = reducers.length / ROW_WORDS;
    this.order = this.arena.allocate(this.columnCount);
    const order = workspace.view(this.order, this.columnCount);
    for (let k = 0; k < pivotCount; k++) order[k] = reducers[k * ROW_WORDS + LEAD];
    order.set(free, pivotCount);
    monomials.sort(this.order, pivotCount);
    monomials.sort(this.order + 4 * pivotCount, free.length);

    const columnOf = workspace.allocate(this.columnCount);
    const { words, kernel } = workspace;
    for (let k = 0; k < this.columnCount; k++)
      words[(columnOf >>> 2) + words[(this.order >>> 2) + k]] = k;
    for (const { address, known, length } of this.lists) {
      kernel.gather(address + 4 * known, columnOf, address + 4 * known, length - known);
    }
    this.reducers = this.writeTable(reducers, columnOf, true);
    this.rows = this.writeTable(rows, columnOf, false);
    workspace.free(columnOf);
  }

  /** The number, in the lasting table, of a column's monomial. */
  monomialOf(column: number): number {
    return this.table.adopt(this.monomials, this.workspace.words[(this.order >>> 2) + column]);
  }

  free(): void {
    this.arena.free();
    this.monomials.free();
  }

  private leadOf({ multiplier, polynomial }: Multiple): number {
    const { table, monomials } = this;
    if (polynomial.lead === NO_LEAD) return NO_LEAD;
    monomials.reserve(1);
    return this.workspace.kernel.internProduct(
      table.layout.address,
      monomials.address,
      table.address,
      multiplier,
      polynomial.lead,
    );
  }

  private expand(rows: number[], lead: number, multiplier: number, polynomial: Stored): void {
    if (rows.length % 1024 === 0) checkDeadline();
    const { table, monomials } = this;
    const { support, start } = polynomial;
    const products = this.productsOf(support, multiplier);
    const columns = products.address + 4 * start;
    if (start < products.known) {
      const count = products.known - start;
      monomials.reserve(count);
      this.workspace.kernel.internProducts(
        table.layout.address,
        monomials.address,
        table.address,
        multiplier,
        support.monomials + 4 * start,
        count,
        columns,
      );
      products.known = start;
    }
    rows.push(lead, columns, polynomial.values, tailLength(polynomial));
  }

  private productsOf(support: Support, multiplier: number): Products {
    let byMultiplier = support.shared ? this.shared.get(support) : undefined;
    let products = byMultiplier?.get(multiplier);
    if (products !== undefined) return products;
    const { length } = support;
    products = { address: this.arena.allocate(length), length, known: length };
    this.lists.push(products);
    if (support.shared && byMultiplier === undefined)
      this.shared.set(support, (byMultiplier = new Map()));
    byMultiplier?.set(multiplier, products);
    return products;
  }

  private writeTable(rows: readonly number[], columnOf: Address, byLead: boolean): RowTable {
    const address = this.arena.allocate(rows.length);
    const { words } = this.workspace;
    for (let from = 0; from < rows.length; from += ROW_WORDS) {
      const lead =
        rows[from + LEAD] === NO_LEAD ? NO_LEAD : words[(columnOf >>> 2) + rows[from + LEAD]];
      const to = (address >>> 2) + (byLead ? lead * ROW_WORDS : from);
      words[to + LEAD] = lead;
      words[to + COLUMNS] = rows[from + COLUMNS];
      words[to + VALUES] = rows[from + VALUES];
      words[to + LENGTH] = rows[from + LENGTH];
    }
    return { address, count: rows.length / ROW_WORDS };
  }
}
