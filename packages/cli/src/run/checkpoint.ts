import type { Executor } from "@nullstelle/core";
import { checkpointExecutor } from "@nullstelle/parallel";
import type { ParsedSystem } from "@nullstelle/formats";
import { createHash } from "node:crypto";

/** What identifies a system in a checkpoint: not how it was written, nor what is asked of it. */
export function fingerprint({ ring, equations, conditions }: ParsedSystem): string {
  const hash = createHash("sha256").update(`${ring.field.name}\n${ring.variables.join(" ")}\n`);
  for (const equation of equations) hash.update(`${equation.toString()}\n`);
  for (const { polynomial, relation } of conditions) {
    hash.update(`${polynomial.toString()} ${relation}\n`);
  }
  return hash.digest("hex");
}

export function withCheckpoint(directory: string, system: string, executor: Executor): Executor {
  return checkpointExecutor(directory, { system, executor });
}
