// Aberth's iteration on a secular equation, constant + sum of w_j / (z - b_j) = 0, in doubles.
// It only proposes points, so nothing here needs an error bound.
//
// The terms lie in pairs, one to a lane: each pair has the real and imaginary parts of b, of w and
// of the approximation z. A term with w = 0 and z = b adds nothing to any sum.

const PAIR_BYTES: usize = 96;
const NODE_X: usize = 0;
const NODE_Y: usize = 16;
const WEIGHT_X: usize = 32;
const WEIGHT_Y: usize = 48;
const POINT_X: usize = 64;
const POINT_Y: usize = 80;

/** Far from every point that the iteration accepts. */
const ASIDE: f64 = 1e40;

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function place(
  term: usize,
  nodeX: f64,
  weightX: f64,
  weightY: f64,
  pointX: f64,
  pointY: f64,
): void {
  store<f64>(term, nodeX, NODE_X);
  store<f64>(term, weightX, WEIGHT_X);
  store<f64>(term, weightY, WEIGHT_Y);
  store<f64>(term, pointX, POINT_X);
  store<f64>(term, pointY, POINT_Y);
}

/**
 * Moves the i-th approximation one step, and says whether another may help. The polynomial is the
 * product of the z - b_j, j ≠ i, and of (z - b_i) R(z) + w_i, where R is the equation without its
 * i-th term. `twist` turns the step a little.
 */
export function step(pairCount: i32, constant: f64, i: i32, twist: f64): bool {
  const own = <usize>(i >> 1) * PAIR_BYTES + 8 * (i & 1);
  const nodeX = load<f64>(own, NODE_X);
  const nodeY = load<f64>(own, NODE_Y);
  const weightX = load<f64>(own, WEIGHT_X);
  const weightY = load<f64>(own, WEIGHT_Y);
  const x = load<f64>(own, POINT_X);
  const y = load<f64>(own, POINT_Y);
  place(own, ASIDE, 0, 0, ASIDE, nodeY);

  const end = <usize>pairCount * PAIR_BYTES;
  const xs = f64x2.splat(x);
  const ys = f64x2.splat(y);
  const one = f64x2.splat(1);
  let restX = f64x2.splat(0);
  let restY = restX;
  let moduli = restX;
  let fallX = restX;
  let fallY = restX;
  let pullX = restX;
  let pullY = restX;
  for (let pair: usize = 0; pair < end; pair += PAIR_BYTES) {
    let dx = f64x2.sub(xs, v128.load(pair, NODE_X));
    let dy = f64x2.sub(v128.load(pair, NODE_Y), ys);
    let inverse = f64x2.div(one, f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)));
    dx = f64x2.mul(dx, inverse);
    dy = f64x2.mul(dy, inverse);
    const wx = v128.load(pair, WEIGHT_X);
    const wy = v128.load(pair, WEIGHT_Y);
    const termX = f64x2.sub(f64x2.mul(wx, dx), f64x2.mul(wy, dy));
    const termY = f64x2.add(f64x2.mul(wx, dy), f64x2.mul(wy, dx));
    restX = f64x2.add(restX, termX);
    restY = f64x2.add(restY, termY);
    moduli = f64x2.add(moduli, f64x2.add(f64x2.abs(termX), f64x2.abs(termY)));
    fallX = f64x2.add(fallX, f64x2.sub(f64x2.mul(termX, dx), f64x2.mul(termY, dy)));
    fallY = f64x2.add(fallY, f64x2.add(f64x2.mul(termX, dy), f64x2.mul(termY, dx)));
    const ex = f64x2.sub(xs, v128.load(pair, POINT_X));
    const ey = f64x2.sub(v128.load(pair, POINT_Y), ys);
    inverse = f64x2.div(one, f64x2.add(f64x2.mul(ex, ex), f64x2.mul(ey, ey)));
    pullX = f64x2.add(pullX, f64x2.sub(dx, f64x2.mul(ex, inverse)));
    pullY = f64x2.add(pullY, f64x2.sub(dy, f64x2.mul(ey, inverse)));
  }
  place(own, nodeX, weightX, weightY, x, y);

  const rx = constant + total(restX);
  const ry = total(restY);
  const hx = x - nodeX;
  const hy = y - nodeY;
  const valueX = hx * rx - hy * ry + weightX;
  const valueY = hx * ry + hy * rx + weightY;
  const noise = 4 * f64.EPSILON * (constant + total(moduli)) * (abs(hx) + abs(hy));
  if (!(abs(valueX) + abs(valueY) > noise)) return false;

  const fx = total(fallX);
  const fy = total(fallY);
  const px = total(pullX);
  const py = total(pullY);
  let divisorX = rx - hx * fx + hy * fy + valueX * px - valueY * py;
  let divisorY = ry - hx * fy - hy * fx + valueX * py + valueY * px;
  const scale = 1 / (abs(divisorX) + abs(divisorY));
  divisorX *= scale;
  divisorY *= scale;
  const factor = scale / (divisorX * divisorX + divisorY * divisorY);
  const stepX = (valueX * divisorX + valueY * divisorY) * factor;
  const stepY = (valueY * divisorX - valueX * divisorY) * factor;
  const length = abs(stepX) + abs(stepY);
  if (!(length < 1e30) || length <= f64.EPSILON * (abs(x) + abs(y))) return false;
  store<f64>(own, x - stepX + twist * stepY, POINT_X);
  store<f64>(own, y - stepY - twist * stepX, POINT_Y);
  return true;
}
