import { compare, PRIME, runOurs, type Job } from "../msolve.js";
import { requireSame, type Suite } from "../suite.js";

const MODULAR = ["katsura-12", "cyclic-8", "eco-12", "noon-8", "reimer-7", "quadrics-11"];
const RATIONAL = ["katsura-10", "eco-11", "cyclic-7", "noon-6", "quadrics-8"];
const REAL = ["solve", "--real", "--digits", "39"];

function besideMsolve(
  name: string,
  title: string,
  target: number,
  systems: readonly string[],
  job: Omit<Job, "system">,
): Suite {
  return {
    name,
    title,
    target,
    peer: "msolve",
    method: `\`nullstelle ${job.ours.join(" ")}\` against \`${["msolve", ...job.msolve].join(" ")}\`.`,
    *run() {
      for (const system of systems) yield { ...compare({ ...job, system }), target: 2 * target };
    },
  };
}

function modular(
  name: string,
  title: string,
  target: number,
  characteristic: number,
  ours: string[],
  msolve: string[] = [],
): Suite {
  return besideMsolve(name, title, target, MODULAR, {
    characteristic,
    ours: ["groebner", ...ours],
    msolve: ["-g", "2", ...msolve],
  });
}

const complex: Suite = {
  name: "complex",
  title: "All complex solutions over QQ",
  target: 2,
  peer: "`--real`",
  method: "`nullstelle solve --digits 39` against the same with `--real`.",
  *run() {
    for (const system of RATIONAL) {
      const job = { system, characteristic: 0, msolve: [] };
      const [ours, peer] = [
        runOurs({ ...job, ours: ["solve", "--digits", "39"] }),
        runOurs({ ...job, ours: REAL }),
      ];
      requireSame(`The real part of ${system}`, ours.summary, peer.summary);
      yield { subject: system, ours, peer, target: 4 };
    }
  },
};

export const suites: Suite[] = [
  modular("modular", `Bases modulo ${PRIME}`, 1, PRIME, [], ["-l", "44"]),
  modular("certified", `Proved bases modulo ${PRIME}`, 0.7, PRIME, ["--certify"]),
  modular("small-prime", "Bases modulo 32003", 0.7, 32003, []),
  modular("small-prime-certified", "Proved bases modulo 32003", 0.7, 32003, ["--certify"]),
  besideMsolve("real", "Real solutions over QQ", 1, RATIONAL, {
    characteristic: 0,
    ours: REAL,
    msolve: [],
  }),
  complex,
  besideMsolve("rational", "Bases over QQ", 1.5, ["katsura-10", "cyclic-7", "eco-11"], {
    characteristic: 0,
    ours: ["groebner"],
    msolve: ["-g", "2"],
  }),
];
