import { checkDeadline } from "@nullstelle/core/internal";
import type { Rational } from "../fractions/arithmetic.js";
import type { Field } from "../ring.js";
import { evaluate, negate, trim } from "../univariate/arithmetic.js";
import { reducedRows } from "./echelon.js";
import { elementsFrom, isNumberField, liftFromPrimes } from "./modular.js";
import { towerOf, type Tower } from "./tower.js";

/** What the powers of an element θ of a tower show, over the bottom of the tower. */
export interface PowerRelations<B> {
  readonly minimalPolynomial: B[];
  /** The targets as polynomials in θ. Empty unless θ generates the tower. */
  readonly expressions: B[][];
}

/** The coordinates of θ^d in the d independent powers; then the targets', if those are a basis. */
function solve<E, B>(tower: Tower<E, B>, theta: E, targets: readonly E[]): B[][] {
  const powers = [tower.top.one];
  for (let i = 0; i < tower.degree; i++) {
    checkDeadline();
    powers.push(tower.top.multiply(powers[i], theta));
  }
  const columns = [...powers, ...targets].map((a) => tower.coordinates(a));
  const { rows, pivots } = reducedRows(
    tower.bottom,
    columns[0].map((_, i) => columns.map((column) => column[i])),
  );
  const degree = pivots.filter((column) => column < tower.degree).length;
  const count = degree === tower.degree ? 1 + targets.length : 1;
  return Array.from({ length: count }, (_, j) =>
    rows.slice(0, degree).map((row) => row[degree + j]),
  );
}

function relationsFrom<B>(bottom: Field<B>, [lastPower, ...others]: B[][]): PowerRelations<B> {
  return {
    minimalPolynomial: [...negate(bottom, lastPower), bottom.one],
    expressions: others.map((column) => trim(bottom, column)),
  };
}

/** The value at `a` of a polynomial over the bottom of the tower. */
export function evaluateAbove<E, B>(tower: Tower<E, B>, f: readonly B[], a: E): E {
  return evaluate(
    tower.top,
    f.map((c) => tower.embed(c)),
    a,
  );
}

/** Powers that are independent modulo a prime are independent, so checking the relations suffices. */
function liftRelations<E, B>(
  tower: Tower<E, B>,
  theta: E,
  targets: readonly E[],
): PowerRelations<B> | undefined {
  const below = towerOf<B, Rational>(tower.bottom);
  return liftFromPrimes(
    tower.top,
    ({ tower: whole, reduce }) => {
      const bottom = whole.levels[below.levels.length - 1] ?? whole.bottom;
      const columns = solve(
        towerOf<unknown>(whole.top, bottom),
        reduce(theta),
        targets.map(reduce),
      );
      const { coordinates } = towerOf<unknown, number>(bottom);
      return { rank: columns[0].length, residues: columns.flat().flatMap(coordinates) };
    },
    (flat, degree) => {
      const entries = elementsFrom(below, flat);
      const columns = Array.from({ length: entries.length / degree }, (_, j) =>
        entries.slice(j * degree, (j + 1) * degree),
      );
      const guess = relationsFrom(tower.bottom, columns);
      const holds = (f: B[], value: E): boolean =>
        tower.top.equals(evaluateAbove(tower, f, theta), value);
      const isRight =
        holds(guess.minimalPolynomial, tower.top.zero) &&
        guess.expressions.every((f, i) => holds(f, targets[i]));
      return isRight ? guess : undefined;
    },
  );
}

export function powerRelations<E, B>(
  tower: Tower<E, B>,
  theta: E,
  targets: readonly E[] = [],
): PowerRelations<B> {
  const isModular = tower.degree > 6 && isNumberField(tower.top);
  const lifted = isModular ? liftRelations(tower, theta, targets) : undefined;
  return lifted ?? relationsFrom(tower.bottom, solve(tower, theta, targets));
}
