import { NullstelleError } from "@nullstelle/core";
import { jointCertainty } from "@nullstelle/core/internal";
import { ideal, type Ideal } from "@nullstelle/groebner";
import { idealOfTerms, requireList } from "@nullstelle/groebner/internal";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { requireInRing, requireSameCoefficients } from "@nullstelle/polynomials/internal";
import { sum } from "../operations/arithmetic.js";
import { requireIdeal } from "../spans.js";
import { Graph } from "./graph.js";

/** A polynomial ring P, or the quotient P/I given by its ideal I. */
export type AffineAlgebra<T> = PolynomialRing<T> | Ideal<T>;

/**
 * A homomorphism P/I → Q/J of algebras over one field. Elements are given by polynomials, and ideals
 * by ideals of P and Q. The map keeps the bases it computes.
 */
export interface AlgebraMap<T> {
  /** I, whose ring is P. */
  readonly source: Ideal<T>;
  /** J, whose ring is Q. */
  readonly target: Ideal<T>;
  /** The images of the variables of P. */
  readonly images: readonly Polynomial<T>[];
  /** The image of `f`, in normal form modulo J. */
  apply(f: Polynomial<T>): Polynomial<T>;
  /** All relations among the images. Their zeros are the closure of the image of the zeros of J. */
  kernel(): Ideal<T>;
  /**
   * Writes `element` as a polynomial in the images, in normal form modulo the kernel; `undefined` if
   * it lies outside the subalgebra that they generate.
   */
  preimage(element: Polynomial<T>): Polynomial<T> | undefined;
  /** The polynomials of P that map into `subject` + J. */
  contract(subject: Ideal<T>): Ideal<T>;
  /** J and the images of `subject`. For the ideal of a point, this describes the fibre over it. */
  extend(subject: Ideal<T>): Ideal<T>;
  isInjective(): boolean;
  isSurjective(): boolean;
  /** `undefined` unless the map is an isomorphism. */
  inverse(): AlgebraMap<T> | undefined;
  /** The map that applies `first` and then this one. */
  compose(first: AlgebraMap<T>): AlgebraMap<T>;
}

/** The ideal that defines the algebra. */
export function relationsOf<T>(algebra: AffineAlgebra<T>): Ideal<T> {
  if (typeof algebra === "object" && algebra !== null && "variables" in algebra)
    return ideal(algebra, []);
  requireIdeal(algebra?.ring, algebra);
  return algebra;
}

function variablesOf<T>(ring: PolynomialRing<T>): Polynomial<T>[] {
  return ring.variables.map((name) => ring.variable(name));
}

class Substitution<T> implements AlgebraMap<T> {
  readonly #graph: Graph<T>;
  #kernel: Ideal<T> | undefined;

  constructor(
    readonly source: Ideal<T>,
    readonly target: Ideal<T>,
    readonly images: readonly Polynomial<T>[],
  ) {
    this.#graph = new Graph(source.ring, target, images);
  }

  apply(f: Polynomial<T>): Polynomial<T> {
    requireInRing(this.source.ring, f);
    const image = this.target.ring.convert(f.substitute(this.images));
    return this.target.generators.length === 0 ? image : this.target.basis().normalForm(image);
  }

  kernel(): Ideal<T> {
    return (this.#kernel ??= this.#graph.kernel());
  }

  preimage(element: Polynomial<T>): Polynomial<T> | undefined {
    requireInRing(this.target.ring, element);
    const [found] = this.#graph.preimages([element]);
    return found && this.kernel().basis().normalForm(found);
  }

  contract(subject: Ideal<T>): Ideal<T> {
    requireIdeal(this.target.ring, subject);
    return new Graph(
      this.source.ring,
      sum<T, Ideal<T>>(this.target, subject),
      this.images,
    ).kernel();
  }

  extend(subject: Ideal<T>): Ideal<T> {
    requireIdeal(this.source.ring, subject);
    const images = subject.generators.map((f) =>
      this.target.ring.convert(f.substitute(this.images)),
    );
    return idealOfTerms(this.target.ring, {
      elements: [...this.target.generators, ...images],
      certainty: jointCertainty([this.target, subject]),
    });
  }

  isInjective(): boolean {
    return this.source.includes(this.kernel());
  }

  isSurjective(): boolean {
    return !this.#graph.preimages(variablesOf(this.target.ring)).includes(undefined);
  }

  inverse(): AlgebraMap<T> | undefined {
    const images = this.#graph.preimages(variablesOf(this.target.ring));
    if (!images.every((image) => image !== undefined) || !this.isInjective()) return undefined;
    return new Substitution(this.target, this.source, this.source.basis().normalForms(images));
  }

  compose(first: AlgebraMap<T>): AlgebraMap<T> {
    requireIdeal(this.source.ring, first?.target);
    if (!this.source.equals(first.target)) {
      throw new NullstelleError(
        "mismatch",
        "The first map must end in the algebra where the second starts.",
      );
    }
    return new Substitution(
      first.source,
      this.target,
      first.images.map((f) => this.apply(f)),
    );
  }
}

/**
 * The homomorphism that maps the variables of `source` to `images`, which must satisfy its
 * relations. Its questions are answered from the ideal of the graph, by elimination.
 */
export function algebraMap<T>(
  source: AffineAlgebra<T>,
  target: AffineAlgebra<T>,
  images: readonly Polynomial<T>[],
): AlgebraMap<T> {
  const [from, to] = [relationsOf(source), relationsOf(target)];
  requireSameCoefficients(from.ring, to.ring);
  requireList(images, "the images");
  if (images.length !== from.ring.variables.length) {
    throw new NullstelleError(
      "invalid-argument",
      `Expected one image for each variable of ${from.ring.name}, not ${images.length}.`,
    );
  }
  for (const image of images) requireInRing(to.ring, image);
  const map = new Substitution(from, to, [...images]);
  const broken = from.generators.findIndex((relation) => !map.apply(relation).isZero());
  if (broken < 0) return map;
  throw new NullstelleError(
    "invalid-argument",
    `The images define no map: they do not satisfy relation ${broken + 1} of the source.`,
  );
}
