import { isPrime, wordPowerModulo } from "@nullstelle/fields/internal";
import { fromCycles, identity, type Permutation } from "./permutations.js";

/** A group with its usual name. */
export interface NamedGroup {
  readonly name: string;
  readonly order: number;
  readonly generators: readonly Permutation[];
}

/** Name, order and generators, each as cycles of one-digit points. */
const SPORADIC: readonly (readonly [string, number, ...string[]])[] = [
  ["S3", 6, "012", "01"],
  ["A4", 12, "012", "01 23"],
  ["S4", 24, "0123", "01"],
  ["A5", 60, "01234", "012"],
  ["S5", 120, "01234", "01"],
  ["A6", 360, "12345", "012"],
  ["S6", 720, "012345", "01"],
  ["Q8", 8, "0123 4567", "0426 1735"],
  ["C3 : C4", 12, "012", "01 3456"],
  ["SD16", 16, "01234567", "13 26 57"],
  ["M16", 16, "01234567", "15 37"],
  ["C4 o D4", 16, "0123 4567", "04 15 26 37", "46 57"],
  ["C2^2 : C4", 16, "02 13 4567", "01"],
  ["C3^2 : C2", 18, "012", "345", "01 34"],
  ["SL(2,3)", 24, "234 576", "036 174"],
  ["C8 : C2^2", 32, "01234567", "13 26 57", "15 37"],
  ["C4 wr C2", 32, "0123", "04 15 26 37"],
  ["C2^2 wr C2", 32, "01 23", "02 13", "04 15 26 37"],
  ["C3^2 : C4", 36, "012", "0314 25"],
  ["GL(2,3)", 48, "234 576", "036 174", "25 36 47"],
  ["C2 wr C4", 64, "0246 1357", "01"],
  ["C2 wr C2^2", 64, "02 13 46 57", "04 15 26 37", "01"],
  ["S3 wr C2", 72, "012", "01", "03 14 25"],
  ["D4 wr C2", 128, "0123", "13", "04 15 26 37"],
  ["PSL(3,2)", 168, "0123456", "24 56"],
  ["PGL(2,7)", 336, "0123456", "132645", "07 16 23 45"],
  ["C2 wr S4", 384, "0246 1357", "02 13", "01"],
];

function fromDigits([name, order, ...texts]: (typeof SPORADIC)[number]): NamedGroup {
  const degree = Math.max(...[...texts.join("").replaceAll(" ", "")].map(Number)) + 1;
  const cyclesOf = (text: string): number[][] =>
    text.split(" ").map((cycle) => [...cycle].map(Number));
  return { name, order, generators: texts.map((text) => fromCycles(degree, cyclesOf(text))) };
}

/** The maps x → ax + b modulo n, where a runs through the powers of `unit`. */
function affine(name: string, order: number, n: number, unit: number): NamedGroup {
  const points = identity(n);
  return {
    name,
    order,
    generators: [points.map((x) => (x + 1) % n), points.map((x) => (x * unit) % n)],
  };
}

function unitOfOrder(p: number, order: number): number | undefined {
  const exponents = identity(order).map((e) => e + 1);
  return identity(p).find((a) => exponents.find((e) => wordPowerModulo(a, e, p) === 1) === order);
}

/** Groups of this order that are not abelian. Where two are isomorphic, the first name is usual. */
export function nonAbelianGroups(order: number): NamedGroup[] {
  const groups = SPORADIC.filter((entry) => entry[1] === order).map(fromDigits);
  const half = order / 2;
  if (Number.isInteger(half) && half > 3) groups.push(affine(`D${half}`, order, half, half - 1));
  for (let p = 5; 3 * p <= order; p++) {
    if (!isPrime(p) || order % p !== 0 || (p - 1) % (order / p) !== 0) continue;
    const unit = unitOfOrder(p, order / p);
    if (unit !== undefined) groups.push(affine(`F${order}`, order, p, unit));
  }
  return groups;
}

export function cyclicGroup(order: number): NamedGroup {
  return { name: `C${order}`, order, generators: [fromCycles(order, [identity(order)])] };
}

export function directProduct(a: NamedGroup, b: NamedGroup): NamedGroup {
  const [left, right] = [a, b].map(({ generators }) => identity(generators[0].length));
  const join = (x: Permutation, y: Permutation): Permutation =>
    x.concat(y.map((image) => image + x.length));
  const enclose = (name: string): string => (/ (:|o|wr) /.test(name) ? `(${name})` : name);
  return {
    name: `${enclose(a.name)} x ${enclose(b.name)}`,
    order: a.order * b.order,
    generators: [
      ...a.generators.map((x) => join(x, right)),
      ...b.generators.map((y) => join(left, y)),
    ],
  };
}
