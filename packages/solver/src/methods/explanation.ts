/** A piece of mathematics in two notations. */
export interface Formula {
  readonly text: string;
  readonly latex: string;
}

/** The roots of one factor of a characteristic polynomial. */
export interface ExplainedEigenvalues {
  /** In t. Irreducible, except over a field such as QQ(t), where it is only squarefree. */
  readonly factor: Formula;
  readonly multiplicity: number;
  /** The root, if the factor is linear. */
  readonly value?: Formula;
  /** Over QQ, the roots of any other factor to six digits, such as `0.5 - 0.866025i`. */
  readonly approximations?: readonly string[];
}

/** Multiplication by one element. Its eigenvalues are the element's values at the solutions. */
export interface ExplainedMap {
  readonly element: Formula;
  /** By rows. Column j holds the element times the j-th monomial. */
  readonly matrix: readonly (readonly Formula[])[];
  /** In t. */
  readonly characteristicPolynomial: Formula;
  readonly eigenvalues: readonly ExplainedEigenvalues[];
}

/** A linear form with a different value t at each solution, and the solution that belongs to t. */
export interface ExplainedForm extends ExplainedMap {
  /** The polynomial in t whose roots are the distinct eigenvalues. */
  readonly polynomial: Formula;
  /** An eigenvector of the transposed matrix: the value of each of `monomials`, in terms of t. */
  readonly eigenvector: readonly Formula[];
  readonly monomials: readonly Formula[];
  /** Each variable in terms of t. */
  readonly coordinates: readonly Formula[];
  /** Whether every solution is simple. */
  readonly radical: boolean;
}

/** The quotient algebra of a system with finitely many solutions. */
export interface ExplainedQuotient {
  readonly degree: number;
  /** Its basis: the monomials that no leading monomial divides. */
  readonly monomials: readonly Formula[];
  /** One for each variable; none if the degree is past `largestDegree`. */
  readonly maps: readonly ExplainedMap[];
  /** Absent with `maps`, and where the field has no such form. */
  readonly separating?: ExplainedForm;
}

/** The steps from a system to its solutions, as plain data. */
export interface Explanation {
  readonly field: string;
  readonly variables: readonly string[];
  /** The name of the variable of characteristic polynomials: `t`, unless that is taken. */
  readonly parameter: string;
  readonly ordering: string;
  readonly equations: readonly Formula[];
  /** The reduced Gröbner basis. */
  readonly basis: readonly Formula[];
  readonly leadingMonomials: readonly Formula[];
  /** -1 for no solution, and 0 for finitely many. */
  readonly dimension: number;
  /** Where the dimension is positive, a largest set of free variables. */
  readonly independent: readonly string[];
  /** Where the dimension is 0. */
  readonly quotient?: ExplainedQuotient;
}

/** How much to show. */
export interface ExplainOptions {
  /** The most solutions for which matrices are shown; 32 by default. */
  readonly largestDegree?: number;
}
