import { runSync } from "@nullstelle/core/internal";
import type { Span, Submodule } from "@nullstelle/groebner";
import {
  arrange,
  interreduce,
  moduleHost,
  partsOf,
  spanOf,
  submoduleOfTerms,
  Work,
} from "@nullstelle/groebner/internal";
import type { ModuleOrdering } from "@nullstelle/orderings";
import { freeModule, type Polynomial, type Vector } from "@nullstelle/polynomials";
import { preimage } from "./components.js";
import { contextFor, pack, unpack } from "./resolutions/packed.js";
import { liftSyzygies } from "./resolutions/schreyer.js";
import { schreyerOrdering } from "./schreyer-ordering.js";
import { rankOf } from "./spans.js";

/**
 * The vectors c with Σ c[i] * generators[i] = 0, for a non-empty list or for the generators of an
 * ideal or submodule. They live in a free module with `ordering`, or with the default one.
 */
export function syzygies<T>(
  generators: Span<T> | readonly Polynomial<T>[] | readonly Vector<T>[],
  ordering?: ModuleOrdering,
): Submodule<T> {
  const span = Array.isArray(generators) ? spanOf<T>(generators) : (generators as Span<T>);
  const { terms } = partsOf(span);
  const module = freeModule(span.ring, terms.elements.length, ordering);
  const found = preimage(moduleHost(module).ambient, rankOf(span), terms.elements, [], [terms]);
  return submoduleOfTerms(module, found);
}

/**
 * The syzygies of the span's reduced basis, lifted from those of its leading terms. Their free
 * module has Schreyer's ordering, for which the generators are a Gröbner basis.
 */
export function schreyerSyzygies<T>(span: Span<T>): Submodule<T> {
  const { host, terms } = partsOf(span);
  const { ambient, elements, certainty } = runSync(terms.basis());
  const { name } = (host.module ?? span.ring).ordering;
  const module = freeModule(span.ring, elements.length, schreyerOrdering(ambient, name, elements));
  const own = moduleHost(module).ambient;
  const context = contextFor(ambient.field, ambient.variableCount, new Work());
  const packed = elements.map((list) => pack(context, list));
  const lifted = liftSyzygies(context, packed, () => 0).map((vector) => unpack(context, vector));
  const reduced = interreduce(own, arrange(own, lifted));
  return submoduleOfTerms(module, { ambient: own, elements: reduced, certainty });
}
