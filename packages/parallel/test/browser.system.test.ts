import { expect, test } from "@jest/globals";
import { bundlePrograms } from "@nullstelle/testing/bundle";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";

test("Web Workers in Chromium give the same bytes as one thread", async () => {
  const scratch = mkdtempSync(join(tmpdir(), "nullstelle-browser-"));
  const entries = ["./fixtures/page.ts", "../src/web-worker.ts"];
  await bundlePrograms(
    entries.map((entry) => new URL(entry, import.meta.url)),
    scratch,
    "browser",
  );
  const scripts = new Map(
    ["page", "web-worker"].map((name) => [
      `/${name}.js`,
      readFileSync(join(scratch, `${name}.mjs`)),
    ]),
  );
  rmSync(scratch, { recursive: true });
  const server = createServer(({ url = "" }, response) => {
    response.setHeader("content-type", scripts.has(url) ? "text/javascript" : "text/html");
    response.end(scripts.get(url));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    // The large coefficient needs enough primes for a batch of several jobs.
    const system = ["x^3 + 17*y*z = 5", "31*y^3 + x*z = 7/3", "z^3 + 10^60*x*y + x = 11"];
    const call = `import("/page.js").then((page) => page.solveBothWays(${JSON.stringify(system)}))`;
    const [single, spread] = (await page.evaluate(call)) as string[];
    expect(JSON.parse(single)).toMatchObject({ count: 27 });
    expect(spread).toBe(single);
    expect(page.workers()).toHaveLength(2);
  } finally {
    await browser.close();
    server.close();
  }
});
