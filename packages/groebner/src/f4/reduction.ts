import type { RandomSource } from "@nullstelle/core";
import { lanesFor, type Arena, type Workspace } from "@nullstelle/kernels/internal";
import { BlockReduction, confirmations } from "./block-reduction.js";
import { countEntries, type Goal, type Matrix, type Reduction } from "./matrix.js";
import { Panels } from "./panels.js";
import { SparseReduction } from "./sparse-reduction.js";

export type Method = "sparse" | "block" | "mixed";

/** Below this many multiply-adds, chance would save too little to give up a proof for. */
const SMALLEST_MIXED_WORK = 2e6;
const SAMPLES = 3;

/** What is known of a matrix's use before it is reduced. */
export interface Purpose {
  readonly goal: Goal;
  readonly mayMix: boolean;
  /** Whether it is to be replayed: then its rows are independent and it is transposed only once. */
  readonly traced?: boolean;
}

/**
 * The method that should be fastest. Costs are in steps of the block kernel, which takes about as
 * long over an entry for all its lanes as the sparse one does for a single row.
 */
export function chooseMethod(
  workspace: Workspace,
  prime: number,
  matrix: Matrix,
  { goal, mayMix, traced }: Purpose,
  arena: Arena,
): Method {
  const { reducers, rows, columnCount } = matrix;
  const lanes = lanesFor(prime);
  const entries = countEntries(workspace, reducers) + countEntries(workspace, rows);
  const mix =
    mayMix &&
    goal === "echelon" &&
    rows.count > 2 * (lanes + confirmations(prime)) &&
    rows.count * entries > SMALLEST_MIXED_WORK;
  const dense = mix ? "mixed" : "block";
  if (rows.count === 1 || entries * rows.count < 4000) return "sparse";
  if (entries > 100 * (reducers.count + rows.count) && rows.count >= lanes) return dense;

  const sparse = new SparseReduction(workspace, prime, matrix, arena);
  const samples = Math.min(rows.count, SAMPLES + Math.floor(rows.count / 200));
  let [met, length] = [0, 0];
  for (let k = 0; k < samples; k++) {
    const sample = sparse.sample(Math.floor(((k + 0.5) * rows.count) / samples));
    met += sample.met / samples;
    length += sample.length / samples;
  }
  sparse.free();

  const freeColumns = columnCount - reducers.count;
  const rank =
    goal === "remainders" ? 0 : Math.min(freeColumns, traced ? rows.count : rows.count / 4);
  const newPivotsMet = (rank * length) / Math.max(1, freeColumns);
  const sparseCost =
    rows.count * (1.3 * (met + newPivotsMet * length) + 8 * length + columnCount / 32);
  const reduced = mix ? 1.2 * rank + lanes : rows.count;
  const pass = entries + 8 * reducers.count + 16 * freeColumns + 4 * columnCount;
  const blockCost =
    (traced ? 0.5 : 2) * entries +
    Math.ceil(reduced / lanes) * (pass + (rank + 16) * freeColumns) +
    10_000;
  return sparseCost < blockCost ? "sparse" : dense;
}

/** Reduces the matrix into `arena`. `random` is for the method `mixed`; work may stop at `rankBound`. */
export function reduceMatrix(
  workspace: Workspace,
  prime: number,
  matrix: Matrix,
  goal: Goal,
  method: Method,
  arena: Arena,
  { random, rankBound }: { random?: RandomSource; rankBound?: number } = {},
): Reduction {
  if (method === "sparse") {
    const sparse = new SparseReduction(workspace, prime, matrix, arena);
    const reduction = sparse.exact(goal, rankBound);
    sparse.free();
    return reduction;
  }
  const panels = new Panels(workspace, matrix.reducers, matrix.columnCount, "reducers");
  const block = new BlockReduction(workspace, prime, matrix, panels, arena);
  const reduction =
    method === "mixed" && random ? block.mixed(random, rankBound) : block.exact(goal, rankBound);
  panels.free();
  return reduction;
}
