import { BLANK, type Problem } from "./problem.js";

export interface Example {
  readonly name: string;
  readonly problem: Problem;
}

function example(name: string, lines: readonly string[], field = ""): Example {
  return { name, problem: { ...BLANK, equations: lines.join("\n"), field } };
}

/** The page opens with the first. */
export const EXAMPLES: readonly Example[] = [
  example("Two conics", ["# An ellipse and a hyperbola", "x^2 + 4y^2 = 12", "x*y = 1"]),
  example("A tangency", [
    "# The parabola touches the circle,",
    "# so one solution counts twice",
    "x^2 + y^2 = 4",
    "y = x^2 - 2",
  ]),
  example("Robot arm", [
    "# Links 2 and 1 reach (2, 1.5).",
    "# c, s: cosine, sine of an angle",
    "2c1 + c2 = 2",
    "2s1 + s2 = 1.5",
    "c1^2 + s1^2 = 1",
    "c2^2 + s2^2 = 1",
  ]),
  example(
    "Finite field",
    ["# An elliptic curve and a circle", "y^2 = x^3 + 2x + 3", "x^2 + y^2 = 6"],
    "GF(13)",
  ),
  example("Clover", [
    "# Real and complex intersections",
    "(x^2 + y^2)^2 = 2x^3 - 6x*y^2",
    "4y = 2x^2 - x - 2",
  ]),
  example("Cyclic 5", [
    "# 70 solutions, 10 of them real",
    "a + b + c + d + f = 0",
    "a*b + b*c + c*d + d*f + f*a = 0",
    "a*b*c + b*c*d + c*d*f + d*f*a + f*a*b = 0",
    "a*b*c*d + b*c*d*f + c*d*f*a + d*f*a*b + f*a*b*c = 0",
    "a*b*c*d*f = 1",
  ]),
];
