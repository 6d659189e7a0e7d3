import { checkDeadline } from "@nullstelle/core/internal";
import { cyclicGroup, directProduct, nonAbelianGroups, type NamedGroup } from "./catalogue.js";
import { closure, compose, identity, orderOf, type Permutation } from "./permutations.js";

function divisorsOf(n: number): number[] {
  return identity(n + 1).filter((d) => n % d === 0);
}

/** The invariant factors. The largest is the exponent, and the rest follow from the quotient's counts. */
function abelianName(orders: readonly number[]): string {
  const divisors = divisorsOf(orders.length);
  const killedBy = new Map(
    divisors.map((d) => [d, orders.filter((order) => d % order === 0).length]),
  );
  const factors: string[] = [];
  for (let size = orders.length; size > 1;) {
    const exponent = divisors.find((d) => killedBy.get(d) === size) ?? size;
    for (const [d, count] of killedBy) {
      killedBy.set(d, count / Math.max(...divisorsOf(d).filter((e) => exponent % e === 0)));
    }
    factors.unshift(`C${exponent}`);
    size /= exponent;
  }
  return factors.join(" x ") || "C1";
}

/** Whether sending the `generators` to the `images` defines an injective homomorphism. */
function embeds(generators: readonly Permutation[], images: readonly Permutation[]): boolean {
  const [from, to] = [identity(generators[0].length), identity(images[0].length)];
  const map = new Map<string, { from: Permutation; to: Permutation }>([
    [from.join(), { from, to }],
  ]);
  const reached = new Set([to.join()]);
  for (const pair of map.values()) {
    for (const [i, generator] of generators.entries()) {
      const next = { from: compose(pair.from, generator), to: compose(pair.to, images[i]) };
      const known = map.get(next.from.join());
      if (known === undefined ? reached.has(next.to.join()) : known.to.join() !== next.to.join())
        return false;
      if (known === undefined) map.set(next.from.join(), next);
      reached.add(next.to.join());
    }
  }
  return true;
}

/** Tries images for one generator after the other, among the elements of the same order. */
function isIsomorphic(
  model: NamedGroup,
  elements: readonly Permutation[],
  orders: readonly number[],
): boolean {
  const { generators } = model;
  const modelOrders = [...closure(generators[0].length, generators).values()].map(orderOf);
  if (modelOrders.sort().join() !== orders.toSorted().join()) return false;
  function extend(images: readonly Permutation[]): boolean {
    checkDeadline();
    if (images.length === generators.length) return true;
    const order = orderOf(generators[images.length]);
    const chosen = generators.slice(0, images.length + 1);
    return elements.some(
      (element, i) =>
        orders[i] === order && embeds(chosen, [...images, element]) && extend([...images, element]),
    );
  }
  return extend([]);
}

function* models(order: number): Generator<NamedGroup> {
  yield* nonAbelianGroups(order);
  for (const small of divisorsOf(order).slice(1)) {
    const firsts = [cyclicGroup(small), ...(small * small <= order ? nonAbelianGroups(small) : [])];
    if (small % 4 === 0) firsts.push(directProduct(cyclicGroup(2), cyclicGroup(small / 2)));
    for (const second of nonAbelianGroups(order / small)) {
      for (const first of firsts) yield directProduct(first, second);
    }
  }
}

/** The usual name of the abstract group, if it is abelian or proved isomorphic to a known one. */
export function nameOf(
  elements: readonly Permutation[],
  generators: readonly Permutation[],
): string | undefined {
  const orders = elements.map(orderOf);
  const commute = (a: Permutation, b: Permutation): boolean =>
    compose(a, b).join() === compose(b, a).join();
  if (generators.every((a) => generators.every((b) => commute(a, b)))) return abelianName(orders);
  for (const model of models(elements.length)) {
    if (isIsomorphic(model, elements, orders)) return model.name;
  }
  return undefined;
}
