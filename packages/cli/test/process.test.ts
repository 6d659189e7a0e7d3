// These tests run the built command.
import { afterAll, describe, expect, test } from "@jest/globals";
import { kill, until } from "@nullstelle/testing/processes";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { executable, given, katsura, launch } from "./spawn.js";

const scratch = fs.mkdtempSync(join(tmpdir(), "nullstelle-process-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const endless = katsura(22);
const wordy = ["groebner", "--field", "GF(32003)", ...given("(w + x + y + z + 1)^22")];

describe("stopping", () => {
  test("the time-out ends a computation, and leaves the output file as it was", async () => {
    const directory = fs.mkdtempSync(join(scratch, "output-"));
    const file = join(directory, "answer.txt");
    fs.writeFileSync(file, "earlier");
    const { ended } = launch(["solve", ...endless, "--timeout", "0.3", "--output", file]);
    const stderr = "nullstelle: Stopped at the time-out of 0.3 s.\n";
    expect(await ended).toEqual({ status: 3, stdout: "", stderr });
    expect(fs.readdirSync(directory)).toEqual(["answer.txt"]);
    expect(fs.readFileSync(file, "utf8")).toBe("earlier");
  });

  test("the time-out ends a wait for input", async () => {
    const pipe = join(scratch, "silent");
    execFileSync("mkfifo", [pipe]);
    for (const source of ["-", pipe]) {
      expect((await launch(["solve", source, "--timeout", "0.1"]).ended).status).toBe(3);
    }
  });

  test("Ctrl-C ends a computation", async () => {
    const checkpoint = join(scratch, "interrupted");
    const { child, ended } = launch(["groebner", ...endless, "--checkpoint", checkpoint]);
    await until(() => fs.existsSync(checkpoint));
    await sleep(200);
    child.kill("SIGINT");
    expect(await ended).toEqual({ status: 130, stdout: "", stderr: "nullstelle: Interrupted.\n" });
  });

  test("Ctrl-C ends a wait for the reader", async () => {
    const long = "y".repeat(5000);
    const { child, ended } = launch(["groebner", ...given(`(x + ${long} + z + 1)^12`)]);
    await once(child.stdout, "data");
    child.stdout.pause();
    await sleep(100);
    child.kill("SIGINT");
    await once(child, "exit");
    child.stdout.resume();
    expect((await ended).status).toBe(130);
  });

  test("a closed pipe is quiet", async () => {
    const { child, ended } = launch(wordy);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test("a full heap is a message and status 3", async () => {
    const large = given("(a + b + c + d + e + f + g + h + 1)^20");
    const small = { NODE_OPTIONS: "--max-old-space-size=64" };
    const { status, stderr } = await launch(["groebner", "--field", "GF(32003)", ...large], small)
      .ended;
    expect(stderr).toMatch(/^nullstelle: Ran out of memory.*max-old-space-size=\d+\.\n$/);
    expect(status).toBe(3);
  });
});

test("the bytes are the same on one thread, on several, and resumed after a kill", async () => {
  const command = ["solve", ...katsura(7), "--json"];
  const single = await launch([...command, "--threads", "1"]).ended;
  expect(JSON.parse(single.stdout)).toMatchObject({ count: 128 });
  expect(await launch([...command, "--threads", "3"]).ended).toEqual(single);

  const checkpoint = join(scratch, "resumed");
  fs.mkdirSync(checkpoint);
  const first = launch([...command, "--threads", "1", "--checkpoint", checkpoint]);
  await until(() => fs.readdirSync(checkpoint, { recursive: true }).length > 3);
  await kill(first.child);
  const resumed = launch([...command, "--threads", "2", "--checkpoint", checkpoint]);
  expect(await resumed.ended).toEqual(single);
});

test("without the optional package, a cluster gets a clear message", async () => {
  const installed = join(scratch, "installed");
  for (const part of ["bin", "dist", "package.json"]) {
    fs.cpSync(join(dirname(executable), "..", part), join(installed, part), { recursive: true });
  }
  const copy = join(installed, "bin", "nullstelle.js");
  const { status, stderr } = await launch(["worker", "--cluster", "unused"], {}, copy).ended;
  expect(stderr).toMatch(/needs the optional package @nullstelle\/cluster/);
  expect(status).toBe(2);
});
