import { invariant, type JobKind } from "@nullstelle/core/internal";
import { refineDisc, type RootDisc } from "../isolation/disc.js";
import { divideBalls, integerBall, multiplyBalls, upperSize, type Ball } from "../numbers/ball.js";
import { logOf } from "../numbers/logarithms.js";
import { systemOf, type Coordinates, type System } from "./system.js";

/** Refine a disc to `radius`, then evaluate some coordinates at its centre. All are logarithms. */
export interface RootTask {
  readonly disc: RootDisc;
  readonly radius: number;
  readonly wanted: readonly { readonly coordinate: number; readonly tolerance: number }[];
}

export interface RootOutcome {
  readonly disc: RootDisc;
  /** For each wanted coordinate, its fraction at the centre of the disc: not yet at the root. */
  readonly fractions: readonly Ball[];
}

export function performTask({ f, coordinates }: System, task: RootTask): RootOutcome {
  const disc = refineDisc(f, task.disc, task.radius);
  if (task.wanted.length === 0) return { disc, fractions: [] };
  let bits = 8;
  const numerators = task.wanted.map(({ coordinate, tolerance }) => {
    const { numerator, denominator } = coordinates[coordinate];
    const absolute = tolerance + logOf(denominator) + disc.slope - 4;
    const value = numerator.at(disc, absolute);
    bits = Math.max(bits, upperSize(value) - absolute + 1);
    return value;
  });
  const derivative = f.derivative.at(disc, disc.slope - bits);
  const fractions = task.wanted.map(({ coordinate, tolerance }, place) => {
    const { denominator } = coordinates[coordinate];
    const divisor =
      denominator === 1n
        ? derivative
        : multiplyBalls(derivative, integerBall(denominator), bits + 8);
    return divideBalls(numerators[place], divisor, Math.floor(tolerance) - 4);
  });
  return { disc, fractions };
}

function isTask(task: RootTask | undefined, system: System): boolean {
  const disc = task?.disc;
  return (
    typeof disc?.re === "bigint" &&
    typeof disc.im === "bigint" &&
    Number.isInteger(disc.exponent) &&
    [disc.error, disc.separation, disc.slope, task?.radius].every(Number.isFinite) &&
    Array.isArray(task?.wanted) &&
    task.wanted.every(
      (entry) =>
        Number.isInteger(entry?.coordinate) &&
        entry.coordinate in system.coordinates &&
        Number.isFinite(entry.tolerance),
    )
  );
}

/** Refinement and evaluation for a chunk of roots. Each outcome depends on its task alone. */
export const refinementJob: JobKind<Coordinates, readonly RootTask[], RootOutcome[]> = {
  name: "roots/refine",
  prepare(shared) {
    const system = systemOf(shared);
    return (tasks) => {
      invariant(
        Array.isArray(tasks) && tasks.every((task) => isTask(task, system)),
        "a job lists roots to refine",
      );
      return tasks.map((task) => performTask(system, task));
    };
  },
};

export const rootJobKinds: readonly JobKind[] = [refinementJob];
