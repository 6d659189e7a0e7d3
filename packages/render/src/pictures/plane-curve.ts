import { QQ, rational, univariate, type Rational } from "@nullstelle/fields";
import { polynomialGcd } from "@nullstelle/ideals";
import { exactQuotient, type Polynomial } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { solve } from "@nullstelle/solver";
import type { DecimalPoint } from "./window.js";

type Curve = Polynomial<Rational>;

/** The turning points of a curve of degree d are a system with up to d(d - 1) solutions. */
const LARGEST_SEARCHED_DEGREE = 8;

/** Whether `f` meets one fixed line in as many points as its degree, which no square does. */
function isPlainlySquarefree(f: Curve): boolean {
  const { ring } = f;
  const line = ring.variable(0).scale(rational(3)).add(ring.fromInteger(7));
  const section = toDense(f.substitute([ring.variable(0), line]), 0);
  return univariate.squarefreePart(QQ, section).length === f.degree() + 1;
}

/** The same curve without repeated factors, across which the sign would not change. */
export function reducedCurve(f: Curve): Curve {
  if (isPlainlySquarefree(f)) return f;
  const repeated = polynomialGcd(polynomialGcd(f, f.derivative(0)), f.derivative(1));
  return exactQuotient(f, repeated) ?? f;
}

function realPoints(equations: readonly Curve[]): DecimalPoint[] | undefined {
  const result = solve(equations, { real: true, exact: false, digits: 14 });
  if (result.kind === "infinite") return undefined;
  if (result.kind === "none") return [];
  return result.solutions.map(({ coordinates: [x, y] }) => ({ x: x.re, y: y.re }));
}

/**
 * The real points at which a reduced curve is singular, or horizontal or vertical. They
 * include every isolated point and outline every oval. Undefined if the degree is too high.
 */
export function turningPoints(f: Curve): DecimalPoint[] | undefined {
  if (f.degree() > LARGEST_SEARCHED_DEGREE) return undefined;
  return [0, 1].flatMap((variable) => {
    // A direction fails only if the curve holds a line along it, and then it is tilted a little.
    for (let slope = 0; ; slope++) {
      const along = f
        .derivative(variable)
        .add(f.derivative(1 - variable).scale(rational(slope, 16)));
      const points = realPoints([f, along]);
      if (points) return points;
    }
  });
}

/** The real points of a curve on the two axes, unless it holds an axis. */
export function axisPoints(f: Curve): DecimalPoint[] {
  return [0, 1].flatMap((variable) => realPoints([f, f.ring.variable(variable)]) ?? []);
}
