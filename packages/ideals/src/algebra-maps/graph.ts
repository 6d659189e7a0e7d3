import { jointCertainty, runSync } from "@nullstelle/core/internal";
import type { Ideal } from "@nullstelle/groebner";
import { eliminateVariables, idealOfTerms, range, ringHost } from "@nullstelle/groebner/internal";
import { eliminationOrdering, weightedOrdering } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { freshVariables, fromUnsortedTerms, unitMonomial } from "@nullstelle/polynomials/internal";

/**
 * The ideal of the graph of y_k ↦ images[k], in a ring with the target's variables and then the
 * source's. They get new names, since the two rings may share some.
 */
export class Graph<T> {
  private readonly ring: PolynomialRing<T>;
  private readonly targetCount: number;
  private readonly relations: Ideal<T>;

  constructor(
    private readonly source: PolynomialRing<T>,
    target: Ideal<T>,
    images: readonly Polynomial<T>[],
  ) {
    this.targetCount = target.ring.variables.length;
    const degrees = [
      ...target.ring.variables.map(() => 1),
      ...images.map((f) => Math.max(f.degree(), 1)),
    ];
    this.ring = polynomialRing(
      source.field,
      freshVariables(source, "v", degrees.length),
      eliminationOrdering(range(this.targetCount), weightedOrdering(degrees)),
    );
    const elements = [
      ...target.generators.map((f) => this.fromTarget(f)),
      ...images.map((f, k) =>
        this.ring.variable(this.targetCount + k).subtract(this.fromTarget(f)),
      ),
    ];
    this.relations = idealOfTerms(this.ring, { elements, certainty: target.certainty });
  }

  /** The polynomials of the source that map to zero. */
  kernel(): Ideal<T> {
    const count = this.ring.variables.length;
    const remaining = range(count).slice(this.targetCount);
    const { ambient } = ringHost(this.source);
    const found = runSync(eliminateVariables(count, this.relations.generators, remaining, ambient));
    return idealOfTerms(this.source, {
      ...found,
      certainty: jointCertainty([this.relations, found]),
    });
  }

  /** An element lies in the image exactly if its normal form is free of the target's variables. */
  preimages(elements: readonly Polynomial<T>[]): (Polynomial<T> | undefined)[] {
    const forms = this.relations.basis().normalForms(elements.map((f) => this.fromTarget(f)));
    return forms.map((form) => {
      if (form.usedVariables().some((variable) => variable < this.targetCount)) return undefined;
      const monomials = form.monomials.map((monomial) => monomial.slice(this.targetCount));
      return fromUnsortedTerms(this.source, form.coefficients, monomials);
    });
  }

  private fromTarget({ coefficients, monomials }: Polynomial<T>): Polynomial<T> {
    const padding = unitMonomial(this.source.variables.length);
    return fromUnsortedTerms(
      this.ring,
      coefficients,
      monomials.map((m) => m.concat(padding)),
    );
  }
}
