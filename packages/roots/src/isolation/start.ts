import type { Evaluator } from "../evaluation/evaluator.js";
import { fromDoubles, ORIGIN, type Dyadic } from "../numbers/dyadic.js";

/** The point of modulus 2^size at this angle. */
export function polar(size: number, angle: number): Dyadic {
  const exponent = Math.floor(size);
  const modulus = 2 ** (size - exponent);
  return fromDoubles(modulus * Math.cos(angle), modulus * Math.sin(angle), exponent);
}

/** log2 of Fujiwara's bound on the moduli of the roots. */
export function rootBound({ degree, sizes, support }: Evaluator): number {
  let bound = -Infinity;
  for (const power of support) {
    if (power < degree) bound = Math.max(bound, (sizes[power] - sizes[degree]) / (degree - power));
  }
  return bound + 1;
}

/** Successive multiples of it spread evenly around the circle. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** One point for each root, on the circles that the Newton polygon predicts. */
export function startingPoints(f: Evaluator): Dyadic[] {
  const { corners } = f;
  const points = corners[0] === 0 ? [] : [ORIGIN];
  for (let edge = 1; edge < corners.length; edge++) {
    const count = corners[edge] - corners[edge - 1];
    const size = (f.sizes[corners[edge - 1]] - f.sizes[corners[edge]]) / count;
    for (let k = 0; k < count; k++) {
      points.push(polar(size, (2 * Math.PI * k + 0.7) / count + GOLDEN_ANGLE * edge));
    }
  }
  return points;
}
