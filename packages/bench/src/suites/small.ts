import { solve, toJson, type SolveJson } from "@nullstelle/solver";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { family } from "../families.js";
import { isInstalled, nullstelleCommand, scratchFile, timeProcess } from "../processes.js";
import { requireSame, timeWarm, type Measurement, type Suite } from "../suite.js";

const PROCESS_RUNS = 21;
const MANY_SOLVES = 10_000;

const conics = {
  variables: ["x", "y"],
  equations: ["x^2+3*x*y-2*y^2+x-7", "2*x^2-x*y+5*y^2-3*y-11"],
};

function rounded(values: readonly number[]): string[] {
  return values.map((value) => (Math.abs(value) < 1e-20 ? 0 : value).toPrecision(10)).sort();
}

function realCoordinates({ solutions = [] }: SolveJson): string[] {
  const real = solutions.filter((solution) => solution.real);
  return rounded(real.flatMap(({ coordinates }) => coordinates.map(({ re }) => Number(re))));
}

/** The lower ends of the intervals that msolve prints, each `n` or `n / 2^k`. */
function msolveCoordinates(output: string): string[] {
  const intervals = output.slice(output.indexOf("\n")).matchAll(/\[(-?\d+)(?: \/ 2\^(\d+))?,/g);
  return rounded([...intervals].map(([, numerator, k = 0]) => Number(numerator) / 2 ** Number(k)));
}

/** Starting any child from this process costs more than all of msolve's work, so it is taken off. */
function timeShortProcess(command: readonly string[]): ReturnType<typeof timeProcess> {
  const empty = timeProcess(["true"], { runs: PROCESS_RUNS }).seconds;
  const timing = timeProcess(command, { runs: PROCESS_RUNS });
  return { ...timing, seconds: timing.seconds - empty };
}

function libraryCall(subject: string, system: typeof conics, target: number): Measurement {
  const { variables, equations } = system;
  const { seconds, result } = timeWarm(() => solve(equations), { runs: 501, warmUps: 2000 });
  const exact = timeWarm(() => toJson(solve(equations)), { runs: 21, warmUps: 20 });
  const remark = `${(1000 * exact.seconds).toPrecision(2)} ms with minimal polynomials and JSON`;
  if (!isInstalled("msolve")) return { subject, ours: { seconds }, remark };
  const file = scratchFile("small.ms", `${variables.join()}\n0\n${equations.join(",\n")}\n`);
  const peer = timeShortProcess(["msolve", "-f", file]);
  const ours = realCoordinates(toJson(result));
  requireSame(`The real solutions of ${subject}`, ours, msolveCoordinates(peer.output()));
  return { subject, ours: { seconds }, peer: { seconds: peer.seconds }, target, remark };
}

function commandLine(): Measurement {
  const input = conics.equations.flatMap((equation) => ["-e", equation]);
  const command = [...nullstelleCommand(), "solve", ...input, "--json"];
  const ours = timeShortProcess(command);
  requireSame("The command's answer", JSON.parse(ours.output()), toJson(solve(conics.equations)));
  const peer = timeShortProcess([process.execPath, "-e", "0"]);
  return {
    subject: "two conics, command line",
    ours: { seconds: ours.seconds },
    peer: { seconds: peer.seconds },
    target: 3,
    remark: "against `node -e 0`",
  };
}

/** Every fiftieth system is large enough for the kernels, and no two systems are the same. */
function manySolves(): Measurement {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc") as () => void;
  function retainedBytes(): number {
    collectGarbage();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  }
  function solveRange(start: number, end: number): void {
    for (let k = start; k < end; k++) {
      const degree = k % 50 === 0 ? 4 : 2;
      solve([`x^${degree} + x*y - ${k + 1}`, `y^${degree} - 3*x + 1`]);
    }
  }
  solveRange(MANY_SOLVES, MANY_SOLVES + 1000);
  const before = retainedBytes();
  const { seconds } = timeWarm(() => solveRange(0, MANY_SOLVES), { runs: 1, warmUps: 0 });
  const growth = (retainedBytes() - before) / 2 ** 20;
  const remark = `retained memory changed by ${growth.toFixed(1)} MB`;
  return { subject: "10,000 different systems", ours: { seconds }, remark };
}

export const suite: Suite = {
  name: "small",
  title: "Small systems",
  method:
    "A warm call of `solve` reads the text and returns every solution to 16 digits, proved. " +
    "Minimal polynomials are found only when read, so their cost is shown apart. The peer is a " +
    "whole msolve process, which finds the real solutions; these must agree to ten digits. " +
    "The time to start the program `true` is subtracted from that of every process.",
  peer: "Peer process",
  *run() {
    yield libraryCall("two conics", conics, 0.2);
    yield libraryCall("katsura-4", family("katsura-4"), 1);
    yield commandLine();
    yield manySolves();
  },
};
