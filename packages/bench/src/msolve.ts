import { familyText } from "./families.js";
import { fingerprint } from "./fingerprint.js";
import { isInstalled, nullstelleCommand, scratchFile, timeProcess } from "./processes.js";
import { requireSame, type Measurement, type Timing } from "./suite.js";

export const PRIME = 2147483629;

/** One system, and the flags for each side. */
export interface Job {
  readonly system: string;
  readonly characteristic: number;
  readonly ours: readonly string[];
  readonly msolve: readonly string[];
}

/** A timing, with a summary of the result that both programs must agree on. */
export type Outcome = Timing & { readonly summary: string };

/** A run shorter than this is repeated, and the median of three counts. */
const REPEAT_BELOW_SECONDS = 1.5;

// Several tables show the same run, so each command is measured once.
const outcomes = new Map<string, Outcome>();

function measure(
  command: readonly string[],
  summarize: (output: string, text: () => string) => string,
): Outcome {
  let outcome = outcomes.get(command.join(" "));
  if (outcome === undefined) {
    const output = scratchFile("output");
    let timing = timeProcess(command, { output, memory: true });
    if (timing.seconds < REPEAT_BELOW_SECONDS)
      timing = timeProcess(command, { output, memory: true, runs: 3 });
    outcome = {
      seconds: timing.seconds,
      megabytes: timing.megabytes,
      summary: summarize(output, timing.output),
    };
    outcomes.set(command.join(" "), outcome);
  }
  return outcome;
}

function inputFile({ system, characteristic }: Job): string {
  return scratchFile(`${system}-${characteristic}.ms`, familyText(system, characteristic));
}

function summarizePoints(points: readonly (readonly number[])[]): string {
  const sum = points.reduce(
    (total, point) => point.reduce((part, x, k) => part + (k + 1) * Math.abs(x), total),
    0,
  );
  return `${points.length} real solutions with the weighted sum ${sum.toPrecision(10)}`;
}

/** The lower ends of msolve's intervals, which are written as integers over powers of 2. */
function readMsolvePoints(text: string, variableCount: number): number[][] {
  return [...text.replace(/\s/g, "").matchAll(/\[(?:\[[^[\]]*\],?){2,}\]/g)].map(([point]) =>
    [...point.matchAll(/\[(-?\d+)(?:\/2\^(\d+))?,/g)]
      .slice(0, variableCount)
      .map(
        ([, numerator, exponent = "0"]) =>
          Number((BigInt(numerator) << 200n) >> BigInt(exponent)) / 2 ** 200,
      ),
  );
}

export function runOurs(job: Job): Outcome {
  const [command, ...flags] = job.ours;
  const threads = flags.includes("--threads") ? [] : ["--threads", "1"];
  return measure(
    [...nullstelleCommand(), command, inputFile(job), "--json", ...flags, ...threads],
    (output, text) => {
      if (command === "groebner")
        return fingerprint(output, '"basis"', job.characteristic || PRIME);
      const { solutions } = JSON.parse(text()) as {
        solutions: { real: boolean; coordinates: { re: string }[] }[];
      };
      return summarizePoints(
        solutions
          .filter(({ real }) => real)
          .map(({ coordinates }) => coordinates.map(({ re }) => Number(re))),
      );
    },
  );
}

/** `undefined` if msolve is not installed. */
export function runMsolve(job: Job): Outcome | undefined {
  if (!isInstalled("msolve")) return undefined;
  return measure(["msolve", "-f", inputFile(job), ...job.msolve], (output, text) =>
    job.msolve.includes("-g")
      ? fingerprint(output, "#length", job.characteristic || PRIME)
      : summarizePoints(readMsolvePoints(text(), Number(job.system.split("-")[1]))),
  );
}

/** Runs both programs, and throws unless they computed the same. */
export function compare(job: Job, subject = job.system): Measurement {
  const ours = runOurs(job);
  const peer = runMsolve(job);
  if (peer !== undefined) requireSame(`The result for ${job.system}`, ours.summary, peer.summary);
  return { subject, ours, peer };
}
