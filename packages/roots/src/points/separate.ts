import { invariant, type Computation } from "@nullstelle/core/internal";
import { QQ } from "@nullstelle/fields";
import { placeForGap, reachAt } from "../numbers/approximation.js";
import { ballAround, conjugate, gapBetween, type Ball } from "../numbers/ball.js";
import { logSum } from "../numbers/logarithms.js";
import { forNearPairs } from "../numbers/overlaps.js";
import { twiceAsSharp, type Table, type Value } from "./table.js";

/** A point of the answer: the one at a root of the table, or its conjugate. */
export interface Listing {
  readonly root: number;
  readonly mirrored: boolean;
}

/** Lowers places until any two listed points will print with disjoint discs in some coordinate. */
export function* separatePoints(table: Table, listings: readonly Listing[]): Computation<void> {
  const { rows } = table;
  const indices = table.system.coordinates.map((_, coordinate) => coordinate);
  function ballOf({ root, mirrored }: Listing, coordinate: number): Ball {
    const { ball } = rows[root][coordinate];
    return mirrored ? conjugate(ball) : ball;
  }
  const reaches = indices.map((coordinate) =>
    listings.map((listing) => {
      const ball = ballOf(listing, coordinate);
      return ballAround(ball, logSum(ball.error, reachAt(rows[listing.root][coordinate].place)));
    }),
  );
  let pairs: (readonly [Listing, Listing])[] = [];
  forNearPairs(reaches, (a, b) => {
    if (reaches.every((column) => gapBetween(column[a], column[b]) === -Infinity)) {
      pairs.push([listings[a], listings[b]]);
    }
  });

  /** Parts the two in the coordinate that takes the fewest new digits, if the balls show one. */
  function part(first: Listing, second: Listing): boolean {
    let best: { values: Value[]; place: number; cost: number } | undefined;
    for (const coordinate of indices) {
      const place = placeForGap(gapBetween(ballOf(first, coordinate), ballOf(second, coordinate)));
      if (place === -Infinity) continue;
      const values = [rows[first.root][coordinate], rows[second.root][coordinate]];
      const cost = Math.max(values[0].place, values[1].place) - place;
      if (best === undefined || cost < best.cost) best = { values, place, cost };
    }
    if (best === undefined) return false;
    for (const value of best.values) value.place = Math.min(value.place, best.place);
    return true;
  }

  for (;;) {
    pairs = pairs.filter(([first, second]) => !part(first, second));
    if (pairs.length === 0) return;
    const vague = new Set<Value>();
    for (const [first, second] of pairs) {
      const undecided = indices.filter((coordinate) => {
        const [a, b] = [rows[first.root][coordinate].exact, rows[second.root][coordinate].exact];
        return !(a && b && QQ.equals(a, b));
      });
      invariant(undecided.length > 0, "distinct roots give distinct points");
      for (const coordinate of undecided)
        vague.add(rows[first.root][coordinate]).add(rows[second.root][coordinate]);
    }
    yield* table.sharpen([...vague].map(twiceAsSharp));
  }
}
