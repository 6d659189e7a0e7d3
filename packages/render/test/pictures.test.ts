import { describe, expect, test } from "@jest/globals";
import { QQ } from "@nullstelle/fields";
import { polynomialRing } from "@nullstelle/polynomials";
import { resultPictures, toSvg, type Picture } from "@nullstelle/render";
import { solve, type SolveOptions } from "@nullstelle/solver";
import { commandLine } from "@nullstelle/testing/command-line";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { contourOf } from "../src/pictures/contour.js";
import { element, type Point } from "../src/pictures/svg.js";

function draw(equations: string, options: SolveOptions & { variable?: string } = {}): Picture[] {
  const pictures = resultPictures(solve(equations.split(";"), options), options);
  for (const { svg } of pictures) expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  return pictures;
}

/** The dots of the solutions, by their number in the table. */
function dotsOf({ svg }: Picture): Point[] {
  const dots: Point[] = [];
  for (const [, numbers, x, y] of svg.matchAll(
    /data-solutions="(.*?)"><circle cx="(.*?)" cy="(.*?)"/g,
  )) {
    for (const number of numbers.split(" "))
      dots[Number(number) - 1] = { x: Number(x), y: Number(y) };
  }
  return dots;
}

function branchesOf({ svg }: Picture, curve: number): Point[] {
  const [, path = ""] =
    new RegExp(`<path d="([^"]*)" class="stroke-series-${curve}"`).exec(svg) ?? [];
  return [...path.matchAll(/([\d.]+) ([\d.]+)/g)].map(([, x, y]) => ({
    x: Number(x),
    y: Number(y),
  }));
}

