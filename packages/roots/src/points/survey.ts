import type { Computation } from "@nullstelle/core/internal";
import { rational, type Rational } from "@nullstelle/fields";
import { homogeneousValue } from "../exact/fractions.js";
import { rationalRoots } from "../exact/rational-roots.js";
import { isolateRoots } from "../isolation/isolate.js";
import { rationalBall, upperSize } from "../numbers/ball.js";
import { BITS_PER_DIGIT, logSum } from "../numbers/logarithms.js";
import { performTasks } from "./job.js";
import type { System } from "./system.js";
import { Table, type Value } from "./table.js";

/** Bits beyond the digits, so that a coordinate somewhat below 1 needs no second evaluation. */
const GUARD_BITS = 20;

/** The bits of the points that are not listed. They only bound the others' errors. */
const ROUGH_BITS = 20;

function rationalPoint({ f, coordinates }: System, root: Rational): Rational[] {
  const slope = homogeneousValue(f.derivative.coefficients, f.degree - 1, root);
  return coordinates.map(({ numerator, denominator, isParameter }) =>
    isParameter
      ? root
      : rational(homogeneousValue(numerator.coefficients, f.degree - 1, root), denominator * slope),
  );
}

/** Isolates all roots and evaluates each coordinate once, exactly at the rational roots. */
export function* survey(system: System, digits: number, realOnly: boolean): Computation<Table> {
  const { f, coordinates } = system;
  const isolated = yield* isolateRoots(f);
  const points = rationalRoots(f, isolated).map((root) => root && rationalPoint(system, root));
  const bits = Math.ceil(Math.max(digits, 10) * BITS_PER_DIGIT) + GUARD_BITS;
  const evaluated = coordinates.flatMap(({ isParameter }, index) => (isParameter ? [] : [index]));
  const irrational = isolated.flatMap((_, root) => (points[root] ? [] : [root]));
  const tasks = irrational.map((root) => {
    const disc = isolated[root];
    const isRough = realOnly && disc.im !== 0n;
    const tolerance = isRough ? -ROUGH_BITS : -bits;
    const isIdle = isRough && evaluated.length === 0;
    const radius = isIdle
      ? disc.error
      : disc.separation - Math.log2(f.degree) + tolerance - (isRough ? 0 : 4);
    return { disc, radius, wanted: evaluated.map((coordinate) => ({ coordinate, tolerance })) };
  });
  const outcomes = yield* performTasks(system, tasks);

  const discs = [...isolated];
  const rows = points.map((point, root) =>
    coordinates.map((_, coordinate): Value => {
      const exact = point?.[coordinate];
      return {
        coordinate,
        root,
        ball: exact ? rationalBall(exact, -bits) : discs[root],
        exact,
        place: Infinity,
      };
    }),
  );
  irrational.forEach((root, index) => {
    const { disc, fractions } = outcomes[index];
    discs[root] = disc;
    for (const value of rows[root]) value.ball = disc;
    evaluated.forEach((coordinate, place) => (rows[root][coordinate].ball = fractions[place]));
  });
  // Summed over the narrow discs, the formula of Table.atRoot gives sum |x| ≤ (9/7) sum |y|.
  const sums = coordinates.map((_, coordinate) =>
    rows.reduce(
      (sum, row, root) =>
        logSum(sum, upperSize(row[coordinate].ball) + (discs[root].im === 0n ? 0.5 : 1.5)),
      -Infinity,
    ),
  );
  const table = new Table(system, discs, rows, sums);
  for (const root of irrational) {
    for (const coordinate of evaluated) {
      const value = rows[root][coordinate];
      value.ball = table.atRoot(discs[root], coordinate, value.ball);
    }
  }
  return table;
}
