import { describe, expect, test } from "@jest/globals";
import { withRun } from "../src/index.js";
import {
  checkDeadline,
  currentRun,
  Digest,
  distribute,
  enforceLimit,
  randomFor,
  runAsync,
  runSync,
} from "../src/internal.js";

const failsWith = (code) => expect.objectContaining({ code });

describe("runs", () => {
  test("an inner run inherits, cannot extend the deadline, and ends with its call", () => {
    const deadline = Date.now() + 60_000;
    withRun({ seed: 5, deadline, limits: { digits: 7 } }, () => {
      const inner = withRun({ deadline: deadline + 1, certify: true }, currentRun);
      expect(inner).toMatchObject({ seed: 5, deadline, certify: true, limits: { digits: 7 } });
      expect(() => withRun({ deadline: 0 }, checkDeadline)).toThrow(failsWith("timeout"));
      expect(currentRun()).toMatchObject({ deadline, certify: false });
    });
    expect(currentRun().deadline).toBe(Infinity);
  });

  test.each([
    { seed: 0.5 },
    { deadline: NaN },
    { limits: { digit: 3 } },
    { limits: { digits: 0 } },
  ])("%j is refused", (options) => {
    expect(() => withRun(options, () => 0)).toThrow(failsWith("invalid-argument"));
  });

  test("a limit is inclusive, and its error names it", () => {
    withRun({ limits: { solutions: 8 } }, () => {
      enforceLimit("solutions", 8n, "The count");
      expect(() => enforceLimit("solutions", 9n, "The count")).toThrow(
        expect.objectContaining({ code: "limit", limit: "solutions" }),
      );
    });
  });
});

describe("randomness", () => {
  const draws = (seed, label) =>
    withRun({ seed }, () => {
      const source = randomFor(label);
      return Array.from({ length: 3000 }, () => source.below(3));
    });

  test("depends on the seed and the label alone, and is even", () => {
    expect(draws(1, "a")).toEqual(draws(1, "a"));
    expect(draws(1, "a")).not.toEqual(draws(2, "a"));
    expect(draws(1, "a")).not.toEqual(draws(1, "b"));
    for (const value of [0, 1, 2])
      expect(Math.abs(draws(1, "a").filter((x) => x === value).length - 1000)).toBeLessThan(100);
  });

  test("digests tell neighbouring inputs apart", () => {
    const digests = Array.from({ length: 1000 }, (_, k) =>
      new Digest().integer(2n ** 200n + BigInt(k)).toString(),
    );
    expect(new Set(digests).size).toBe(1000);
  });
});

describe("computations", () => {
  const scaling = { name: "scaling", prepare: (factor) => (job) => factor * job };
  function* twice() {
    return yield* distribute(scaling, 3, yield* distribute(scaling, 2, [1, 2, 3], 1), 1);
  }

  test("give the same result in place and on an executor", async () => {
    const executor = {
      parallelism: 2,
      run: async ({ shared, jobs }) => jobs.map(scaling.prepare(shared)),
    };
    expect(runSync(twice())).toEqual([6, 12, 18]);
    expect(await runAsync(twice())).toEqual([6, 12, 18]);
    expect(await runAsync(twice(), { executor })).toEqual([6, 12, 18]);
  });

  test("stop while an executor is still at work", async () => {
    const executor = {
      parallelism: 1,
      run: (_, signal) =>
        new Promise((_, reject) =>
          signal.addEventListener("abort", () => reject(new Error("cut"))),
        ),
    };
    await expect(runAsync(twice(), { executor, deadline: Date.now() + 20 })).rejects.toEqual(
      failsWith("timeout"),
    );
    await expect(runAsync(twice(), { executor, signal: AbortSignal.timeout(20) })).rejects.toEqual(
      failsWith("aborted"),
    );
  });
});
