import type { Computation } from "@nullstelle/core/internal";
import { QQ, type Rational } from "@nullstelle/fields";
import {
  fractionOver,
  shortFraction,
  SPARE_BITS,
  toleranceForDenominator,
} from "../exact/fractions.js";
import { isRationalAtMost, ValueCounter } from "../exact/value-count.js";
import { valuePolynomial } from "../exact/value-polynomial.js";
import { levelFactor } from "../exact/vanishing.js";
import { divisorVanishes } from "../isolation/disc.js";
import { conjugate, lowerSize, mayBeReal, mayEqual, rationalBall } from "../numbers/ball.js";
import { logOf } from "../numbers/logarithms.js";
import { clustersOf } from "../numbers/overlaps.js";
import type { Table, Value } from "./table.js";

/** Rough values are brought to this radius before they count as equal to another. */
const CLUSTER_TOLERANCE = -48;

/** For an f of fewer bits than this, a coordinate's minimal polynomial costs about one count. */
const CHEAP_PROOF_BITS = 1000;

function sharpest(values: readonly Value[]): Value {
  return values.reduce((a, b) => (b.ball.error < a.ball.error ? b : a));
}

/** Decides which values of a coordinate are rational, and which are equal. */
export class Equalities {
  private readonly table: Table;
  private readonly isListed: (root: number) => boolean;
  /** Whether to go through exact minimal polynomials, and not rely on one prime. */
  private readonly proves: boolean;
  private readonly polynomials = new Map<number, bigint[]>();
  private readonly resolved = new Set<number>();
  private counter: ValueCounter | undefined;

  constructor(table: Table, isListed: (root: number) => boolean, proves: boolean) {
    this.table = table;
    this.isListed = isListed;
    this.proves = proves;
  }

  private polynomialOf(coordinate: number): bigint[] {
    const polynomial =
      this.polynomials.get(coordinate) ?? valuePolynomial(this.table.system, coordinate);
    this.polynomials.set(coordinate, polynomial);
    return polynomial;
  }

  /** Marks exactly the roots at which the coordinate equals `exact`. */
  private mark(coordinate: number, exact: Rational): void {
    const { table } = this;
    const { system } = table;
    const monomial = system.coordinates.map((_, index) => (index === coordinate ? 1 : 0));
    const factor = levelFactor(system, { coefficients: [QQ.one], monomials: [monomial] }, exact);
    const suspects = table
      .column(coordinate)
      .filter((value) =>
        value.exact ? QQ.equals(value.exact, exact) : mayEqual(value.ball, exact),
      );
    const allOfThem = table.count(suspects) === factor.degree;
    for (const value of suspects) {
      if (value.exact) continue;
      if (!allOfThem && !divisorVanishes(factor, system.f.degree, table.discs[value.root]))
        continue;
      value.exact = exact;
      value.ball = rationalBall(exact, value.ball.error);
    }
  }

  /**
   * The clusters that may still hide a rational value of a listed point. At an irrational root such
   * a value is shared with the root's conjugates over QQ, so it never stands alone.
   */
  private suspectClusters(values: readonly Value[]): Value[][] {
    const open = values.filter((value) => value.exact === undefined && mayBeReal(value.ball));
    return clustersOf(open, (value) => value.ball).filter(
      (cluster) => this.table.count(cluster) > 1 && cluster.some(({ root }) => this.isListed(root)),
    );
  }

  /**
   * If m points share a value, the m-th power of its denominator divides lc(f) times the
   * coordinate's denominator, unless denominators cancel in the linear form that gives t.
   */
  private denominatorBits(cluster: readonly Value[]): number {
    const { f, coordinates } = this.table.system;
    const size = f.sizes[f.degree] + logOf(coordinates[cluster[0].coordinate].denominator);
    return Math.ceil((size + 32) / this.table.count(cluster));
  }

