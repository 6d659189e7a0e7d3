import { checkDeadline } from "@nullstelle/core/internal";

/** The equation constant + sum of w_j / (z - b_j) = 0, in doubles. */
export interface SecularEquation {
  readonly constant: number;
  readonly nodeX: readonly number[];
  readonly nodeY: readonly number[];
  readonly weightX: readonly number[];
  readonly weightY: readonly number[];
}

const MOST_SWEEPS = 60;
const EPSILON = 2 ** -52;

/**
 * Moves the i-th approximation one Aberth step, and says whether another may help. The
 * polynomial is the product of the z - b_j, j ≠ i, and of (z - b_i) R(z) + w_i, where R is the
 * equation without its i-th term. `twist` turns the step a little.
 */
function step(
  equation: SecularEquation,
  x: number[],
  y: number[],
  i: number,
  twist: number,
): boolean {
  const { nodeX, nodeY, weightX, weightY } = equation;
  const zx = x[i];
  const zy = y[i];
  let restX = equation.constant;
  let restY = 0;
  let slopeX = 0;
  let slopeY = 0;
  let pullX = 0;
  let pullY = 0;
  let noise = restX;
  for (let j = 0; j < x.length; j++) {
    if (j === i) continue;
    let dx = zx - nodeX[j];
    let dy = nodeY[j] - zy;
    let inverse = 1 / (dx * dx + dy * dy);
    dx *= inverse;
    dy *= inverse;
    const termX = weightX[j] * dx - weightY[j] * dy;
    const termY = weightX[j] * dy + weightY[j] * dx;
    restX += termX;
    restY += termY;
    noise += Math.abs(termX) + Math.abs(termY);
    slopeX -= termX * dx - termY * dy;
    slopeY -= termX * dy + termY * dx;
    const ex = zx - x[j];
    const ey = y[j] - zy;
    inverse = 1 / (ex * ex + ey * ey);
    pullX += dx - ex * inverse;
    pullY += dy - ey * inverse;
  }
  const hx = zx - nodeX[i];
  const hy = zy - nodeY[i];
  const valueX = hx * restX - hy * restY + weightX[i];
  const valueY = hx * restY + hy * restX + weightY[i];
  const residual = Math.abs(valueX) + Math.abs(valueY);
  if (!(residual > 4 * EPSILON * noise * (Math.abs(hx) + Math.abs(hy)))) return false;
  let divisorX = restX + hx * slopeX - hy * slopeY + valueX * pullX - valueY * pullY;
  let divisorY = restY + hx * slopeY + hy * slopeX + valueX * pullY + valueY * pullX;
  const scale = 1 / (Math.abs(divisorX) + Math.abs(divisorY));
  divisorX *= scale;
  divisorY *= scale;
  const factor = scale / (divisorX * divisorX + divisorY * divisorY);
  const stepX = (valueX * divisorX + valueY * divisorY) * factor;
  const stepY = (valueY * divisorX - valueX * divisorY) * factor;
  const length = Math.abs(stepX) + Math.abs(stepY);
  if (!(length < 1e30) || length <= EPSILON * (Math.abs(zx) + Math.abs(zy))) return false;
  x[i] = zx - stepX + twist * stepY;
  y[i] = zy - stepY - twist * stepX;
  return true;
}

/** Improves the nodes towards the solutions by Aberth's iteration, as far as doubles can tell. */
export function solveSecular(equation: SecularEquation): { x: number[]; y: number[] } {
  const x = [...equation.nodeX];
  const y = [...equation.nodeY];
  let moving = x.map((_, index) => index);
  for (let sweep = 1; sweep <= MOST_SWEEPS && moving.length > 0; sweep++) {
    // An iteration that starts on a line of symmetry would never leave it.
    const twist = sweep % 8 === 0 ? 0.125 : 0;
    moving = moving.filter((index) => {
      if ((index & 255) === 255) checkDeadline();
      return step(equation, x, y, index, twist);
    });
  }
  return { x, y };
}
