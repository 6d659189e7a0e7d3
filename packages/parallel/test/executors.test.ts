import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import type { Executor } from "@nullstelle/core";
import { bundlePrograms } from "@nullstelle/testing/bundle";
import { kill, until } from "@nullstelle/testing/processes";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { serveRequests, type Request } from "../src/browser/requests.js";
import { storageError } from "../src/checkpoint/store.js";
import { checkpointExecutor, type PoolExecutor, type ThreadOptions } from "../src/index.js";
import { threadExecutorOn } from "../src/threads/executor.js";
import { webWorkerExecutor, type WebWorker } from "../src/web.js";
import { batchOf, expectedPowers, jobsUpTo, never, powers, powersIn } from "./fixtures/kinds.js";
import type { Job, Result } from "./fixtures/kinds.js";

const scratch = fs.mkdtempSync(join(tmpdir(), "nullstelle-parallel-"));
const fixture = (name: string): URL => new URL(`./fixtures/${name}`, import.meta.url);
const fresh = (): string => fs.mkdtempSync(join(scratch, "case-"));
const three = { base: 3n };
const opened: PoolExecutor[] = [];

beforeAll(() => bundlePrograms([fixture("thread.ts"), fixture("program.ts")], scratch));
afterEach(() => Promise.all(opened.splice(0).map((executor) => executor.close())));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function threads(options: ThreadOptions, file = "thread.mjs"): PoolExecutor {
  opened.push(threadExecutorOn(pathToFileURL(join(scratch, file)), options));
  return opened[opened.length - 1];
}

describe("threads", () => {
  test("small work never starts a worker", async () => {
    const executor = threads({ threads: 4 }, "missing.mjs");
    const batch = batchOf(three, jobsUpTo(10), 0.1);
    expect(powersIn(await executor.run(batch, never))).toEqual(expectedPowers(3n, 10));
    expect(batch.ranHere).toHaveLength(10);
  });

  test("work that was guessed too small is spread once it has been timed", async () => {
    const batch = batchOf(three, jobsUpTo(2000, 20), 0.001);
    const stop = new AbortController();
    const watched = { ...batch, onResult: () => stop.abort("a worker answered") };
    await expect(threads({ threads: 2 }).run(watched, stop.signal)).rejects.toBe(
      "a worker answered",
    );
    expect(batch.ranHere.length).toBeGreaterThan(0);
  });

  test("results keep their order, and each worker prepares a shared once", async () => {
    const executor = threads({ threads: 2, callerWorks: false });
    for (let round = 0; round < 3; round++) {
      const batch = batchOf(three, jobsUpTo(30, 1));
      const results = (await executor.run(batch, never)) as Result[];
      expect(powersIn(results)).toEqual(expectedPowers(3n, 30));
      expect(new Set(results.map(({ preparation }) => preparation))).toEqual(new Set([1]));
      expect(batch.ranHere).toEqual([]);
    }
  });

  test("concurrent batches do not mix", async () => {
    const executor = threads({ threads: 3, startAfter: 0 });
    const bases = [2n, 3n, 5n, 7n, 11n, 13n];
    const runs = bases.map((base) => executor.run(batchOf({ base }, jobsUpTo(12, 5)), never));
    expect((await Promise.all(runs)).map(powersIn)).toEqual(
      bases.map((base) => expectedPowers(base, 12)),
    );
  });

  test("errors keep their codes, and the pool works afterwards", async () => {
    const executor = threads({ threads: 1, callerWorks: false });
    const failing = (fail: Job["fail"]): Promise<unknown> =>
      executor.run(batchOf(three, [{ exponent: 1, fail }]), never);
    await expect(failing("limit")).rejects.toMatchObject({ code: "limit", limit: "digits" });
    await expect(failing("bug")).rejects.toMatchObject({ code: "internal" });
    await expect(failing("memory")).rejects.toMatchObject({ code: "out-of-memory" });
    await expect(failing("exit")).rejects.toMatchObject({ code: "internal" });
    const unknown = { ...batchOf(three, jobsUpTo(1)), kind: "constructor" };
    await expect(executor.run(unknown, never)).rejects.toMatchObject({ code: "unsupported" });
    expect(powersIn(await executor.run(batchOf(three, jobsUpTo(2)), never))).toEqual([1n, 3n]);
  });

  test("a signal stops a worker within an endless job", async () => {
    const executor = threads({ threads: 1, callerWorks: false });
    const stop = new AbortController();
    const touch = join(fresh(), "started");
    const run = executor.run(batchOf(three, [{ exponent: 1, touch, fail: "spin" }]), stop.signal);
    await until(() => fs.existsSync(touch));
    stop.abort("enough");
    await expect(run).rejects.toBe("enough");
    expect(powersIn(await executor.run(batchOf(three, jobsUpTo(2)), never))).toEqual([1n, 3n]);
  });

  test.each([0, 1.5, -1, NaN])("refuses %p threads", (count) => {
    expect(() => threads({ threads: count })).toThrow(/number of threads/);
  });
});

