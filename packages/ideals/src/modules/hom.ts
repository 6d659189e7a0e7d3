import { invariant, jointCertainty, requireCount } from "@nullstelle/core/internal";
import type { Ideal, Span, Submodule } from "@nullstelle/groebner";
import {
  moduleHost,
  partsOf,
  positionAt,
  range,
  submoduleOfTerms,
  type Found,
  type TermList,
} from "@nullstelle/groebner/internal";
import { freeModule, type Vector } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { directPower, joinLists, preimage, saturatedGenerators } from "../components.js";
import { basisForShape, isGraded, shapeFor } from "../module-grading.js";
import { product, sum } from "../operations/arithmetic.js";
import { minimize } from "../resolutions/minimization.js";
import { unpack } from "../resolutions/packed.js";
import { schreyerComplex, type Complex } from "../resolutions/schreyer.js";
import { requireIdeal, wholeOf } from "../spans.js";
import { LinearMap, nonZeroClasses, type ModuleMap } from "./module-map.js";
import {
  presentClasses,
  presentedModule,
  requirePresented,
  type PresentedModule,
} from "./presented-module.js";

/** The module of all linear maps from one presented module to another. */
export interface HomModule<T> {
  readonly module: PresentedModule<T>;
  /** The maps that the generators of `module` stand for. */
  readonly generators: readonly ModuleMap<T>[];
  /** All tuples (image of e_0, image of e_1, ...) that define a map, each as one long vector. */
  readonly tuples: Submodule<T>;
  /** The map that a vector of the cover of `module` stands for. */
  toMap(vector: Vector<T>): ModuleMap<T>;
}

/**
 * The images of the unit vectors under Hom(d, P^width), where d has these `columns` in a module of
 * this `rank`. A map from P^rank is the tuple of its values on the unit vectors.
 */
function dualize<T>(columns: readonly TermList<T>[], rank: number, width: number): TermList<T>[] {
  const rows = range(rank).map((): TermList<T>[] => []);
  columns.forEach((list, column) => {
    list.monomials.forEach((monomial, k) => {
      const term = {
        coefficients: [list.coefficients[k]],
        monomials: [monomial],
        positions: [column],
      };
      rows[positionAt(list, k)].push(term);
    });
  });
  return rows.map(joinLists).flatMap((row) =>
    range(width).map((offset) => ({
      ...row,
      positions: row.positions?.map((column) => column * width + offset),
    })),
  );
}

/** In Hom(P^rank, N), the maps that vanish on `outgoing`, and those that are to count as zero. */
function cyclesAndBoundaries<T>(
  target: PresentedModule<T>,
  rank: number,
  outgoing: Found<T>,
  incoming: readonly TermList<T>[],
): { cycles: Submodule<T>; boundaries: Submodule<T> } {
  const width = target.cover.rank;
  const relations = saturatedGenerators(partsOf(target.relations).terms);
  const count = outgoing.elements.length;
  const module = freeModule(target.ring, rank * width);
  const cycles = preimage(
    moduleHost(module).ambient,
    count * width,
    dualize(outgoing.elements, rank, width),
    directPower(relations.elements, width, count),
    [outgoing, relations],
  );
  const elements = [...directPower(relations.elements, width, rank), ...incoming];
  return {
    cycles: submoduleOfTerms(module, cycles),
    boundaries: submoduleOfTerms(module, {
      elements,
      certainty: jointCertainty([outgoing, relations]),
    }),
  };
}

function requirePair<T>(source: PresentedModule<T>, target: PresentedModule<T>): void {
  requirePresented(source);
  requirePresented(target);
  requireInRing(source.ring, target.ring.zero);
}

/** A presentation of Hom(source, target). */
export function hom<T>(source: PresentedModule<T>, target: PresentedModule<T>): HomModule<T> {
  requirePair(source, target);
  const [rank, width] = [source.cover.rank, target.cover.rank];
  const { terms } = partsOf(source.relations);
  const { cycles, boundaries } = cyclesAndBoundaries(target, rank, terms, []);
  const classes = nonZeroClasses(cycles, boundaries);
  const module = presentClasses(classes, boundaries);
  const tuples = submoduleOfTerms(cycles.module, classes).generators;
  const toTuple = new LinearMap(module, presentedModule(boundaries), tuples);
  function fromTuple({ components }: Vector<T>): ModuleMap<T> {
    const images = range(rank).map((k) =>
      target.cover.vector(components.slice(k * width, (k + 1) * width)),
    );
    return new LinearMap(source, target, images);
  }
  return {
    module,
    generators: tuples.map(fromTuple),
    tuples: cycles,
    toMap: (vector) => fromTuple(toTuple.apply(vector)),
  };
}

const resolutions = new WeakMap<Span<unknown>, Complex<unknown>>();

/** The minimal resolution of the quotient if that is graded, else Schreyer's. */
function smallResolution<T>(relations: Span<T>): Complex<T> {
  const known = resolutions.get(relations) as Complex<T> | undefined;
  if (known?.certainty === "proved") return known;
  const { terms } = partsOf(relations);
  const shape = shapeFor(terms, {});
  const basis = basisForShape(terms, shape);
  const complex = schreyerComplex(basis);
  const small = isGraded(terms, shape) ? minimize(complex, shape.variableCount) : complex;
  resolutions.set(relations, small);
  return small;
}

function extParts<T>(
  step: number,
  { context, degrees, maps, certainty }: Complex<T>,
  target: PresentedModule<T>,
): { cycles: Submodule<T>; boundaries: Submodule<T> } {
  const rankAt = (k: number): number => degrees[k]?.length ?? 0;
  const mapAt = (k: number): TermList<T>[] =>
    maps[k]?.map((column) => unpack(context, column)) ?? [];
  const incoming = step === 0 ? [] : dualize(mapAt(step - 1), rankAt(step - 1), target.cover.rank);
  return cyclesAndBoundaries(target, rankAt(step), { elements: mapAt(step), certainty }, incoming);
}

/** A presentation of Ext^step(source, target), from a free resolution of `source`. */
export function ext<T>(
  step: number,
  source: PresentedModule<T>,
  target: PresentedModule<T>,
): PresentedModule<T> {
  requireCount(step, "The step of Ext");
  requirePair(source, target);
  const { cycles, boundaries } = extParts(step, smallResolution(source.relations), target);
  return presentClasses(nonZeroClasses(cycles, boundaries), boundaries);
}

/**
 * The length of a longest sequence in the ideal I that is regular on the module M: the least i for
 * which Ext^i(P/I, M) is not zero. It is Infinity if I M = M.
 */
export function depth<T>(subject: Ideal<T>, module: PresentedModule<T>): number {
  requirePresented(module);
  requireIdeal(module.ring, subject);
  const multiples = product<T, Span<T>>(subject, wholeOf(module.relations));
  if (sum<T, Span<T>>(module.relations, multiples).isWhole()) return Infinity;
  const resolution = smallResolution(subject);
  const step = range(resolution.degrees.length).find((k) => {
    const { cycles, boundaries } = extParts(k, resolution, module);
    return !boundaries.includes(cycles);
  });
  invariant(step !== undefined, "some Ext is not zero where I M differs from M");
  return step;
}
