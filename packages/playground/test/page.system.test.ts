import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { solve, toJson } from "@nullstelle/solver";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type Browser, type Page } from "playwright-core";
import { BLANK, toFragment, type Problem } from "../src/problem.js";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let server: ChildProcess | undefined;
let browser: Browser | undefined;
let page: Page;
let address: string;
/** Script errors, breaches of the content security policy, failed loads and foreign requests. */
const troubles: string[] = [];

function findChromium(): string {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (found === undefined) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return found;
}

/** Cyclic n-roots. For n = 10 no browser ends it within a test. */
function cyclic(n: number): string {
  const indices = [...Array(n).keys()];
  const product = (from: number, length: number): string =>
    indices
      .slice(0, length)
      .map((k) => `x${(from + k) % n}`)
      .join("*");
  const sums = indices.slice(1).map((length) => indices.map((k) => product(k, length)).join(" + "));
  return [...sums, `${product(0, n)} = 1`].join("\n");
}

const text = (selector: string) => page.locator(selector).innerText();
const press = (name: string) => page.getByRole("button", { name }).click();
const focused = () => page.evaluate(() => document.activeElement?.id);
const summary = (words: string) => page.locator("#summary", { hasText: words }).waitFor();
const latexOf = (selector: string) => page.locator(`${selector} annotation`).allTextContents();

async function solved(words: string): Promise<void> {
  await summary(words);
  await page.locator("[data-state=solved] [data-kind=staircase]").waitFor({ state: "attached" });
}

async function open(problem: Partial<Problem>): Promise<void> {
  await page.goto(`${address}#${toFragment({ ...BLANK, ...problem })}`);
}

