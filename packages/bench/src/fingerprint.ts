import { inverseModulo, multiplyModulo, wordPowerModulo } from "@nullstelle/fields/internal";
import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 2 ** 22;

/**
 * The number of polynomials in a printed basis, and their sum, each made monic, at a fixed point
 * modulo `prime`.
 * The basis is the first bracketed list after `marker`, in the variables x1, x2, ... It is read
 * as a stream, since it may fill gigabytes, and without the library's parser.
 */
export function fingerprint(path: string, marker: string, prime: number): string {
  const file = openSync(path, "r");
  const chunk = Buffer.alloc(CHUNK_BYTES);
  const powers = new Map<number, number>();
  let [count, sum, term, number, variable] = [1, 0, 1, -1, 0];
  let role = "*";
  /** The inverse of the present polynomial's leading coefficient, once it is known. */
  let unit: number | undefined;

  function endNumber(next: string): void {
    if (number < 0) return;
    if (role === "x") variable = number;
    if (role === "^" || (role === "x" && next !== "^")) {
      const exponent = (variable + 11) * (role === "^" ? number : 1);
      if (!powers.has(exponent)) powers.set(exponent, wordPowerModulo(7, exponent, prime));
      term = multiplyModulo(term, powers.get(exponent) ?? 0, prime);
    } else if (role !== "x") {
      unit ??= inverseModulo(number, prime);
      term = multiplyModulo(term, role === "/" ? inverseModulo(number, prime) : number, prime);
    }
    number = -1;
  }

  let length = readSync(file, chunk);
  let at = chunk.indexOf("[", chunk.indexOf(marker)) + 1;
  for (let started = false; length > 0; length = readSync(file, chunk), at = 0) {
    for (; at < length; at++) {
      const digit = chunk[at] - 48;
      if (digit >= 0 && digit <= 9) {
        number = (Math.max(number, 0) * 10 + digit) % prime;
        started = true;
        continue;
      }
      const symbol = String.fromCharCode(chunk[at]);
      if (!"x^*/+-,]".includes(symbol)) continue;
      endNumber(symbol);
      role = symbol;
      if (symbol === "x") unit ??= 1;
      if ("x^*/".includes(symbol)) continue;
      if (started) sum = (sum + multiplyModulo(term, unit ?? 1, prime)) % prime;
      [term, started] = [symbol === "-" ? prime - 1 : 1, false];
      if (symbol === ",") [count, unit] = [count + 1, undefined];
      if (symbol !== "]") continue;
      closeSync(file);
      return `${count} polynomials with the sum ${sum}`;
    }
  }
  throw new Error(`${path} holds no basis.`);
}
