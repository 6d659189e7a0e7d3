import {
  currentParallelism,
  distribute,
  invariant,
  reportProgress,
  type Computation,
  type JobKind,
} from "@nullstelle/core/internal";
import { reducesTo, type Fractions } from "./fractions.js";
import { Images } from "./images.js";
import { PrimeStream } from "./primes.js";

/** A vector of fractions modulo one prime, in [0, p); `undefined` if the prime turned out unlucky. */
export type Image = Int32Array | undefined;

/** What the first primes have taught about a computation over the rationals. */
export interface Plan<Shared, Result> {
  /** One job is one prime. */
  readonly kind: JobKind<Shared, number, Image>;
  readonly shared: Shared;
  /** `kind.prepare(shared)`, if it is at hand. */
  readonly imageAt?: (prime: number) => Image;
  readonly first: { readonly prime: number; readonly image: Int32Array };
  /** The lengths of the image's stretches that share denominators, the simplest first. */
  readonly groups: readonly number[];
  readonly millisecondsPerImage: number;
  /** The answer, if the fractions agree with a run modulo a prime that had no part in them. */
  conclude(fractions: Fractions[]): Result | undefined;
}

/** Random primes are unlucky so rarely that this many failures in a row mean a fault. */
const MOST_ATTEMPTS = 200;
const MARGIN_BITS = 20;

/** As many primes as keep the workers busy, and few enough that little is done in vain. */
function batchSize(done: number, millisecondsPerImage: number): number {
  const parallelism = currentParallelism();
  const growth = millisecondsPerImage < 0.5 ? 0.15 : parallelism > 1 ? 0.05 : 0.01;
  const worthSharing = parallelism > 1 && (done + 1) * millisecondsPerImage > 100;
  return Math.max(
    Math.ceil(growth * done),
    worthSharing ? parallelism * (millisecondsPerImage > 200 ? 1 : 4) : 1,
  );
}

function* follow<Shared, Result>(
  plan: Plan<Shared, Result>,
  primes: PrimeStream,
  margin: number,
): Computation<Result | undefined> {
  const images = new Images(plan.groups, plan.millisecondsPerImage, margin);
  images.add(plan.first.prime, plan.first.image);
  let prepared = plan.imageAt;
  const imageAt = (prime: number): Image => (prepared ??= plan.kind.prepare(plan.shared))(prime);
  // When most primes deviate from the first, it is the first that was unlucky.
  for (let deviations = 0; deviations < images.primes.length + 3;) {
    const fractions = yield* images.lift();
    if (fractions !== undefined) return plan.conclude(fractions);
    reportProgress("Primes", images.primes.length);
    const batch = Array.from(
      { length: batchSize(images.primes.length, plan.millisecondsPerImage) },
      () => primes.fast(),
    );
    const results = yield* distribute(
      plan.kind,
      plan.shared,
      batch,
      plan.millisecondsPerImage,
      imageAt,
    );
    results.forEach((image, k) => {
      if (image?.length === plan.first.image.length) images.add(batch[k], image);
      else deviations++;
    });
  }
  return undefined;
}

/**
 * The multi-modular driver. `begin` draws primes and returns an answer that needs no lifting, a
 * plan, or `undefined` if its primes disagree. Whatever fails starts again with other primes.
 * `label` holds a digest of the input.
 */
export function* liftImages<Shared, Result>(
  label: string,
  begin: (primes: PrimeStream) => { answer: Result } | Plan<Shared, Result> | undefined,
): Computation<Result> {
  const primes = new PrimeStream(label);
  for (let attempt = 1; ; attempt++) {
    invariant(attempt <= MOST_ATTEMPTS, "some random primes are lucky");
    const plan = begin(primes);
    if (plan === undefined) continue;
    const result =
      "answer" in plan ? plan.answer : yield* follow(plan, primes, attempt * MARGIN_BITS);
    if (result !== undefined) return result;
  }
}

/** The outcome of a whole computation modulo one prime. Lucky primes give equal shapes. */
export interface ShapedImage<Shape> {
  /** Data that JSON can write. */
  readonly shape: Shape;
  /** The lengths of the image's stretches that share denominators, the simplest first. */
  readonly groups: readonly number[];
  readonly image: Int32Array;
}

/** Jobs that run a whole computation modulo their prime, and keep its image if the shape is right. */
export interface ShapedJobKind<Input, Shape> extends JobKind<
  { input: Input; signature: string },
  number,
  Image
> {
  compute(input: Input): (prime: number) => ShapedImage<Shape> | undefined;
}

function signatureOf(outcome: ShapedImage<unknown> | undefined): string {
  return JSON.stringify([outcome?.shape, outcome?.groups]);
}

/** `compute` checks its input, which may come from another machine, and gives `undefined` for a prime it cannot use. */
export function shapedJobKind<Input, Shape>(
  name: string,
  compute: ShapedJobKind<Input, Shape>["compute"],
): ShapedJobKind<Input, Shape> {
  return {
    name,
    compute,
    prepare: ({ input, signature }) => imagesOfShape(compute(input), signature),
  };
}

function imagesOfShape(
  run: (prime: number) => ShapedImage<unknown> | undefined,
  signature: string,
): (prime: number) => Image {
  return (prime) => {
    const outcome = run(prime);
    return signatureOf(outcome) === signature ? outcome?.image : undefined;
  };
}

/** Lifts a computation that has nothing to learn: two primes settle its shape, and one of them confirms. */
export function liftShapedImages<Input, Shape>(
  kind: ShapedJobKind<Input, Shape>,
  input: Input,
  label: string,
  millisecondsPerImage: number,
): Computation<{ shape: Shape; fractions: Fractions[] }> {
  const run = kind.compute(input);
  return liftImages(label, (primes) => {
    const [witnessPrime, prime] = [primes.large(), primes.large()];
    const [witness, first] = [run(witnessPrime), run(prime)];
    const signature = signatureOf(first);
    if (!witness || !first || signatureOf(witness) !== signature) return undefined;
    return {
      kind,
      shared: { input, signature },
      imageAt: imagesOfShape(run, signature),
      first: { prime, image: first.image },
      groups: first.groups,
      millisecondsPerImage,
      conclude: (fractions) =>
        groupsReduceTo(fractions, witnessPrime, witness.image)
          ? { shape: first.shape, fractions }
          : undefined,
    };
  });
}

/** Whether `image` is the groups, one after another, modulo `prime`. */
export function groupsReduceTo(
  groups: readonly Fractions[],
  prime: number,
  image: Int32Array,
): boolean {
  let end = 0;
  return groups.every((group) =>
    reducesTo(group, prime, image.subarray(end, (end += group.numerators.length))),
  );
}
