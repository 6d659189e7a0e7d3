/**
 * All solutions through one polynomial f: for each root t of f, the point with the coordinates
 * x_i = g_i(t) / f'(t). Polynomials are lists of coefficients from the constant term up.
 */
export interface UnivariateRepresentation<T> {
  /** One coefficient for each variable. The roots of f are the values of this form. */
  readonly linearForm: readonly T[];
  /** f: monic, and without repeated roots. */
  readonly polynomial: readonly T[];
  /** The g_i, of lower degree than f. */
  readonly numerators: readonly (readonly T[])[];
  /** f is the product of these monic factors, whose roots are the points of each multiplicity. */
  readonly multiplicities: readonly {
    readonly factor: readonly T[];
    readonly multiplicity: number;
  }[];
}

/** A set of conjugate solutions: one for each root t of `modulus`. */
export interface Orbit<T> {
  /** Monic and irreducible. It has degree 1 for a solution with coordinates in the field. */
  readonly modulus: readonly T[];
  /** Each variable as a polynomial in t of lower degree than `modulus`; 0 is `[]`. */
  readonly coordinates: readonly (readonly T[])[];
  readonly multiplicity: number;
}

/** An isomorphism of an algebra with K[t]/(m). */
export interface SingleVariableRepresentation<T> {
  /** m, the minimal polynomial of the element that t stands for. */
  readonly minimalPolynomial: readonly T[];
  /** Each variable as a polynomial in t of lower degree than m. */
  readonly coordinates: readonly (readonly T[])[];
}
