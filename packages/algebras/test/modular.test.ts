import { expect, test } from "@jest/globals";
import { runSync, seededRandom } from "@nullstelle/core/internal";
import { GF, QQ, rational, univariate, univariateRing } from "@nullstelle/fields";
import { groebnerBasis } from "@nullstelle/groebner";
import { polynomialRing } from "@nullstelle/polynomials";
import { evaluateIn } from "@nullstelle/polynomials/internal";
import fc from "fast-check";
import { quotientAlgebra, univariateRepresentation } from "../src/index.js";
import { liftRepresentation, representationModuloPrime } from "../src/modular/index.js";

const FIELD = GF(2_147_483_629);

/** Checks that the representation's points solve the system, and returns their numbers by multiplicity. */
function verified(ring, equations, { linearForm, polynomial, numerators, multiplicities }) {
  const { field } = ring;
  const dense = univariateRing(field);
  const reduce = (f) => univariate.divideWithRemainder(field, f, polynomial).remainder;
  const quotient = {
    ...dense,
    zero: [],
    one: [field.one],
    add: (f, g) => dense.add(f, g),
    multiply: (f, g) => reduce(dense.multiply(f, g)),
  };
  const inverse = univariate.inverseModulo(
    field,
    univariate.derivative(field, polynomial),
    polynomial,
  );
  const point = numerators.map((g) => quotient.multiply(g, inverse));
  const valueOf = (f) => reduce(evaluateIn(quotient, f, point, (c) => [c]));
  for (const f of equations) expect(valueOf(f)).toEqual([]);
  const form = linearForm.reduce((sum, c, k) => sum.add(ring.variable(k).scale(c)), ring.zero);
  expect(valueOf(form)).toEqual(reduce([field.zero, field.one]));
  expect(
    multiplicities.reduce((product, { factor }) => dense.multiply(product, factor), dense.one),
  ).toEqual(polynomial);
  return census(multiplicities);
}

function census(multiplicities) {
  return multiplicities
    .map(({ factor, multiplicity }) => [multiplicity, factor.length - 1])
    .sort((a, b) => a[0] - b[0]);
}

/** The lifted representation, reduced modulo a prime that had no part in it. */
function liftedModuloPrime(variables, texts) {
  const ring = polynomialRing(QQ, variables);
  const { representation: r } = runSync(
    liftRepresentation(
      ring,
      texts.map((text) => ring.parse(text)),
    ),
  );
  const reduce = (f, divisor) =>
    f.map((c) => FIELD.divide(FIELD.fromInteger(c), FIELD.fromInteger(divisor)));
  return {
    linearForm: reduce(r.linearForm, 1n),
    polynomial: reduce(r.polynomial, r.polynomial.at(-1)),
    numerators: r.coordinates.map(({ numerator, denominator }) =>
      reduce(numerator, denominator * r.polynomial.at(-1)),
    ),
    multiplicities: r.multiplicities.map(({ factor, multiplicity }) => ({
      factor: reduce(factor, factor.at(-1)),
      multiplicity,
    })),
  };
}

function bothCensuses(variables, texts) {
  const ring = polynomialRing(FIELD, variables);
  const equations = texts.map((text) => ring.parse(text));
  const modular = verified(ring, equations, representationModuloPrime(groebnerBasis(equations)));
  expect(verified(ring, equations, liftedModuloPrime(variables, texts))).toEqual(modular);
  return modular;
}

test("the fast representations count points as the generic one does", () => {
  const variables = ["x", "y", "z"];
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seededRandom(seed, "system");
      // Triangular in mixed coordinates, with repeated factors: finite, and often far from radical.
      const u = ["x", `(y + ${random.below(2)}*x)`, `(z - ${random.below(2)}*y)`];
      const texts = u.map((v, k) =>
        Array.from(
          { length: 1 + random.below(2) },
          () =>
            `(${v}^${1 + random.below(2)} - ${random.below(3)} + ${k === 0 ? 0 : `${random.below(2)}*${u[k - 1]}`})`,
        ).join("*"),
      );
      const ring = polynomialRing(FIELD, variables);
      const generic = univariateRepresentation(
        quotientAlgebra(groebnerBasis(texts.map((text) => ring.parse(text)))),
      );
      expect(bothCensuses(variables, texts)).toEqual(census(generic.multiplicities));
    }),
  );
});

test.each([
  ["a symmetric system, through a new variable", ["x^6 - 2", "y^6 - 2", "z^6 - 2"], [[1, 216]]],
  [
    "a graded one, whose chains split",
    ["x^5 - y*z - 1", "y^5 - x^2*z^3 - 3*x*y^4", "z^5 - 7*x^3*y^2 - 2"],
    [[1, 125]],
  ],
  ["points over which the mean and variance of x vanish", ["(x^3 - 1)^2", "y^2", "z^2"], [[8, 3]]],
  ["a single simple point", ["3*x - 1", "y", "z + 2"], [[1, 1]]],
])("%s", (_, texts, expected) => {
  expect(bothCensuses(["x", "y", "z"], texts)).toEqual(expected);
});

test("no solutions and infinitely many need no lifting", () => {
  const ring = polynomialRing(QQ, ["x", "y"]);
  const lift = (...equations) => runSync(liftRepresentation(ring, equations));
  expect(lift(ring.parse("x*y"), ring.constant(rational(2n)))).toEqual({ kind: "none" });
  expect(lift(ring.parse("x*y - 1"))).toEqual({ kind: "infinite", leadingMonomials: [[1, 1]] });
});

test("a field too small for any separating form is left to the generic method", () => {
  const ring = polynomialRing(GF(2), ["x", "y"]);
  expect(
    representationModuloPrime(groebnerBasis([ring.parse("x^2 + x"), ring.parse("y^2 + y")])),
  ).toBeUndefined();
});

test("takes the variable with the fewest chains as its form", () => {
  const { linearForm, polynomial } = liftedModuloPrime(["x", "y"], ["x^30 - y", "y^7 - 2"]);
  expect(linearForm).toEqual([1, 0]);
  expect(polynomial).toEqual([FIELD.fromInteger(-2), ...new Array<number>(209).fill(0), 1]);
});
