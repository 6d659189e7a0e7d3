import { GF, QQ, rational, univariate, type Rational } from "@nullstelle/fields";

const sum: Rational = QQ.add(rational(1n, 2n), rational(1n, 3n));
console.log(QQ.format(sum)); // => 5/6

// Long enough for the WebAssembly kernel.
const field = GF(65521);
const powerMinusOne = (n: number) =>
  univariate.fromIntegers(field, [-1, ...Array<number>(n - 1).fill(0), 1]);
const gcd = univariate.gcd(field, powerMinusOne(1500), powerMinusOne(1001 * 3));
console.log(gcd.join(" ")); // => 65520 0 0 1

// @ts-expect-error A string is not a rational, so the types have not decayed to `any`.
export const mistyped: string = QQ.one;
