import { currentRun, randomFor } from "@nullstelle/core/internal";
import { GF, type Rational } from "@nullstelle/fields";
import { isRationals, randomPrime } from "@nullstelle/fields/internal";
import {
  digestSystem,
  integerSystem,
  monicImage,
  PROOF_BUDGET,
  range,
  termSpaceOf,
  weightedAmbient,
  withinBudget,
  type OrderedBasis,
  type Work,
} from "@nullstelle/groebner/internal";
import { tabulate, type BettiTable } from "./betti-table.js";
import { cancellingColumns } from "./constant-blocks.js";
import { schreyerComplex } from "./schreyer.js";

function exactTable<T>(basis: OrderedBasis<T>, work?: Work): BettiTable {
  const complex = schreyerComplex(basis, work);
  const trivial = range(complex.maps.length).map((step) =>
    cancellingColumns(complex, step).map((k) => complex.degrees[step + 1][k]),
  );
  const cancelled = complex.degrees.map((_, k) => [
    ...(trivial[k - 1] ?? []),
    ...(trivial[k] ?? []),
  ]);
  return tabulate(complex.degrees, cancelled, complex.certainty);
}

/** Whether some degree occurs in two consecutive steps. */
function mayCancel({ graded }: BettiTable): boolean {
  const present = new Set(graded.map(({ step, degree }) => `${step},${degree}`));
  return graded.some(({ step, degree }) => present.has(`${step + 1},${degree}`));
}

/** Draws of primes after which the table is computed without any. */
const MOST_PRIMES = 8;

/**
 * Modulo a prime that divides no denominator of the basis, Schreyer's resolution keeps its shape and
 * the ranks of its constant parts can only fall. The true table therefore arises from that modulo
 * the prime by cancelling equal degrees in consecutive steps, and equals it if there are none.
 * Otherwise two primes must agree, which is probabilistic. Undefined if that will not do.
 */
export function tableOverRationals(basis: OrderedBasis<Rational>): BettiTable | undefined {
  const space = termSpaceOf(basis.ambient);
  if (space === undefined) return undefined;
  const system = integerSystem(space, basis.elements);
  const source = randomFor(`primes ${digestSystem(system)} Betti numbers`);
  const seen = new Map<string, number>();
  for (let draw = 0; draw < MOST_PRIMES; draw++) {
    const prime = randomPrime(source, 2 ** 30, 2 ** 31);
    const elements = system.generators.map((list) => monicImage(list, prime));
    if (!elements.every((list) => list !== undefined)) continue;
    const ambient = weightedAmbient(GF(prime), space, space.weightRows);
    const table = exactTable({ ambient, elements, certainty: basis.certainty });
    if (!mayCancel(table)) return table;
    const key = JSON.stringify(table.graded);
    if ((seen.get(key) ?? prime) !== prime) {
      return currentRun().certify ? undefined : { ...table, certainty: "probabilistic" };
    }
    seen.set(key, prime);
  }
  return undefined;
}

/** The Betti table of the quotient by a homogeneous basis. */
export function bettiNumbers<T>(basis: OrderedBasis<T>): BettiTable {
  if (!isRationals(basis.ambient.field)) return exactTable(basis);
  return (
    withinBudget(PROOF_BUDGET, (work) => exactTable(basis, work)) ??
    tableOverRationals(basis as OrderedBasis<Rational>) ??
    exactTable(basis)
  );
}
