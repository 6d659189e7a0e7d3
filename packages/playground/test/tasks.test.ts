import { describe, expect, test } from "@jest/globals";
import { toText } from "@nullstelle/render";
import fc from "fast-check";
import { EXAMPLES } from "../src/examples.js";
import { BLANK, fromFragment, toFragment, type Problem } from "../src/problem.js";
import { failureOf } from "../src/worker/read.js";
import { tasks } from "../src/worker/tasks.js";

describe("links", () => {
  test("give back any problem", () => {
    const text = fc.string({ unit: "binary" });
    const flag = fc.boolean();
    const problems = fc.record({
      equations: text,
      field: text,
      digits: text,
      real: flag,
      certify: flag,
    });
    fc.assert(
      fc.property(problems, (problem) => {
        const { hash } = new URL(`http://localhost/#${toFragment(problem)}`);
        expect(fromFragment(hash)).toEqual({ problem });
      }),
    );
  });

  test("of version 1 stay readable", () => {
    expect(fromFragment("#v=1&equations=x%5E2+%3D+2&digits=30&field=GF%287%29&real=1")).toEqual({
      problem: { equations: "x^2 = 2", digits: "30", field: "GF(7)", real: true, certify: false },
    });
  });

  test.each(["#v=2&equations=x", "#equations=x", "#v=1"])("%s is refused", (fragment) => {
    expect(fromFragment(fragment)).toHaveProperty("refusal");
  });
});

test("each example shows what its name promises", () => {
  const summaries = EXAMPLES.map(({ name, problem }) => {
    const [summary] = toText(tasks.solve(problem).report).split(/ \((proved|probabilistic)/);
    return `${name}: ${summary}`;
  });
  expect(summaries).toEqual([
    "Two conics: 4 solutions, all real",
    "A tangency: 3 solutions (4 with multiplicity), all real",
    "Robot arm: 2 solutions, all real",
    "Finite field: 6 solutions, 4 in GF(13)",
    "Clover: 8 solutions, 4 real",
    "Cyclic 5: 70 solutions, 10 real",
  ]);
});

test.each<[Partial<Problem>, object]>([
  [{ equations: "x = 1\ny = $" }, { input: "equations", place: { line: 2, column: 5 } }],
  [{ field: "GF(6)" }, { input: "field" }],
  [{ digits: "1.5" }, { input: "digits" }],
  [{ equations: "x^2000000000 = 2" }, { input: undefined, code: "limit" }],
])("a failure names the input at fault: %j", (change, expected) => {
  expect.assertions(1);
  try {
    tasks.solve({ ...BLANK, equations: "x = 1", ...change });
  } catch (error) {
    expect(failureOf(error)).toMatchObject(expected);
  }
});
