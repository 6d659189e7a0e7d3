import { checkDeadline, type Computation } from "@nullstelle/core/internal";
import { rational, type Rational } from "@nullstelle/fields";
import {
  absolute,
  integerInverseModulo,
  isPrime,
  modulo,
  wordResidue,
} from "@nullstelle/fields/internal";
import { Evaluator } from "../evaluation/evaluator.js";
import { rootBound } from "../isolation/start.js";
import { checkedWork, checkPolynomial, shareTasks, type TaskKind } from "../sharing.js";
import { SPARE_BITS } from "./fractions.js";

/** The roots modulo p < 2^26, by trying every residue; undefined if one of them is multiple. */
function simpleRootsModulo(f: Evaluator, p: number): number[] | undefined {
  const image = f.coefficients.map((coefficient) => wordResidue(coefficient, p));
  const reduce = (n: number): number => n - Math.floor(n / p) * p;
  const values = new Float64Array(p);
  for (let power = f.degree; power >= 0; power--) {
    checkDeadline();
    for (let x = 0; x < p; x++) values[x] = reduce(values[x] * x + image[power]);
  }
  const roots: number[] = [];
  for (let x = 0; x < p; x++) {
    if (values[x] !== 0) continue;
    let slope = 0;
    for (let power = f.degree; power > 0; power--) {
      slope = reduce(slope * x + reduce(power * image[power]));
    }
    if (slope === 0) return undefined;
    roots.push(x);
  }
  return roots;
}

/** Asks to lift a simple root modulo p to one modulo p^exponent. */
interface Lift {
  readonly root: number;
  readonly p: number;
  readonly exponent: number;
}

function lift(f: Evaluator, { root, p, exponent }: Lift): bigint {
  if (exponent === 1) return BigInt(root);
  const half = (exponent + 1) >> 1;
  const known = lift(f, { root, p, exponent: half });
  function valueModulo({ coefficients }: Evaluator, modulus: bigint): bigint {
    checkDeadline();
    return coefficients.reduceRight((value, c) => (value * known + c) % modulus, 0n);
  }
  const [small, large] = [BigInt(p) ** BigInt(half), BigInt(p) ** BigInt(exponent)];
  const inverse = integerInverseModulo(modulo(valueModulo(f.derivative, small), small), small);
  return modulo(known - valueModulo(f, large) * (inverse ?? 0n), large);
}

export const liftJob: TaskKind<readonly bigint[], Lift, bigint> = {
  name: "roots/lift",
  prepare(coefficients) {
    const f = new Evaluator(checkPolynomial(coefficients));
    return checkedWork<Lift, bigint>(
      (task) =>
        [task?.root, task?.p, task?.exponent].every(Number.isInteger) && (task?.exponent ?? 0) > 0,
      (task) => lift(f, task),
    );
  },
};

/** Fractions that include all rational roots, if a prime leaves fewer than `most` to look at. */
export function* modularCandidates(
  f: Evaluator,
  most: number,
): Computation<Rational[] | undefined> {
  const leading = f.coefficients[f.degree];
  let best: { p: number; roots: number[] } | undefined;
  for (let p = f.degree + 1, tried = 0; tried < (best === undefined ? 8 : 3) && p < 2 ** 26; p++) {
    if (!isPrime(p) || wordResidue(leading, p) === 0) continue;
    tried++;
    const roots = simpleRootsModulo(f, p);
    if (roots !== undefined && roots.length < (best?.roots.length ?? most)) best = { p, roots };
    if (best?.roots.length === 0) break;
  }
  if (best === undefined) return undefined;
  const { p, roots } = best;
  const bits = Math.max(0, Math.ceil(f.sizes[f.degree] + rootBound(f))) + 1;
  const exponent = Math.ceil((bits + SPARE_BITS) / Math.log2(p));
  const modulus = BigInt(p) ** BigInt(exponent);
  const tasks = roots.map((root) => ({ root, p, exponent }));
  const milliseconds = tasks.length * f.degree * (bits / 64 + 16) ** 2 * 4e-6;
  const lifted = yield* shareTasks(liftJob, f.coefficients, tasks, milliseconds, (task) =>
    lift(f, task),
  );
  return lifted.flatMap((root) => {
    const residue = modulo(leading * root, modulus);
    const multiple = 2n * residue > modulus ? residue - modulus : residue;
    return absolute(multiple) >> BigInt(bits) === 0n ? [rational(multiple, leading)] : [];
  });
}
