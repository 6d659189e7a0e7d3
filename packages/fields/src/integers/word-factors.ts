import { integerGcd, numberGcd } from "./gcd.js";
import { primesBelow } from "./primes.js";

const TRIAL_BOUND = 2048;
let trialPrimes: bigint[] | undefined;

/**
 * The map n ↦ gcd(n, `fixed`), for many n and a positive `fixed`. Denominators that arise in
 * elimination are mostly products of small primes. That part is cut into words w, and
 * gcd(n, w·rest) = g·gcd(n/g, rest) with g = gcd(n, w) needs no long gcd.
 */
export function gcdWith(fixed: bigint): (n: bigint) => bigint {
  const words: bigint[] = [];
  let [rest, word] = [fixed, 1n];
  // Beyond some length the words' divisions cost more than one half-gcd.
  if (fixed >> 4096n !== 0n) return (n) => integerGcd(n, fixed);
  trialPrimes ??= Array.from(primesBelow(TRIAL_BOUND), BigInt).reverse();
  for (const prime of trialPrimes) {
    if (rest < 2 ** 31) break;
    for (; rest % prime === 0n; rest /= prime) {
      if (word * prime >= 2 ** 31) {
        words.push(word);
        word = 1n;
      }
      word *= prime;
    }
  }
  if (word > 1n) words.push(word);
  const sizes = words.map(Number);
  return (n) => {
    let left = n < 0n ? -n : n;
    let gcd = 1n;
    for (let k = 0; k < words.length; k++) {
      const common = numberGcd(sizes[k], Number(left % words[k]));
      if (common === 1) continue;
      const factor = BigInt(common);
      left /= factor;
      gcd *= factor;
    }
    return rest === 1n ? gcd : gcd * integerGcd(left, rest);
  };
}
