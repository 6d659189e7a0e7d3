import { spawnSync } from "node:child_process";
import { primaryDecomposition, radical } from "@nullstelle/algebras";
import { QQ, type Rational } from "@nullstelle/fields";
import { ideal, type GroebnerBasis, type Ideal } from "@nullstelle/groebner";
import { polynomialRing } from "@nullstelle/polynomials";
import { family } from "../families.js";
import { isInstalled, runSingular, scratchFile } from "../processes.js";
import { requireSame, timeWarm, type Measurement, type Suite } from "../suite.js";

/** Calls of a few milliseconds run through so much code that the compiler needs many of them. */
const SHORT_CALLS = { runs: 21, warmUps: 150 };
const LONG_CALLS = { runs: 3, warmUps: 1 };
/** How long one call of Singular may take, and what its process gets on top for starting. */
const PEER_LIMIT_SECONDS = 2;
const START_UP_SECONDS = 1;

interface System {
  readonly name: string;
  readonly variables: readonly string[];
  readonly equations: readonly string[];
  /** How many calls Singular times together, since its clock is coarse. */
  readonly calls: number;
}

const caprasse = {
  variables: ["x", "y", "z", "t"],
  equations: [
    "y^2*z + 2*x*y*t - 2*x - z",
    "2*y*z*t + x*t^2 - x - 2*z",
    "-x^3*z + 4*x*y^2*z + 4*x^2*y*t + 2*y^3*t + 4*x^2 - 10*y^2 + 4*x*z - 10*y*t + 2",
    "-x*z^3 + 4*y*z^2*t + 4*x*z*t^2 + 2*y*t^3 + 4*x*z + 4*z^2 - 10*y*t - 10*t^2 + 2",
  ],
};

interface Job {
  readonly name: string;
  /** The ideals that come out: the radical, or the prime and the primary ideal of each component. */
  ours(subject: Ideal<Rational>): GroebnerBasis<Rational>[];
  /** Singular's call on the ideal `i`. */
  readonly call: string;
  /** Puts the same ideals from its `result` into the list `found`. */
  readonly collect: string;
}

const jobs: readonly Job[] = [
  {
    name: "radical",
    ours: (subject) => [radical(subject)],
    call: "radical(i)",
    collect: "found = list(result);",
  },
  {
    name: "decompose",
    ours: (subject) => primaryDecomposition(subject).flatMap((c) => [c.prime, c.primary]),
    call: "primdecGTZ(i)",
    collect: "for (k = 1; k <= size(result); k++) { found = found + result[k]; }",
  },
];

function preamble({ variables, equations }: System): string {
  return `LIB "primdec.lib"; ring r = 0, (${variables.join()}), dp; short = 0; option(redSB);
    ideal i = ${equations.join()}; int k; list found;`;
}

/** The time of one call, and the ideals as reduced bases; `undefined` if it takes too long. */
function timePeer(system: System, job: Job): { seconds: number; ideals: string[] } | undefined {
  const script = `${preamble(system)} option(noredSB); int start = rtimer; def result = ${job.call};
    for (k = 1; k < ${system.calls}; k++) { result = ${job.call}; }
    rtimer - start; ${job.collect} option(redSB);
    for (k = 1; k <= size(found); k++) { string(simplify(std(found[k]), 1)); }
    quit;`;
  const file = scratchFile("decomposition.sing", script);
  const { stdout, signal } = spawnSync("Singular", ["-q", "--ticks-per-sec", "1000", file], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 1000 * (PEER_LIMIT_SECONDS * system.calls + START_UP_SECONDS),
    killSignal: "SIGKILL",
  });
  if (signal !== null) return undefined;
  const [milliseconds, ...ideals] = stdout.trimEnd().split("\n");
  return { seconds: Number(milliseconds) / 1000 / system.calls, ideals };
}

/** Has Singular confirm that our primary ideals hold the equations and have the right total degree. */
function checkWithPeer(system: System, primaries: readonly GroebnerBasis<Rational>[]): void {
  const steps = primaries.map(
    ({ polynomials }) => `part = ${polynomials.join()}; attrib(part, "isSB", 1);
      missed = missed + size(reduce(i, part)); total = total + vdim(part);`,
  );
  const script = `${preamble(system)} ideal part; int missed; int total; ${steps.join("\n")}
    missed; total - vdim(std(i));`;
  requireSame(`The check of ${system.name}`, ["0", "0"], runSingular(script));
}

function measure(system: System, job: Job): Measurement {
  const ring = polynomialRing(QQ, system.variables);
  const generators = system.equations.map((text) => ring.parse(text));
  const compute = (): GroebnerBasis<Rational>[] => job.ours(ideal(ring, generators));
  const { seconds, result } = timeWarm(compute, system.calls > 1 ? SHORT_CALLS : LONG_CALLS);
  const line = { subject: `${job.name} ${system.name}`, ours: { seconds }, target: 1 };
  if (!isInstalled("Singular")) return line;
  const peer = timePeer(system, job);
  if (peer === undefined) {
    checkWithPeer(system, result.length === 1 ? result : result.filter((_, k) => k % 2 === 1));
    const remark = "Singular was stopped; its time is a lower bound";
    return { ...line, peer: { seconds: PEER_LIMIT_SECONDS }, remark };
  }
  const normalized = (polynomials: readonly unknown[]): string =>
    polynomials.map(String).sort().join();
  requireSame(
    line.subject,
    result.map(({ polynomials }) => normalized(polynomials)).sort(),
    peer.ideals.map((text) => normalized(text.split(",").map((f) => ring.parse(f)))).sort(),
  );
  return { ...line, peer: { seconds: peer.seconds } };
}

export const suite: Suite = {
  name: "decomposition",
  title: "Radical and primary decomposition over QQ",
  method:
    "Library calls from the equations, Gröbner basis included, after 150 uncounted calls for " +
    "the two small systems and one for the others. " +
    "Singular runs `radical` and `primdecGTZ`, timed by its own clock, and the reduced bases of " +
    "all ideals must agree. Where it is stopped, it only checks that our primary ideals contain " +
    "the equations and that their degrees add up. Our results are probabilistic.",
  peer: "Singular",
  *run() {
    const systems: System[] = [
      { name: "Caprasse", ...caprasse, calls: 9 },
      { name: "cyclic-5", ...family("cyclic-5"), calls: 9 },
      { name: "cyclic-6", ...family("cyclic-6"), calls: 1 },
      { name: "katsura-7", ...family("katsura-7"), calls: 1 },
    ];
    for (const job of jobs) for (const system of systems) yield measure(system, job);
  },
};
