import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, jointCertainty } from "@nullstelle/core/internal";
import type { Submodule } from "@nullstelle/groebner";
import {
  encodeAll,
  isZeroList,
  normalFormsBy,
  partsOf,
  sortTerms,
  submoduleOfTerms,
  type Found,
} from "@nullstelle/groebner/internal";
import type { Vector } from "@nullstelle/polynomials";
import { requireInModule, requireInRing } from "@nullstelle/polynomials/internal";
import { cofactors } from "../cofactors.js";
import { preimage, saturatedGenerators } from "../components.js";
import { like } from "../spans.js";
import {
  presentClasses,
  presentedModule,
  requirePresented,
  type PresentedModule,
} from "./presented-module.js";

/** A submodule of a presented module, which is itself presented. */
export interface EmbeddedModule<T> {
  readonly module: PresentedModule<T>;
  /** The injective map from `module` into the larger one. */
  readonly inclusion: ModuleMap<T>;
}

/** A linear map between presented modules. It is immutable, and keeps what was computed for it. */
export interface ModuleMap<T> {
  readonly source: PresentedModule<T>;
  readonly target: PresentedModule<T>;
  /** The image of each generator of the source, in the cover of the target. */
  readonly images: readonly Vector<T>[];
  /** Σ vector[i] * images[i], not reduced. */
  apply(vector: Vector<T>): Vector<T>;
  /** The map that applies `first` and then this one. */
  compose(first: ModuleMap<T>): ModuleMap<T>;
  /** Whether the two agree on every class. */
  equals(other: ModuleMap<T>): boolean;
  isZero(): boolean;
  isInjective(): boolean;
  isSurjective(): boolean;
  /** The vectors of the source's cover whose image is zero. They include the source's relations. */
  kernelVectors(): Submodule<T>;
  kernel(): EmbeddedModule<T>;
  /** Presented on the images of the source's generators. */
  image(): EmbeddedModule<T>;
  cokernel(): PresentedModule<T>;
  /** A vector that maps to the class of `vector`; undefined if there is none. */
  preimage(vector: Vector<T>): Vector<T> | undefined;
}

export function requireSameModule<T>(
  a: PresentedModule<T>,
  b: PresentedModule<T>,
  fault: string,
): void {
  if (a === b) return;
  if (a.cover.rank === b.cover.rank && a.relations.equals(b.relations)) return;
  throw new NullstelleError("mismatch", fault);
}

export function requireMap<T>(map: ModuleMap<T>): void {
  if (map instanceof LinearMap) return;
  throw new NullstelleError("invalid-argument", "Expected a map made by moduleMap.");
}

/** The generators of `span` whose classes modulo `relations` are not zero. */
export function nonZeroClasses<T>(span: Submodule<T>, relations: Submodule<T>): Found<T> {
  const { terms } = partsOf(span);
  const basis = partsOf(relations).terms.someBasis();
  const rests = normalFormsBy(
    basis,
    terms.elements.map((list) => sortTerms(basis.ambient, list)),
  );
  const elements = terms.elements.filter((_, k) => !isZeroList(rests[k]));
  return { elements, certainty: jointCertainty([terms, basis]) };
}

/** The classes of `vectors` as a submodule of `larger`. */
function embed<T>(vectors: Submodule<T>, larger: PresentedModule<T>): EmbeddedModule<T> {
  const classes = nonZeroClasses(vectors, larger.relations);
  const module = presentClasses(classes, larger.relations);
  const { generators } = like<T, Submodule<T>>(vectors, classes);
  return { module, inclusion: new LinearMap(module, larger, generators) };
}

export class LinearMap<T> implements ModuleMap<T> {
  #kernelVectors: Submodule<T> | undefined;
  #kernel: EmbeddedModule<T> | undefined;
  #reached: Submodule<T> | undefined;

  constructor(
    readonly source: PresentedModule<T>,
    readonly target: PresentedModule<T>,
    readonly images: readonly Vector<T>[],
  ) {}

  apply(vector: Vector<T>): Vector<T> {
    requireInModule(this.source.cover, vector);
    return vector.components.reduce((total, f, position) => {
      checkDeadline();
      return f.isZero() ? total : total.add(this.images[position].multiply(f));
    }, this.target.cover.zero);
  }

  compose(first: ModuleMap<T>): ModuleMap<T> {
    requireMap(first);
    requireSameModule(first.target, this.source, "The first map must end where the second starts.");
    const images = first.images.map((vector) => this.apply(vector));
    return new LinearMap(first.source, this.target, images);
  }

  equals(other: ModuleMap<T>): boolean {
    requireMap(other);
    requireSameModule(this.source, other.source, "The maps have different sources.");
    requireSameModule(this.target, other.target, "The maps have different targets.");
    return this.images.every((v, k) => this.target.relations.contains(v.subtract(other.images[k])));
  }

  isZero(): boolean {
    return this.images.every((vector) => this.target.relations.contains(vector));
  }

  isInjective(): boolean {
    return this.source.relations.includes(this.kernelVectors());
  }

  isSurjective(): boolean {
    return this.reached().isWhole();
  }

  kernelVectors(): Submodule<T> {
    if (this.#kernelVectors) return this.#kernelVectors;
    const { host, terms } = partsOf(this.target.relations);
    const relations = saturatedGenerators(terms);
    const found = preimage(
      partsOf(this.source.relations).host.ambient,
      this.target.cover.rank,
      this.images.map((vector) => host.encode(vector)),
      relations.elements,
      [relations, this.source],
    );
    return (this.#kernelVectors = like<T, Submodule<T>>(this.source.relations, found));
  }

  kernel(): EmbeddedModule<T> {
    return (this.#kernel ??= embed(this.kernelVectors(), this.source));
  }

  image(): EmbeddedModule<T> {
    const module = presentedModule(this.kernelVectors());
    return { module, inclusion: new LinearMap(module, this.target, this.images) };
  }

  cokernel(): PresentedModule<T> {
    return presentedModule(this.reached());
  }

  preimage(vector: Vector<T>): Vector<T> | undefined {
    const found = cofactors(this.reached(), vector);
    return found && this.source.cover.vector(found.slice(0, this.images.length));
  }

  /** The images, and then the relations of the target. */
  private reached(): Submodule<T> {
    if (this.#reached) return this.#reached;
    const { host, terms } = partsOf(this.target.relations);
    const elements = this.images.map((vector) => host.encode(vector)).concat(terms.elements);
    const certainty = jointCertainty([this.source, this.target]);
    return (this.#reached = submoduleOfTerms(this.target.cover, { elements, certainty }));
  }
}

/** The map that sends generator i of `source` to `images[i]`. It must respect the relations. */
export function moduleMap<T>(
  source: PresentedModule<T>,
  target: PresentedModule<T>,
  images: readonly Vector<T>[],
): ModuleMap<T> {
  requirePresented(source);
  requirePresented(target);
  requireInRing(source.ring, target.ring.zero);
  encodeAll(partsOf(target.relations).host, images, "the images");
  if (images.length !== source.cover.rank) {
    throw new NullstelleError(
      "invalid-argument",
      `The source has ${source.cover.rank} generators, but ${images.length} images were given.`,
    );
  }
  const map = new LinearMap(source, target, Object.freeze([...images]));
  const broken = source.relations.generators.find((v) => !target.relations.contains(map.apply(v)));
  if (broken === undefined) return map;
  throw new NullstelleError(
    "invalid-argument",
    `The images define no map: the relation ${broken.toString()} is not sent to zero.`,
  );
}
