import { NullstelleError, withRun, type Certainty, type RunOptions } from "@nullstelle/core";
import { runSync, type Computation } from "@nullstelle/core/internal";
import type { FreeModule, Polynomial, PolynomialRing, Vector } from "@nullstelle/polynomials";
import { BasisOfIdeal, BasisOfSubmodule } from "./basis.js";
import { encodeAll, moduleHost, ringHost, type Host } from "./host.js";
import { degreeOf, dimensionOf, hasFiniteQuotient, leadingIdeals } from "./leading-terms.js";
import { arrange } from "./strategy.js";
import type { Found, OrderedBasis } from "./term-basis.js";
import type { TermList } from "./term-list.js";
import { normalFormsBy, TermSpan } from "./term-span.js";
import { isZeroList } from "./terms.js";
import type { GroebnerBasis, Ideal, ModuleBasis, ReducedBasis, Span, Submodule } from "./types.js";

/** The one implementation of {@link Span}, which sibling packages reach by {@link partsOf}. */
export abstract class SpanParts<
  T,
  E,
  B extends ReducedBasis<T, E> = ReducedBasis<T, E>,
> implements Span<T, E> {
  readonly ring: PolynomialRing<T>;
  readonly certainty: Certainty;
  readonly terms: TermSpan<T>;
  #generators: readonly E[] | undefined;
  #wrapped: { terms: OrderedBasis<T>; basis: B } | undefined;

  constructor(
    readonly host: Host<T, E>,
    found: Found<T> | OrderedBasis<T>,
  ) {
    this.ring = host.ring;
    this.certainty = found.certainty;
    this.terms = new TermSpan(host.ambient, found);
  }

  /** Another span in the same ring or free module. */
  abstract sibling(found: Found<T> | OrderedBasis<T>): SpanParts<T, E, B>;

  protected abstract wrap(terms: OrderedBasis<T>): B;

  get generators(): readonly E[] {
    return (this.#generators ??= Object.freeze(
      this.terms.elements.map((list) => this.host.decode(list)),
    ));
  }

  *basisComputation(): Computation<B> {
    const terms = yield* this.terms.basis();
    if (this.#wrapped?.terms !== terms) this.#wrapped = { terms, basis: this.wrap(terms) };
    return this.#wrapped.basis;
  }

  basis(options: RunOptions = {}): B {
    return withRun(options, () => runSync(this.basisComputation()));
  }

  contains(element: E): boolean {
    return this.containsAll([this.host.encode(element)]);
  }

  containsAll(lists: readonly TermList<T>[]): boolean {
    if (lists.every(isZeroList)) return true;
    const basis = this.terms.someBasis();
    return normalFormsBy(basis, arrange(basis.ambient, lists)).every(isZeroList);
  }

  includes(other: Span<T, E>): boolean {
    return this.containsAll(this.partsOfPeer(other).terms.elements);
  }

  equals(other: Span<T, E>): boolean {
    return this.includes(other) && other.includes(this);
  }

  /** Refuses a span in another ring or free module. */
  partsOfPeer(other: Span<T, E>): SpanParts<T, E> {
    const parts = partsOf(other);
    if ((parts.host.module === undefined) !== (this.host.module === undefined)) {
      throw new NullstelleError("mismatch", "An ideal and a submodule cannot be combined here.");
    }
    this.host.encode(parts.host.zero);
    return parts;
  }

  isZero(): boolean {
    return this.terms.elements.every(isZeroList);
  }

  isWhole(): boolean {
    const { ambient, elements } = this.terms.someBasis();
    const units = elements.filter((list) => list.monomials[0].every((exponent) => exponent === 0));
    return units.length === (ambient.rank ?? 1);
  }

  dimension(): number {
    const { ambient, elements } = this.terms.someBasis();
    return dimensionOf(leadingIdeals(ambient, elements));
  }

  degree(): bigint {
    const some = this.terms.someBasis();
    const isFinite = hasFiniteQuotient(some.ambient, some.elements);
    const { ambient, elements } = isFinite ? some : this.terms.gradedBasis();
    return degreeOf(leadingIdeals(ambient, elements));
  }

  toString(): string {
    return `<${this.generators.join(", ")}>`;
  }
}

