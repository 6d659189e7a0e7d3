import { vanishingIdeal, operatorRing, type DifferentialConditions } from "@nullstelle/algebras";
import type { GroebnerBasis } from "@nullstelle/groebner";
import type { PolynomialRing } from "@nullstelle/polynomials";
import fc from "fast-check";

/** Spaces of operators in divided powers of two or more variables, each closed under lowering. */
const localShapes = [
  ["1"],
  ["1"],
  ["1"],
  ["1", "dx"],
  ["1", "dx + dy"],
  ["1", "dx", "dy"],
  ["1", "dx", "dx^2 + dy"],
  ["1", "dx", "dy", "dx*dy"],
  ["1", "dx", "dy", "dx^2 + dy^2"],
];

/** An ideal together with the points and local conditions from which it was made. */
export interface KnownIdeal<T> {
  readonly basis: GroebnerBasis<T>;
  readonly conditions: readonly DifferentialConditions<T>[];
}

/** Ideals of a few points, some multiple, that often share coordinates. The ring has x and y. */
export function knownIdeals<T>(
  ring: PolynomialRing<T>,
  maxPoints = 4,
): fc.Arbitrary<KnownIdeal<T>> {
  const { field, variables } = ring;
  const length = variables.length;
  const coordinate = fc.integer({ min: -2, max: 2 }).map((n) => field.fromInteger(n));
  const condition = fc.record({
    point: fc.array(coordinate, { minLength: length, maxLength: length }),
    operators: fc
      .constantFrom(...localShapes)
      .map((texts) => texts.map((text) => operatorRing(ring).parse(text))),
  });
  return fc
    .uniqueArray(condition, {
      minLength: 1,
      maxLength: maxPoints,
      selector: ({ point }) => point.map((x) => field.format(x)).join(),
    })
    .map((conditions) => ({
      conditions,
      basis: vanishingIdeal(ring, conditions, { dividedPowers: true }),
    }));
}
