import { NullstelleError } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import type { Address, Workspace } from "@nullstelle/kernels/internal";
import type { Monomial, WeightRow } from "@nullstelle/orderings";
import type { TermSpace } from "../term-list.js";

/** Bytes per packed exponent. The top bit is a guard. */
export type ExponentWidth = 1 | 2 | 4;

/** Thrown when an exponent outgrows its width; {@link withWidening} then starts again. */
class WidthExceeded extends Error {}

/** Calls `compute` with the narrowest exponents that turn out to be wide enough. */
export function withWidening<R>(compute: (width: ExponentWidth) => R): R {
  for (const width of [1, 2, 4] as const) {
    try {
      return compute(width);
    } catch (error) {
      if (!(error instanceof WidthExceeded)) throw error;
    }
  }
  throw new NullstelleError("overflow", "An exponent in the computation passed 2^31 - 1.");
}

const HASH = 0;
const POSITION = 1;
const DEGREE = 2;

function isUnitRow(row: WeightRow): boolean {
  const constant = row.offsets?.every((offset) => offset === 0) ?? true;
  return constant && row.variables.length === 1 && row.weights[0] !== 0;
}

/** One comparison of masked 64-bit words. */
interface Step {
  readonly offset: number;
  readonly smallerWins: boolean;
  /** The bytes of the word that count: from `lowByte` up to `endByte`. */
  lowByte: number;
  readonly endByte: number;
}

/** How the monomials of a term space are packed; assembly/modular/monomials.ts has the format. */
export class MonomialLayout {
  readonly address: Address;
  readonly recordBytes: number;
  private readonly exponentBytes: number;
  /** Where each variable's exponent stands. */
  private readonly slots: number[];

  constructor(
    private readonly workspace: Workspace,
    readonly space: TermSpace,
    private readonly width: ExponentWidth,
  ) {
    const { variableCount, weightRows } = space;
    this.exponentBytes = 16 * Math.max(1, Math.ceil((variableCount * width) / 16));
    // Variables that the ordering looks at in turn get falling slots, and so share a step.
    const looked = weightRows.filter(isUnitRow).map((row) => row.variables[0]);
    const everyVariable = Array.from({ length: variableCount }, (_, variable) => variable);
    this.slots = [...everyVariable];
    [...new Set([...looked, ...everyVariable])].forEach((variable, turn) => {
      this.slots[variable] = this.exponentBytes / width - 1 - turn;
    });

    const grading: WeightRow = {
      variables: everyVariable,
      weights: space.degrees ?? everyVariable.map(() => 1),
      offsets: space.shifts,
    };
    const keyRows = [grading, ...weightRows.filter((row) => !isUnitRow(row))];
    const keyCount = 2 * Math.ceil((DEGREE + keyRows.length) / 2);
    this.recordBytes = this.exponentBytes + 8 * keyCount;
    const steps = this.comparisonSteps();
    const [weights, offsets] = this.keyTables(keyRows, keyCount);
    this.address = workspace.allocateCopy([
      ...[this.recordBytes, this.exponentBytes, width],
      ...[workspace.allocateCopy(weights), workspace.allocateCopy(offsets)],
      ...[workspace.allocateCopy(steps.flatMap(stepWords)), steps.length, 0],
    ]);
  }

  /** Throws if any monomial made so far has overflowed. */
  checkOverflow(): void {
    if (this.workspace.words[(this.address >>> 2) + 7] !== 0) throw new WidthExceeded();
  }

  writeExponents(record: Address, monomial: Monomial): void {
    const { words } = this.workspace;
    const first = record >>> 2;
    const bound = 2 ** (8 * this.width - 1);
    for (let k = 0; k < this.exponentBytes / 4; k++) words[first + k] = 0;
    for (let variable = 0; variable < monomial.length; variable++) {
      if (monomial[variable] >= bound) throw new WidthExceeded();
      const byte = this.slots[variable] * this.width;
      words[first + (byte >> 2)] |= monomial[variable] << (8 * (byte & 3));
    }
  }

  readExponents(record: Address): Monomial {
    const { words } = this.workspace;
    const mask = 2 ** (8 * this.width - 1) - 1;
    return this.slots.map((slot) => {
      const byte = slot * this.width;
      return (words[(record >>> 2) + (byte >> 2)] >>> (8 * (byte & 3))) & mask;
    });
  }

  position(record: Address): number {
    return this.workspace.words[((record + this.exponentBytes) >>> 2) + 2 * POSITION];
  }

  /** The degree in the grading that schedules pairs. */
  degree(record: Address): number {
    const index = ((record + this.exponentBytes) >>> 2) + 2 * DEGREE;
    return (this.workspace.words[index] >>> 0) + this.workspace.words[index + 1] * 2 ** 32;
  }

  private comparisonSteps(): Step[] {
    const steps: Step[] = [];
    let key = DEGREE + 1;
    for (const row of this.space.weightRows) {
      if (!isUnitRow(row)) {
        steps.push({
          offset: this.exponentBytes + 8 * key++,
          smallerWins: false,
          lowByte: 0,
          endByte: 8,
        });
        continue;
      }
      const byte = this.slots[row.variables[0]] * this.width;
      const step = {
        offset: byte & ~7,
        smallerWins: row.weights[0] < 0,
        lowByte: byte & 7,
        endByte: (byte & 7) + this.width,
      };
      const last = steps.at(-1);
      if (
        last?.offset === step.offset &&
        last.smallerWins === step.smallerWins &&
        last.lowByte === step.endByte
      ) {
        last.lowByte = step.lowByte;
      } else {
        steps.push(step);
      }
    }
    return steps;
  }

  /** The keys of each slot's variable, and of each position; one more position has none. */
  private keyTables(rows: readonly WeightRow[], keyCount: number): Int32Array[] {
    const rank = this.space.rank ?? 0;
    const weights = new Int32Array((2 * keyCount * this.exponentBytes) / this.width);
    const offsets = new Int32Array(2 * keyCount * (rank + 1));
    function set(table: Int32Array, index: number, key: number, value: number): void {
      table[2 * (index * keyCount + key)] = value;
      table[2 * (index * keyCount + key) + 1] = Math.floor(value / 2 ** 32);
    }
    // The hash never shows in a result, so it need not follow the seed.
    const random = seededRandom(0, "monomials");
    for (const table of [weights, offsets.subarray(0, 2 * keyCount * rank)]) {
      for (let at = 2 * HASH; at < table.length; at += 2 * keyCount) {
        table[at] = random.below(2 ** 32);
        table[at + 1] = random.below(2 ** 32);
      }
    }
    for (let position = 0; position < rank; position++) set(offsets, position, POSITION, position);
    rows.forEach((row, index) => {
      const total = row.weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
      if (total * 2 ** (8 * this.width - 1) >= 2 ** 62.9) {
        throw new NullstelleError(
          "overflow",
          "A weighted degree in the computation may pass 2^63.",
        );
      }
      row.variables.forEach((variable, k) =>
        set(weights, this.slots[variable], DEGREE + index, row.weights[k]),
      );
      row.offsets
        ?.slice(0, rank)
        .forEach((offset, position) => set(offsets, position, DEGREE + index, offset));
    });
    return [weights, offsets];
  }
}

function stepWords({ offset, smallerWins, lowByte, endByte }: Step): number[] {
  const mask = [0, 0];
  for (let byte = lowByte; byte < endByte; byte++) mask[byte >> 2] |= 255 << (8 * (byte & 3));
  return [offset, Number(smallerWins), ...mask];
}
