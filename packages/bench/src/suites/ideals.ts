import { seededRandom } from "@nullstelle/core/internal";
import { GF } from "@nullstelle/fields";
import { ideal, submodule } from "@nullstelle/groebner";
import { eliminate, minimalResolution, saturation, syzygies } from "@nullstelle/ideals";
import {
  freeModule,
  monomialIdeal,
  polynomialRing,
  type Polynomial,
  type PolynomialRing,
  type Vector,
} from "@nullstelle/polynomials";
import { runSingular } from "../processes.js";
import { requireSame, timeWarm, type Measurement, type Suite } from "../suite.js";

const PRIME = 32003;

type Element = Polynomial<number> | Vector<number>;

interface Problem {
  readonly subject: string;
  readonly ring: PolynomialRing<number>;
  /** A reduced basis, or the ranks of a resolution. */
  compute(): readonly Element[] | readonly number[];
  /** Singular's declaration of `given`, and the timed statement that defines `found`. */
  readonly given: string;
  readonly timed: string;
}

function times<R>(length: number, make: (index: number) => R): R[] {
  return Array.from({ length }, (_, index) => make(index));
}

function ringOf(...groups: [stem: string, count: number][]): PolynomialRing<number> {
  const names = groups.flatMap(([stem, count]) => times(count, (k) => `${stem}${k + 1}`));
  return polynomialRing(GF(PRIME), names);
}

/** Polynomials with random coefficients and all terms of the given degrees. */
function dense(
  ring: PolynomialRing<number>,
  count: number,
  ...degrees: number[]
): Polynomial<number>[] {
  const source = seededRandom(count, `dense ${degrees.join()}`);
  const monomials = monomialIdeal(ring.variables.length, [])
    .standardMonomials(ring.ordering, Math.max(...degrees))
    .filter((monomial) => degrees.includes(monomial.reduce((sum, exponent) => sum + exponent)));
  return times(count, () =>
    ring.fromTerms(monomials.map((monomial) => ({ coefficient: source.below(PRIME), monomial }))),
  );
}

function implicitization(): Problem {
  const ring = ringOf(["t", 3], ["y", 5]);
  const graph = dense(ringOf(["t", 3]), 5, 4).map((f, k) =>
    ring.variable(3 + k).subtract(ring.convert(f)),
  );
  return {
    subject: "Implicitization: 5 quartic forms in 3 variables",
    ring,
    compute: () => eliminate(ideal(ring, graph), ["t1", "t2", "t3"]).basis().polynomials,
    given: `ideal given = ${graph.join()}`,
    timed: "ideal found = eliminate(given, t1*t2*t3)",
  };
}

function saturating(): Problem {
  const ring = ringOf(["x", 7]);
  const [form, ...linear] = dense(ring, 15, 1);
  const [first, second] = [linear.slice(0, 7), linear.slice(7)];
  const quadrics = dense(ring, 2, 2);
  const generators = first
    .slice(0, 5)
    .map((f, k) =>
      f.multiply(quadrics[k % 2]).add(form.multiply(second[k]).multiply(first[k + 1])),
    );
  return {
    subject: "Saturation: 5 cubics in 7 variables, by a linear form",
    ring,
    compute: () => saturation(ideal(ring, generators), form).basis().polynomials,
    given: `ideal given = ${generators.join()}; ideal form = ${form.toString()}`,
    timed: "ideal found = sat(given, form)[1]",
  };
}

function moduleBasis(): Problem {
  const ring = ringOf(["x", 5]);
  const module = freeModule(ring, 3);
  const entries = dense(ring, 21, 0, 1, 2);
  const vectors = times(7, (k) => module.vector(entries.slice(3 * k, 3 * k + 3)));
  return {
    subject: "Module basis: 7 quadratic vectors of rank 3 in 5 variables",
    ring,
    compute: () => submodule(module, vectors).basis().vectors,
    given: `module given = ${vectors.join()}`,
    timed: "module found = std(given)",
  };
}