  /** Marks the rational values of the listed points. Zero is always found. */
  *findRationals(coordinate: number): Computation<void> {
    const { table } = this;
    if (table.system.coordinates[coordinate].isParameter) return;
    const column = table.column(coordinate);
    let clusters = this.suspectClusters(column);
    if (clusters.length === 0) return;
    const tried = new Set<string>();
    /** Tries the fractions, and says whether one of them was new. */
    const attempt = (fractions: readonly (Rational | undefined)[]): boolean => {
      const before = tried.size;
      for (const fraction of fractions) {
        if (fraction === undefined || tried.has(QQ.format(fraction))) continue;
        tried.add(QQ.format(fraction));
        this.mark(coordinate, fraction);
      }
      if (tried.size > before) clusters = this.suspectClusters(clusters.flat());
      return tried.size > before;
    };

    const mayVanish = ({ root, ball }: Value): boolean =>
      this.isListed(root) && lowerSize(ball) === -Infinity;
    if (clusters.some((cluster) => cluster.some(mayVanish))) attempt([QQ.zero]);
    attempt(clusters.map((cluster) => shortFraction(sharpest(cluster).ball, 64)));
    yield* table.sharpen(clusters.flat().map((value) => ({ value, tolerance: CLUSTER_TOLERANCE })));
    clusters = this.suspectClusters(clusters.flat());
    if (clusters.length === 0) return;

    if (this.proves) {
      const known = table.count(column.filter((value) => value.exact !== undefined));
      if (isRationalAtMost(table.system, coordinate, known)) return;
      // Values that are merely close would make the minimal polynomial long for nothing.
      const { f } = table.system;
      if (f.degree * f.largestTerm(0) > CHEAP_PROOF_BITS) {
        yield* this.fibres(coordinate, (count) => this.probablyAtMost(coordinate, count));
        clusters = this.suspectClusters(clusters.flat());
        if (clusters.length === 0) return;
      }
      const leading = this.polynomialOf(coordinate).at(-1) ?? 1n;
      const suspects = clusters.flat().filter(({ root }) => this.isListed(root));
      yield* table.sharpen(
        suspects.map((value) => ({ value, tolerance: -logOf(leading) - SPARE_BITS })),
      );
      attempt(suspects.map((value) => fractionOver(value.ball, leading)));
      return;
    }
    for (let isNew = true; isNew;) {
      const probes = clusters.map((cluster) => ({
        value: sharpest(cluster),
        bits: this.denominatorBits(cluster),
      }));
      yield* table.sharpen(
        probes.map(({ value, bits }) => ({ value, tolerance: toleranceForDenominator(bits) })),
      );
      isNew = attempt(probes.map(({ value, bits }) => shortFraction(value.ball, bits)));
    }
  }

  private probablyAtMost(coordinate: number, count: number): boolean {
    this.counter ??= new ValueCounter(this.table.system);
    return this.counter.atMost(coordinate, count);
  }

  private takesAtMost(coordinate: number, count: number): boolean {
    if (!this.polynomials.has(coordinate) && !this.probablyAtMost(coordinate, count)) return false;
    return !this.proves || this.polynomialOf(coordinate).length - 1 <= count;
  }

  /**
   * All roots, grouped by their value in a coordinate. The values are sharpened until their
   * clusters are as many as the distinct values can be: each cluster is then one number.
   */
  private *fibres(
    coordinate: number,
    takesAtMost: (count: number) => boolean,
  ): Computation<number[][]> {
    const { table } = this;
    const entries = table.column(coordinate).flatMap((value, root) =>
      (table.isReal(root) ? [false] : [false, true]).map((mirrored) => ({
        value,
        root,
        mirrored,
      })),
    );
    for (let refuted = 0; ;) {
      const clusters = clustersOf(entries, ({ value, mirrored }) =>
        mirrored ? conjugate(value.ball) : value.ball,
      );
      const count = clusters.length;
      if (count === entries.length || (count > refuted && takesAtMost(count))) {
        return clusters.map((cluster) => cluster.map(({ root }) => root));
      }
      refuted = Math.max(refuted, count);
      const crowded = clusters.filter((cluster) => cluster.length > 1).flat();
      const roughest = crowded.reduce(
        (most, { value }) => Math.max(most, value.ball.error),
        -Infinity,
      );
      const tolerance = roughest - Math.max(64, Math.abs(roughest));
      yield* table.sharpen(crowded.map(({ value }) => ({ value, tolerance })));
    }
  }

  hasFibres(coordinate: number): boolean {
    return this.resolved.has(coordinate);
  }

  /** The real roots, grouped by their value in a coordinate. */
  *realFibres(coordinate: number): Computation<number[][]> {
    this.resolved.add(coordinate);
    const fibres = yield* this.fibres(coordinate, (count) => this.takesAtMost(coordinate, count));
    return fibres
      .map((roots) => roots.filter((root) => this.table.isReal(root)))
      .filter((roots) => roots.length > 0);
  }
}