function textsOf({ svg }: Picture, colour: string): string[] {
  const pattern = new RegExp(`class="fill-${colour}"[^>]*text-anchor="middle">([^<]*)<`, "g");
  return [...svg.matchAll(pattern)].map(([, text]) => text);
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

describe("contours", () => {
  const ring = polynomialRing(QQ, ["x", "y"]);
  const around = (x: number, y: number, radius: number) => ({
    x: { low: x - radius, high: x + radius },
    y: { low: y - radius, high: y + radius },
    exponent: 0,
  });

  test("a small circle far away, whose expansion cancels in doubles, is one closed line", () => {
    const lines = contourOf(ring.parse("(x - 10^8)^2 + (y + 10^8)^2 - 1"), around(1e8, -1e8, 2));
    expect(lines).toHaveLength(1);
    expect(lines[0].at(-1)).toEqual(lines[0][0]);
    for (const point of lines[0]) expect(distance(point, { x: 1e8, y: -1e8 })).toBeCloseTo(1, 3);
  });

  test.each([1, -1])("the branches of x*y = %d/10^7 stay apart within one cell", (sign) => {
    const lines = contourOf(ring.parse(`x*y - (${sign})/10^7`), around(0.005, 0.005, 1));
    const sides = lines.map((line) => [...new Set(line.map(({ x, y }) => x + sign * y > 0))]);
    expect(sides.flat().sort()).toEqual([false, true]);
  });
});

describe("curves", () => {
  test.each([
    ["two conics", "x^2 + 4*y^2 = 12; x*y = 1", 4],
    ["a tangency", "x^2 + y^2 = 4; y = x^2 - 2", 3],
    ["a repeated factor", "(x^2 + y^2 - 1)^2; (x - y)^2*(x - 5)", 2],
    ["the axes", "x; y", 1],
    ["unlike scales", "10^20*x^2 + y^2/10^12 = 2; 10^16*x = y", 2],
    ["numbers past doubles", "x^2 + y^2 = 10^800; x = 2*y", 2],
    ["numbers below doubles", "x^2 + y^2 = 1/10^800; x = 2*y", 2],
    ["a far cluster", "(x - 10^6)^2 + (y - 10^6)^2 = 1; x = y", 2],
  ])("with %s, each real solution has its own dot on both curves", (_, equations, count) => {
    const [picture] = draw(equations);
    const dots = dotsOf(picture);
    expect(new Set(dots.map(({ x, y }) => `${x} ${y}`)).size).toBe(count);
    for (const dot of dots) {
      for (const curve of [0, 1]) {
        expect(branchesOf(picture, curve).some((point) => distance(point, dot) < 2)).toBe(true);
      }
    }
  });

  test("an isolated point is drawn, though the sign does not change there", () => {
    const [picture] = draw("(x^2 + y^2)*(y - 2) = 0");
    expect(picture.svg).toMatch(/<circle [^>]*class="fill-series-0"/);
    expect(branchesOf(picture, 0).length).toBeGreaterThan(100);
  });

  test("the caption admits what is not drawn", () => {
    expect(draw("x^2 + y^2 = -1; x = y")[0].caption).toMatch(/No real .* 1 curve is in view/);
    expect(draw("y = x^101; x = 1")[0].caption).toContain("Not drawn: 1 curve");
    expect(draw("y = x^9; x = 1")[0].caption).toContain("may be missing");
  });

  test("a condition is dashed, and what it excludes has no dot", () => {
    const [picture] = draw("x^2 + y^2 = 1; x = y; x > 0");
    expect(dotsOf(picture)).toHaveLength(1);
    expect(picture.svg).toContain("stroke-dasharray");
  });

  test("over GF(p), each point of a curve has a dot", () => {
    const [picture] = draw("x^2 + y^2 = 1; x = y", { field: "GF(7)" });
    // A conic with no point at infinity has p + 1 points. One more dot is the legend's.
    expect(picture.svg.match(/class="fill-series-0"/g)).toHaveLength(9);
    expect(dotsOf(picture)).toHaveLength(2);
  });
});

describe("the complex plane", () => {
  test("shows the chosen coordinate, to one scale on both axes", () => {
    const dots = dotsOf(draw("x = 1; y^4 = 1; z = 0", { variable: "y" })[0]);
    const [minusOne, one, ...imaginary] = dots;
    expect(one.y).toBe(minusOne.y);
    expect(one.x).toBeGreaterThan(minusOne.x);
    expect(imaginary[0].x).toBeCloseTo((one.x + minusOne.x) / 2, 0);
    expect(distance(imaginary[0], imaginary[1])).toBeCloseTo(distance(one, minusOne), 0);
  });

  test("says when only the real solutions are listed", () => {
    expect(draw("x^3 = 2", { real: true })[0].caption).toContain("1 real solution, of 3");
  });

  test("refuses an unknown variable", () => {
    expect(() => draw("x = 1", { variable: "y" })).toThrow("the variables are x");
  });
});

describe("the staircase", () => {
  test("names the leading terms and the monomials under them", () => {
    const picture = draw("x^2 + 4*y^2 = 12; x*y = 1")[2];
    expect(textsOf(picture, "series-1")).toEqual(["y³", "x·y", "x²"]);
    expect(textsOf(picture, "ink")).toEqual(["1", "y", "x", "y²"]);
  });

  test("counts every monomial behind the cells of a projection", () => {
    const picture = draw("x^2 = 1; y^3 = x; z^4 = y")[1];
    expect(textsOf(picture, "ink")).toEqual(Array(12).fill("2"));
    expect(picture.caption).toContain("24 monomials");
  });
});

test.each([
  ["x = 0", "QQ", "complex-plane staircase"],
  ["x*y = 1; x = 0", "QQ", "curves staircase"],
  ["x*y*z = 1", "QQ", "staircase"],
  ["x - x = y - y", "QQ", "curves staircase"],
  ["x^2000000000*y = 0", "QQ", "curves staircase"],
  ["x^2 = y; y = 2", "GF(65521)", "staircase"],
  ["x^2 = t; y = 2", "QQ(t)", "staircase"],
])("%s over %s has the pictures: %s", (equations, field, kinds) => {
  const pictures = draw(equations, { field });
  expect(pictures.map(({ kind }) => kind).join(" ")).toBe(kinds);
});

test("text cannot become markup", () => {
  const { markup } = element("text", { id: '"><a' }, ["<script>&\0"]);
  expect(markup).toBe('<text id="&#34;&#62;&#60;a">&#60;script&#62;&#38;\ufffd</text>');
});

test("solve --plot writes the same pictures, or no file at all", async () => {
  const folder = mkdtempSync(join(tmpdir(), "nullstelle-plot-"));
  const file = join(folder, "plot.svg");
  const run = (...options: string[]) =>
    commandLine(["solve", "-e", "x^2 + y^2 = 5", "-e", "x*y = 2", "--threads", "1", ...options]);
  try {
    for (const options of [
      ["--plot", file, "--plot-variable", "z"],
      ["--plot", file, "--output", file],
      ["--plot", join(folder, "plot.png")],
      ["--plot", join(folder, "missing", "plot.svg")],
      ["--plot-variable", "y"],
    ]) {
      expect(await run(...options)).toMatchObject({ status: 2, stdout: "" });
    }
    expect(existsSync(file)).toBe(false);
    expect(await run("--plot", file, "--plot-variable", "y")).toEqual(await run());
    expect(readFileSync(file, "utf8")).toBe(
      toSvg(draw("x^2 + y^2 = 5; x*y = 2", { variable: "y" })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
});
