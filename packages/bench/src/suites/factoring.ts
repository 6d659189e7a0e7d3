import { factor } from "@nullstelle/factor";
import { GF, QQ, univariate, ZZ, type Field } from "@nullstelle/fields";
import { seededRandom } from "@nullstelle/core/internal";
import { runGp } from "../processes.js";
import { median, requireSame, timeWarm, type Measurement, type Suite } from "../suite.js";

const RUNS = 5;

/** The minimal polynomial of the sum of the square roots of the primes. */
function swinnertonDyer(primes: readonly bigint[]): bigint[] {
  const { add, multiply, scale, subtract } = univariate;
  return primes.reduce(
    (f, p) => {
      // f(x + √p) = even + odd·√p, by Horner's rule.
      let [even, odd]: bigint[][] = [[], []];
      for (const c of f.toReversed()) {
        [even, odd] = [add(ZZ, [c, ...even], scale(ZZ, odd, p)), add(ZZ, [0n, ...odd], even)];
      }
      return subtract(ZZ, multiply(ZZ, even, even), scale(ZZ, multiply(ZZ, odd, odd), p));
    },
    [0n, 1n],
  );
}

/** Compares the factors of a monic polynomial, each written as its list of coefficients. */
function measure<T>(
  subject: string,
  field: Field<T>,
  coefficients: readonly bigint[],
): Measurement {
  const f = univariate.fromIntegers(field, coefficients);
  let seed = 0;
  const { seconds, result } = timeWarm(() => factor(field, f, { seed: seed++ }), {
    runs: RUNS,
    warmUps: RUNS,
  });
  const one = field.characteristic === 0n ? "1" : `Mod(1, ${field.characteristic})`;
  const lines = runGp(
    [
      `f = Polrev([${coefficients.join(",")}]) * ${one}; F = factor(f);`,
      `for(i = 1, ${RUNS}, start = getwalltime(); factor(f); print(getwalltime() - start));`,
      `for(i = 1, #F~, print(strjoin(Vecrev(lift(F[i, 1])), ","), "^", F[i, 2]));`,
    ].join("\n"),
  );
  const remark = `${result.factors.length} irreducible`;
  if (lines === undefined) return { subject, ours: { seconds }, target: 5, remark };
  const ours = result.factors.map(
    ({ factor: g, multiplicity }) => `${g.map((c) => field.format(c)).join(",")}^${multiplicity}`,
  );
  requireSame(`The factorization of ${subject}`, ours.sort(), lines.slice(RUNS).sort());
  const peer = { seconds: median(lines.slice(0, RUNS).map(Number)) / 1000 };
  return { subject, ours: { seconds }, peer, target: 5, remark };
}

export const suite: Suite = {
  name: "factoring",
  title: "Factoring",
  method:
    `The median of ${RUNS} warm calls of \`factor\` on each side, ours with a new seed each time. ` +
    "The factors are compared coefficient by coefficient.",
  peer: "PARI/GP",
  *run() {
    yield measure("Swinnerton-Dyer, degree 64", QQ, swinnertonDyer([2n, 3n, 5n, 7n, 11n, 13n]));
    yield measure("x^385 - 1 over QQ", QQ, [-1n, ...new Array<bigint>(384).fill(0n), 1n]);
    const source = seededRandom(0, "benchmark");
    const random = Array.from({ length: 1000 }, () => BigInt(source.below(65521)));
    yield measure("random, degree 1000 modulo 65521", GF(65521), [...random, 1n]);
  },
};
