import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { GF, type Field, type Rational } from "@nullstelle/fields";
import { inverseModulo, multiplyModulo, wordResidue } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import {
  digestSystem,
  idealOfBasis,
  integerSystem,
  type IntegerSystem,
} from "@nullstelle/groebner/internal";
import { degrevlex, type Monomial } from "@nullstelle/orderings";
import { monomialIdeal, polynomialRing, type PolynomialRing } from "@nullstelle/polynomials";
import { degrevlexSpace } from "../modular/separation.js";
import { MultiplicationMaps } from "../quotient/maps.js";
import type { SparseVector } from "../quotient/operator.js";

/** The integers modulo `prime`, divided by `denominator`; `undefined` if the prime divides that. */
export function residuesOver(
  integers: readonly bigint[],
  denominator: bigint,
  prime: number,
): number[] | undefined {
  const residue = wordResidue(denominator, prime);
  if (residue === 0) return undefined;
  const inverse = inverseModulo(residue, prime);
  return integers.map((c) => multiplyModulo(wordResidue(c, prime), inverse, prime));
}

/** A border monomial leads a basis element, or is a variable times an earlier border monomial. */
type Recipe =
  | { readonly element: number; readonly tail: readonly number[] }
  | { readonly variable: number; readonly quotient: number };

/**
 * What the multiplication tables modulo all primes have in common. The standard monomials are
 * numbered first, then the border: their other products with a variable. Both increase.
 */
interface Border {
  readonly standard: readonly Monomial[];
  /** By variable and standard monomial, the number of their product. */
  readonly products: readonly (readonly number[])[];
  readonly recipes: readonly Recipe[];
}

function borderOf({ ring, polynomials, leadingMonomials }: GroebnerBasis<Rational>): Border {
  const standard = monomialIdeal(ring.variables.length, leadingMonomials).standardMonomials(
    degrevlex,
  );
  const numbers = new Map(standard.map((monomial, number) => [monomial.join(), number]));
  const outside = new Map<string, Monomial>();
  const keys = ring.variables.map((_, i) =>
    standard.map((monomial) => {
      const product = monomial.with(i, monomial[i] + 1);
      const key = product.join();
      if (!numbers.has(key)) outside.set(key, product);
      return key;
    }),
  );
  const border = [...outside].sort(([, a], [, b]) => degrevlex.compare(a, b));
  for (const [key] of border) numbers.set(key, numbers.size);
  const numberOf = (key: string): number => numbers.get(key) ?? -1;
  const elements = new Map(leadingMonomials.map((lead, element) => [lead.join(), element]));
  const recipes = border.map(([key, monomial]): Recipe => {
    checkDeadline();
    const element = elements.get(key);
    if (element !== undefined) {
      return {
        element,
        tail: polynomials[element].monomials.slice(1).map((m) => numberOf(m.join())),
      };
    }
    const quotientBy = (i: number): number => numberOf(monomial.with(i, monomial[i] - 1).join());
    const variable = monomial.findLastIndex((e, i) => e > 0 && quotientBy(i) >= standard.length);
    invariant(variable >= 0, "a border monomial that leads no element has a divisor in the border");
    return { variable, quotient: quotientBy(variable) };
  });
  return { standard, products: keys.map((row) => row.map(numberOf)), recipes };
}

/** A zero-dimensional degrevlex basis over QQ, ready to be reduced modulo many primes. */
export class IntegralBasis {
  readonly ring: PolynomialRing<Rational>;
  readonly dimension: number;
  readonly digest: string;
  private readonly system: IntegerSystem;
  private border: Border | undefined;

  constructor(readonly basis: GroebnerBasis<Rational>) {
    this.ring = basis.ring;
    this.dimension = Number(basis.degree);
    this.system = integerSystem(degrevlexSpace(this.ring.variables.length), basis.polynomials);
    this.digest = digestSystem(this.system);
  }

  ringModulo(prime: number): PolynomialRing<number> {
    return polynomialRing(GF(prime), this.ring.variables, degrevlex);
  }

  /** The image, which is again a reduced basis; `undefined` if the prime divides a denominator. */
  basisIn(ring: PolynomialRing<number>): GroebnerBasis<number> | undefined {
    const polynomials = this.coefficientsIn(ring.field)?.map((coefficients, element) => {
      const { monomials } = this.system.generators[element];
      return ring.fromTerms(
        monomials.map((monomial, k) => ({ coefficient: coefficients[k], monomial })),
      );
    });
    return polynomials && idealOfBasis(ring, polynomials, "proved").basis();
  }

  /** The algebra of {@link basisIn}, with one matrix-vector product for each border monomial. */
  mapsOver(field: Field<number>): MultiplicationMaps<number> | undefined {
    const elements = this.coefficientsIn(field);
    if (elements === undefined) return undefined;
    const prime = Number(field.characteristic);
    const { standard, products, recipes } = (this.border ??= borderOf(this.basis));
    const forms = standard.map((_, k): SparseVector<number> => ({ indices: [k], values: [1] }));
    const sums = new Int32Array(standard.length);
    for (const recipe of recipes) {
      checkDeadline();
      if ("element" in recipe) {
        const coefficients = elements[recipe.element];
        recipe.tail.forEach((place, k) => (sums[place] = field.negate(coefficients[k + 1])));
      } else {
        const { indices, values } = forms[recipe.quotient];
        const row = products[recipe.variable];
        for (let k = 0; k < indices.length; k++)
          accumulate(sums, values[k], forms[row[indices[k]]], prime);
      }
      forms.push(drain(sums));
    }
    return new MultiplicationMaps(
      field,
      products.length,
      standard,
      (i, k) => forms[products[i][k]],
    );
  }

  private coefficientsIn(field: Field<number>): number[][] | undefined {
    const prime = Number(field.characteristic);
    const images = this.system.generators.map(({ coefficients }) =>
      residuesOver(coefficients, coefficients[0], prime),
    );
    return images.every((image) => image !== undefined) ? images : undefined;
  }
}

function accumulate(
  sums: Int32Array,
  factor: number,
  { indices, values }: SparseVector<number>,
  prime: number,
): void {
  for (let k = 0; k < indices.length; k++) {
    const sum = (sums[indices[k]] - prime + multiplyModulo(factor, values[k], prime)) | 0;
    sums[indices[k]] = sum + ((sum >> 31) & prime);
  }
}

/** Takes the nonzero entries out. */
function drain(sums: Int32Array): SparseVector<number> {
  const indices: number[] = [];
  const values: number[] = [];
  for (let k = 0; k < sums.length; k++) {
    if (sums[k] === 0) continue;
    indices.push(k);
    values.push(sums[k]);
    sums[k] = 0;
  }
  return { indices, values };
}
