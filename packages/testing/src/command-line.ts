import { runCommandLine, type Host } from "@nullstelle/cli";
import { EventEmitter } from "node:events";

/** What a run of the command left behind. */
export interface Transcript {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs `nullstelle` in this process, from its sources. */
export async function commandLine(
  args: readonly string[],
  stdin: string | Uint8Array = "",
): Promise<Transcript> {
  const written = { stdout: "", stderr: "" };
  const stream = (name: keyof typeof written): Host["stdout"] => ({
    write(text: string, done?: () => void): void {
      written[name] += text;
      done?.();
    },
  });
  async function* input(): AsyncIterable<Uint8Array> {
    yield Buffer.from(stdin);
  }
  const streams = { stdin: input(), stdout: stream("stdout"), stderr: stream("stderr") };
  const importCluster: Host["importCluster"] = () => import("@nullstelle/cluster");
  const host = Object.assign(new EventEmitter(), streams, { env: {}, importCluster });
  return { status: await runCommandLine(args, host), ...written };
}
