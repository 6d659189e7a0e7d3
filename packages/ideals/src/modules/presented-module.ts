import { NullstelleError, type Certainty } from "@nullstelle/core";
import { submodule, type Ideal, type Span, type Submodule } from "@nullstelle/groebner";
import { moduleHost, partsOf, submoduleOfTerms, type Found } from "@nullstelle/groebner/internal";
import {
  freeModule,
  type FreeModule,
  type PolynomialRing,
  type Vector,
} from "@nullstelle/polynomials";
import { preimage, saturatedGenerators } from "../components.js";
import { colonIdeal } from "../operations/colon.js";
import { intersection } from "../operations/intersection.js";
import { asSubmodule, rankOf } from "../spans.js";

/** A finitely generated module, as a free module modulo relations. Vectors stand for their classes. */
export interface PresentedModule<T> {
  readonly ring: PolynomialRing<T>;
  /** The free module whose unit vectors are the generators. */
  readonly cover: FreeModule<T>;
  readonly relations: Submodule<T>;
  readonly certainty: Certainty;
  /** The canonical vector of a class: two vectors have the same class if these are equal. */
  normalForm(vector: Vector<T>): Vector<T>;
  isZero(): boolean;
  /** The Krull dimension; -1 for the zero module. */
  dimension(): number;
  degree(): bigint;
  /** The dimension as a vector space over the field; undefined if it is infinite. */
  vectorSpaceDimension(): bigint | undefined;
  toString(): string;
}

class Presentation<T> implements PresentedModule<T> {
  readonly ring: PolynomialRing<T>;
  readonly cover: FreeModule<T>;
  readonly certainty: Certainty;

  constructor(readonly relations: Submodule<T>) {
    this.ring = relations.ring;
    this.cover = relations.module;
    this.certainty = relations.certainty;
  }

  normalForm(vector: Vector<T>): Vector<T> {
    return this.relations.basis().normalForm(vector);
  }

  isZero(): boolean {
    return this.relations.isWhole();
  }

  dimension(): number {
    return this.relations.dimension();
  }

  degree(): bigint {
    return this.relations.degree();
  }

  vectorSpaceDimension(): bigint | undefined {
    return this.dimension() <= 0 ? this.degree() : undefined;
  }

  toString(): string {
    return `${this.ring.name}^${this.cover.rank}/${this.relations.toString()}`;
  }
}

/** The quotient of the ring by an ideal or of a free module by a submodule, or a free module. */
export function presentedModule<T>(relations: Span<T> | FreeModule<T>): PresentedModule<T> {
  const isFree = typeof relations === "object" && relations !== null && "basisVector" in relations;
  return new Presentation(isFree ? submodule(relations, []) : asSubmodule(relations));
}

/** The relations of a presented module; an ideal or submodule stands for the quotient by it. */
export function relationsOf<T>(subject: Span<T> | PresentedModule<T>): Span<T> {
  return subject instanceof Presentation ? subject.relations : (subject as Span<T>);
}

export function requirePresented<T>(subject: PresentedModule<T>): void {
  if (subject instanceof Presentation) return;
  throw new NullstelleError("invalid-argument", "Expected a module made by presentedModule.");
}

/** The span of the classes of `generators` modulo `relations`, presented on those classes. */
export function presentClasses<T>(generators: Found<T>, relations: Span<T>): PresentedModule<T> {
  const cover = freeModule(relations.ring, generators.elements.length);
  const modulo = saturatedGenerators(partsOf(relations).terms);
  const { ambient } = moduleHost(cover);
  const found = preimage(ambient, rankOf(relations), generators.elements, modulo.elements, [
    generators,
    modulo,
  ]);
  return new Presentation(submoduleOfTerms(cover, found));
}

/**
 * M / (M ∩ N) for two ideals or two submodules, presented on the generators of M. Without N, it
 * is M itself.
 */
export function subquotient<T, E>(span: Span<T, E>, modulo?: Span<T, E>): PresentedModule<T> {
  const parts = partsOf(span);
  const relations = modulo
    ? parts.partsOfPeer(modulo)
    : parts.sibling({ elements: [], certainty: "proved" });
  return presentClasses<T>(parts.terms, relations);
}

/** The polynomials that kill a presented module, or the quotient by an ideal or submodule. */
export function annihilator<T>(subject: Span<T> | PresentedModule<T>): Ideal<T> {
  const relations = asSubmodule(relationsOf(subject));
  const { module } = relations;
  const units = module.zero.components.map((_, position) => [module.basisVector(position)]);
  return (units.length > 0 ? units : [[]])
    .map((unit) => colonIdeal(relations, submodule(module, unit)))
    .reduce((common, next) => intersection<T, Ideal<T>>(common, next));
}
