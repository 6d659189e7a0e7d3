import { NullstelleError } from "@nullstelle/core";
import { jointCertainty } from "@nullstelle/core/internal";
import { submodule, type Submodule } from "@nullstelle/groebner";
import { partsOf, range } from "@nullstelle/groebner/internal";
import { freeModule } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { movePositions } from "../components.js";
import { like } from "../spans.js";
import { LinearMap, requireMap, requireSameModule, type ModuleMap } from "./module-map.js";
import { presentedModule, requirePresented, type PresentedModule } from "./presented-module.js";

/** The direct sum, with the generators of `first` before those of `second`. */
export function directSum<T>(
  first: PresentedModule<T>,
  second: PresentedModule<T>,
): PresentedModule<T> {
  requirePresented(first);
  requirePresented(second);
  requireInRing(first.ring, second.ring.zero);
  const offset = first.cover.rank;
  const zero = submodule(freeModule(first.ring, offset + second.cover.rank), []);
  const elements = [
    ...partsOf(first.relations).terms.elements,
    ...partsOf(second.relations).terms.elements.map((list) =>
      movePositions(list, (k) => offset + k),
    ),
  ];
  return presentedModule(
    like<T, Submodule<T>>(zero, { elements, certainty: jointCertainty([first, second]) }),
  );
}

/**
 * A map λ with through ∘ λ = map, for two maps with one target; undefined if the image of `map`
 * does not lie in that of `through`. The source of `map` must be free, or `through` injective.
 */
export function liftAlong<T>(map: ModuleMap<T>, through: ModuleMap<T>): ModuleMap<T> | undefined {
  requireMap(map);
  requireMap(through);
  requireSameModule(map.target, through.target, "The maps have different targets.");
  if (!map.source.relations.isZero() && !through.isInjective()) {
    throw new NullstelleError(
      "invalid-argument",
      "Lifting needs a map from a free module, or an injective map to lift along.",
    );
  }
  const images = map.images.flatMap((vector) => through.preimage(vector) ?? []);
  if (images.length < map.images.length) return undefined;
  return new LinearMap(map.source, through.source, images);
}

/** The module of pairs on which two maps agree, with its projections to their sources. */
export interface Pullback<T> {
  readonly module: PresentedModule<T>;
  readonly toFirst: ModuleMap<T>;
  readonly toSecond: ModuleMap<T>;
}

/** The pairs (a, b) with first(a) = second(b), for two maps with one target. */
export function pullback<T>(first: ModuleMap<T>, second: ModuleMap<T>): Pullback<T> {
  requireMap(first);
  requireMap(second);
  requireSameModule(first.target, second.target, "The maps have different targets.");
  const images = [...first.images, ...second.images.map((vector) => vector.negate())];
  const pairs = directSum(first.source, second.source);
  const { module, inclusion } = new LinearMap(pairs, first.target, images).kernel();
  const project = (target: PresentedModule<T>, offset: number): ModuleMap<T> =>
    new LinearMap(
      module,
      target,
      inclusion.images.map(({ components }) =>
        target.cover.vector(range(target.cover.rank).map((k) => components[offset + k])),
      ),
    );
  return {
    module,
    toFirst: project(first.source, 0),
    toSecond: project(second.source, first.images.length),
  };
}
