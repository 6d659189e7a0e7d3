import { NullstelleError, solve, solveAsync, threadExecutor, toJson } from "nullstelle";
import type { Executor } from "nullstelle";
import { GF } from "nullstelle/fields";
import { groebnerBasis } from "nullstelle/groebner";
import { polynomialRing } from "nullstelle/polynomials";

const equations = ["x^3 + y*z = 2", "y^3 + x*z = 3", "z^3 + x*y = 5"];
const alone = toJson(solve(equations));
console.log(`${alone.solutions?.length} solutions`); // => 27 solutions

// Every job goes to a worker.
const threads = threadExecutor({ threads: 2, startAfter: 0, callerWorks: false });
let batches = 0;
const executor: Executor = {
  ...threads,
  run(...args) {
    batches++;
    return threads.run(...args);
  },
};
const together = toJson(await solveAsync(equations, { executor }));
await threads.close();
console.log(`${batches > 0} ${JSON.stringify(together) === JSON.stringify(alone)}`); // => true true

const ring = polynomialRing(GF(65521), ["x", "y"]);
const basis = groebnerBasis([ring.parse("x^2 - y"), ring.parse("x*y - 1")]);
console.log(basis.normalForm(ring.parse("x^5")).toString()); // => y

// The subpaths share their classes with the main entry.
try {
  ring.parse("x +");
} catch (error) {
  console.log(String(error instanceof NullstelleError)); // => true
}

// @ts-expect-error The types have not decayed to `any`.
export const mistyped: number = solve(["x = 1"]).kind;