function syzygyModule(): Problem {
  const ring = ringOf(["x", 6]);
  const cubics = dense(ring, 8, 3);
  return {
    subject: "Syzygies: 8 cubic forms in 6 variables",
    ring,
    compute: () => syzygies(cubics).basis().vectors,
    given: `ideal given = ${cubics.join()}`,
    timed: "module found = syz(given)",
  };
}

function resolution(): Problem {
  const ring = ringOf(["x", 18]);
  const pairs = (count: number): number[][] => times(count, (j) => times(j, (i) => [i, j])).flat();
  const minors = pairs(3).flatMap(([a, b]) =>
    pairs(6).map(([i, j]) =>
      ring.parse(`x${6 * a + i + 1}*x${6 * b + j + 1} - x${6 * a + j + 1}*x${6 * b + i + 1}`),
    ),
  );
  return {
    subject: "Minimal resolution: the 2 × 2 minors of a 3 × 6 matrix",
    ring,
    compute: () => minimalResolution(ideal(ring, minors)).ranks,
    given: `ideal given = ${minors.join()}`,
    timed: "resolution found = minres(fres(std(given), 0))",
  };
}

const PRINT_RANKS = `intmat table = betti(found, 0);
intvec ranks; int i; int j;
for (j = 1; j <= ncols(table); j++) { ranks[j] = 0; for (i = 1; i <= nrows(table); i++) { ranks[j] = ranks[j] + table[i, j]; } }
string(ranks);`;

const PRINT_SUM = `option(redTail);
def basis = simplify(std(found), 1 + 2 + 32); attrib(basis, "isSB", 1); def total = 0 * basis[1]; int i;
for (i = 1; i <= size(basis); i++) { total = total + lead(basis[i]) + reduce(basis[i] - lead(basis[i]), basis); }
size(basis); module column = total; string(matrix(column));`;

/** The number of elements of a basis, and the components of their sum. */
function summarize(basis: readonly Element[]): {
  count: number;
  sum: readonly Polynomial<number>[];
} {
  const sum = basis
    .map((element) => ("components" in element ? element.components : [element]))
    .reduce((total, components) => total.map((f, k) => f.add(components[k])));
  return { count: basis.length, sum };
}

function measure({ subject, ring, compute, given, timed }: Problem): Measurement {
  const { result, seconds } = timeWarm(compute, { runs: 1, warmUps: 0 });
  const isRanks = typeof result[0] === "number";
  const lines = runSingular(`LIB "elim.lib";
ring r = ${PRIME}, (${ring.variables.join()}), (dp, c); short = 0;
${given};
int start = rtimer; ${timed}; rtimer - start;
${isRanks ? PRINT_RANKS : PRINT_SUM}`);
  if (lines === undefined) return { subject, ours: { seconds } };
  if (isRanks) requireSame(subject, result.join(), lines[1]);
  else {
    const { count, sum } = summarize(result as readonly Element[]);
    const theirs = lines[2].split(",").map((text) => sum[0].ring.parse(text));
    requireSame(subject, [count, sum.join()], [Number(lines[1]), theirs.join()]);
  }
  return { subject, ours: { seconds }, peer: { seconds: Number(lines[0]) / 1000 }, target: 2 };
}

export const suite: Suite = {
  name: "ideals",
  title: "Ideals, modules and resolutions",
  method:
    `Over GF(${PRIME}), one call each, without warm-up and without reading the input. Singular runs ` +
    "`eliminate`, `sat`, `std`, `syz` and `minres(fres(...))`. Our time includes the reduced basis " +
    "of the result, and Singular's does not. The two reduced bases must have the same length and " +
    "the same sum, and the resolutions the same ranks.",
  peer: "Singular",
  *run() {
    for (const problem of [implicitization, saturating, moduleBasis, syzygyModule, resolution]) {
      yield measure(problem());
    }
  },
};
