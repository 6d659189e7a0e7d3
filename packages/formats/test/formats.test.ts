import { describe, expect, test } from "@jest/globals";
import { NullstelleError, withRun } from "@nullstelle/core";
import { GF, QQ, type Rational } from "@nullstelle/fields";
import { polynomialRing } from "@nullstelle/polynomials";
import { polynomialsOf } from "@nullstelle/testing/polynomials";
import fc from "fast-check";
import {
  parseField,
  parseVariables,
  readSystem,
  writeSystem,
  type ReadOptions,
  type SystemFormat,
  type SystemInput,
} from "../src/index.js";

function summary(input: SystemInput, options?: ReadOptions): string {
  const { ring, equations, conditions } = readSystem(input, options);
  const demands = conditions.map(({ polynomial, relation }) => `${polynomial} ${relation} 0`);
  return `${ring.name} ${[...equations, ...demands].join(", ")}`;
}

function refusal(read: () => unknown): NullstelleError {
  try {
    read();
  } catch (error) {
    if (error instanceof NullstelleError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

const CLEAN = "QQ[x,y] x^2 + y^2 - 5, x*y - 2";
const SAMPLES: [SystemFormat, string][] = [
  ["plain", "# a circle\nvariables: x, y\nfield: QQ\nx^2 + y^2 = 5\nx*y = 2 # and a hyperbola\n"],
  ["msolve", "x,y\n0\nx^2+y^2\n-5,\nx*y-2\n"],
  ["phcpack", " 2\n x**2 + y^2\n - 0.5E+01;\n x*y - 2;\n\nTITLE : it's a test; 4 solutions\n"],
  [
    "symbolicdata",
    '<?xml version="1.0"?>\n<INTPS a="b"><vars>x, y</vars>\n<!-- <poly>x</poly> -->\n<basis><poly>x^2+y^2&#45;5</poly><poly><![CDATA[x*y-2]]></poly></basis></INTPS>',
  ],
];

describe.each(SAMPLES)("the %s format", (format, text) => {
  test("is recognised in every encoding and with any line ends", () => {
    expect(readSystem(text).format).toBe(format);
    for (const lineEnd of ["\n", "\r\n", "\r", " \n\n"]) {
      for (const mark of ["", "\ufeff"]) {
        const variant = mark + text.replaceAll("\n", lineEnd);
        const wide = () => Buffer.from(variant, "utf16le");
        for (const input of [variant, Buffer.from(variant), wide(), wide().swap16()]) {
          expect(summary(input)).toBe(CLEAN);
        }
      }
    }
  });

  test("gives way to the options", () => {
    expect(summary(text, { field: "GF(7)", variables: ["y", "x", "z"] })).toBe(
      "GF(7)[y,x,z] y^2 + x^2 + 2, y*x + 5",
    );
  });

  test("is read back as written", () => {
    const fields = {
      plain: ["QQ", "GF(4)", "QQ(t)"],
      msolve: ["QQ", "GF(7)"],
      phcpack: ["QQ"],
      symbolicdata: ["QQ", "GF(7)"],
    };
    for (const name of fields[format]) {
      const ring = polynomialRing(parseField(name), ["y", "__proto__", "e", "x[1,2]"]);
      const property = fc.property(
        fc.array(polynomialsOf(ring), { minLength: 1, maxLength: 3 }),
        (equations) => {
          expect(summary(writeSystem({ ring, equations }, format))).toBe(
            `${ring.name} ${equations.join(", ")}`,
          );
        },
      );
      fc.assert(property, { numRuns: 20 });
    }
  });
});

describe("spellings", () => {
  test.each([
    "x² + y² − 5; x·y − 2;",
    "x**2+y**2==5, x × y==2,",
    "x^2\u00a0+\u00a0y^2 = 5\nx y = 2.",
    "x^2 +\n  y^2 =\n 5\nx\n * y\n = 2",
    "(x^2\n + y^2) = 5e0\n(x+1)(y-1) + x - y = .1e1",
    "x^2 + y^2 = 5,1*x*y = 2",
    "variables: x y\nx^2 + y^2 = 5\nxy = 2",
    "[x**2 + y**2 - 5,\n x*y\n - 2]",
    "(x**2 + y**2 - 5, x*y - 2)",
    "eqs = [\n  'x^2 + y^2 = 5',\n  \"x*y = 2\",\n]",
    "[Eq(x**2 + y**2, 5), Eq(x*y, Rational(4, 2))]",
    "sys := {x^2+y^2=5, x*y=2}:",
    "{x^2 + y^2 == 50*^-1, x y == 2};",
    "{\nx^2 + y^2 = 5\nx*y = 2\n}",
    "x^2 + y^2 == 5 && x y == 2",
    "$$\\begin{cases} x^{2} + y^{2} &= 5, \\\\ xy &= \\frac{4}{2}. \\end{cases}$$",
    "\\[\\left\\{\\begin{array}{rcl} x^2 + y^2 & = & 5 \\\\[2pt]\n \\frac12 \\cdot 2\\,\\left(x\\right) y & = & 2 \\end{array}\\right.\\]",
  ])("%j", (text) => {
    expect(summary(text)).toBe(CLEAN);
  });

  test.each([
    ["2x + 3x y - x/2 + ½ + 1/2 y", "QQ[x,y] 3*x*y + 3/2*x + 1/2*y + 1/2"],
    ["0.1x + 1.5E-3", "QQ[x] 1/10*x + 3/2000"],
    ["x10 + x2 + X3 + y + x", "QQ[x,x2,X3,x10,y] x + x2 + X3 + x10 + y"],
    ["x[10] - x[2]x[ 1 ]", "QQ[x[1],x[2],x[10]] -x[1]*x[2] + x[10]"],
    ["x_1 + x_{2}x_1 + x₂²", "QQ[x_1,x_2] x_1*x_2 + x_2^2 + x_1"],
    ["α β - \\alpha^2 + \\beta_{1}", "QQ[α,β,β_1] -α^2 + α*β + β_1"],
    ["x_{1}x_{2} = x₁x₃", "QQ[x_1,x_2,x_3] x_1*x_2 - x_1*x_3"],
    ["(x - cx)^2", "QQ[cx,x] cx^2 - 2*cx*x + x^2"],
    ["x(y + 1) = 2", "QQ[x,y] x*y + x - 2"],
    ["x + y - 1\n-x + y", "QQ[x,y] x + y - 1, -x + y"],
    ["  x + y = 1\n- x + y = 2", "QQ[x,y] x + y - 1, -x + y - 2"],
    ["x^2,2*y", "QQ[x,y] x^2, 2*y"],
    ["[x-1,2*y-3]", "QQ[x,y] x - 1, 2*y - 3"],
    [
      "constructor - 1\n__proto__^2 = toString",
      "QQ[__proto__,constructor,toString] constructor - 1, __proto__^2 - toString",
    ],
    ["field: GF(2^2)\nx^2 + a x + a^2", "GF(2)[a]/(a^2+a+1)[x] x^2 + a*x + a + 1"],
    ["field: QQ(t)\nx/t = 1", "QQ(t)[x] 1/t*x - 1"],
    ["1 = 2", "QQ[] -1"],
  ])("%j is %s", (text, expected) => {
    expect(summary(text)).toBe(expected);
  });

  test("Windows-1252", () => {
    expect(summary(Buffer.from("x\xb2 + y\xb2 \x96 5\nx\xb7y\xa0= 2 # caf\xe9", "latin1"))).toBe(
      CLEAN,
    );
  });

  test("no equation runs out of its item of a list", () => {
    expect(summary(["x + y", "- x + width"])).toBe("QQ[width,x,y] x + y, width - x");
    expect(refusal(() => readSystem(["x", "x +", "y"])).place).toEqual({ line: 2, column: 4 });
  });

  test("PHCpack's variables come as they appear, and i and I are the imaginary unit", () => {
    const text = "2\ny^2 + (1.0 + 2.5E-1*i)*x;\nx - I;\n";
    expect(summary(text)).toBe("QQ[i]/(i^2+1)[y,x] y^2 + (1/4*i + 1)*x, x - i");
    expect(readSystem(text, { field: QQ }).imaginaryUnit).toBe(true);
    expect(summary(writeSystem(readSystem(text), "phcpack"))).toBe(summary(text));
    expect(summary("1\ni - 1;", { variables: ["i"] })).toBe("QQ[i] i - 1");
    expect(refusal(() => readSystem(text, { field: GF(5) })).place).toEqual({
      line: 2,
      column: 21,
    });
  });

  test("a list of variables", () => {
    expect(parseVariables("[z, x[1, 2]  \\alpha]")).toEqual(["z", "x[1,2]", "α"]);
  });
});

describe("denominators and conditions", () => {
  test.each([
    ["y = 2/x", "x*y - 2, x != 0"],
    ["y = x^-2 + 1/x", "x^2*y - x - 1, x != 0"],
    ["y = 1/(1/x)", "-x + y, x != 0"],
    ["y = x/x", "y - 1, x != 0"],
    ["y/(2x - 2) = 1/(x - 1)", "1/2*y - 1, x - 1 != 0"],
    ["y/(1 - x) > 0", "-x*y + y > 0, x - 1 != 0"],
    ["y/x^2 ≤ 0", "y <= 0, x != 0"],
    ["0 < x <= y", "-x < 0, x - y <= 0"],
    ["x <> y; x \\neq 1", "x - y != 0, x - 1 != 0"],
  ])("%s", (text, expected) => {
    expect(summary(text)).toBe(`QQ[x,y] ${expected}`);
  });

  test("the cleared condition holds exactly where the written one is defined and true", () => {
    type Value = (x: Rational) => Rational;
    const { expression } = fc.letrec<{ expression: [string, Value] }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc
          .integer({ min: -2, max: 2 })
          .map((n): [string, Value] => [`(x + ${n})`, (x) => QQ.add(x, QQ.fromInteger(n))]),
        fc
          .tuple(tie("expression"), fc.nat(3), tie("expression"))
          .map(([[s, f], k, [t, g]]): [string, Value] => [
            `(${s} ${"+-*/"[k]} ${t})`,
            (x) => [QQ.add, QQ.subtract, QQ.multiply, QQ.divide][k](f(x), g(x)),
          ]),
        tie("expression").map(([s, f]): [string, Value] => [`(${s}^-1)`, (x) => QQ.inverse(f(x))]),
      ),
    }));
    const signAt = (value: Value, x: Rational) => {
      try {
        return Math.sign(Number(value(x).numerator));
      } catch {
        return undefined;
      }
    };
    const points = [-3, -2, -1, 0, 1, 2, 3].map((n) => QQ.fromInteger(n));
    const property = fc.property(expression, ([text, value]) => {
      const signs = points.map((x) => signAt(value, x));
      fc.pre(signs.some((sign) => sign !== undefined));
      const [cleared, ...divisors] = readSystem(`${text} > 0`, { field: QQ }).conditions;
      const read = points.map((x) =>
        divisors.some(({ polynomial }) => QQ.isZero(polynomial.evaluate([x])))
          ? undefined
          : signAt((at) => cleared.polynomial.evaluate([at]), x),
      );
      expect(read).toEqual(signs);
    });
    fc.assert(property, { numRuns: 300 });
  });
});

