import { checkDeadline } from "@nullstelle/core/internal";
import { variableMonomial } from "../monomials.js";
import { generatorOf, minimalize, type Generator } from "./generators.js";

/** A recursive function that yields its recursive calls, and is sent their results. */
export type Recursion<R> = Iterator<Recursion<R>, R, R>;

/** Runs a recursion on a stack of its own, since the input decides how deep it goes. */
export function unwind<R>(root: Recursion<R>): R {
  const stack = [root];
  let step = root.next();
  for (;;) {
    checkDeadline();
    if (!step.done) {
      stack.push(step.value);
      step = step.value.next();
      continue;
    }
    stack.pop();
    if (stack.length === 0) return step.value;
    step = stack[stack.length - 1].next(step.value);
  }
}

/** The finest partition into groups that share no variable. No generator may be 1. */
export function components(generators: readonly Generator[]): Generator[][] {
  const parents = new Map<number, number>();
  const root = (variable: number): number => {
    let top = variable;
    for (let parent; (parent = parents.get(top)) !== undefined;) top = parent;
    if (top !== variable) parents.set(variable, top);
    return top;
  };
  for (const { support } of generators) {
    const first = root(support[0]);
    for (let k = 1; k < support.length; k++) {
      const other = root(support[k]);
      if (other !== first) parents.set(other, first);
    }
  }
  const groups = new Map<number, Generator[]>();
  for (const generator of generators) {
    const key = root(generator.support[0]);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [generator]);
    else group.push(generator);
  }
  return [...groups.values()];
}

/** For p = variable^exponent, the ideals of 0 → P/(I : p) → P/I → P/(I + p) → 0. */
export interface Split {
  readonly variable: number;
  readonly exponent: number;
  sum(): Generator[];
  colon(): Generator[];
}

/**
 * Bigatti's pivot: the variable in most mixed generators, to the median of its exponents there.
 * Requires minimal generators, one of which has two variables.
 */
export function splitAtPivot(generators: readonly Generator[]): Split {
  const mixed = generators.filter(({ support }) => support.length > 1);
  const counts = new Map<number, number>();
  let most = 0;
  for (const { support } of mixed) {
    for (const variable of support) {
      const count = (counts.get(variable) ?? 0) + 1;
      counts.set(variable, count);
      most = Math.max(most, count);
    }
  }
  // The middle one of the tied variables cuts a chain x1*x2, x2*x3, ... into halves.
  const variable = median([...counts.keys()].filter((key) => counts.get(key) === most));
  const exponent = median(mixed.map((g) => g.exponents[variable]).filter((own) => own > 0));

  const lower = (generator: Generator): Generator => {
    const own = generator.exponents[variable];
    if (own === 0) return generator;
    const exponents = generator.exponents.with(variable, Math.max(own - exponent, 0));
    if (own <= exponent) return generatorOf(exponents);
    const { support, mask, degree } = generator;
    return { exponents, support, mask, degree: degree - exponent };
  };
  return {
    variable,
    exponent,
    sum: () => [
      generatorOf(variableMonomial(generators[0].exponents.length, variable, exponent)),
      ...generators.filter((g) => g.exponents[variable] < exponent),
    ],
    // A generator that keeps the variable stays minimal, and divides none that loses it.
    colon: () => [
      ...minimalize(generators.filter((g) => g.exponents[variable] <= exponent).map(lower)),
      ...generators.filter((g) => g.exponents[variable] > exponent).map(lower),
    ],
  };
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[(values.length - 1) >> 1];
}
