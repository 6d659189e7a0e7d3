import { expect } from "@jest/globals";
import { Decimal } from "decimal.js";
import type { ComplexSolutions, ComplexValue, ExactSolutions, SolveResult } from "../src/index.js";

export function complex<T>(result: SolveResult<T>): ComplexSolutions<T> {
  if (result.kind !== "finite" || result.domain !== "complex") throw new Error(result.kind);
  return result;
}

export function exact<T>(result: SolveResult<T>): ExactSolutions<T> {
  if (result.kind !== "finite" || result.domain !== "exact") throw new Error(result.kind);
  return result;
}

/** Each solution as `x, y`, with closed forms where there are any, and `×m` if it is multiple. */
export function listed<T>(result: SolveResult<T>): string[] {
  if (result.kind === "none") return [];
  if (result.kind === "infinite" || result.domain === "generic")
    throw new Error("Nothing is listed.");
  return result.solutions.map(({ coordinates, multiplicity }) => {
    const texts = coordinates.map((x) => ("closedForm" in x && x.closedForm) || x.toString());
    return texts.join(", ") + (multiplicity > 1 ? ` ×${multiplicity}` : "");
  });
}

const Wide = Decimal.clone({ precision: 200 });

function distance(a: Pick<ComplexValue, "re" | "im">, b: Pick<ComplexValue, "re" | "im">): Decimal {
  return Wide.hypot(Wide.sub(a.re, b.re), Wide.sub(a.im, b.im));
}

export function expectContains(
  value: ComplexValue,
  re: Decimal.Value,
  im: Decimal.Value = 0,
): void {
  expect(distance(value, { re: new Wide(re), im: new Wide(im) }).lte(value.radius)).toBe(true);
}

/** The promises that hold for every complete list of complex solutions. */
export function expectCertified<T>(result: ComplexSolutions<T>, digits: number): void {
  const { solutions, count, degree, realCount, system } = result;
  expect(solutions).toHaveLength(count);
  expect(solutions.reduce((sum, { multiplicity }) => sum + multiplicity, 0)).toBe(degree);
  solutions.forEach((solution, index) => {
    const { real, coordinates } = solution;
    expect(real).toBe(index < realCount);
    expect(coordinates.every(({ im }) => im.isZero())).toBe(real);
    for (const { re, im, radius } of coordinates) {
      expect(radius.lte(Wide.hypot(re, im).times(`1e${1 - digits}`))).toBe(true);
    }
    for (const { coordinates: other } of solutions.slice(0, index)) {
      const apart = (x: ComplexValue, k: number): boolean =>
        distance(x, other[k]).gt(Wide.add(x.radius, other[k].radius));
      expect(coordinates.some(apart)).toBe(true);
    }
  });
  for (const solution of [solutions[0], solutions[count - 1]]) {
    for (const f of system.equations.slice(0, 4)) expect(String(solution.evaluate(f))).toBe("0");
  }
}
