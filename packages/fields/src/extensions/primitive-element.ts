import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, seededRandom } from "@nullstelle/core/internal";
import { randomElement, type Field } from "../ring.js";
import { evaluate } from "../univariate/arithmetic.js";
import { uncheckedExtensionField } from "./extension-field.js";
import { extendDerivations } from "./inseparability.js";
import { evaluateAbove, powerRelations } from "./powers.js";
import { countOfElements, elementAt, towerOf, type Tower } from "./tower.js";
import { freshName, type ExtensionField } from "./types.js";

/** A tower of extensions written with one generator, and the isomorphism both ways. */
export interface PrimitiveElement<E, B> {
  /** The generator, as an element of the tower. */
  readonly element: E;
  /** The simple extension, whose modulus is the minimal polynomial of `element`. */
  readonly field: ExtensionField<B>;
  toSimple(a: E): readonly B[];
  fromSimple(a: readonly B[]): E;
}

/** The options of {@link primitiveElement}. */
export interface PrimitiveElementOptions<B> {
  /** A field of the tower; by default the lowest that algebraic extensions lead up from. */
  readonly over?: Field<B>;
  /** The name of the new generator; by default `w`. */
  readonly variable?: string;
}

/** A finite extension needs as many generators as it has independent derivations, or one. */
function requireSimple(tower: Tower<unknown, unknown>): void {
  if (tower.top.characteristic === 0n || tower.top.size !== undefined) return;
  let derivations: ((a: unknown) => unknown)[] = [];
  for (const level of tower.levels) {
    derivations = extendDerivations(level, derivations) as typeof derivations;
  }
  if (derivations.length <= 1) return;
  throw new NullstelleError(
    "invalid-argument",
    `${tower.top.name} has no primitive element over ${tower.bottom.name}: ` +
      `the extension is inseparable and needs ${derivations.length} generators.`,
  );
}

/**
 * Sums of the generators weighted with the powers of c. Each of the finitely many proper subfields
 * holds few of them. A finite field may have too few c, but many of its elements generate it.
 */
function* candidates<E, B>(tower: Tower<E, B>, generators: readonly E[]): Generator<E, never> {
  const { top, bottom } = tower;
  for (let index = 0; index < countOfElements(bottom); index++) {
    if (index === 8 && top.size !== undefined) break;
    yield evaluate(top, generators.toReversed(), tower.embed(elementAt(bottom, index)));
  }
  const source = seededRandom(0, "primitive element");
  for (;;) yield randomElement(top, source);
}

/**
 * One element that generates a tower of algebraic extensions. Throws `invalid-argument` if there
 * is none, as for the p-th roots of t and u over GF(p)(t)(u). The result is the same for every seed.
 */
export function primitiveElement<E, B = unknown>(
  field: Field<E>,
  options: PrimitiveElementOptions<B> = {},
): PrimitiveElement<E, B> {
  const tower = towerOf(field, options.over);
  const { bottom, levels } = tower;
  const variable = options.variable ?? freshName(bottom, "w");
  if (levels.length === 1) {
    const [{ modulus, generator }] = levels;
    return {
      element: generator as E,
      field: uncheckedExtensionField(bottom, modulus as B[], variable),
      toSimple: (a) => a as B[],
      fromSimple: (a) => a as E,
    };
  }
  requireSimple(tower);
  const generators = levels.map((level, i) => tower.embed(level.generator, i + 1));
  for (const supply = candidates(tower, generators); ;) {
    checkDeadline();
    const element = supply.next().value;
    const { minimalPolynomial, expressions } = powerRelations(tower, element, generators);
    if (minimalPolynomial.length <= tower.degree) continue;
    const simple = uncheckedExtensionField(bottom, minimalPolynomial, variable);
    const toSimple = (a: unknown, height: number): readonly B[] => {
      if (height === 0) return simple.embed(a as B);
      const coefficients = (a as unknown[]).map((c) => toSimple(c, height - 1));
      return evaluate(simple, coefficients, expressions[height - 1]);
    };
    return {
      element,
      field: simple,
      toSimple: (a) => toSimple(a, levels.length),
      fromSimple: (a) => evaluateAbove(tower, a, element),
    };
  }
}
