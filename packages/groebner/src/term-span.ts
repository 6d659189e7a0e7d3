import type { Certainty } from "@nullstelle/core";
import { currentRun, jointCertainty, runSync, type Computation } from "@nullstelle/core/internal";
import { gradedAmbient, withOwnGrading, type Ambient } from "./ambient.js";
import { Divider } from "./divider.js";
import { carryOver, computeBasis, convertBasis } from "./strategy.js";
import type { Found, OrderedBasis } from "./term-basis.js";
import type { TermList } from "./term-list.js";

const dividers = new WeakMap<OrderedBasis<unknown>, Divider<unknown>>();

/** Normal forms of lists whose terms are in the order of the basis's ambient. */
export function normalFormsBy<T>(
  basis: OrderedBasis<T>,
  subjects: readonly TermList<T>[],
): TermList<T>[] {
  let divider = dividers.get(basis) as Divider<T> | undefined;
  if (divider === undefined) {
    dividers.set(basis, (divider = new Divider(basis.ambient, basis.elements)));
  }
  return divider.remainders(subjects);
}

/** The span of some generators, with the bases found for it so far. */
export class TermSpan<T> implements Found<T> {
  readonly elements: readonly TermList<T>[];
  /** Of the generators. No basis is surer than they are. */
  readonly certainty: Certainty;
  private bases: OrderedBasis<T>[];
  private standard: Ambient<T> | undefined;

  /** The generators' terms may come in any order, unless they are given as a basis. */
  constructor(
    readonly ambient: Ambient<T>,
    generators: Found<T> | OrderedBasis<T>,
  ) {
    this.elements = generators.elements;
    this.certainty = generators.certainty;
    this.bases = "ambient" in generators && !(generators instanceof TermSpan) ? [generators] : [];
  }

  /** The basis for the span's own ordering. */
  basis(): Computation<OrderedBasis<T>> {
    return this.basisIn(this.ambient);
  }

  /** A basis for an ordering that refines the standard degree. */
  gradedBasis(): OrderedBasis<T> {
    const { field, variableCount, rank } = this.ambient;
    const own = withOwnGrading(this.ambient);
    const isStandard = own && own.degrees === undefined && own.shifts === undefined;
    this.standard ??= isStandard ? this.ambient : gradedAmbient(field, { variableCount, rank });
    return runSync(this.basisIn(this.standard));
  }

  /** Whichever basis is known or likely to be cheapest. */
  someBasis(): OrderedBasis<T> {
    const known = this.usableBases().at(0);
    return known ?? (withOwnGrading(this.ambient) ? runSync(this.basis()) : this.gradedBasis());
  }

  private usableBases(): OrderedBasis<T>[] {
    const mustProve = currentRun().certify && this.certainty === "proved";
    return this.bases.filter((basis) => !mustProve || basis.certainty === "proved");
  }

  /** The basis for any ordering of the same ring or module. */
  *basisIn(ambient: Ambient<T>): Computation<OrderedBasis<T>> {
    const usable = this.usableBases();
    const known = usable.find((basis) => basis.ambient === ambient);
    if (known) return known;
    for (const basis of usable) {
      const carried = carryOver(basis, ambient);
      if (carried === undefined) continue;
      if (ambient === this.ambient || ambient === this.standard) this.bases.push(carried);
      return carried;
    }
    const source = usable.find((basis) => withOwnGrading(basis.ambient));
    const found = yield* source
      ? convertBasis(source, ambient)
      : computeBasis(ambient, this.elements);
    const record = (basis: OrderedBasis<T>): OrderedBasis<T> => ({
      ambient: basis.ambient,
      elements: basis.elements,
      certainty: jointCertainty([this, basis]),
    });
    const result = record(found);
    this.bases = [...usable, ...(found.via ? [record(found.via)] : []), result];
    return result;
  }
}