async function copied(name: string, what: string): Promise<string> {
  await press(name);
  await page.locator("#toast", { hasText: `${what} copied` }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

beforeAll(async () => {
  const script = fileURLToPath(new URL("../serve.js", import.meta.url));
  const child = spawn(process.execPath, [script, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  server = child;
  [address] = /http\S+/.exec(String(await once(child.stdout, "data"))) ?? [""];
  browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  page = await browser.newPage({
    permissions: ["clipboard-read", "clipboard-write"],
    reducedMotion: "reduce",
    viewport: { width: 1280, height: 800 },
  });
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(address)
    )
      troubles.push(request.url());
  });
});

afterEach(() => {
  expect(troubles.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  server?.kill();
});

test("opens on loopback with an example typeset, solved and drawn", async () => {
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  await page.goto(address);
  await solved("4 solutions, all real");
  await page.locator("#statements .katex").first().waitFor();
  expect(await latexOf("#statements")).toEqual(["x^{2} + 4 y^{2} - 12 = 0", "x y - 1 = 0"]);
  expect((await latexOf("tbody"))[0]).toMatch(/\\sqrt\{2\}.*-3\.414213562/);
  expect(await page.locator("figure svg").count()).toBe(3);
  expect(await page.locator("[data-kind=curves] [data-solutions]").count()).toBe(4);
});

test("draws the plane of another coordinate, and saves it", async () => {
  await open({ equations: "x = 1\ny^3 = 2" });
  await solved("3 solutions, 1 real");
  const dots = page.locator("[data-kind=complex-plane] [data-solutions]");
  expect(await dots.count()).toBe(1);
  await page.getByLabel("Coordinate").selectOption("y");
  await page.locator("figcaption", { hasText: "The value of y" }).waitFor();
  expect(await dots.count()).toBe(3);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press("SVG: complex plane"),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toContain("Im y");
});

test("shows multiplicities, and the steps with typeset matrices, by keyboard", async () => {
  await page.getByRole("button", { name: "A tangency" }).press("Enter");
  await solved("4 with multiplicity");
  expect(await page.locator("#solutions td:last-child").allInnerTexts()).toEqual(["1", "2", "1"]);
  await page.getByRole("tab", { name: "Solutions" }).press("ArrowRight");
  await page.locator("#steps .matrix .katex").first().waitFor();
  expect(await focused()).toBe("steps-tab");
  expect(await page.locator("#steps .plain-math").count()).toBe(0);
  expect(await copied("Copy LaTeX", "LaTeX")).toContain("M_{x} = \\left(\\begin{array}");
  await page.getByRole("tab", { name: "Steps" }).press("Home");
});

test("obeys field and digits, copies the library's JSON, and shares by link", async () => {
  await page.getByLabel("Equations").fill("x^2 = 2");
  await page.getByLabel("Digits").fill("40");
  expect(await page.locator("#outdated").isVisible()).toBe(true);
  await page.keyboard.press("Control+Enter");
  await solved("2 solutions, all real");
  expect(JSON.parse(await copied("Copy JSON", "JSON"))).toEqual(
    toJson(solve("x^2 = 2", { digits: 40 })),
  );

  await page.getByLabel("Field", { exact: true }).selectOption("other");
  await page.getByLabel("Name of the field").fill("GF(17)");
  const link = await copied("Share", "Link");
  await page.goto("about:blank");
  await page.goto(link);
  await solved("2 solutions, all in");
  expect(await latexOf("tbody")).toEqual(["6", "11"]);
  expect(await page.getByLabel("Digits").inputValue()).toBe("40");
});

test("an example does not lose what was typed", async () => {
  await page.getByLabel("Equations").fill("z^5 = 1");
  await press("Robot arm");
  await solved("2 solutions, all real");
  await page.goBack();
  await solved("5 solutions");
  expect(await page.getByLabel("Equations").inputValue()).toBe("z^5 = 1");
});

test("marks an error in place while typing, and leads there", async () => {
  await open({ equations: "x = 7" });
  await solved("1 solution");
  await page.getByLabel("Equations").fill("x^2 = 1\ny + sin(x) = 2");
  await page.locator("#mirror mark").waitFor();
  expect(await text("#mirror mark")).toBe("sin");
  expect(await text("#equations-error")).toContain("Line 2, column 5");
  await page.locator("#solve").click();
  await summary("needs a correction");
  const area = page.getByLabel("Equations");
  expect(await area.evaluate((area: HTMLTextAreaElement) => area.selectionStart)).toBe(12);
  expect(await page.locator("#answer").isVisible()).toBe(false);
});

test("reports progress, and Cancel ends the worker", async () => {
  await open({ equations: cyclic(10) });
  await page.locator("#phase", { hasText: "Gröbner basis" }).waitFor();
  const closed = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await press("Cancel");
  await Promise.all([closed, summary("Cancelled")]);
  expect(await focused()).toBe("solve");

  await page.keyboard.press("Enter");
  await page.locator("#activity").waitFor();
  await page.keyboard.press("Escape");
  await page.locator("[data-state=failed]").waitFor();
  await press("Two conics");
  await solved("4 solutions, all real");
});

test("shared text stays text", async () => {
  const markup = '</textarea><b id="planted">\\href{#}{x}</b>';
  for (const [problem, words] of [
    [{ equations: `# ${markup}\nx = 1` }, "1 solution"],
    [{ equations: markup }, "needs a correction"],
    [{ equations: "constructor^2 = __proto__\n__proto__ = 4" }, "2 solutions"],
    [{ equations: "x = 1", field: markup, digits: markup }, "needs a correction"],
  ] as const) {
    await open(problem);
    await summary(words);
    expect(await page.getByLabel("Equations").inputValue()).toBe(problem.equations);
    expect(await page.locator("#planted, #results a, #editor b").count()).toBe(0);
  }
  await page.goto(`${address}#v=2&equations=x`);
  await summary("cannot read");
});

test("fits a narrow phone, in the dark too", async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await press("Cyclic 5");
  await solved("70 solutions");
  await press("Show 58 more");
  expect(await page.locator("#solutions tbody tr").count()).toBe(70);
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  expect(await width()).toBe(320);
  await page.getByRole("tab", { name: "Steps" }).click();
  await page.locator("#steps h3").first().waitFor();
  expect(await width()).toBe(320);

  const paper = () =>
    page
      .locator("svg .fill-paper")
      .first()
      .evaluate((rect) => getComputedStyle(rect).fill);
  expect(await paper()).toBe("rgb(255, 255, 255)");
  await press("Dark theme");
  expect(await paper()).toBe("rgb(24, 28, 39)");
});
