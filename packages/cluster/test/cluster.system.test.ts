import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "@jest/globals";
import { encodeResult } from "@nullstelle/core/internal";
import { bundlePrograms } from "@nullstelle/testing/bundle";
import { kill, until } from "@nullstelle/testing/processes";
import { startRedis, type TestRedis } from "@nullstelle/testing/redis";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import * as kinds from "../../parallel/test/fixtures/kinds.js";
import { clusterExecutor, type ClusterExecutor, type ClusterOptions } from "../src/index.js";

const { batchOf, expectedPowers, jobsUpTo, never, powersIn } = kinds;
const scratch = mkdtempSync(join(tmpdir(), "nullstelle-cluster-"));
const three = { base: 3n };
const tidying: (() => unknown)[] = [];
let server: TestRedis;
let inspector: Redis;

beforeAll(() => {
  const entries = ["./fixtures/serve.ts", "../../parallel/test/fixtures/thread.ts"];
  return bundlePrograms(
    entries.map((entry) => new URL(entry, import.meta.url)),
    scratch,
  );
});
beforeEach(async () => {
  server = await startRedis();
  inspector = new Redis(server.url).on("error", () => undefined);
  tidying.push(server.remove, () => inspector.disconnect());
});
afterEach(async () => {
  for (const tidy of tidying.splice(0).reverse()) await tidy();
});
afterAll(() => rmSync(scratch, { recursive: true }));

