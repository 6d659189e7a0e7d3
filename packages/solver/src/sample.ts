import type { Certainty, RandomSource } from "@nullstelle/core";
import {
  Digest,
  jointCertainty,
  randomFor,
  reportProgress,
  type Computation,
} from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import { randomElement } from "@nullstelle/fields/internal";
import type { PolynomialSystem } from "@nullstelle/formats";
import { exactSolution } from "./exact/solutions.js";
import type { ComplexSolution, ExactSolution, InfiniteSolutions, SolveResult } from "./results.js";

const DEFAULT_SIZE = 5;
/** The slices that are tried beyond two for each point wanted. */
const SPARE_SLICES = 60;

type Point = ComplexSolution | ExactSolution;

/** Small integers first, then fractions of ever more varied size. */
function sliceValue<T>(field: Field<T>, source: RandomSource, attempt: number): T {
  if (field.characteristic > 0n) return randomElement(field, source);
  const range = 2 ** Math.min(attempt >> 1, 30) + attempt;
  const value = field.fromInteger(source.below(2 * range + 1) - range);
  // Two slices in three stay near the origin, where bounded real sets mostly lie.
  const denominator = [1, range, 1 + source.below(range)][attempt % 3];
  return field.divide(value, field.fromInteger(denominator));
}

function pointsOf(slice: SolveResult): readonly Point[] {
  if (slice.kind !== "finite") return [];
  if (slice.domain !== "generic") return slice.solutions;
  if (slice.degree > 1) return [];
  // The basis of a simple point is x - a for each variable, from the last to the first.
  const { ring } = slice.system;
  const origin = ring.variables.map(() => ring.field.zero);
  const point = slice.basis.map((f) => ring.field.negate(f.evaluate(origin))).reverse();
  return [exactSolution(ring, point, 1)];
}

/**
 * Some of infinitely many solutions, real ones first. It fixes the free variables at random values
 * and solves what is left, so it can miss a real set that is small or of lower dimension. A
 * point's multiplicity is the one in its slice.
 */
export function* withSample(
  result: InfiniteSolutions,
  request: true | number,
  solveSlice: (slice: PolynomialSystem) => Computation<SolveResult>,
): Computation<InfiniteSolutions> {
  const size = request === true ? DEFAULT_SIZE : request;
  const { system, independent } = result;
  const { ring, equations } = system;
  const digest = equations.reduce((hash, f) => hash.text(f.toString()), new Digest());
  const source = randomFor(`sample ${digest.toString()}`);
  const tried = new Set<string>();
  const preferred: Point[] = [];
  const others: Point[] = [];
  let certainty: Certainty = result.certainty;
  for (let attempt = 0; attempt < 2 * size + SPARE_SLICES && preferred.length < size; attempt++) {
    reportProgress("Sampling", preferred.length, size);
    const values = independent.map(() => sliceValue(ring.field, source, attempt));
    const key = values.map((value) => ring.field.format(value)).join();
    if (tried.has(key)) continue;
    tried.add(key);
    const fixed = independent.map((x, k) => ring.variable(x).subtract(ring.constant(values[k])));
    const slice = yield* solveSlice({ ...system, equations: [...equations, ...fixed] });
    for (const point of pointsOf(slice)) {
      ("real" in point && !point.real ? others : preferred).push(point);
      certainty = jointCertainty([{ certainty }, slice]);
    }
  }
  return { ...result, certainty, sample: [...preferred, ...others].slice(0, size) };
}