describe("refusals", () => {
  test.each([
    ["x + y = 3\nxy = 2", "ambiguous", 2, 1, "x*y"],
    ["variables: a, b, ab, bc, c\nabc", "ambiguous", 2, 1, "Write the *"],
    ["x + 0,5*y = 1", "ambiguous", 1, 6, "decimal comma"],
    ["x + y = 1,5", "ambiguous", 1, 10, "decimal comma"],
    ["x = 1_000", "ambiguous", 1, 6, "continue the number"],
    ["x = 1.5D-03", "ambiguous", 1, 8, "continue the number"],
    ["x*(1,5 + y)", "ambiguous", 1, 5, "decimal comma"],
    ["x,y\n0\nx-0,5*y,\ny", "ambiguous", 3, 4, "decimal comma"],
    ["Intersection of two circles\nx^2 = 1", "ambiguous", 1, 1, "#"],
    ["Katsura-3\nx^2 = 1", "ambiguous", 1, 1, "#"],
    ["x = 1\nNotes\ny = 2", "ambiguous", 2, 1, "#"],
    ["x + y = 1 and x = y", "ambiguous", 1, 11, "prose"],
    ["x, y\nx^2 = y", "ambiguous", 1, 1, "variables:"],
    ["f(x) = x^2 - 2", "ambiguous", 1, 1, "function"],
    ["x = pi", "ambiguous", 1, 5, "3.14"],
    ["x^2 + xy = 1", "ambiguous", 1, 7, "product"],
    ["x_1x_2 = 1", "ambiguous", 1, 1, "product"],
    ["a^{2} = ab", "ambiguous", 1, 9, "product"],
    ["x1 = x_1", "ambiguous", 1, 6, "one variable or two"],
    ["1/2x = 1", "ambiguous", 1, 4, "denominator"],
    ["x^2^3", "ambiguous", 1, 4, "(x^2)^3"],
    ["2e-1 = e", "ambiguous", 1, 1, "product"],
    ["x = 1 000", "ambiguous", 1, 7, "without spaces"],
    ["2. x + y = 1", "ambiguous", 1, 1, "number"],
    ["x = y (1)", "ambiguous", 1, 7, "number"],
    ["x + y\tx - y", "ambiguous", 1, 7, "gap"],
    ["x = y = 1", "ambiguous", 1, 7, "a = b, b = c"],
    ["x^2 + y^2\n- 5 = 0", "ambiguous", 2, 1, "continue"],
    ["x^2+y^2\n-5;\nx*y-2;", "ambiguous", 2, 1, "continue"],
    ["1\nx - 1;\nx^2 - 2;", "ambiguous", 3, 1, "one more"],
    ["sin(x) = 1", "syntax", 1, 1, "not a polynomial"],
    ["y = Sqrt[2]", "syntax", 1, 5, "not a polynomial"],
    ["y = \\sqrt{x}", "syntax", 1, 5, "not a polynomial"],
    ["x^(1/2) = 1", "syntax", 1, 3, "exponent"],
    ["x^0.5", "syntax", 1, 3, "exponent"],
    ["2^x", "syntax", 1, 3, "exponent"],
    ["x' = y", "syntax", 1, 2, "primed"],
    ["(x + 1 = 2", "syntax", 1, 1, "never closed"],
    ["# nothing\n", "syntax", 1, 10, "no equation"],
    ["x,y\n0\n", "syntax", 2, 2, "no equation"],
    ["x,y\n0\nx-1\ny-2", "syntax", 4, 1, "comma"],
    ["3\nx;\ny;", "syntax", 1, 1, "announces 3"],
    ["2 3\nx;\ny;", "syntax", 1, 3, "3 unknowns"],
    ["<INTPS><vars>x</vars><basis><poly>x</poly>", "syntax", 1, 22, "cut short"],
    ["variables: x, x\nx", "syntax", 1, 15, "twice"],
    ["x,y\n4\nx-y", "invalid-argument", 2, 1, "prime"],
    ["field: GF(15)\nx", "invalid-argument", 1, 11, "prime"],
    ["field: GF(7)\nx > 0", "invalid-argument", 2, 3, "QQ"],
    ["x\n7\nx/14", "division-by-zero", 3, 3, "GF(7)"],
    ["field: GF(5)\nx = 0.1", "division-by-zero", 2, 5, "GF(5)"],
  ])("%j is %s at %i:%i", (text, code, line, column, advice) => {
    const error = refusal(() => readSystem(text));
    expect([error.code, error.place]).toEqual([code, { line, column }]);
    expect(error.message).toContain(advice);
    expect(error.message.split("\n").at(-1)).toBe(`${" ".repeat(column + 1)}^`);
  });

  test("a message shows little of a long line, and no control character", () => {
    const { message } = refusal(() =>
      readSystem(`${"x + ".repeat(5000)}\x1b[2J${" + x".repeat(5000)}`),
    );
    expect(message.length).toBeLessThan(400);
    expect(message).not.toContain("\x1b");
  });

  const pairs = Array.from({ length: 40 }, (_, k) => `(a${k} + b${k})`);
  test.each([
    ["nesting", `${"(".repeat(200_000)}x${")".repeat(200_000)}`],
    ["exponent", "x^2147483648"],
    ["variables", Array.from({ length: 10_001 }, (_, k) => `x${k}`).join("+")],
    ["expansion", "(x+y+z+w+1)^100000"],
    ["expansion", "((x+y+z+w+1)^90)^90"],
    ["expansion", "((x+y+z+w+1)^60+1)^90"],
    ["expansion", "(2*(1+(x+y+z+w+1)^60)+(x-1)^2)^90"],
    ["expansion", "(x+1)^1000000"],
    ["expansion", pairs.join("*")],
    ["expansion", "2^2000000000"],
    ["expansion", "x = 1e999999999"],
    ["expansion", "field: QQ(t)\nx = t^2000000000"],
  ])("the limit %s (%#)", (limit, text) => {
    expect(refusal(() => readSystem(text))).toMatchObject({ code: "limit", limit });
  });

  test("limits can be moved", () => {
    const deep = `${"(".repeat(50_000)}x${")".repeat(50_000)}`;
    expect(withRun({ limits: { nesting: 50_000 } }, () => summary(deep))).toBe("QQ[x] x");
    expect(
      refusal(() => withRun({ limits: { inputBytes: 3 } }, () => summary("x + 1"))).limit,
    ).toBe("inputBytes");
    expect(
      refusal(() => withRun({ limits: { exponent: 1e12 } }, () => summary("x^3000000000"))).code,
    ).toBe("overflow");
  });
});