class IdealParts<T> extends SpanParts<T, Polynomial<T>, GroebnerBasis<T>> implements Ideal<T> {
  sibling(found: Found<T> | OrderedBasis<T>): IdealParts<T> {
    return new IdealParts(this.host, found);
  }

  protected wrap(terms: OrderedBasis<T>): GroebnerBasis<T> {
    return new BasisOfIdeal(this.host, this.terms, terms);
  }
}

class SubmoduleParts<T> extends SpanParts<T, Vector<T>, ModuleBasis<T>> implements Submodule<T> {
  constructor(
    readonly module: FreeModule<T>,
    host: Host<T, Vector<T>>,
    found: Found<T> | OrderedBasis<T>,
  ) {
    super(host, found);
  }

  sibling(found: Found<T> | OrderedBasis<T>): SubmoduleParts<T> {
    return new SubmoduleParts(this.module, this.host, found);
  }

  protected wrap(terms: OrderedBasis<T>): ModuleBasis<T> {
    return new BasisOfSubmodule(this.module, this.host, this.terms, terms);
  }
}

/** Refuses anything but an ideal or submodule, and opens it. */
export function partsOf<T>(span: Ideal<T>): SpanParts<T, Polynomial<T>, GroebnerBasis<T>>;
export function partsOf<T>(span: Submodule<T>): SpanParts<T, Vector<T>, ModuleBasis<T>>;
export function partsOf<T, E>(span: Span<T, E>): SpanParts<T, E>;
export function partsOf(span: unknown): unknown {
  if (span instanceof SpanParts) return span;
  throw new NullstelleError(
    "invalid-argument",
    "Expected an ideal or a submodule, as made by ideal(ring, generators), ideal(basis) or submodule(module, generators).",
  );
}

/** The ideal of term lists. Where they are a basis, for any ordering, it is not computed again. */
export function idealOfTerms<T>(
  ring: PolynomialRing<T>,
  found: Found<T> | OrderedBasis<T>,
): Ideal<T> {
  return new IdealParts(ringHost(ring), found);
}

/** As {@link idealOfTerms}. */
export function submoduleOfTerms<T>(
  module: FreeModule<T>,
  found: Found<T> | OrderedBasis<T>,
): Submodule<T> {
  return new SubmoduleParts(module, moduleHost(module), found);
}

/** The ideal that `generators` generate. Nothing is computed until it is asked for. */
export function ideal<T>(ring: PolynomialRing<T>, generators: readonly Polynomial<T>[]): Ideal<T>;
/** The ideal of a basis, such as `radical` returns. It keeps the basis and its certainty. */
export function ideal<T>(basis: GroebnerBasis<T>): Ideal<T>;
export function ideal<T>(
  source: PolynomialRing<T> | GroebnerBasis<T>,
  generators?: readonly Polynomial<T>[],
): Ideal<T> {
  if (source instanceof BasisOfIdeal) {
    return idealOfBasis<T>(source.ring, source.polynomials, source.certainty);
  }
  const host = ringHost(source as PolynomialRing<T>);
  const elements = encodeAll(host, generators as readonly Polynomial<T>[], "the generators");
  return new IdealParts(host, { elements, certainty: "proved" });
}

/** The submodule that `generators` generate. Nothing is computed until it is asked for. */
export function submodule<T>(
  module: FreeModule<T>,
  generators: readonly Vector<T>[],
): Submodule<T> {
  const host = moduleHost(module);
  const elements = encodeAll(host, generators, "the generators");
  return new SubmoduleParts(module, host, { elements, certainty: "proved" });
}

/** The ideal of polynomials that are known to be a reduced basis, monic and increasing. */
export function idealOfBasis<T>(
  ring: PolynomialRing<T>,
  polynomials: readonly Polynomial<T>[],
  certainty: Certainty,
): Ideal<T> {
  const host = ringHost(ring);
  const elements = encodeAll(host, polynomials, "the basis");
  return new IdealParts(host, { ambient: host.ambient, elements, certainty });
}
