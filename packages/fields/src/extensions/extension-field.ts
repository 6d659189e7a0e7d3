import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { requireElements } from "../elements.js";
import { GF } from "../prime-field.js";
import { divisionByZero, power, randomElement, type Field } from "../ring.js";
import { derivationsOf, traitsOf, withTraits } from "../traits.js";
import { monic, normalize, trim } from "../univariate/arithmetic.js";
import { reducer } from "../univariate/division.js";
import { format } from "../univariate/format.js";
import { gcdWithCofactor } from "../univariate/gcd.js";
import { univariateRing } from "../univariate/ring.js";
import { extendDerivations, extensionPthRoot } from "./inseparability.js";
import { evidentFactor, searchIrreducible } from "./irreducibility.js";
import { residuesOf } from "./modular.js";
import { extensionProduct, multiplyNested } from "./products.js";
import { extendGenerators, type ExtensionField } from "./types.js";

/** The error for a modulus that has the proper factor `factor`. */
export function reducibleModulus<T>(
  base: Field<T>,
  modulus: readonly T[],
  factor: readonly T[],
  name: string,
): NullstelleError {
  return new NullstelleError(
    "invalid-argument",
    `The modulus ${format(base, modulus, name)} is reducible over ${base.name}: ` +
      `it has the factor ${format(base, factor, name)}.`,
  );
}

/** K[a]/(m) for a modulus that the caller knows to be irreducible. */
export function uncheckedExtensionField<T>(
  base: Field<T>,
  polynomial: readonly T[],
  variable = "a",
): ExtensionField<T> {
  type Element = readonly T[];
  const modulus = monic(base, normalize(base, polynomial));
  const degree = modulus.length - 1;
  if (degree < 1) {
    throw new NullstelleError("invalid-argument", "The modulus of a field must not be constant.");
  }
  const ring = univariateRing(base, variable);
  const name = `${ring.name}/(${ring.format(modulus).replaceAll(" ", "")})`;
  const reduce = reducer(base, modulus);
  const multiply = extensionProduct(base, modulus, reduce);
  const generator = reduce(ring.generator);
  const size = base.size === undefined ? undefined : base.size ** BigInt(degree);

  function inverse(a: Element): Element {
    if (a.length === 0) throw divisionByZero(name);
    if (a.length === 1) return [base.inverse(a[0])];
    const { gcd, cofactor } = gcdWithCofactor(base, a, modulus);
    if (gcd.length > 1) throw reducibleModulus(base, modulus, gcd, variable);
    return cofactor;
  }

  function pthRoot(a: Element): Element | undefined {
    if (size === undefined) return extensionPthRoot(field, a);
    return power(field, a, size / base.characteristic);
  }

  const field: ExtensionField<T> = {
    ...ring,
    kind: "extension",
    name,
    base,
    modulus,
    degree,
    generator,
    size,
    generators: extendGenerators(base, ring.embed, variable, generator),
    reduce: (f) => reduce(normalize(base, f)),
    multiply,
    inverse,
    divide: (a, b) => multiply(a, inverse(b)),
    random: (source) =>
      trim(
        base,
        modulus.slice(1).map(() => randomElement(base, source)),
      ),
    pthRoot: base.characteristic === 0n ? undefined : pthRoot,
  };
  const packs = traitsOf(base)?.multiply !== undefined;
  return withTraits<Element, ExtensionField<T>>(field, {
    multiply: packs
      ? (f, g) =>
          Math.min(f.length, g.length) < 8 ? undefined : multiplyNested(base, f, g).map(reduce)
      : undefined,
    derivations: () => extendDerivations(field, derivationsOf(base)),
    residueRing(p) {
      const residues = residuesOf(base, p);
      return uncheckedExtensionField(residues.tower.top, modulus.map(residues.reduce), variable);
    },
  });
}

/**
 * The field K[a]/(m), for an irreducible `modulus` m over any `base` K, constant term first.
 *
 * Over a finite field, a reducible modulus is refused here, with one of its factors. Elsewhere that
 * takes factoring, which `algebraicExtension` of `@nullstelle/factor` adds; without it the same
 * error comes when a zero divisor is inverted.
 */
export function extensionField<T>(
  base: Field<T>,
  modulus: readonly T[],
  variable = "a",
): ExtensionField<T> {
  requireElements(base, modulus, "the modulus");
  const field = uncheckedExtensionField(base, modulus, variable);
  const factor = evidentFactor(base, field.modulus);
  if (factor !== undefined) throw reducibleModulus(base, field.modulus, factor, variable);
  return field;
}

/** A monic irreducible polynomial of this degree over a finite field: the same for every seed. */
export function findIrreducible<T>(field: Field<T>, degree: number): T[] {
  if (field.size === undefined) {
    throw new NullstelleError("invalid-argument", `${field.name} is not a finite field.`);
  }
  if (!Number.isInteger(degree) || degree < 1) {
    throw new NullstelleError(
      "invalid-argument",
      `The degree of an extension must be a positive integer, not ${degree}.`,
    );
  }
  enforceLimit("fieldDegree", degree, "The degree of the field");
  return searchIrreducible(field, field.size, degree);
}

/** GF(p^k), as GF(p)[a]/(m) with the modulus that {@link findIrreducible} gives. */
export function finiteField(p: number, k: number, variable?: string): ExtensionField<number>;
/** The same for a prime of any size. */
export function finiteField(
  p: bigint | number,
  k: number,
  variable?: string,
): ExtensionField<number | bigint>;
export function finiteField(
  p: bigint | number,
  k: number,
  variable = "a",
): ExtensionField<number | bigint> {
  const base = GF(p);
  return uncheckedExtensionField(base, findIrreducible(base, k), variable);
}
