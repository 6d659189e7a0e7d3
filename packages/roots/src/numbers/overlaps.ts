import { checkDeadline } from "@nullstelle/core/internal";
import { gapBetween, upperSize, type Ball } from "./ball.js";
import { toScaled } from "./dyadic.js";
import { scaleDouble } from "./logarithms.js";
import { Partition } from "./partition.js";

/**
 * Calls `visit` on pairs of items, among them every pair whose balls meet in all columns.
 * `columns[c][k]` belongs to item k. The items are projected on one line and swept.
 */
export function forNearPairs(
  columns: readonly (readonly Ball[])[],
  visit: (first: number, second: number) => void,
): void {
  const intervals = (columns[0] ?? []).map((_, item) => ({ item, low: 0, high: 0 }));
  const rounding = (columns.length + 4) * 2 ** -50;
  columns.forEach((column, index) => {
    const largest = column.reduce((most, ball) => Math.max(most, upperSize(ball)), -Infinity);
    if (largest === -Infinity) return;
    const scale = Math.ceil(largest);
    // Unrelated weights, so that the symmetries of a system do not make projections collide.
    const weight = 1 / Math.sqrt(index + Math.PI);
    column.forEach((ball, item) => {
      const centre = toScaled(ball);
      const re = scaleDouble(centre.re, centre.exponent - scale);
      const im = scaleDouble(centre.im, centre.exponent - scale);
      const radius = Math.exp((ball.error - scale) * Math.LN2);
      const width = 2 * radius + (Math.abs(re) + Math.abs(im)) * rounding + 1e-300;
      intervals[item].low += weight * (re + im * Math.LN2 - width);
      intervals[item].high += weight * (re + im * Math.LN2 + width);
    });
  });
  intervals.sort((a, b) => a.low - b.low);
  intervals.forEach(({ item, high }, place) => {
    checkDeadline();
    for (let next = place + 1; next < intervals.length && intervals[next].low <= high; next++) {
      visit(item, intervals[next].item);
    }
  });
}

/** The connected components of items whose balls may meet. Equal numbers share a component. */
export function clustersOf<Item>(items: readonly Item[], ballOf: (item: Item) => Ball): Item[][] {
  if (items.length < 2) return items.map((item) => [item]);
  const balls = items.map(ballOf);
  const partition = new Partition(items.length);
  forNearPairs([balls], (a, b) => {
    if (!partition.together(a, b) && gapBetween(balls[a], balls[b]) === -Infinity) {
      partition.join(a, b);
    }
  });
  return partition.classes(items);
}
