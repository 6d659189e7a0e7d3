import { absolute, integerGcd, integerSquareRoot } from "@nullstelle/fields/internal";

/** Square factors are sought up to here. Missing a larger one leaves the form long, not wrong. */
const LARGEST_TRIAL_DIVISOR = 10_000n;

/** Writes n > 0 as outside² · inside. */
function splitSquare(n: bigint): { outside: bigint; inside: bigint } {
  let [outside, inside, rest] = [1n, 1n, n];
  for (let d = 2n; d <= LARGEST_TRIAL_DIVISOR && d * d <= rest; d++) {
    let odd = false;
    for (; rest % d === 0n; rest /= d) {
      if (odd) outside *= d;
      odd = !odd;
    }
    if (odd) inside *= d;
  }
  const root = integerSquareRoot(rest);
  if (root * root === rest) return { outside: outside * root, inside };
  return { outside, inside: inside * rest };
}

/**
 * The root (-b + sign·√(b² - 4ac)) / 2a of an irreducible a·x² + b·x + c with a > 0, in lowest
 * terms. The square root of a negative number is a positive multiple of i.
 */
export function quadraticForm([c, b, a]: readonly bigint[], sign: 1 | -1): string {
  const discriminant = b * b - 4n * a * c;
  const { outside, inside } = splitSquare(absolute(discriminant));
  const common = integerGcd(integerGcd(b, outside), 2n * a);
  const factors = [
    ...(outside === common ? [] : [String(outside / common)]),
    ...(inside === 1n ? [] : [`sqrt(${inside})`]),
    ...(discriminant < 0n ? ["i"] : []),
  ];
  const root = factors.join("*");
  const over = 2n * a === common ? "" : `/${(2n * a) / common}`;
  if (b === 0n) return `${sign < 0 ? "-" : ""}${root}${over}`;
  const sum = `${-b / common} ${sign < 0 ? "-" : "+"} ${root}`;
  return over === "" ? sum : `(${sum})${over}`;
}
