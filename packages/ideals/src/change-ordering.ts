import type { Ideal, Span, Submodule } from "@nullstelle/groebner";
import { idealOfTerms, partsOf, submoduleOfTerms } from "@nullstelle/groebner/internal";
import type { ModuleOrdering, TermOrdering } from "@nullstelle/orderings";

/**
 * The same ideal or submodule for another ordering. Its generators are a basis for some ordering,
 * from which its own is converted: by FGLM in dimension 0, and otherwise by homogenising.
 */
export function changeOrdering<T>(subject: Ideal<T>, ordering: TermOrdering): Ideal<T>;
export function changeOrdering<T>(subject: Submodule<T>, ordering: ModuleOrdering): Submodule<T>;
export function changeOrdering<T>(
  subject: Span<T>,
  ordering: TermOrdering | ModuleOrdering,
): Span<T> {
  const { host, terms } = partsOf(subject);
  return host.module
    ? submoduleOfTerms(host.module.withOrdering(ordering as ModuleOrdering), terms.someBasis())
    : idealOfTerms(host.ring.withOrdering(ordering as TermOrdering), terms.someBasis());
}
