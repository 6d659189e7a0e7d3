import { reportProgress, type Computation } from "@nullstelle/core/internal";
import { refineDisc, type RootDisc } from "../isolation/disc.js";
import { divideBalls, integerBall, multiplyBalls, upperSize, type Ball } from "../numbers/ball.js";
import { logOf } from "../numbers/logarithms.js";
import { checkedWork, isDyadic, shareTasks, type TaskKind } from "../sharing.js";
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

function performTask({ f, coordinates }: System, task: RootTask): RootOutcome {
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
  return (
    isDyadic(task?.disc) &&
    [task.disc.error, task.disc.separation, task.disc.slope, task.radius].every(Number.isFinite) &&
    Array.isArray(task.wanted) &&
    task.wanted.every(
      (entry) =>
        Number.isInteger(entry?.coordinate) &&
        entry.coordinate in system.coordinates &&
        Number.isFinite(entry.tolerance),
    )
  );
}

export const refinementJob: TaskKind<Coordinates, RootTask, RootOutcome> = {
  name: "roots/refine",
  prepare(shared) {
    const system = systemOf(shared);
    return checkedWork<RootTask, RootOutcome>(
      (task) => isTask(task, system),
      (task) => performTask(system, task),
    );
  },
};

export function performTasks(
  system: System,
  tasks: readonly RootTask[],
): Computation<RootOutcome[]> {
  const { degree, support } = system.f;
  const work = tasks.reduce((sum, { disc, radius, wanted }) => {
    const words = 2 + (disc.separation - radius) / 64;
    return sum + (wanted.length + 2) * (40 + words * (words + degree / 128));
  }, 0);
  const milliseconds = work * Math.min(degree, 64 * support.length) * 1e-6;
  if (milliseconds > 10) reportProgress("refining roots");
  return shareTasks(refinementJob, system.plain, tasks, milliseconds, (task) =>
    performTask(system, task),
  );
}
