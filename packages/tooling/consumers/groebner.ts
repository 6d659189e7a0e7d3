import { QQ, type Rational } from "@nullstelle/fields";
import { groebnerBasis, type GroebnerBasis } from "@nullstelle/groebner";
import { lex } from "@nullstelle/orderings";
import { polynomialRing } from "@nullstelle/polynomials";

const ring = polynomialRing(QQ, ["x", "y"], lex);
const generators = [ring.parse("x^2 + y^2 - 5"), ring.parse("x*y - 2")];
const basis: GroebnerBasis<Rational> = groebnerBasis(generators);
console.log(basis.toString()); // => [y^4 - 5*y^2 + 4, x + 1/2*y^3 - 5/2*y]

// @ts-expect-error The coefficients' type survives the way through three packages.
export const mistyped: string = basis.polynomials[0].leadingCoefficient;
