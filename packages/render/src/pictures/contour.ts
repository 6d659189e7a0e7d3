import { checkDeadline } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { clearDenominators } from "@nullstelle/fields/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { spanOf, type Range, type Window } from "./frame.js";
import type { Point } from "./svg.js";

/** The cells along each side. One is under two pixels wide. */
const CELLS = 200;

/** Evenly spaced numbers `nodes[k] * 10^power` within a range. */
function gridLine(range: Range): { nodes: bigint[]; power: number } {
  const power = Math.floor(Math.log10(spanOf(range) / CELLS)) - 3;
  const first = BigInt(Math.ceil(range.low / 10 ** power));
  const step = BigInt(Math.floor(spanOf(range) / CELLS / 10 ** power));
  return { nodes: Array.from({ length: CELLS + 1 }, (_, k) => first + BigInt(k) * step), power };
}

function horner(coefficients: readonly bigint[], at: bigint): bigint {
  return coefficients.reduceRight((value, coefficient) => value * at + coefficient, 0n);
}

/** A positive multiple of f(x * 10^powers[0], y * 10^powers[1]), by powers of x and then of y. */
function scaledCoefficients(f: Polynomial<Rational>, powers: readonly number[]): bigint[][] {
  const { numerators } = clearDenominators(f.coefficients);
  const shifts = f.monomials.map(([i, j]) => i * powers[0] + j * powers[1]);
  const least = shifts.reduce((a, b) => Math.min(a, b));
  const table = Array.from({ length: f.degree(0) + 1 }, (): bigint[] => []);
  f.monomials.forEach(([i, j], k) => {
    while (table[i].length <= j) table[i].push(0n);
    table[i][j] = numerators[k] * 10n ** BigInt(shifts[k] - least);
  });
  return table;
}

/** Joins the edges that `links` pairs into paths. Each edge has one or two links. */
function chains(links: ReadonlyMap<number, readonly number[]>): number[][] {
  const seen = new Set<number>();
  const edges = [...links.keys()];
  const ends = edges.filter((edge) => links.get(edge)?.length === 1);
  return [...ends, ...edges].flatMap((start) => {
    if (seen.has(start)) return [];
    const chain: number[] = [];
    for (let edge: number | undefined = start; edge !== undefined;) {
      chain.push(edge);
      seen.add(edge);
      edge = links.get(edge)?.find((next) => !seen.has(next));
    }
    return [links.get(start)?.length === 2 ? [...chain, start] : chain];
  });
}

/**
 * The lines along which a nonzero polynomial in two variables changes sign in the window, by
 * marching squares. The values at the nodes are exact, so cancellation cannot invent or lose a
 * branch; what fits between two nodes is not seen.
 */
export function contourOf(f: Polynomial<Rational>, window: Window): Point[][] {
  const [across, up] = [gridLine(window.x), gridLine(window.y)];
  const table = scaledCoefficients(f, [across.power + window.exponent, up.power + window.exponent]);
  const values = up.nodes.flatMap((y) => {
    const row = table.map((column) => horner(column, y));
    return across.nodes.map((x) => {
      checkDeadline();
      return horner(row, x);
    });
  });
  // The edge 2n leads to the right from the node n, and the edge 2n + 1 upwards.
  const side = CELLS + 1;
  const endsOf = (edge: number): number[] => [edge >> 1, (edge >> 1) + (edge % 2 ? side : 1)];
  const negative = values.map((value) => value < 0n);
  const links = new Map<number, number[]>();
  const link = (a: number, b: number): void => {
    links.set(a, [...(links.get(a) ?? []), b]).set(b, [...(links.get(b) ?? []), a]);
  };
  for (let row = 0; row < CELLS; row++) {
    for (let node = row * side; node < row * side + CELLS; node++) {
      const corners = [node, node + 1, node + side + 1, node + side];
      if (corners.every((corner) => negative[corner] === negative[node])) continue;
      const crossed = [2 * node, 2 * node + 3, 2 * (node + side), 2 * node + 1].filter(
        (_, k) => negative[corners[k]] !== negative[corners[(k + 1) % 4]],
      );
      // At a saddle, the bilinear interpolant connects the diagonal with the larger product.
      const [a, b, c, d] = corners.map((corner) => values[corner]);
      if (a * c < b * d) crossed.push(...crossed.splice(0, 1));
      for (let k = 0; k < crossed.length; k += 2) link(crossed[k], crossed[k + 1]);
    }
  }
  const crossing = (edge: number): Point => {
    const [from, to] = endsOf(edge);
    const share = Number((values[from] << 16n) / (values[from] - values[to])) / 2 ** 16;
    const between = (a: bigint, b: bigint): number => Number(a) + share * Number(b - a);
    const [row, nextRow] = [from, to].map((node) => up.nodes[Math.floor(node / side)]);
    return {
      x: between(across.nodes[from % side], across.nodes[to % side]) * 10 ** across.power,
      y: between(row, nextRow) * 10 ** up.power,
    };
  };
  return chains(links).map((chain) => chain.map(crossing));
}
