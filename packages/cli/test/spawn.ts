import type { Transcript } from "@nullstelle/testing/command-line";
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const executable = fileURLToPath(new URL("../bin/nullstelle.js", import.meta.url));

/** A run of the built command. */
export interface Launched {
  readonly child: ChildProcessWithoutNullStreams;
  /** What it has written so far. */
  readonly written: { stdout: string; stderr: string };
  readonly ended: Promise<Transcript>;
}

export function launch(
  args: readonly string[],
  env: Record<string, string> = {},
  file = executable,
): Launched {
  const child = spawn(process.execPath, [file, ...args], { env: { ...process.env, ...env } });
  const written = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text: string) => (written.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (written.stderr += text));
  const ended = once(child, "close").then(([status]) => ({ status: status as number, ...written }));
  return { child, written, ended };
}

/** The options `-e` for these equations. */
export function given(...equations: readonly string[]): string[] {
  return equations.flatMap((equation) => ["-e", equation]);
}

/** Katsura's system in n + 1 unknowns, which has 2^n solutions. */
export function katsura(n: number): string[] {
  const offsets = Array.from({ length: 2 * n + 1 }, (_, index) => index - n);
  const u = (index: number): string => (Math.abs(index) > n ? "0" : `u${Math.abs(index)}`);
  const convolutions = Array.from(
    { length: n },
    (_, m) => `${offsets.map((l) => `${u(l)}*${u(m - l)}`).join(" + ")} = ${u(m)}`,
  );
  return given(`${offsets.map(u).join(" + ")} = 1`, ...convolutions);
}
