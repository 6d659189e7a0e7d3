import type { Certainty } from "@nullstelle/core";
import { checkDeadline, currentRun, type Computation } from "@nullstelle/core/internal";
import { Evaluator } from "../evaluation/evaluator.js";
import { divisorVanishes, type RootDisc } from "../isolation/disc.js";
import { checkDigits, type Approximation } from "../numbers/approximation.js";
import { Equalities } from "./equalities.js";
import { orderRealPoints } from "./order.js";
import { conjugatePoint, pointAt, type CertifiedPoint } from "./point.js";
import { separatePoints } from "./separate.js";
import { survey } from "./survey.js";
import { systemOf, type Parametrization } from "./system.js";

export interface PointOptions {
  readonly digits: number;
  readonly realOnly?: boolean;
  /**
   * With `probabilistic`, a large system's ties between irrational coordinates are confirmed modulo
   * a random prime, and long fractions are sought only up to a likely bound.
   */
  readonly certainty?: Certainty;
}

/** Up to this degree, and this many bits in all of f, proofs are too cheap to leave out. */
const ALWAYS_PROVED = 40;
const ALWAYS_PROVED_BITS = 2 ** 15;

/** Finds the factor that a root belongs to. The one of highest degree is never evaluated. */
function factorFinder({ polynomial, multiplicities }: Parametrization): (disc: RootDisc) => number {
  const order = multiplicities
    .map((_, index) => index)
    .sort((a, b) => multiplicities[a].factor.length - multiplicities[b].factor.length);
  const smaller = order.slice(0, -1).map((index) => new Evaluator(multiplicities[index].factor));
  return (disc) => {
    const place = smaller.findIndex((factor) =>
      divisorVanishes(factor, polynomial.length - 1, disc),
    );
    return order[place < 0 ? smaller.length : place];
  };
}

function comparePrinted(a: readonly Approximation[], b: readonly Approximation[]): number {
  for (let i = 0; i < a.length; i++) {
    const order = a[i].re.comparedTo(b[i].re) || a[i].im.comparedTo(b[i].im);
    if (order !== 0) return order;
  }
  return 0;
}

/**
 * All points, or the real ones, to `digits` digits and with pairwise disjoint discs. The real
 * points come first, in lexicographic order. The others follow in conjugate pairs, ordered by their
 * printed coordinates. Distinct roots of f must give distinct points, and real roots alone real
 * points, as they do when t is a rational linear form in the coordinates.
 */
export function* certifiedPoints(
  parametrization: Parametrization,
  options: PointOptions,
): Computation<CertifiedPoint[]> {
  const { digits, realOnly = false, certainty = "proved" } = options;
  checkDigits(digits);
  const system = systemOf(parametrization);
  const table = yield* survey(system, digits, realOnly);
  const roots = table.discs.map((_, root) => root);
  const real = roots.filter((root) => table.isReal(root));
  const upper = realOnly ? [] : roots.filter((root) => !table.isReal(root));
  const listed = [...real, ...upper];

  const { f } = system;
  const isCheap = f.degree <= ALWAYS_PROVED && f.degree * f.largestTerm(0) <= ALWAYS_PROVED_BITS;
  const proves = certainty === "proved" || currentRun().certify || isCheap;
  const equalities = new Equalities(table, (root) => !realOnly || table.isReal(root), proves);
  for (let i = 0; i < system.coordinates.length; i++) yield* equalities.findRationals(i);
  yield* table.requireDigits(
    listed.flatMap((root) => table.rows[root]),
    digits,
  );
  const increasing = yield* orderRealPoints(table, equalities, real);
  // The order has parted the real points from each other.
  if (upper.length > 0) {
    const listings = listed.map((root) => ({ root, mirrored: false }));
    yield* separatePoints(table, listings.concat(upper.map((root) => ({ root, mirrored: true }))));
  }
  yield* table.reachPlaces(listed.flatMap((root) => table.rows[root]));

  const factorOf = factorFinder(parametrization);
  function finish(root: number): CertifiedPoint {
    checkDeadline();
    const factor = factorOf(table.discs[root]);
    return pointAt(table, root, factor, parametrization.multiplicities[factor].multiplicity);
  }
  const inOrder = (a: CertifiedPoint, b: CertifiedPoint): number =>
    comparePrinted(a.coordinates, b.coordinates);
  const pairs = upper.map(finish).map((point) => [point, conjugatePoint(point)].sort(inOrder));
  return increasing.map(finish).concat(pairs.sort((a, b) => inOrder(a[0], b[0])).flat());
}