describe("fields", () => {
  test.each([
    ["QQ", "QQ"],
    [" GF( 7 ) ", "GF(7)"],
    ["GF(2^61-1)", "GF(2305843009213693951)"],
    ["GF(7^1)", "GF(7)"],
    ["GF(2^2)", "GF(2)[a]/(a^2+a+1)"],
    ["GF(4)", "GF(2)[a]/(a^2+a+1)"],
    ["QQ[a]/(2a² − 4)", "QQ[a]/(a^2-2)"],
    ["QQ[a]/(a^2-2)[b]/(b^2-a)", "QQ[a]/(a^2-2)[b]/(b^2-a)"],
    ["GF(3)(t)", "GF(3)(t)"],
    ["QQ(s, t)[a]/(a^2 - s/t)", undefined],
  ])("%s", (text, name) => {
    const field = parseField(text);
    if (name !== undefined) expect(field.name).toBe(name);
    expect(parseField(field.name).name).toBe(field.name);
  });

  test.each([
    "",
    "RR",
    "GF(0)",
    "GF(1)",
    "GF(6)",
    "GF(6^2)",
    "GF(2^0)",
    "GF(2^999999999)",
    "GF(7",
    "QQ[a]",
    "QQ[a]/(a^2-1)",
    "QQ[a]/(3)",
    "QQ[a]/(a^2000000000-2)",
    "QQ(t)(t)",
    "QQ x",
  ])("%j is refused with a place", (text) => {
    expect(refusal(() => parseField(text)).place?.line).toBe(1);
  });
});

