import { invariant, type Computation } from "@nullstelle/core/internal";
import { QQ } from "@nullstelle/fields";
import { placeForGap } from "../numbers/approximation.js";
import { gapBetween } from "../numbers/ball.js";
import { exactDifference, type Dyadic } from "../numbers/dyadic.js";
import { clustersOf } from "../numbers/overlaps.js";
import type { Equalities } from "./equalities.js";
import { twiceAsSharp, type Table, type Value } from "./table.js";

/** Orders by the real part, then by the imaginary part. */
function compareCentres(a: Dyadic, b: Dyadic): number {
  const { re, im } = exactDifference(a, b);
  const decisive = re === 0n ? im : re;
  return decisive < 0n ? -1 : decisive > 0n ? 1 : 0;
}

/** Lets real roots at which a coordinate is equal share one value. */
function unite(table: Table, coordinate: number, roots: readonly number[]): Value {
  const values = roots.map((root) => table.rows[root][coordinate]);
  const kept = values.find((value) => value.exact !== undefined) ?? values[0];
  for (const { place } of values) kept.place = Math.min(kept.place, place);
  for (const root of roots) table.rows[root][coordinate] = kept;
  return kept;
}

/** Splits the real roots by their value in one coordinate, in increasing order. */
function* splitBy(
  table: Table,
  equalities: Equalities,
  roots: readonly number[],
  coordinate: number,
): Computation<number[][]> {
  const valueAt = (root: number): Value => table.rows[root][coordinate];
  function isTie(cluster: readonly number[]): boolean {
    const first = valueAt(cluster[0]);
    return cluster
      .map(valueAt)
      .every(
        (value) =>
          value === first || (value.exact && first.exact && QQ.equals(value.exact, first.exact)),
      );
  }
  for (;;) {
    const clusters = clustersOf(roots, (root) => valueAt(root).ball);
    const doubtful = clusters
      .filter((cluster) => !isTie(cluster))
      .flat()
      .map(valueAt);
    if (doubtful.length === 0) {
      return clusters.sort((a, b) => compareCentres(valueAt(a[0]).ball, valueAt(b[0]).ball));
    }
    const { isParameter } = table.system.coordinates[coordinate];
    if (isParameter || equalities.hasFibres(coordinate) || doubtful.every((value) => value.exact)) {
      yield* table.sharpen(doubtful.map(twiceAsSharp));
    } else {
      for (const fibre of yield* equalities.realFibres(coordinate)) unite(table, coordinate, fibre);
    }
  }
}

/**
 * Sorts the real points lexicographically. Neighbours get enough digits in the coordinate that
 * decides between them for the printed numbers to show the order, and ties print alike.
 */
export function* orderRealPoints(
  table: Table,
  equalities: Equalities,
  roots: readonly number[],
): Computation<number[]> {
  let groups = [[...roots]];
  for (let coordinate = 0; groups.length < roots.length; coordinate++) {
    invariant(coordinate < table.system.coordinates.length, "distinct roots give distinct points");
    const next: number[][] = [];
    for (const group of groups) {
      const parts =
        group.length === 1 ? [group] : yield* splitBy(table, equalities, group, coordinate);
      let previous: Value | undefined;
      for (const part of parts) {
        const value = unite(table, coordinate, part);
        if (previous !== undefined) {
          const place = placeForGap(gapBetween(previous.ball, value.ball));
          previous.place = Math.min(previous.place, place);
          value.place = Math.min(value.place, place);
        }
        previous = value;
        next.push(part);
      }
    }
    groups = next;
  }
  return groups.flat();
}
