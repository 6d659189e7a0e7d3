import type { RandomSource } from "@nullstelle/core";
import { divisionByZero, randomElement, type Field } from "../ring.js";
import { derivationsOf, withTraits } from "../traits.js";
import { derivative, normalize, scale, trim } from "../univariate/arithmetic.js";
import { divideExactly } from "../univariate/division.js";
import { hasOuterOperator } from "../univariate/format.js";
import { gcd, lcm } from "../univariate/gcd.js";
import { univariateRing } from "../univariate/ring.js";
import { bivariateGcd } from "./function-field-gcd.js";
import { multiplyNested } from "./products.js";
import { extendGenerators, type RationalFunction, type RationalFunctionField } from "./types.js";

function polynomialPthRoot<T>(base: Field<T>, f: readonly T[]): T[] | undefined {
  const p = Number(base.characteristic);
  const root: T[] = [];
  for (const [i, c] of f.entries()) {
    if (i % p === 0) {
      const coefficient = base.pthRoot?.(c);
      if (coefficient === undefined) return undefined;
      root.push(coefficient);
    } else if (!base.isZero(c)) return undefined;
  }
  return root;
}

/** The field K(t) of rational functions in one variable over `base`, which may be one itself. */
export function rationalFunctionField<T>(base: Field<T>, variable = "t"): RationalFunctionField<T> {
  type Element = RationalFunction<T>;
  const ring = univariateRing(base, variable);
  const name = `${base.name}(${variable})`;
  const whole = (numerator: readonly T[]): Element => ({ numerator, denominator: ring.one });
  const embed = (c: T): Element => whole(ring.embed(c));
  const zero = whole(ring.zero);
  const cancel = (f: readonly T[], common: readonly T[]): readonly T[] =>
    common.length === 1 ? f : divideExactly(base, f, common);

  function withMonicDenominator(numerator: readonly T[], denominator: readonly T[]): Element {
    if (denominator.length === 0) throw divisionByZero(name);
    const lead = denominator[denominator.length - 1];
    if (base.equals(lead, base.one)) return { numerator, denominator };
    const unit = base.inverse(lead);
    return { numerator: scale(base, numerator, unit), denominator: scale(base, denominator, unit) };
  }

  function fraction(top: readonly T[], bottom: readonly T[] = ring.one): Element {
    const { numerator, denominator } = withMonicDenominator(
      normalize(base, top),
      normalize(base, bottom),
    );
    const common = gcd(base, numerator, denominator);
    return { numerator: cancel(numerator, common), denominator: cancel(denominator, common) };
  }

  // As in Henrici's method for fractions, only the common part of the denominators can cancel.
  function add(a: Element, b: Element): Element {
    if (a.numerator.length === 0) return b;
    if (b.numerator.length === 0) return a;
    if (a.denominator.length === 1 && b.denominator.length === 1) {
      return whole(ring.add(a.numerator, b.numerator));
    }
    const same = ring.equals(a.denominator, b.denominator);
    const common = same ? a.denominator : gcd(base, a.denominator, b.denominator);
    const restOfA = same ? ring.one : cancel(a.denominator, common);
    const restOfB = same ? ring.one : cancel(b.denominator, common);
    const sum = ring.add(ring.multiply(a.numerator, restOfB), ring.multiply(b.numerator, restOfA));
    if (sum.length === 0) return zero;
    const shared = gcd(base, sum, common);
    const denominator = ring.multiply(restOfA, cancel(b.denominator, shared));
    return { numerator: cancel(sum, shared), denominator };
  }

  function multiply(a: Element, b: Element): Element {
    if (a.numerator.length === 0 || b.numerator.length === 0) return zero;
    const first = a === b ? ring.one : gcd(base, a.numerator, b.denominator);
    const second = a === b ? ring.one : gcd(base, b.numerator, a.denominator);
    return {
      numerator: ring.multiply(cancel(a.numerator, first), cancel(b.numerator, second)),
      denominator: ring.multiply(cancel(a.denominator, second), cancel(b.denominator, first)),
    };
  }

  const negate = (a: Element): Element => ({
    numerator: ring.negate(a.numerator),
    denominator: a.denominator,
  });
  const inverse = (a: Element): Element => withMonicDenominator(a.denominator, a.numerator);

  function format({ numerator, denominator }: Element): string {
    const top = ring.format(numerator);
    if (denominator.length === 1) return top;
    const enclose = (text: string): string => (hasOuterOperator(text, "+-/") ? `(${text})` : text);
    return `${enclose(top)}/${enclose(ring.format(denominator))}`;
  }

  function random(source: RandomSource): Element {
    const length = base.size !== undefined && base.size < 16n ? 6 : 3;
    return fraction(Array.from({ length }, () => randomElement(base, source)));
  }

  function pthRoot(a: Element): Element | undefined {
    const numerator = polynomialPthRoot(base, a.numerator);
    const denominator = polynomialPthRoot(base, a.denominator);
    return numerator && denominator && { numerator, denominator };
  }

  /** Extends a derivation of K[t] by the quotient rule. */
  function extend(derive: (f: readonly T[]) => T[]): (a: Element) => Element {
    return ({ numerator: n, denominator: d }) =>
      fraction(
        ring.subtract(ring.multiply(derive(n), d), ring.multiply(n, derive(d))),
        ring.multiply(d, d),
      );
  }

  function clearDenominators(f: readonly Element[]): {
    numerators: (readonly T[])[];
    denominator: readonly T[];
  } {
    let denominator = ring.one;
    for (const { denominator: d } of f) {
      if (d.length > 1 && !ring.equals(d, denominator)) denominator = lcm(base, denominator, d);
    }
    const numerators = f.map((c) => ring.multiply(c.numerator, cancel(denominator, c.denominator)));
    return { numerators, denominator };
  }

  const generator = whole(ring.generator);
  const field: RationalFunctionField<T> = {
    kind: "rational-functions",
    name,
    base,
    variable,
    generator,
    generators: extendGenerators(base, embed, variable, generator),
    embed,
    fraction,
    zero,
    one: whole(ring.one),
    characteristic: base.characteristic,
    add,
    subtract: (a, b) => add(a, negate(b)),
    negate,
    multiply,
    inverse,
    divide: (a, b) => multiply(a, inverse(b)),
    isZero: (a) => a.numerator.length === 0,
    equals: (a, b) =>
      ring.equals(a.numerator, b.numerator) && ring.equals(a.denominator, b.denominator),
    fromInteger: (n) => whole(ring.fromInteger(n)),
    format,
    random,
    pthRoot: base.characteristic === 0n ? undefined : pthRoot,
  };
  return withTraits<Element, RationalFunctionField<T>>(field, {
    multiply(f, g) {
      if (Math.min(f.length, g.length) < 3) return undefined;
      const [first, second] = [clearDenominators(f), clearDenominators(g)];
      const denominator = ring.multiply(first.denominator, second.denominator);
      const product = multiplyNested(base, first.numerators, second.numerators);
      return product.map((numerator) => fraction(numerator, denominator));
    },
    gcd(f, g) {
      const common = bivariateGcd(
        base,
        clearDenominators(f).numerators,
        clearDenominators(g).numerators,
      );
      return common.map((c) => fraction(c, common[common.length - 1]));
    },
    derivations: () => [
      ...derivationsOf(base).map((derive) => extend((f) => trim(base, f.map(derive)))),
      extend((f) => derivative(base, f)),
    ],
  });
}
