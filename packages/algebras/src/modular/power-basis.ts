import { checkDeadline } from "@nullstelle/core/internal";
import {
  BLOCK_BYTES,
  Echelon,
  lanesFor,
  padded,
  polynomialGcd,
  type Address,
  type Workspace,
} from "@nullstelle/kernels/internal";
import type { Multiplication } from "./staircase.js";

/** The minimal polynomial of t and, if t generates the algebra, each observed variable in its powers. */
export interface Shape {
  readonly modulus: Int32Array;
  readonly coordinates?: Int32Array[];
}

/**
 * Changes from the monomial basis to the powers of an element t: Danilevsky's method in blocks.
 *
 * The basis falls into chains b, tb, t²b, ..., and only the top of a chain has a dense image. Each
 * round extends the chain of 1 by some powers and eliminates as many monomials of the shortest
 * other chains. A chain that is gone takes its dense row along, so the cost per power, about
 * 2 × chains × dimension, falls quickly: Wiedemann's method would pay the first cost to the end.
 * Nor is there any random choice.
 *
 * A row has a column for each monomial outside the chain of 1, in the order in which they should
 * go, and then one for each power. Only a window of about `dimension` columns is in use at a time.
 */
export class PowerBasis {
  /** The multiply-adds of {@link shape}, roughly. */
  readonly work: number;
  /** The column of each basis monomial. */
  private readonly columns: Int32Array;
  /** The column of t^0. */
  private readonly powers: number;
  /** For each column, the one that t takes to it, or -1. */
  private readonly predecessors: Int32Array;

  constructor(private readonly multiplication: Multiplication) {
    const { dimension, targets } = multiplication;
    const reached = new Set(targets.slice(0, dimension));
    const chains: number[][] = [];
    for (let start = 0; start < dimension; start++) {
      if (reached.has(start)) continue;
      chains.push([]);
      for (let place = start; place >= 0; place = targets[place])
        chains[chains.length - 1].push(place);
    }
    const [first, ...others] = chains;
    others.reverse().sort((a, b) => a.length - b.length);
    this.powers = dimension - first.length;
    this.columns = new Int32Array(dimension);
    [...others.flatMap((chain) => chain.toReversed()), ...first].forEach(
      (place, column) => (this.columns[place] = column),
    );
    this.predecessors = new Int32Array(padded(this.powers + dimension + 2)).fill(-1);
    this.columns.forEach((column, place) => {
      if (targets[place] >= 0) this.predecessors[this.columns[targets[place]]] = column;
    });
    for (let k = 0; k < dimension; k++) this.predecessors[this.powers + k + 1] = this.powers + k;
    const perPower = others.reduce(
      (sum, chain, k) => sum + 2 * chain.length * (others.length - k),
      0,
    );
    this.work = dimension * (perPower + (40 + 3 * (targets.length - dimension)) * dimension + 2000);
  }

  /** The shape modulo the engine's present prime. */
  shape(): Shape {
    const exchange = new Exchange(
      this.multiplication,
      this.columns,
      this.powers,
      this.predecessors,
    );
    let modulus: Int32Array | undefined;
    while (modulus === undefined && !exchange.isComplete) modulus = exchange.round();
    const shape = modulus ? { modulus } : exchange.read();
    exchange.free();
    return shape;
  }
}

/** One run of the exchange. Rows hold negated values, as the engine's normal forms do. */
class Exchange {
  private readonly workspace: Workspace;
  private readonly prime: number;
  private readonly width: number;
  /** The relation between the next power and the basis, the observed variables, and the tops' images. */
  private rows: Address;
  private readonly fixedRows: number;
  /** The column of the top that each of the remaining rows belongs to. */
  private readonly tops: number[] = [];
  /** For each column, the one whose value it takes on multiplying by t; the last column is zero. */
  private readonly sources: Address;
  private readonly gone: Uint8Array;
  /** The degree of the relation. */
  private degree: number;
  private firstLive = 0;

  constructor(
    private readonly multiplication: Multiplication,
    columns: Int32Array,
    private readonly powers: number,
    private readonly predecessors: Int32Array,
  ) {
    const { engine, dimension, targets, dense } = multiplication;
    const workspace = (this.workspace = engine.workspace);
    this.prime = engine.prime;
    this.width = predecessors.length | 16;
    this.fixedRows = 1 + targets.length - dimension;
    this.degree = dimension - powers;
    this.gone = new Uint8Array(powers);
    this.sources = workspace.allocateCopy(
      predecessors.map((column) => (column < 0 ? this.width - 1 : column)),
    );
    this.rows = workspace.allocateZeros((this.fixedRows + dense.length) * this.width);
    const { words } = workspace;
    words[(this.rows >>> 2) + dimension] = 1;
    targets.slice(dimension).forEach((place, k) => {
      if (place >= 0) words[(this.row(1 + k) >>> 2) + columns[place]] = -1;
    });
    for (const { index, places, values } of dense) {
      let row = 1 + index - dimension;
      if (index < dimension)
        row = columns[index] >= powers ? 0 : this.fixedRows + this.tops.push(columns[index]) - 1;
      const first = this.row(row) >>> 2;
      for (let k = 0; k < places.length; k++)
        words[first + columns[places[k]]] = words[(values >>> 2) + k];
    }
  }

