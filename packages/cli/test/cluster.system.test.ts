// These tests run the built command.
import { afterEach, expect, test } from "@jest/globals";
import { kill, until } from "@nullstelle/testing/processes";
import { startRedis } from "@nullstelle/testing/redis";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { given, katsura, launch, type Launched } from "./spawn.js";

const tidying: (() => unknown)[] = [];
afterEach(async () => {
  for (const tidy of tidying.splice(0).reverse()) await tidy();
});

async function worker(
  args: readonly string[],
  env: Record<string, string> = {},
): Promise<Launched> {
  const launched = launch(["worker", "--threads", "1", ...args], env);
  tidying.push(() => kill(launched.child));
  await until(() => launched.written.stderr.includes("\n"));
  expect(launched.written.stderr).toMatch(/Serving/);
  return launched;
}

test.each(["solve", "groebner"])("%s prints the same bytes on a cluster", async (name) => {
  const redis = await startRedis();
  const checkpoint = mkdtempSync(join(tmpdir(), "nullstelle-cluster-"));
  tidying.push(redis.remove, () => rmSync(checkpoint, { recursive: true }));
  const cluster = ["--cluster", redis.url];
  const command = [name, ...katsura(8), "--json"];
  const single = await launch([...command, "--threads", "1"]).ended;
  expect(single.status).toBe(0);

  const [doomed] = await Promise.all([worker(cluster), worker(cluster)]);
  const spread = launch([...command, ...cluster, "--checkpoint", checkpoint]);
  await until(() => readdirSync(checkpoint, { recursive: true }).length > 2);
  await kill(doomed.child);
  expect(await spread.ended).toEqual(single);

  const ask = (...words: string[]): string =>
    execFileSync("redis-cli", ["-u", redis.url, ...words], { encoding: "utf8" }).trim();
  expect(ask("info", "commandstats")).toMatch(/cmdstat_rpush/);
  expect(ask("keys", "nullstelle:run:*")).toBe("");
});

test("TLS and a password work through the environment, and the password is never shown", async () => {
  const redis = await startRedis({ tls: true, password: "sesame" });
  tidying.push(redis.remove);
  const trusting = { NODE_EXTRA_CA_CERTS: redis.certificate };
  const secret = { NULLSTELLE_CLUSTER: redis.url, NULLSTELLE_REDIS_PASSWORD: "sesame" };
  const inUrl = ["--cluster", redis.url.replace("//", "//:sesame@")];
  const small = ["solve", ...given("x = 1")];

  const lonely = await launch([...small, ...inUrl], trusting).ended;
  expect(lonely).toMatchObject({ status: 2, stderr: expect.stringMatching(/No worker serves/) });
  const serving = await worker(inUrl, trusting);
  const solved = await launch(["solve", ...katsura(7), "--cluster"], { ...trusting, ...secret })
    .ended;
  expect(solved).toMatchObject({ status: 0, stdout: expect.stringMatching(/^128 solutions/) });
  const untrusted = await launch([...small, ...inUrl]).ended;
  expect(untrusted).toMatchObject({ status: 2, stderr: expect.stringMatching(/self.signed/) });

  serving.child.kill("SIGINT");
  const stopped = await serving.ended;
  expect(stopped.status).toBe(130);
  expect(JSON.stringify([lonely, solved, untrusted, stopped])).not.toContain("sesame");
});
