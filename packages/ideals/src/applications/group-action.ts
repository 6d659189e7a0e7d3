import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import { sameField, type Rational } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";
import { requireList } from "@nullstelle/groebner/internal";
import { identityMatrix, kernel, matrix, rank, type Matrix } from "@nullstelle/linalg";
import type { Monomial } from "@nullstelle/orderings";
import { monomialIdeal, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { monomialDegree, requireInRing, variableMonomial } from "@nullstelle/polynomials/internal";

/** Towards the limit `expansion`, so many characters of a group's matrices count as one term. */
const CHARACTERS_PER_TERM = 10;

/** The trace of a rational matrix of finite order is an integer in [−n, n], and n only for 1. */
function hasInfiniteOrder({ rows }: Matrix<Rational>, trace: Rational): boolean {
  const size = BigInt(rows.length);
  return trace.denominator !== 1n || trace.numerator >= size || trace.numerator < -size;
}

function closure<T>(ring: PolynomialRing<T>, generators: readonly Matrix<T>[]): Matrix<T>[] {
  const { field } = ring;
  const keyOf = ({ rows }: Matrix<T>): string =>
    rows.map((row) => row.map((entry) => field.format(entry))).join();
  const identity = identityMatrix(field, ring.variables.length);
  const elements = new Map([[keyOf(identity), identity]]);
  let characters = 0;
  for (const element of elements.values()) {
    for (const generator of generators) {
      checkDeadline();
      const product = element.multiply(generator);
      const key = keyOf(product);
      if (elements.has(key)) continue;
      const trace = product.rows.reduce((sum, row, k) => field.add(sum, row[k]), field.zero as T);
      if (isRationals(field) && hasInfiniteOrder(product as Matrix<Rational>, trace as Rational)) {
        throw new NullstelleError("invalid-argument", "The matrices generate an infinite group.");
      }
      elements.set(key, product);
      characters += key.length;
      enforceLimit(
        "expansion",
        Math.ceil(characters / CHARACTERS_PER_TERM),
        "The size of the group's matrices",
      );
    }
  }
  return [...elements.values()];
}

/** A finite group of matrices, where A acts by f(x) ↦ f(Ax). */
export class GroupAction<T> {
  readonly elements: readonly Matrix<T>[];
  private readonly generators: readonly Matrix<T>[];
  private readonly substitutions = new Map<Matrix<T>, Polynomial<T>[]>();

  constructor(
    readonly ring: PolynomialRing<T>,
    generators: readonly Matrix<T>[],
  ) {
    const count = ring.variables.length;
    requireList(generators, "the matrices");
    for (const [k, generator] of generators.entries()) {
      if (
        generator?.rowCount !== count ||
        generator.columnCount !== count ||
        rank(generator) < count
      ) {
        throw new NullstelleError(
          "invalid-argument",
          `Generator ${k + 1} is no invertible ${count} × ${count} matrix.`,
        );
      }
      if (!sameField(generator.field, ring.field)) {
        throw new NullstelleError("mismatch", `Generator ${k + 1} is not over ${ring.field.name}.`);
      }
    }
    this.generators = [...generators];
    this.elements = closure(ring, generators);
  }

  /** Whether the characteristic divides the order. */
  get isModular(): boolean {
    return this.ring.field.isZero(this.ring.field.fromInteger(this.elements.length));
  }

  isInvariant(f: Polynomial<T>): boolean {
    requireInRing(this.ring, f);
    return this.generators.every((generator) => this.act(generator, f).equals(f));
  }

  average(f: Polynomial<T>): Polynomial<T> {
    const { ring, elements } = this;
    requireInRing(ring, f);
    if (this.isModular) {
      const message = `The group's order ${elements.length} is zero in ${ring.field.name}, so there is no average.`;
      throw new NullstelleError("division-by-zero", message);
    }
    const total = ring.fromTerms(elements.flatMap((element) => this.act(element, f).terms()));
    return total.scale(ring.field.inverse(ring.field.fromInteger(elements.length)));
  }

  /** Cuts the forms of the degree down to the fixed space of one generator after the other. */
  invariantsOfDegree(degree: number): Polynomial<T>[] {
    const { ring } = this;
    const monomials = monomialsOfDegree(ring, [], degree).reverse();
    enforceLimit(
      "expansion",
      monomials.length ** 2,
      "The size of the matrix that acts on the forms",
    );
    let basis = monomials.map((monomial) => ring.term(ring.field.one, monomial));
    for (const generator of this.generators) {
      if (basis.length === 0) break;
      const current = basis;
      const changes = current.map((f) =>
        coordinatesOf(this.act(generator, f).subtract(f), monomials),
      );
      basis = kernel(matrix(ring.field, changes).transpose()).basis.map((combination) =>
        ring.fromTerms(combination.flatMap((factor, k) => current[k].scale(factor).terms())),
      );
    }
    return basis;
  }

  private act(element: Matrix<T>, f: Polynomial<T>): Polynomial<T> {
    checkDeadline();
    const images =
      this.substitutions.get(element) ??
      element.rows.map((row) =>
        this.ring.fromTerms(
          row.map((coefficient, k) => ({ coefficient, monomial: variableMonomial(row.length, k) })),
        ),
      );
    this.substitutions.set(element, images);
    return f.substitute(images);
  }
}

/** The monomials of a degree that none of `excluded` divides, increasing. */
export function monomialsOfDegree<T>(
  ring: PolynomialRing<T>,
  excluded: readonly Monomial[],
  degree: number,
): Monomial[] {
  return monomialIdeal(ring.variables.length, excluded)
    .standardMonomials(ring.ordering, degree)
    .filter((monomial) => monomialDegree(monomial) === degree);
}

export function coordinatesOf<T>(f: Polynomial<T>, monomials: readonly Monomial[]): T[] {
  checkDeadline();
  return monomials.map((monomial) => f.coefficient(monomial));
}
