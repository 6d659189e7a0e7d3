import { Digest, runSync } from "@nullstelle/core/internal";
import type { Span, Submodule } from "@nullstelle/groebner";
import {
  interreduce,
  moduleHost,
  partsOf,
  positionAt,
  spanOf,
  submoduleOfTerms,
} from "@nullstelle/groebner/internal";
import type { ModuleOrdering } from "@nullstelle/orderings";
import { freeModule, type Polynomial, type Vector } from "@nullstelle/polynomials";
import { preimage } from "./components.js";
import { inducedAmbient, liftSyzygies } from "./resolutions/schreyer.js";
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
  const induced = inducedAmbient(ambient, elements);
  const digest = new Digest();
  for (const list of elements) digest.text(`${list.monomials[0].join()};${positionAt(list, 0)}`);
  const module = freeModule(span.ring, elements.length, {
    name: `schreyer(${(host.module ?? span.ring).ordering.name},${digest.toString()})`,
    variableCount: ambient.variableCount,
    compare: (a, i, b, j) => induced.compare(a, i, b, j),
    weightRows: () => induced.weightRows && [...induced.weightRows],
  });
  const own = moduleHost(module).ambient;
  const lifted = interreduce(own, liftSyzygies(ambient, elements, induced));
  return submoduleOfTerms(module, { ambient: own, elements: lifted, certainty });
}
