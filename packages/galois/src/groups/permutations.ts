import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";

/** A permutation of 0, …, n - 1, as the list of their images. */
export type Permutation = readonly number[];

export function identity(degree: number): number[] {
  return Array.from({ length: degree }, (_, i) => i);
}

/** First `a`, then `b`. */
export function compose(a: Permutation, b: Permutation): Permutation {
  return a.map((image) => b[image]);
}

export function fromCycles(degree: number, cycles: readonly (readonly number[])[]): Permutation {
  const images = identity(degree);
  for (const cycle of cycles)
    cycle.forEach((point, i) => (images[point] = cycle[(i + 1) % cycle.length]));
  return images;
}

export function requirePermutation(permutation: Permutation, degree?: number): void {
  const sorted = Array.isArray(permutation) ? permutation.toSorted((a, b) => a - b) : undefined;
  if (sorted?.every((image, i) => image === i) && sorted.length === (degree ?? sorted.length))
    return;
  const points = degree === undefined ? "0, 1, and so on" : `0 to ${degree - 1}`;
  throw new NullstelleError(
    "invalid-argument",
    `[${String(permutation)}] is not a permutation of ${points}.`,
  );
}

/** The orbits, by their least points. Under one generator, each is in the order of its cycle. */
export function orbitsOf(degree: number, generators: readonly Permutation[]): number[][] {
  const seen = new Set<number>();
  const orbits: number[][] = [];
  for (let start = 0; start < degree; start++) {
    if (seen.has(start)) continue;
    const orbit = new Set([start]);
    for (const point of orbit) {
      seen.add(point);
      for (const generator of generators) orbit.add(generator[point]);
    }
    orbits.push([...orbit]);
  }
  return orbits;
}

export function isEven(permutation: Permutation): boolean {
  return (permutation.length - orbitsOf(permutation.length, [permutation]).length) % 2 === 0;
}

/** For an element of a group that is small enough to list. */
export function orderOf(permutation: Permutation): number {
  let order = 1;
  for (let power = permutation; power.some((image, i) => image !== i); order++) {
    power = compose(power, permutation);
  }
  return order;
}

export function comparePermutations(a: Permutation, b: Permutation): number {
  const place = a.findIndex((image, i) => image !== b[i]);
  return place < 0 ? 0 : a[place] - b[place];
}

/** All elements of the generated group, by their keys. */
export function closure(
  degree: number,
  generators: readonly Permutation[],
): Map<string, Permutation> {
  const elements = new Map<string, Permutation>([[identity(degree).join(), identity(degree)]]);
  for (const element of elements.values()) {
    checkDeadline();
    for (const generator of generators) {
      const product = compose(element, generator);
      if (!elements.has(product.join())) elements.set(product.join(), product);
    }
  }
  return elements;
}

/** Few generators of the group with these elements: each is the one that adds the most, of a sample. */
export function chooseGenerators(elements: readonly Permutation[]): Permutation[] {
  const degree = elements[0].length;
  const ranked = elements
    .map((element) => ({ element, order: orderOf(element) }))
    .sort((a, b) => b.order - a.order || comparePermutations(a.element, b.element))
    .map(({ element }) => element);
  const generators: Permutation[] = [];
  for (let known = closure(degree, []); known.size < elements.length;) {
    const missing = ranked.filter((element) => !known.has(element.join()));
    let best = missing[0];
    for (const element of missing.slice(0, 24)) {
      const larger = closure(degree, [...generators, element]);
      if (larger.size > known.size) [best, known] = [element, larger];
      if (known.size === elements.length) break;
    }
    generators.push(best);
  }
  return generators;
}

/** Cycle notation with points counted from 1, such as `(1 2)(3 4)`; `()` for the identity. */
export function formatPermutation(permutation: Permutation): string {
  requirePermutation(permutation);
  const cycles = orbitsOf(permutation.length, [permutation]).filter((cycle) => cycle.length > 1);
  return cycles.map((cycle) => `(${cycle.map((point) => point + 1).join(" ")})`).join("") || "()";
}
