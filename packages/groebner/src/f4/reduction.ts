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

/**
 * The method that should be fastest. Costs are in steps of the block kernel, which takes about as
 * long over an entry for all its lanes as the sparse one does for a single row.
 */
export function chooseMethod(
  workspace: Workspace,
  prime: number,
  matrix: Matrix,
  mayMix: boolean,
  arena: Arena,
): Method {
  const { reducers, rows, columnCount } = matrix;
  const lanes = lanesFor(prime);
  const entries = countEntries(workspace, reducers) + countEntries(workspace, rows);
  const mix =
    mayMix &&
    rows.count > 2 * (lanes + confirmations(prime)) &&
    rows.count * entries > SMALLEST_MIXED_WORK;
  const dense = mix ? "mixed" : "block";
  if (rows.count <= 2 || entries * rows.count < 4000) return "sparse";
  if (entries > 100 * (reducers.count + rows.count) && rows.count >= lanes) return dense;

  const reduced = mix ? rows.count / 2 : rows.count;
  const pass = entries + 8 * reducers.count + 24 * columnCount;
  const echelon = ((columnCount - reducers.count) * reduced * reduced) / (4 * lanes);
  const blockCost = 2 * entries + Math.ceil(reduced / lanes) * pass + echelon + 10_000;
  const sparse = new SparseReduction(workspace, prime, matrix, arena);
  let met = 0;
  for (let k = 0; k < SAMPLES; k++)
    met += sparse.sample(Math.floor(((k + 0.5) * rows.count) / SAMPLES));
  sparse.free();
  // The samples do not meet the new pivots, hence the factor.
  return rows.count * ((1.5 * met) / SAMPLES + columnCount / 32) < blockCost ? "sparse" : dense;
}

/** Reduces the matrix into `arena`. `random` is used by the method `mixed` only. */
export function reduceMatrix(
  workspace: Workspace,
  prime: number,
  matrix: Matrix,
  goal: Goal,
  method: Method,
  arena: Arena,
  random?: RandomSource,
): Reduction {
  if (method === "sparse") {
    const sparse = new SparseReduction(workspace, prime, matrix, arena);
    const reduction = sparse.exact(goal);
    sparse.free();
    return reduction;
  }
  const panels = new Panels(workspace, matrix.reducers, matrix.columnCount, "reducers");
  const block = new BlockReduction(workspace, prime, matrix, panels, arena);
  const reduction = method === "mixed" && random ? block.mixed(random) : block.exact(goal);
  panels.free();
  return reduction;
}
