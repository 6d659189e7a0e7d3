import { checkDeadline } from "@nullstelle/core/internal";
import { NO_LEAD, ROW_WORDS, type Engine } from "@nullstelle/groebner/internal";
import { BLOCK_BYTES, lanesFor, padded, type Address } from "@nullstelle/kernels/internal";
import type { DenseRow, Multiplication } from "./staircase.js";

/**
 * Multiplication by an element of a quotient algebra, acting on linear functionals: ℓ becomes
 * a ↦ ℓ(element · a). A functional is its balanced values on the basis monomials. Where a product
 * is again a basis monomial its value is copied, so one step costs (dense rows) × dimension.
 */
export class Operator {
  /** The multiply-adds of one step. */
  readonly work: number;
  readonly dimension: number;
  private readonly engine: Engine;
  private readonly rows: Address;
  /** For each row, how many basis monomials it reaches over; increasing. */
  private readonly extents: number[];
  /** A functional, then its values on the dense rows. */
  private readonly buffer: Address;
  /** For each basis monomial, then each observed element, the word of `buffer` that is its image. */
  private readonly targets: Address;
  private readonly observed: number;
  private blocks: { address: Address; extent: number }[] = [];
  private forwards = true;

  constructor(multiplication: Multiplication) {
    const { engine, dimension, dense } = multiplication;
    const targets = [...multiplication.targets];
    this.engine = engine;
    this.dimension = dimension;
    const { workspace } = engine;
    const extentOf = (row: DenseRow): number => (row.places[0] ?? 0) + 1;
    const sorted = dense.toSorted((a, b) => extentOf(a) - extentOf(b));
    this.extents = sorted.map(extentOf);
    this.work = this.extents.reduce((sum, extent) => sum + extent, 4 * dimension);
    this.rows = workspace.allocateCopy(
      sorted.flatMap(({ places, values }) => [
        NO_LEAD,
        workspace.allocateCopy(places),
        values,
        places.length,
      ]),
    );
    sorted.forEach(({ index }, k) => (targets[index] = dimension + k));
    this.targets = workspace.allocateCopy(targets);
    this.observed = targets.length - dimension;
    this.buffer = workspace.allocate(dimension + padded(sorted.length));
  }

  /** Reads the rows' coefficients modulo the engine's present prime. Call it before {@link apply}. */
  refresh(): void {
    const { workspace, prime } = this.engine;
    const lanes = lanesFor(prime);
    for (const { address } of this.blocks) workspace.free(address);
    this.blocks = [];
    for (let first = 0; first < this.extents.length; first += lanes) {
      const count = Math.min(lanes, this.extents.length - first);
      const extent = this.extents[first + count - 1];
      const address = workspace.allocate((extent * BLOCK_BYTES) / 4);
      workspace.kernel.loadRows(prime, address, extent, this.rows + 4 * ROW_WORDS * first, count);
      this.blocks.push({ address, extent });
    }
  }

  /** Replaces a functional by its image. Its former values on the observed elements go to `seen`. */
  apply(functional: Address, seen?: Address): void {
    checkDeadline();
    const { workspace, prime } = this.engine;
    const { kernel } = workspace;
    const { buffer, dimension, blocks } = this;
    const lanes = lanesFor(prime);
    workspace.copy(buffer, functional, dimension);
    workspace.clear(buffer + 4 * dimension, padded(this.extents.length));
    // Turning round each time finds the last blocks still in the cache.
    this.forwards = !this.forwards;
    for (let turn = 0; turn < blocks.length; turn++) {
      const k = this.forwards ? turn : blocks.length - 1 - turn;
      kernel.subtractPacked(
        prime,
        buffer + 4 * (dimension + k * lanes),
        0,
        buffer,
        0,
        blocks[k].address,
        1,
        blocks[k].extent,
      );
    }
    kernel.gather(functional, buffer, this.targets, dimension);
    if (seen !== undefined)
      kernel.gather(seen, buffer, this.targets + 4 * dimension, this.observed);
  }

  /** The first `count` terms of ℓ(element^k), then of ℓ(x · element^k) for each observed x; in [0, p). */
  sequences(start: ArrayLike<number>, count: number): Int32Array[] {
    const { workspace, prime } = this.engine;
    this.refresh();
    const width = 1 + this.observed;
    const functional = workspace.allocate(this.dimension);
    const terms = workspace.allocate(count * width);
    workspace.writeResidues(prime, functional, start);
    for (let k = 0; k < count; k++) {
      workspace.words[(terms >>> 2) + k * width] = workspace.words[functional >>> 2];
      this.apply(functional, terms + 4 * (k * width + 1));
    }
    const all = workspace.readResidues(prime, terms, count * width);
    workspace.free(terms, functional);
    return Array.from({ length: width }, (_, j) => {
      const sequence = new Int32Array(count);
      for (let k = 0; k < count; k++) sequence[k] = all[k * width + j];
      return sequence;
    });
  }
}
