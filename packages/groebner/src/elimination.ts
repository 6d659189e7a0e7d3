import { jointCertainty, type Computation } from "@nullstelle/core/internal";
import type { Monomial, TermOrdering, WeightRow } from "@nullstelle/orderings";
import { monomialDegree, unitMonomial } from "@nullstelle/polynomials/internal";
import { gradedAmbient, gradedRows, range, weightedAmbient, type Ambient } from "./ambient.js";
import { smallBasis } from "./engine.js";
import { fglm, suitsFglm } from "./fglm/fglm.js";
import { arrange, basisByHomogenizing, computeBasis } from "./strategy.js";
import { filterByLeadingTerm, type Found, type OrderedBasis } from "./term-basis.js";
import type { TermList } from "./term-list.js";
import { isHomogeneousList } from "./terms.js";

/**
 * A grading under which generators y - f(eliminated variables) are as homogeneous as can be: y gets
 * the degree of f. `isGraph` says that all generators are of this form, for distinct y.
 */
function graphGrading(
  generators: readonly TermList<unknown>[],
  isEliminated: readonly boolean[],
): { degrees: number[]; isGraph: boolean } {
  const degrees = isEliminated.map(() => 1);
  const defined = new Set<number>();
  for (const { monomials } of generators) {
    const remaining = monomials.filter((m) => m.some((e, k) => e > 0 && !isEliminated[k]));
    if (remaining.length !== 1 || monomialDegree(remaining[0]) !== 1) continue;
    const variable = remaining[0].indexOf(1);
    if (defined.has(variable)) continue;
    defined.add(variable);
    degrees[variable] = monomials.reduce((most, m) => Math.max(most, monomialDegree(m)), 1);
  }
  return { degrees, isGraph: defined.size === generators.length };
}

/**
 * The part of the span of `generators` that involves only the `remaining` variables, which
 * increase. The result is a basis in those variables, for `target` if that comes at no extra cost,
 * and otherwise for the graded reverse lexicographic ordering.
 */
export function* eliminateVariables<T>(
  variableCount: number,
  generators: readonly TermList<T>[],
  remaining: readonly number[],
  target: Ambient<T>,
): Computation<OrderedBasis<T>> {
  const { field, rank, shifts } = target;
  const isEliminated = range(variableCount).map(() => true);
  for (const variable of remaining) isEliminated[variable] = false;
  const eliminated = range(variableCount).filter((variable) => isEliminated[variable]);
  const keep = (monomial: Monomial): boolean => eliminated.every((k) => monomial[k] === 0);
  const project = ({ elements, certainty }: Found<T>): OrderedBasis<T> => ({
    ambient: gradedAmbient(field, { variableCount: remaining.length, rank, shifts }),
    elements: filterByLeadingTerm(elements, keep).map(({ coefficients, monomials, positions }) => ({
      coefficients,
      monomials: monomials.map((monomial) => remaining.map((k) => monomial[k])),
      positions,
    })),
    certainty,
  });

  const { degrees, isGraph } = graphGrading(generators, isEliminated);
  const shape = { variableCount, rank, shifts, degrees };
  const ambient = weightedAmbient(field, shape, [
    { variables: eliminated, weights: eliminated.map(() => 1) },
    ...gradedRows({ variableCount, rank, shifts }),
  ]);
  const arranged = arrange(ambient, generators);
  const small = smallBasis(ambient, arranged);
  if (small) return project(small);
  if ((isGraph && rank === undefined) || arranged.every((f) => isHomogeneousList(shape, f))) {
    return project(yield* basisByHomogenizing(ambient, arranged, keep));
  }
  const graded = yield* computeBasis(gradedAmbient(field, shape), arranged);
  if (suitsFglm(graded)) return yield* fglm(graded, target, remaining);
  const found = yield* basisByHomogenizing(ambient, graded.elements, keep);
  return project({ elements: found.elements, certainty: jointCertainty([graded, found]) });
}

/** A monomial in the `remaining` variables, written in all of them. */
export function padMonomial(
  monomial: Monomial,
  remaining: readonly number[],
  variableCount: number,
): Monomial {
  const padded = unitMonomial(variableCount);
  remaining.forEach((variable, k) => (padded[variable] = monomial[k]));
  return padded;
}

/** The rows with only the columns of the `remaining` variables. */
export function restrictRows(
  rows: readonly WeightRow[],
  remaining: readonly number[],
): WeightRow[] {
  const places = new Map(remaining.map((variable, k) => [variable, k]));
  return rows
    .map(({ variables, weights, offsets }) => ({
      variables: variables.flatMap((variable) => places.get(variable) ?? []),
      weights: weights.filter((_, k) => places.has(variables[k])),
      offsets,
    }))
    .filter((row) => row.variables.length > 0 || row.offsets !== undefined);
}

const SAME_IN_ALL_SIZES = /^(?:(?:term|position)First\()?(?:lex|deglex|degrevlex)\)?$/;

/** Whether an ordering on fewer variables is the restriction of itself on more. */
export function restrictsToItself(ordering: { readonly name: string }): boolean {
  return SAME_IN_ALL_SIZES.test(ordering.name);
}

/** The ordering that `ordering` induces on the `remaining` variables. */
export function restrictOrdering(
  ordering: TermOrdering,
  remaining: readonly number[],
  variableCount: number,
): TermOrdering {
  if (restrictsToItself(ordering) || remaining.length === variableCount) return ordering;
  const pad = (monomial: Monomial): Monomial => padMonomial(monomial, remaining, variableCount);
  const rows = ordering.weightRows?.(variableCount);
  return {
    name: `restricted([${remaining.join(",")}],${variableCount},${ordering.name})`,
    variableCount: remaining.length,
    compare: (a, b) => ordering.compare(pad(a), pad(b)),
    weightRows: rows && (() => restrictRows(rows, remaining)),
  };
}