describe("any input gives a system or one of the library's errors", () => {
  function survives(input: SystemInput): boolean {
    try {
      const system = withRun({ limits: { expansion: 2000 } }, () => readSystem(input));
      const written = writeSystem(system);
      return writeSystem(readSystem(written)) === written;
    } catch (error) {
      if (!(error instanceof NullstelleError)) throw error;
      return (
        error.code !== "internal" && (error.place !== undefined || error.message.includes("UTF-32"))
      );
    }
  }
  const pieces = fc.constantFrom(
    ..."x y xy e i α 0 1 2 10 .5 1e3 + - * / ^ ** ² ⁻¹ ½ ( ) [ ] { } _ _{1} [1] = != < >= , ; : ' # & $ . \\ \\\\ \\frac \\mathit{ \\alpha \\begin{cases} Eq( Rational(1,0) field: variables: GF( QQ <poly> </poly> <".split(
      " ",
    ),
    ...[" ", "\n", "\r", "\0", "\ud800"],
  );

  test("arbitrary bytes and text", () => {
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }), fc.string()), survives),
      { numRuns: 600 },
    );
  });

  test("arbitrary tokens", () => {
    fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 8 }), survives), { numRuns: 3000 });
  });

  test("valid files with changes", () => {
    const changes = fc.array(fc.tuple(fc.nat(200), fc.nat(3), pieces), { maxLength: 3 });
    const property = fc.property(fc.constantFrom(...SAMPLES), changes, ([, sample], list) =>
      survives(
        list.reduce((text, [at, removed, piece]) => {
          const place = at % text.length;
          return text.slice(0, place) + piece + text.slice(place + removed);
        }, sample),
      ),
    );
    fc.assert(property, { numRuns: 2000 });
  });
});
