import { withRun, type Certainty } from "@nullstelle/core";
import { currentRun } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import type {
  FreeModule,
  MonomialIdeal,
  Polynomial,
  PolynomialRing,
  Vector,
} from "@nullstelle/polynomials";
import { encodeAll, type Host } from "./host.js";
import { degreeOf, dimensionOf, leadingIdeals } from "./leading-terms.js";
import type { OrderedBasis } from "./term-basis.js";
import { normalFormsBy, type TermSpan } from "./term-span.js";
import { isZeroList } from "./terms.js";
import type { GroebnerBasis, ModuleBasis, ReducedBasis } from "./types.js";

class Basis<T, E> implements ReducedBasis<T, E> {
  readonly ring: PolynomialRing<T>;
  readonly certainty: Certainty;
  protected readonly elements: readonly E[];
  readonly #host: Host<T, E>;
  readonly #span: TermSpan<T>;
  readonly #terms: OrderedBasis<T>;
  #leads: MonomialIdeal[] | undefined;
  #degree: bigint | undefined;

  constructor(host: Host<T, E>, span: TermSpan<T>, terms: OrderedBasis<T>) {
    this.ring = host.ring;
    this.certainty = terms.certainty;
    this.elements = Object.freeze(terms.elements.map((list) => host.decode(list)));
    this.#host = host;
    this.#span = span;
    this.#terms = terms;
  }

  get dimension(): number {
    return dimensionOf(this.leads());
  }

  get degree(): bigint {
    if (this.#degree !== undefined) return this.#degree;
    if (this.dimension <= 0) return (this.#degree = degreeOf(this.leads()));
    const certify = this.certainty === "proved" || currentRun().certify;
    const { ambient, elements } = withRun({ certify }, () => this.#span.gradedBasis());
    return (this.#degree = degreeOf(leadingIdeals(ambient, elements)));
  }

  normalForm(element: E): E {
    return this.normalForms([element])[0];
  }

  normalForms(elements: readonly E[]): E[] {
    const subjects = encodeAll(this.#host, elements, "the elements to reduce");
    return normalFormsBy(this.#terms, subjects).map((list) => this.#host.decode(list));
  }

  contains(element: E): boolean {
    return isZeroList(normalFormsBy(this.#terms, [this.#host.encode(element)])[0]);
  }

  toString(): string {
    return `[${this.elements.join(", ")}]`;
  }

  protected leads(): MonomialIdeal[] {
    return (this.#leads ??= leadingIdeals(this.#terms.ambient, this.#terms.elements));
  }
}

export class BasisOfIdeal<T> extends Basis<T, Polynomial<T>> implements GroebnerBasis<T> {
  readonly polynomials = this.elements;
  readonly leadingMonomials: readonly Monomial[] = this.elements.map((f) => f.leadingMonomial);

  get independentVariables(): string[] {
    return this.leads()[0]
      .independentVariables()
      .map((variable) => this.ring.variables[variable]);
  }
}

export class BasisOfSubmodule<T> extends Basis<T, Vector<T>> implements ModuleBasis<T> {
  readonly vectors = this.elements;

  constructor(
    readonly module: FreeModule<T>,
    host: Host<T, Vector<T>>,
    span: TermSpan<T>,
    terms: OrderedBasis<T>,
  ) {
    super(host, span, terms);
  }
}
