import type { Computation } from "@nullstelle/core/internal";
import { Evaluator } from "../evaluation/evaluator.js";
import type { Ball } from "../numbers/ball.js";
import { sizeOf, type Dyadic } from "../numbers/dyadic.js";
import { checkedWork, checkPolynomial, isDyadic, shareTasks, type TaskKind } from "../sharing.js";

/** Asks for f at a point, to 50 bits or to the tolerance `enough`, whichever comes first. */
export interface Probe {
  readonly point: Dyadic;
  /** The tolerance to try first. */
  readonly guess: number;
  readonly enough: number;
}

export function isAccurate(value: Ball, enough: number): boolean {
  return value.error <= enough + 6 || value.error <= sizeOf(value) - 50;
}

function probe(f: Evaluator, { point, guess, enough }: Probe): Ball {
  const value = f.at(point, Math.max(enough, guess));
  if (isAccurate(value, enough)) return value;
  const size = sizeOf(value);
  return f.at(point, size > value.error + 2 ? Math.max(enough, size - 56) : enough);
}

export const probeJob: TaskKind<readonly bigint[], Probe, Ball> = {
  name: "roots/probe",
  prepare(coefficients) {
    const f = new Evaluator(checkPolynomial(coefficients));
    return checkedWork<Probe, Ball>(
      (task) =>
        isDyadic(task?.point) && Number.isFinite(task.guess) && Number.isFinite(task.enough),
      (task) => probe(f, task),
    );
  },
};

export function probeAll(f: Evaluator, probes: readonly Probe[]): Computation<Ball[]> {
  const milliseconds = probes.length * f.support.length * (40 + f.degree / 32) * 1e-6;
  return shareTasks(probeJob, f.coefficients, probes, milliseconds, (task) => probe(f, task));
}
