import { spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, type Timing } from "./suite.js";

const LONGEST_RUN_SECONDS = 3600;
const GNU_TIME = "/usr/bin/time";

/** The command line of this checkout, as a program and its first argument. */
export function nullstelleCommand(): string[] {
  return [process.execPath, fileURLToPath(new URL("../../cli/bin/nullstelle.js", import.meta.url))];
}

export function isInstalled(program: string): boolean {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .some((folder) => existsSync(join(folder, program)));
}

let scratchFolder: string | undefined;

/** A path in a folder that is removed at exit, holding `contents` if they are given. */
export function scratchFile(name: string, contents?: string): string {
  if (scratchFolder === undefined) {
    const folder = (scratchFolder = mkdtempSync(join(tmpdir(), "nullstelle-bench-")));
    process.on("exit", () => rmSync(folder, { recursive: true }));
  }
  const path = join(scratchFolder, name);
  if (contents !== undefined) writeFileSync(path, contents);
  return path;
}

export interface ProcessOptions {
  /** The median of this many runs is reported. */
  readonly runs?: number;
  /** The file that takes standard output. */
  readonly output?: string;
  /** Whether to measure peak memory, which needs GNU time and adds a millisecond. */
  readonly memory?: boolean;
}

/** The wall time of a whole process. Throws unless it exits with status 0. */
export function timeProcess(
  command: readonly string[],
  options: ProcessOptions = {},
): Timing & { output(): string } {
  const { runs = 1, output = scratchFile("output") } = options;
  const report = options.memory && existsSync(GNU_TIME) ? scratchFile("memory") : undefined;
  const [program, ...rest] = report ? [GNU_TIME, "-f", "%M", "-o", report, ...command] : command;
  const times = Array.from({ length: runs }, () => {
    const file = openSync(output, "w");
    const start = performance.now();
    const { status, stderr } = spawnSync(program, rest, {
      stdio: ["ignore", file, "pipe"],
      timeout: 1000 * LONGEST_RUN_SECONDS,
    });
    const seconds = (performance.now() - start) / 1000;
    closeSync(file);
    if (status !== 0)
      throw new Error(`${command.join(" ")} ended with status ${status}: ${stderr}`);
    return seconds;
  });
  const megabytes = report ? Number(readFileSync(report, "utf8")) / 1024 : undefined;
  return { seconds: median(times), megabytes, output: () => readFileSync(output, "utf8") };
}

/** The lines that a Singular script prints; `undefined` if Singular is not installed. `rtimer` counts milliseconds. */
export function runSingular(script: string): string[] | undefined {
  if (!isInstalled("Singular")) return undefined;
  const file = scratchFile("script.sing", `${script}\nquit;\n`);
  return timeProcess(["Singular", "-q", "--ticks-per-sec", "1000", file])
    .output()
    .trimEnd()
    .split("\n");
}

/** The lines that a PARI/GP script prints; `undefined` if gp is not installed. */
export function runGp(script: string): string[] | undefined {
  if (!isInstalled("gp")) return undefined;
  const file = scratchFile("script.gp", `${script}\nquit;\n`);
  return timeProcess(["gp", "-q", "-f", "-s", "500M", "--default", "nbthreads=1", file])
    .output()
    .trimEnd()
    .split("\n");
}
