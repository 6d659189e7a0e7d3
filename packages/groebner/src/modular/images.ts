import {
  checkDeadline,
  distribute,
  seededRandom,
  type Computation,
} from "@nullstelle/core/internal";
import { ChineseRemainder } from "@nullstelle/fields/internal";
import { DenominatorLattice, PROBES } from "./denominator-lattice.js";
import {
  concatenate,
  reconstruct,
  reconstructionJobs,
  type Fractions,
  type ReconstructionJob,
} from "./fractions.js";

/** The residues in one reconstruction job. */
const JOB_RESIDUES = 50_000;
const MILLISECONDS_PER_RESIDUE = 2e-4;
/** After a failure, plain reconstruction waits until there are this many times the primes. */
const PATIENCE = 1.1;
/** The share of the images' time that lattices may take. */
const LATTICE_SHARE = 0.25;

/** A stretch of the image whose fractions probably have much the same denominator. */
interface Group {
  readonly start: number;
  readonly length: number;
}

/** The search for one group's denominator. */
interface Search {
  /** Random combinations of the group's entries, for each prime so far. */
  readonly probes: number[][];
  /** For each entry, 256 times its weight plus the combination that it goes into. */
  readonly shares: Uint16Array;
  readonly lattice: DenominatorLattice;
  latticePrimes: number;
  nextAttempt: number;
}

/** The images of a vector of fractions modulo more and more primes, until they determine it. */
export class Images {
  readonly primes: number[] = [];
  private readonly images: Int32Array[] = [];
  private readonly groups: Group[] = [];
  /** For the first groups: a denominator, and how many primes it took. */
  private readonly settled: { denominator: bigint; count: number }[] = [];
  private readonly lifted: (Fractions | undefined)[] = [];
  private search: Search | undefined;
  private latticeAllowance = 0;
  private remainders = new ChineseRemainder([]);

  constructor(
    lengths: readonly number[],
    private readonly millisecondsPerImage: number,
    private readonly margin: number,
  ) {
    let start = 0;
    for (const length of lengths) {
      this.groups.push({ start, length });
      start += length;
    }
  }

  add(prime: number, image: Int32Array): void {
    this.primes.push(prime);
    this.images.push(image);
    this.latticeAllowance += LATTICE_SHARE * this.millisecondsPerImage;
  }

  /** Every group, or `undefined` while more primes are needed. */
  *lift(): Computation<Fractions[] | undefined> {
    const { groups, settled, lifted } = this;
    while (settled.length < groups.length) {
      const denominator = this.findDenominator(groups[settled.length]);
      if (denominator === undefined) return undefined;
      settled.push({ denominator, count: this.primes.length });
      this.search = undefined;
    }
    const open = groups.map((_, index) => index).filter((index) => lifted[index] === undefined);
    if (open.some((index) => settled[index].count > this.primes.length)) return undefined;
    for (const count of new Set(open.map((index) => settled[index].count))) {
      yield* this.liftGroups(
        open.filter((index) => settled[index].count === count),
        count,
      );
    }
    const failed = open.filter((index) => lifted[index] === undefined);
    for (const index of failed) {
      // The probes happened to be simpler than some entry.
      settled[index].count = Math.max(
        this.primes.length,
        Math.ceil(settled[index].count * PATIENCE),
      );
    }
    return failed.length === 0 ? (lifted as Fractions[]) : undefined;
  }

  private *liftGroups(indices: readonly number[], count: number): Computation<void> {
    const step = Math.ceil(JOB_RESIDUES / count);
    const jobs = indices.map((index) => {
      const { start, length } = this.groups[index];
      const { denominator } = this.settled[index];
      return Array.from({ length: Math.ceil(length / step) }, (_, k): ReconstructionJob => {
        const residues = this.transpose(start + k * step, Math.min(step, length - k * step), count);
        return { residues, denominator, margin: this.margin };
      });
    });
    const all = jobs.flat();
    const size = all.reduce((sum, job) => sum + job.residues.length, 0) / Math.max(1, all.length);
    const results = yield* distribute(
      reconstructionJobs,
      this.primes.slice(0, count),
      all,
      size * MILLISECONDS_PER_RESIDUE,
    );
    let next = 0;
    indices.forEach((index, k) => {
      const parts = results.slice(next, (next += jobs[k].length));
      if (parts.every((part) => part !== undefined)) this.lifted[index] = concatenate(parts);
    });
  }

  private transpose(start: number, length: number, count: number): Int32Array {
    const residues = new Int32Array(length * count);
    for (let k = 0; k < count; k++) {
      const image = this.images[k];
      for (let entry = 0; entry < length; entry++)
        residues[entry * count + k] = image[start + entry];
    }
    return residues;
  }

  private findDenominator(group: Group): bigint | undefined {
    const { primes } = this;
    const search = (this.search ??= startSearch(group));
    for (let k = search.probes.length; k < primes.length; k++) {
      search.probes.push(probe(this.images[k], group, search.shares, primes[k]));
    }
    if (primes.length >= search.nextAttempt) {
      search.nextAttempt = Math.ceil(primes.length * PATIENCE);
      const previous = this.settled.at(-1)?.denominator ?? 1n;
      for (const known of new Set([previous, 1n])) {
        const denominator = this.completeDenominator(search, known);
        if (denominator !== undefined) return denominator;
      }
    }
    while (
      group.length > 4 * PROBES &&
      search.latticePrimes < primes.length &&
      this.latticeAllowance > 0
    ) {
      checkDeadline();
      const k = search.latticePrimes++;
      this.latticeAllowance -= 0.3 + k / 2000;
      const candidate = search.lattice.add(primes[k], search.probes[k]);
      const denominator =
        candidate === undefined ? undefined : this.completeDenominator(search, candidate);
      if (denominator !== undefined) return denominator;
    }
    return undefined;
  }

  private completeDenominator({ probes }: Search, denominator: bigint): bigint | undefined {
    if (this.remainders.primes.length !== probes.length)
      this.remainders = new ChineseRemainder(this.primes);
    const residues = new Int32Array(probes[0].length * probes.length);
    probes.forEach((values, k) =>
      values.forEach((value, j) => (residues[j * probes.length + k] = value)),
    );
    return reconstruct(this.remainders, { residues, denominator, margin: this.margin })
      ?.denominator;
  }
}

function startSearch({ length }: Group): Search {
  // These choices only steer the search: every entry is reconstructed and checked afterwards.
  const random = seededRandom(length, "probes");
  const shares = new Uint16Array(length).map((_, k) =>
    length <= PROBES ? 256 + k : 256 * (1 + random.below(64)) + random.below(PROBES),
  );
  return {
    probes: [],
    shares,
    lattice: new DenominatorLattice(),
    latticePrimes: 0,
    nextAttempt: 0,
  };
}

function probe(
  image: Int32Array,
  { start, length }: Group,
  shares: Uint16Array,
  prime: number,
): number[] {
  const sums = new Float64Array(Math.min(PROBES, length));
  for (let k = 0; k < length; k++) {
    const sum = sums[shares[k] & 255] + (shares[k] >> 8) * image[start + k];
    sums[shares[k] & 255] = sum > 2 ** 52 ? sum % prime : sum;
  }
  return Array.from(sums, (sum) => sum % prime);
}
