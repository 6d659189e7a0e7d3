import { expect, test } from "@jest/globals";
import { solve } from "@nullstelle/solver";
import { family } from "../src/families.js";
import { fingerprint } from "../src/fingerprint.js";
import { pythonRandint } from "../src/mersenne-twister.js";
import { scratchFile } from "../src/processes.js";
import { formatTable, readRatios } from "../src/table.js";

test.each([
  ["katsura-4", 8],
  ["cyclic-3", 6],
  ["eco-5", 8],
  ["noon-3", 21],
  ["reimer-3", 12],
  ["quadrics-3", 8],
])("%s has its known %d solutions", (name, degree) => {
  expect(solve(family(name).equations, { real: true }).degree).toBe(degree);
});

test("the quadrics' coefficients are Python's", () => {
  const randint = pythonRandint(8);
  expect([0, 1, 2, 3].map(() => randint(-99, 99))).toEqual([-41, -5, -3, -67]);
});

test("a fingerprint ignores spelling and scale, but no coefficient", () => {
  const of = (text) =>
    fingerprint(scratchFile("basis", `ignored [0] basis: ${text}`), "basis", 32003);
  const monic = of('["x1^2 - 3/4*x1*x2 + 1", "x10"]');
  expect(of("[4*x1^2-3*x1^1*x2^1+4,\n1*x10^1]:")).toBe(monic);
  expect(of('["x1^2 + 3/4*x1*x2 + 1", "x10"]')).not.toBe(monic);
  expect(of('["x1^2 - 3/4*x1*x2 + 1", "x1"]')).not.toBe(monic);
});

test("a table shows a loss like a win", () => {
  const line = (subject, seconds) => ({
    subject,
    ours: { seconds },
    peer: { seconds: 1 },
    target: 2,
  });
  const table = formatTable({ peer: "msolve", target: 1 }, [line("win", 0.5), line("loss", 8)]);
  expect(readRatios(table).map(({ ratio }) => ratio)).toEqual([0.5, 8, 2]);
  expect(table.match(/missed/g)).toHaveLength(2);
});
