import { jointCertainty } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import { partsOf } from "@nullstelle/groebner/internal";
import { lowerParts, saturatedGenerators } from "../components.js";
import { like, rankOf } from "../spans.js";
import { fromMonomialParts, monomialParts } from "./monomial-spans.js";

function intersectTwo<T, S extends Span<T>>(first: S & Span<T>, second: S): S {
  const parts = partsOf<T, unknown>(first);
  const [left, right] = [parts.terms, parts.partsOfPeer(second).terms];
  const [leftMonomials, rightMonomials] = [monomialParts(left), monomialParts(right)];
  if (leftMonomials && rightMonomials) {
    const common = leftMonomials.map((part, k) => part.intersection(rightMonomials[k]));
    return like<T, S>(
      first,
      fromMonomialParts(left.ambient, common, jointCertainty([left, right])),
    );
  }
  const [a, b] = [saturatedGenerators(left), saturatedGenerators(right)];
  const stacks = [
    ...a.elements.map((list) => ({ upper: list, lower: list })),
    ...b.elements.map((list) => ({ upper: list })),
  ];
  return like<T, S>(first, lowerParts(left.ambient, rankOf<T>(first), stacks, [a, b]));
}

/** The intersection of ideals, or of submodules, by one module basis for each further operand. */
export function intersection<T, S extends Span<T>>(first: S & Span<T>, ...others: S[]): S {
  partsOf<T, unknown>(first);
  return others.reduce((common, other) => intersectTwo<T, S>(common, other), first);
}