async function worker(version = "1", url = server.url): Promise<ChildProcess> {
  const child = spawn(process.execPath, [join(scratch, "serve.mjs"), url, version], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  tidying.push(() => kill(child));
  await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  expect(child.exitCode).toBeNull();
  return child;
}

async function client(options: ClusterOptions = {}, url = server.url): Promise<ClusterExecutor> {
  const executor = await clusterExecutor(url, { version: "1", ...options });
  tidying.push(executor.close);
  return executor;
}

/** Starts four jobs, and returns once a worker is in the middle of the second. */
async function midJob(executor: ClusterExecutor, pause = 1000, signal = never) {
  const touch = join(mkdtempSync(join(scratch, "case-")), "started");
  const jobs = jobsUpTo(4).with(1, { exponent: 1, pause, touch });
  const results = executor.run(batchOf(three, jobs), signal).then(powersIn);
  results.catch(() => undefined);
  await until(() => existsSync(touch));
  return { results };
}

/** The keys other than the roster and the few that BullMQ keeps for a queue. */
async function leftovers(): Promise<string[]> {
  const fixed = /^nullstelle:(workers|jobs-1:(meta|id|events|marker|stalled-check|stalled))$/;
  return (await inspector.keys("*")).filter((key) => !fixed.test(key));
}

test("concurrent runs do not mix, send their shared once and leave no keys", async () => {
  await Promise.all([worker(), worker()]);
  const transfers: string[] = [];
  const monitor = await inspector.monitor();
  tidying.push(() => monitor.disconnect());
  monitor.on("monitor", (_, [command, key]: string[]) => {
    if (/^[gs]et$/.test(command) && key.includes(":shared:")) transfers.push(command);
  });
  const runs = [2n, 3n, 5n].map(async (base) => {
    const executor = await client();
    expect(executor.parallelism).toBe(2);
    const shared = { base };
    for (let round = 0; round < 3; round++) {
      const batch = batchOf(shared, jobsUpTo(20));
      expect(powersIn(await executor.run(batch, never))).toEqual(expectedPowers(base, 20));
      expect(batch.ranHere).toEqual([]);
    }
    return executor;
  });
  const executors = await Promise.all(runs);
  expect(transfers.filter((command) => command === "set")).toHaveLength(3);
  expect(transfers.length).toBeLessThanOrEqual(3 + 2 * 3);
  for (const executor of executors) await executor.close();
  await until(async () => (await leftovers()).length === 0);
});

test("a killed worker's job is redone by another", async () => {
  const first = await worker();
  const { results } = await midJob(await client());
  await kill(first);
  await worker();
  expect(await results).toEqual(expectedPowers(3n, 4));
});

test("a job that outlasts its lock is not taken from a live worker", async () => {
  await Promise.all([worker(), worker()]);
  const { results } = await midJob(await client(), 6000);
  expect(await results).toEqual(expectedPowers(3n, 4));
  expect(await inspector.info("commandstats")).toMatch(/cmdstat_rpush:calls=4,/);
});

test("a run survives a restart of Redis that loses everything", async () => {
  await worker();
  const notices: string[] = [];
  const executor = await client({ onNotice: (notice) => notices.push(notice) });
  const { results } = await midJob(executor);
  await server.crash();
  await until(() => notices.length > 0);
  await server.start();
  expect(await results).toEqual(expectedPowers(3n, 4));
  const next = await executor.run(batchOf({ base: 2n }, jobsUpTo(4)), never);
  expect(powersIn(next)).toEqual(expectedPowers(2n, 4));
  expect(notices[0]).toMatch(/Lost the connection/);
});

test("duplicate results and malformed jobs do no harm", async () => {
  await worker();
  const queue = new Queue("jobs-1", { connection: inspector, prefix: "nullstelle" });
  await queue.add("powers", { run: 7 }, { removeOnComplete: true });
  await queue.close();
  const { results } = await midJob(await client());
  const [run] = await inspector.keys(`nullstelle:run:${"?".repeat(36)}`);
  const firstAgain = Buffer.concat([Buffer.alloc(6), encodeResult({ power: 1n })]);
  await inspector.rpush(`${run}:results`, firstAgain, firstAgain, firstAgain);
  expect(await results).toEqual(expectedPowers(3n, 4));
});

test("errors keep their codes, and a stopped run frees its workers", async () => {
  await worker();
  const executor = await client();
  const failing = batchOf(three, [{ exponent: 1, fail: "limit" }]);
  await expect(executor.run(failing, never)).rejects.toMatchObject({ code: "limit" });
  const stop = new AbortController();
  const { results } = await midJob(executor, 1e9, stop.signal);
  stop.abort("enough");
  await expect(results).rejects.toBe("enough");
  await executor.close();
  await until(async () => (await leftovers()).length === 0);
  const next = await (await client()).run(batchOf(three, jobsUpTo(2)), never);
  expect(powersIn(next)).toEqual([1n, 3n]);
});

test("no worker, another version and no Redis each have their message", async () => {
  await expect(client({ patience: 0 })).rejects.toThrow(/No worker serves/);
  await worker("2");
  await expect(client({ patience: 0 })).rejects.toThrow(/have version 2, and this is version 1/);
  await server.crash();
  await expect(client()).rejects.toThrow(`Cannot reach Redis at ${server.url}: connect ECONNREF`);
});

test("a run gives up once its workers or Redis have been gone for long", async () => {
  const only = await worker();
  const executor = await client({ patience: 1000 });
  const { results } = await midJob(executor, 1e9);
  await kill(only);
  await expect(results).rejects.toThrow(/No worker serves/);
  await server.crash();
  await until(async () => {
    const failure = await executor.run(batchOf(three, jobsUpTo(2)), never).catch(String);
    return String(failure).includes("has stopped answering");
  });
});

test("passwords work, and no error holds one", async () => {
  const guarded = await startRedis({ password: "open/sesame" });
  tidying.push(guarded.remove);
  const withPassword = (password: string): string => guarded.url.replace("//", `//:${password}@`);
  await worker("1", withPassword("open%2Fsesame"));
  const executor = await client({ password: "open/sesame" }, guarded.url);
  expect(powersIn(await executor.run(batchOf(three, jobsUpTo(2)), never))).toEqual([1n, 3n]);
  await expect(client({}, guarded.url)).rejects.toThrow(/needs a password/);
  for (const wrong of ["sesame", "open/sesame", "%sesame"]) {
    const error: unknown = await client({}, withPassword(wrong)).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "NullstelleError" });
    expect(inspect(error, { depth: 9 }).replace(/at .*/g, "")).not.toContain("sesame");
  }
});
