import { describe, expect, test } from "@jest/globals";
import { withRun, type RandomSource } from "@nullstelle/core";
import { runSync, seededRandom } from "@nullstelle/core/internal";
import { QQ, type Rational } from "@nullstelle/fields";
import { randomPrime } from "@nullstelle/fields/internal";
import { lex } from "@nullstelle/orderings";
import { freeModule, polynomialRing } from "@nullstelle/polynomials";
import { range, termSpaceOf } from "../src/ambient.js";
import { fglm } from "../src/fglm/fglm.js";
import { ringHost } from "../src/host.js";
import { groebnerBasis, ideal, submodule, type Span } from "../src/index.js";
import { liftBasis } from "../src/modular/index.js";
import { partsOf } from "../src/span.js";
import { byEngine, katsura, oracle, parseAll, print, XYZ } from "./oracle.js";

describe("proof over the rationals", () => {
  /** Every stream of primes starts with `count` zeros, and so with the primes just above 2^30. */
  function forced(count: number): (seed: number, label: string) => RandomSource {
    return (seed, label) => {
      const source = seededRandom(seed, label);
      let left = label.startsWith("primes") ? count : 0;
      return { below: (bound) => (left-- > 0 ? 0 : source.below(bound)) };
    };
  }
  const first = randomPrime({ below: () => 0 }, 2 ** 30, 2 ** 31);
  const second = randomPrime({ below: () => 0 }, first + 1, 2 ** 31);
  const bad = BigInt(first) * BigInt(second);
  const ring = polynomialRing(QQ, XYZ);
  const module = freeModule(ring, 2);
  const traps: Record<string, Span<Rational>> = {
    "a solution that the primes cannot see": ideal(ring, parseAll(ring, `${bad}*x - 1`)),
    "a lost solution": ideal(ring, parseAll(ring, `${bad}*x^2 + x`, "y")),
    "a unit ideal that looks proper": ideal(ring, parseAll(ring, "x*y", `x*y - ${bad}`)),
    "homogeneous input": ideal(ring, parseAll(ring, "x", `x + ${bad}*z`)),
    "a module": submodule(module, [module.parse([`${bad}*x - 1`, "0"]), module.parse(["0", "z"])]),
  };

  test.each(Object.keys(traps))("unlucky primes fool the lift but not the proof: %s", (name) => {
    const span = traps[name];
    const randomSource = forced(2);
    const { ambient, elements } = partsOf(span).terms;
    const space = termSpaceOf(ambient);
    const lifted = space && withRun({ randomSource }, () => runSync(liftBasis(space, elements)));
    expect(print(span, lifted ?? [])).not.toEqual(oracle(span));
    expect(byEngine(span, { certify: true, randomSource })).toEqual(oracle(span));
  });

  test("a refuted lift is tried again with other primes", () => {
    const span = ideal(ring, parseAll(ring, "x", `x + ${bad}*z`));
    let streams = 0;
    const randomSource = (seed: number, label: string): RandomSource =>
      forced(label.startsWith("primes") && streams++ === 0 ? 2 : 0)(seed, label);
    expect(byEngine(span, { certify: true, randomSource })).toEqual(["z", "x"]);
    expect(streams).toBe(2);
  });

  test("a change of ordering survives primes for which the staircase differs", () => {
    const target = ring.withOrdering(lex);
    const subject = ideal(target, parseAll(target, `z^2 - ${bad}*y`, "y^3", "x^2"));
    const source = partsOf(subject).terms.gradedBasis();
    const found = withRun({ certify: true, randomSource: forced(2) }, () =>
      runSync(fglm(source, ringHost(target).ambient, range(3))),
    );
    expect(print(subject, found.elements)).toEqual(oracle(subject));
  });

  test("small systems are proved, larger ones on request, and the cache honours the request", () => {
    expect(groebnerBasis(katsura(QQ, 5)).certainty).toBe("proved");
    const generators = katsura(QQ, 7);
    const subject = ideal(generators[0].ring, generators);
    const likely = subject.basis();
    expect([likely.certainty, likely.degree]).toEqual(["probabilistic", 64n]);
    expect(subject.basis()).toBe(likely);
    const proved = subject.basis({ certify: true });
    expect([proved.certainty, String(proved)]).toEqual(["proved", String(likely)]);
    expect(subject.basis()).toBe(proved);
  });
});
