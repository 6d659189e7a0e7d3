import { Command, Option } from "commander";
import { answer, type Task } from "./answer.js";
import { solveTask } from "./commands/solve.js";
import type { Host } from "./host.js";
import {
  addCommonOptions,
  clusterOption,
  integerFrom,
  nameList,
  svgFile,
  threadsOption,
} from "./options.js";
import type { CommonOptions } from "./options.js";

const EXAMPLES = `
Examples:
  nullstelle solve -e "x^2 + y^2 = 5" -e "x*y = 2"
  nullstelle solve system.txt --real --digits 50 --json
  nullstelle groebner system.txt --field "GF(65521)" --order lex

Exit status: 0 answered, 2 bad input or usage, 3 a limit or the time-out, 130 interrupted,
1 a fault of nullstelle.`;

const METHODS = ["rur", "eigenvalues", "eigenvectors", "lex", "resultant"];

function orderOption(): Option {
  return new Option("--order <ordering>", "the term ordering")
    .choices(["degrevlex", "deglex", "lex"])
    .default("degrevlex");
}

/** Adds the commands to `program`, whose first argument is `chosen`. */
export function defineCommands(program: Command, host: Host, chosen: string | undefined): void {
  function command<Options extends CommonOptions>(
    name: string,
    description: string,
    load: () => Promise<Task<Options>>,
    own: readonly Option[] = [],
  ): void {
    const created = program.command(name).description(description);
    // Defining the options of all commands would be a tenth of a small run.
    if (chosen === "solve" && name !== chosen) return;
    for (const option of own) created.addOption(option);
    addCommonOptions(created, name === "solve" || name === "groebner").action(
      (file: string | undefined, options: Options) => answer(host, load, file, options),
    );
  }

  program
    .name("nullstelle")
    .description("Solves polynomial systems exactly, and computes with their ideals.")
    .addHelpText("after", EXAMPLES);

  command("solve", "find all solutions, with certified digits", async () => solveTask, [
    new Option("--digits <n>", "significant digits (default: 16)").argParser(integerFrom(1)),
    new Option("--real", "list the real solutions only, and skip the work on the others"),
    new Option("--exact", "give minimal polynomials and closed forms, also for large systems"),
    new Option("--no-exact", "skip them, also for small systems"),
    new Option("--parametrization", "add the rational univariate representation"),
    new Option("--sample", "for infinitely many solutions, find five"),
    new Option("--sample-size <n>", "find up to this many instead").argParser(integerFrom(1)),
    new Option("--method <method>", "how to solve (default: rur)").choices(METHODS),
    new Option("--explain", "show the steps: basis, quotient, matrices, eigenvalues, solutions"),
    new Option("--plot <file.svg>", "draw the curves, a complex plane and the staircase").argParser(
      svgFile,
    ),
    new Option("--plot-variable <name>", "whose complex plane to draw (default: the first)"),
  ]);
  command(
    "groebner",
    "compute the reduced Gröbner basis",
    async () => (await import("./commands/groebner.js")).groebnerTask,
    [
      orderOption(),
      new Option("--eliminate <names>", "keep what is free of these variables").argParser(nameList),
    ],
  );
  command(
    "factor",
    "factor one univariate polynomial",
    async () => (await import("./commands/factor.js")).factorTask,
  );
  command(
    "algebra",
    "give the basis and multiplication matrices of the quotient algebra",
    async () => (await import("./commands/algebra.js")).algebraTask,
    [
      new Option("--element <f>", "add the matrix, characteristic and minimal polynomial of f"),
      orderOption(),
    ],
  );
  command(
    "radical",
    "compute the radical of a zero-dimensional ideal",
    async () => (await import("./commands/decompose.js")).radicalTask,
    [orderOption()],
  );
  command(
    "decompose",
    "compute the primary decomposition of a zero-dimensional ideal",
    async () => (await import("./commands/decompose.js")).decomposeTask,
    [orderOption()],
  );
  command(
    "galois",
    "compute the Galois group of one univariate polynomial",
    async () => (await import("./commands/galois.js")).galoisTask,
  );
  command(
    "resolve",
    "give the Betti numbers of P/I, from homogeneous generators of I",
    async () => (await import("./commands/resolve.js")).resolveTask,
  );

  program
    .command("worker")
    .description("serve the calls of solve and groebner that name the same cluster")
    .addOption(clusterOption("the Redis server, as redis://HOST:PORT"))
    .addOption(threadsOption("how many jobs to do at once (default: all cores)"))
    .action(async (options: Pick<CommonOptions, "cluster" | "threads">) =>
      (await import("./commands/worker.js")).serve(host, options),
    );
}
