import { checkDeadline } from "@nullstelle/core/internal";
import {
  padded,
  reducedEchelonForm,
  subtractProduct,
  withWorkspace,
  type Rows,
  type Workspace,
} from "@nullstelle/kernels/internal";
import { range, type Ambient } from "../ambient.js";
import { TermTable } from "../buchberger/term-table.js";
import { walkStaircase, type Term } from "./kernel.js";
import type { MultiplicationTable } from "./multiplication.js";

/** A reduced basis, as the combination of the standard terms below it that each lead equals. */
export interface Relations {
  readonly standard: readonly Term[];
  readonly leads: readonly Term[];
  readonly combinations: readonly Int32Array[];
}

/** Up to this many non-zero entries, a vector does not pay for the whole matrix of a variable. */
const MOST_SPARSE_ENTRIES = 4;

/** Multiplication by one variable, with the columns that are not unit vectors in the workspace. */
function denseMultiplier(
  workspace: Workspace,
  prime: number,
  table: MultiplicationTable<number>,
  variable: number,
): (vector: ArrayLike<number>) => Int32Array {
  const size = table.dimension;
  const width = padded(size);
  const columns = range(size).map((index) => table.column(variable, index));
  const dense = columns.filter((column) => typeof column !== "number");
  const allocate = (rows: number, length: number): Rows => ({
    address: workspace.allocateZeros(Math.max(1, rows * length)),
    stride: 4 * length,
  });
  const [matrix, factors, product] = [
    allocate(dense.length, width),
    allocate(1, dense.length),
    allocate(1, width),
  ];
  dense.forEach((column, k) =>
    workspace.writeResidues(prime, matrix.address + k * matrix.stride, column),
  );
  return (vector) => {
    const moved = new Int32Array(size);
    const negated = new Int32Array(dense.length);
    let next = 0;
    columns.forEach((column, k) => {
      if (typeof column === "number") moved[column] = vector[k];
      else negated[next++] = vector[k] && prime - vector[k];
    });
    if (dense.length === 0) return moved;
    workspace.writeResidues(prime, product.address, moved);
    workspace.writeResidues(prime, factors.address, negated);
    subtractProduct(workspace, prime, product, factors, matrix, {
      rows: 1,
      inner: dense.length,
      columns: size,
    });
    return workspace.readResidues(prime, product.address, size);
  };
}

function multiplierFor(
  workspace: Workspace,
  prime: number,
  table: MultiplicationTable<number>,
): (vector: Int32Array, variable: number) => Int32Array {
  const dense: (ReturnType<typeof denseMultiplier> | undefined)[] = [];
  return (vector, variable) => {
    const isSparse =
      dense[variable] === undefined &&
      vector.reduce((count, value) => count + Number(value !== 0), 0) <= MOST_SPARSE_ENTRIES;
    if (isSparse) return Int32Array.from(table.multiply(Array.from(vector), variable));
    return (dense[variable] ??= denseMultiplier(workspace, prime, table, variable))(vector);
  };
}

/**
 * FGLM modulo a prime below 2^31. Instead of testing one vector at a time, it assumes that terms are
 * standard until there are enough, tests them all by one echelon form, and repeats with what it has
 * learned. An ideal in shape position takes a single round.
 */
export function relationsModuloPrime(
  prime: number,
  table: MultiplicationTable<number>,
  target: Ambient<number>,
  variables: readonly number[],
): Relations {
  const size = table.dimension;
  const numbers = new TermTable(target.variableCount);
  const vectors: (Int32Array | undefined)[] = [];
  const dependent = new Set<number>();
  return withWorkspace((workspace) => {
    const multiply = multiplierFor(workspace, prime, table);
    for (;;) {
      const visited: { term: Term; number: number; vector: Int32Array; isStandard: boolean }[] = [];
      const standard: Int32Array[] = [];
      walkStaircase(target, ({ monomial, position, parent, variable }) => {
        const number = numbers.intern(monomial, position);
        const vector = (vectors[number] ??=
          parent === undefined
            ? Int32Array.from(table.unit(position))
            : multiply(standard[parent], variables[variable]));
        const isStandard =
          standard.length < size && !dependent.has(number) && vector.some((value) => value !== 0);
        if (isStandard) standard.push(vector);
        visited.push({ term: { monomial, position }, number, vector, isStandard });
        return isStandard;
      });

      const width = visited.length;
      const matrix = new Int32Array(size * width);
      visited.forEach(({ vector }, column) => {
        checkDeadline();
        for (let row = 0; row < size; row++) matrix[row * width + column] = vector[row];
      });
      const { pivots, entries } = reducedEchelonForm(prime, matrix, size, width);
      const isPivot = new Set(pivots);
      const mistaken = visited.filter(
        ({ isStandard }, column) => isStandard && !isPivot.has(column),
      );
      for (const { number } of mistaken) dependent.add(number);
      if (mistaken.length > 0) continue;

      const leads = range(width).filter((column) => !isPivot.has(column));
      return {
        standard: pivots.map((column) => visited[column].term),
        leads: leads.map((column) => visited[column].term),
        combinations: leads.map((column, earlier) =>
          new Int32Array(column - earlier).map((_, row) => entries[row * width + column]),
        ),
      };
    }
  });
}