describe("Web Workers", () => {
  /** Workers that run the real worker code on this thread, behind asynchronous messages. */
  function simulated(): { executor: PoolExecutor; requests: Request[]; alive: Set<unknown> } {
    const requests: Request[] = [];
    const alive = new Set<unknown>();
    function createWorker(): WebWorker {
      const [inside, outside] = [new EventTarget(), new EventTarget()];
      const postTo = (target: EventTarget) => (data: unknown) =>
        setTimeout(() => target.dispatchEvent(Object.assign(new Event("message"), { data })));
      const addEventListener = inside.addEventListener.bind(inside) as never;
      serveRequests({ addEventListener, postMessage: postTo(outside) }, [powers]);
      alive.add(inside);
      return {
        addEventListener: (type, listener) => outside.addEventListener(type, listener),
        postMessage: (request) => requests.push(request as Request) && postTo(inside)(request),
        terminate: () => alive.delete(inside),
      };
    }
    const executor = webWorkerExecutor({ threads: 2, createWorker });
    opened.push(executor);
    return { executor, requests, alive };
  }

  test("a shared travels once to each, and again after they have dropped it", async () => {
    const { executor, requests } = simulated();
    const run = async (shared: { base: bigint }): Promise<void> => {
      const results = await executor.run(batchOf(shared, jobsUpTo(6)), never);
      expect(powersIn(results)).toEqual(expectedPowers(shared.base, 6));
    };
    await run(three);
    await run(three);
    expect(requests.filter(({ shared }) => shared)).toHaveLength(2);
    await Promise.all([5n, 7n, 11n, 13n, 17n].map((base) => run({ base })));
    await run(three);
  });

  test("an error or a signal ends the workers, and new ones serve the next batch", async () => {
    const { executor, requests, alive } = simulated();
    const failing = batchOf(three, [{ exponent: 0 }, { exponent: 1, fail: "limit" }]);
    await expect(executor.run(failing, never)).rejects.toMatchObject({ code: "limit" });
    const stop = new AbortController();
    const run = executor.run(batchOf(three, jobsUpTo(5000)), stop.signal);
    await until(() => requests.length > 4);
    stop.abort("enough");
    await expect(run).rejects.toBe("enough");
    expect(alive.size).toBe(0);
    expect(powersIn(await executor.run(batchOf(three, jobsUpTo(2)), never))).toEqual([1n, 3n]);
  });

  test("nothing of Node reaches a browser bundle", async () => {
    const entries = ["web", "web-worker"].map((name) => fixture(`../../src/${name}.ts`));
    await bundlePrograms(entries, scratch, "browser");
    for (const name of ["web.mjs", "web-worker.mjs"]) {
      expect(fs.readFileSync(join(scratch, name), "utf8")).not.toMatch(/["']node:/);
    }
  });
});

describe("checkpoints", () => {
  const open = (directory: string, executor?: Executor): Executor =>
    checkpointExecutor(directory, { system: "powers", executor });
  const recordsIn = (directory: string): string[] =>
    (fs.readdirSync(directory, { recursive: true }) as string[])
      .filter((name) => /[0-9a-f]{64}$/.test(name))
      .map((name) => join(directory, name));

  /** The exponents that a resumed run had to compute. */
  async function resume(directory: string, count: number, pause = 0): Promise<number[]> {
    const batch = batchOf({ base: 3n }, jobsUpTo(count, pause));
    expect(powersIn(await open(directory).run(batch, never))).toEqual(expectedPowers(3n, count));
    return batch.ranHere;
  }

  test("a job is known by its content, not by its batch or the threads", async () => {
    const directory = fresh();
    const executor = open(directory, threads({ threads: 3, startAfter: 0 }));
    await executor.run(batchOf(three, jobsUpTo(6).toReversed().slice(0, 4)), never);
    expect(await resume(directory, 8)).toEqual([0, 1, 6, 7]);
    const other = await open(directory).run(batchOf({ base: 2n }, jobsUpTo(8)), never);
    expect(powersIn(other)).toEqual(expectedPowers(2n, 8));
  });

  test("torn, altered and misplaced files are recomputed", async () => {
    const directory = fresh();
    await resume(directory, 6);
    const [empty, torn, altered, misplaced, intact] = recordsIn(directory);
    fs.truncateSync(empty, 0);
    fs.truncateSync(torn, 40);
    fs.writeFileSync(altered, fs.readFileSync(altered).fill(9, 70, 71));
    fs.copyFileSync(intact, misplaced);
    expect(await resume(directory, 6)).toHaveLength(4);
    expect(await resume(directory, 6)).toEqual([]);
  });

  test("another system or format is refused and left as it is", async () => {
    const directory = fresh();
    await resume(directory, 3);
    expect(() => checkpointExecutor(directory, { system: "other" })).toThrow(/another system/);
    expect(fs.readdirSync(directory)).toHaveLength(1);
    expect(await resume(directory, 3)).toEqual([]);
    const future = fresh();
    fs.mkdirSync(join(future, "nullstelle-checkpoint-v2-0"));
    expect(() => open(future)).toThrow(/format version 2/);
  });

  test("a stored checkpoint of format version 1 opens", async () => {
    const directory = fresh();
    fs.cpSync(fileURLToPath(fixture("checkpoint-v1")), directory, { recursive: true });
    expect(await resume(directory, 4)).toEqual([3]);
  });

  test("storage failures are clear errors", async () => {
    const directory = fresh();
    const executor = open(directory);
    fs.rmSync(directory, { recursive: true });
    await expect(executor.run(batchOf(three, jobsUpTo(1)), never)).rejects.toMatchObject({
      code: "storage",
    });
    expect(() => open(join(scratch, "thread.mjs"))).toThrow(/Cannot use the checkpoint/);
    expect(storageError("here", { code: "ENOSPC" }).message).toMatch(/disk .* is full/);
  });

  test("a killed run keeps what it finished, and a finished one exits by itself", async () => {
    const directory = fresh();
    const command = [join(scratch, "program.mjs"), directory];
    const child = spawn(process.execPath, command, { stdio: "ignore" });
    await until(() => recordsIn(directory).length >= 5);
    await kill(child);
    const kept = recordsIn(directory).map((file) => [file, fs.statSync(file).ino] as const);
    const output = execFileSync(process.execPath, command, { encoding: "utf8" });
    expect(output).toBe(`${expectedPowers(3n, 40).join()}\n`);
    for (const [file, inode] of kept) expect(fs.statSync(file).ino).toBe(inode);
  });
});
