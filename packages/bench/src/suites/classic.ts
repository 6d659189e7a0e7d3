import { family } from "../families.js";
import { fingerprint } from "../fingerprint.js";
import { compare, PRIME, runOurs } from "../msolve.js";
import { isInstalled, scratchFile, timeProcess } from "../processes.js";
import { requireSame, type Suite, type Timing } from "../suite.js";

const medium: Suite = {
  name: "medium",
  title: "Medium systems, where start-up still counts",
  peer: "msolve",
  method: `The basis modulo ${PRIME} against \`msolve -g 2\`, and \`solve --real\` over QQ against \`msolve\`.`,
  *run() {
    const basis = {
      system: "katsura-11",
      characteristic: PRIME,
      ours: ["groebner"],
      msolve: ["-g", "2"],
    };
    yield { ...compare(basis, "katsura-11, basis"), target: 1 };
    const real = { system: "katsura-9", characteristic: 0, ours: ["solve", "--real"], msolve: [] };
    yield { ...compare(real, "katsura-9, real solutions"), target: 3 };
  },
};

function runSingularBasis(system: string, expected: string): Timing | undefined {
  if (!isInstalled("Singular")) return undefined;
  const { variables, equations } = family(system);
  const script = `ring r = ${PRIME}, (${variables}), dp; short = 0; option(redSB); ideal i = ${equations};
    print("basis [" + string(simplify(std(i), 1)) + "]"); quit;`;
  const output = scratchFile("output");
  const timing = timeProcess(["Singular", "-q", scratchFile("basis.sing", script)], {
    output,
    memory: true,
  });
  requireSame(`The basis of ${system}`, expected, fingerprint(output, "basis", PRIME));
  return timing;
}

const singular: Suite = {
  name: "singular",
  title: `Bases modulo ${PRIME}, beside Singular`,
  peer: "Singular",
  method:
    "`nullstelle groebner` against a Singular process that prints `std` with `option(redSB)`.",
  *run() {
    for (const system of ["katsura-9", "cyclic-7", "eco-10", "noon-7", "reimer-6", "quadrics-8"]) {
      const ours = runOurs({ system, characteristic: PRIME, ours: ["groebner"], msolve: [] });
      yield { subject: system, ours, peer: runSingularBasis(system, ours.summary) };
    }
  },
};

export const suites: Suite[] = [medium, singular];
