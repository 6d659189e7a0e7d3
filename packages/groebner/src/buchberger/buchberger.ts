import { reportProgress } from "@nullstelle/core/internal";
import { type Ambient } from "../ambient.js";
import type { TermList } from "../term-list.js";
import { isZeroList, listDegree, sortByLeadingTerm } from "../terms.js";
import { PairQueue } from "./pairs.js";
import { Reducer, type Divisor, type Row } from "./reducer.js";
import { Work } from "./work.js";

function insert<T>(reducer: Reducer<T>, pairs: PairQueue<T>, row: Row, excess: number): Divisor {
  const others = reducer.divisorsAt(reducer.table.positions[row.terms[0]]);
  const divisor = reducer.addDivisor(row, excess);
  pairs.update(divisor, others);
  return divisor;
}

function reduceTails<T>(reducer: Reducer<T>, divisors: readonly Divisor[]): Divisor[] {
  const increasing = divisors
    .filter((divisor) => !divisor.retired)
    .sort((a, b) => reducer.compare(a.lead, b.lead));
  for (const divisor of increasing) reducer.reduceTail(divisor);
  return increasing;
}

function reducedBasis<T>(reducer: Reducer<T>): TermList<T>[] {
  return reduceTails(reducer, reducer.activeDivisors()).map(({ row }) => {
    reducer.work.spend(row.terms.length * (4 + 8 * reducer.arithmetic.size(row.coefficients[0])));
    return reducer.decode(row, row.coefficients[0]);
  });
}

/**
 * The reduced Gröbner basis, monic and increasing, by Buchberger's algorithm with the sugar
 * strategy. It is exact over every field and needs nothing of the ordering but comparisons.
 */
export function buchberger<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  work = new Work(),
): TermList<T>[] {
  const reducer = new Reducer(ambient, work);
  const pairs = new PairQueue(reducer);
  const waiting = sortByLeadingTerm(
    ambient,
    generators.filter((list) => !isZeroList(list)),
  )
    .map((list) => ({ list, sugar: listDegree(ambient, list) }))
    .sort((a, b) => a.sugar - b.sugar)
    .reverse();
  let level = -Infinity;
  let recent: Divisor[] = [];
  for (;;) {
    const generator = waiting.at(-1);
    const pair = pairs.peek();
    const sugar = Math.min(generator?.sugar ?? Infinity, pair?.sugar ?? Infinity);
    if (sugar === Infinity) return reducedBasis(reducer);
    if (sugar > level) {
      // Reduced divisors are short and, over QQ, have far smaller coefficients.
      reduceTails(reducer, recent);
      reportProgress(`Gröbner basis in degree ${sugar}`);
      recent = [];
      level = sugar;
    }
    if (generator?.sugar === sugar) {
      waiting.pop();
      reducer.add(reducer.encode(generator.list));
    } else if (pair) {
      pairs.pop();
      reducer.addSVector(pair.first, pair.second, pair.lcm);
    }
    const rest = reducer.reduce();
    if (rest.terms.length === 0) continue;
    const lead = rest.terms[0];
    const excess = Math.max(sugar, rest.sugar) - reducer.degreeOf(lead);
    recent.push(insert(reducer, pairs, rest, excess));
    const isUnit = (ambient.rank ?? 1) === 1 && reducer.table.monomials[lead].every((e) => e === 0);
    if (isUnit) return reducedBasis(reducer);
  }
}

/**
 * Decides exactly whether `candidate` is a Gröbner basis, by Buchberger's criterion, and all of
 * `members` lie in its span.
 */
export function isBasisContaining<T>(
  ambient: Ambient<T>,
  candidate: readonly TermList<T>[],
  members: readonly TermList<T>[],
  work = new Work(),
): boolean {
  const reducer = new Reducer(ambient, work);
  const pairs = new PairQueue(reducer);
  const toReduce: Row[] = members.map((list) => reducer.encode(list));
  const nonZero = candidate.filter((list) => !isZeroList(list));
  for (const list of sortByLeadingTerm(ambient, nonZero)) {
    const row = reducer.encode(list);
    if (reducer.divisorOf(row.terms[0])) toReduce.push(row);
    else insert(reducer, pairs, row, 0);
  }
  for (const row of toReduce) {
    reducer.add(row);
    if (reducer.reduce().terms.length > 0) return false;
  }
  const total = pairs.size;
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    reportProgress("Checking the basis", total - pairs.size, total);
    reducer.addSVector(pair.first, pair.second, pair.lcm);
    if (reducer.reduce().terms.length > 0) return false;
  }
  return true;
}