  get isComplete(): boolean {
    return this.degree === this.multiplication.dimension;
  }

  /** Adds some powers to the basis. If they are dependent, returns the minimal polynomial. */
  round(): Int32Array | undefined {
    checkDeadline();
    const { workspace, prime, powers } = this;
    const count = Math.min(
      this.tops.length > 64 ? 32 : 16,
      this.multiplication.dimension - this.degree,
    );
    this.degree += count;
    while (this.gone[this.firstLive]) this.firstLive++;
    const start = this.firstLive & ~15;
    const length = padded(powers + this.degree + 1 - start);
    const echelon = new Echelon(workspace, prime, length, count);
    const relations = workspace.allocate((count * echelon.stride) / 4);
    this.multiplyRelation(count, start, length, { address: relations, stride: echelon.stride });
    echelon.insert(relations, count);
    workspace.free(relations);

    const polynomials = echelon.pivots.flatMap((pivot, k) =>
      start + pivot < powers
        ? []
        : [workspace.readResidues(prime, echelon.row(k) + 4 * (powers - start), this.degree)],
    );
    if (polynomials.length === 0) this.eliminate(echelon, start, length);
    echelon.free();
    return polynomials.length === 0
      ? undefined
      : polynomials.reduce((gcd, f) => polynomialGcd(prime, gcd, f), new Int32Array(0));
  }

  read(): Shape {
    const { workspace, prime, degree } = this;
    const at = (row: number): Address => this.row(row) + 4 * this.powers;
    const coordinates = Array.from({ length: this.fixedRows - 1 }, (_, k) => {
      workspace.kernel.addMultiple(prime, at(1 + k), 0, -1, at(1 + k), degree);
      return workspace.readResidues(prime, at(1 + k), degree);
    });
    return { modulus: workspace.readResidues(prime, at(0), degree + 1), coordinates };
  }

  free(): void {
    this.workspace.free(this.rows, this.sources);
  }

  private row(index: number): Address {
    return this.rows + 4 * this.width * index;
  }

  /** Multiplies the relation by t `count` times, and copies its window to `copies` before each. */
  private multiplyRelation(
    count: number,
    start: number,
    length: number,
    copies: { address: Address; stride: number },
  ): void {
    const { workspace, prime } = this;
    const { kernel } = workspace;
    const chains = this.tops.length;
    const tops = workspace.allocateCopy(this.tops);
    const factors = workspace.allocate(chains);
    const product = workspace.allocate(length);
    const blocks = workspace.allocate((chains * (length / lanesFor(prime)) * BLOCK_BYTES) / 4);
    kernel.packRows(
      prime,
      blocks,
      this.row(this.fixedRows) + 4 * start,
      4 * this.width,
      chains,
      length,
    );
    for (let k = 0; k < count; k++) {
      workspace.copy(copies.address + k * copies.stride, this.rows + 4 * start, length);
      kernel.gather(factors, this.rows, tops, chains);
      kernel.gather(product, this.rows, this.sources + 4 * start, length);
      kernel.subtractFromRow(prime, product, factors, blocks, chains, length);
      workspace.copy(this.rows + 4 * start, product, length);
    }
    workspace.free(blocks, product, factors, tops);
  }

  /** Drops the monomials at the echelon form's pivots from the basis. */
  private eliminate(echelon: Echelon, start: number, length: number): void {
    const { workspace, tops, gone, width, fixedRows } = this;
    for (const pivot of echelon.pivots) gone[start + pivot] = 1;
    for (let k = tops.length - 1; k >= 0; k--) {
      if (!gone[tops[k]]) continue;
      workspace.copy(this.row(fixedRows + k), this.row(fixedRows + tops.length - 1), width);
      tops[k] = tops[tops.length - 1];
      tops.pop();
    }
    echelon.reduce(this.rows + 4 * start, fixedRows + tops.length, 4 * width);
    echelon.pivots.forEach((pivot, k) => {
      workspace.words[(this.sources >>> 2) + start + pivot] = width - 1;
      const predecessor = this.predecessors[start + pivot];
      if (predecessor < 0 || gone[predecessor]) return;
      // The predecessor becomes a top, and its image is what the pivot's relation says.
      const index = fixedRows + tops.push(predecessor) - 1;
      this.rows = workspace.reserve(this.rows, index * width, (index + 1) * width);
      workspace.clear(this.row(index), width);
      workspace.copy(this.row(index) + 4 * start, echelon.row(k), length);
      workspace.words[(this.row(index) >>> 2) + start + pivot] = 0;
    });
  }
}
