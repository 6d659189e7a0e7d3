import { withRun } from "@nullstelle/core";
import type { Computation, JobKind } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { content, integerGcd, primitivePart } from "@nullstelle/fields/internal";
import {
  digestSystem,
  groupsReduceTo,
  integerSystem,
  isWordPrime,
  leadingTermsOf,
  learn,
  liftImages,
  requireJobData,
  requireSystem,
  sameTerms,
  withBasisAt,
  WORK_PER_MILLISECOND,
  type Fractions,
  type Image,
  type IntegerSystem,
} from "@nullstelle/groebner/internal";
import { degrevlex, type Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import {
  degrevlexSpace,
  projectionFor,
  separate,
  staircaseOf,
  systemFor,
  type BasisRunner,
  type Separation,
} from "./separation.js";
import type { ModularRepresentation } from "./representation.js";

/** A rational univariate representation with its denominators cleared. */
export interface IntegerRepresentation {
  readonly linearForm: readonly bigint[];
  /** f: primitive and squarefree, with a positive leading coefficient. */
  readonly polynomial: readonly bigint[];
  /** x_i = numerator(t) / (denominator · f'(t)). */
  readonly coordinates: readonly {
    readonly numerator: readonly bigint[];
    readonly denominator: bigint;
  }[];
  /** f is the product of these primitive factors, whose roots are the points of each multiplicity. */
  readonly multiplicities: readonly {
    readonly factor: readonly bigint[];
    readonly multiplicity: number;
  }[];
}

export type LiftedSolutions =
  | { readonly kind: "none" }
  | { readonly kind: "infinite"; readonly leadingMonomials: Monomial[] }
  | {
      readonly kind: "finite";
      readonly degree: number;
      readonly representation: IntegerRepresentation;
    };

interface Task {
  readonly system: IntegerSystem;
  readonly separation: Separation;
  readonly prime: number;
}

/** By then the coefficients are as large as they get, and the prime is the likelier culprit. */
const FORMS_PER_PRIME = 30;

/** The degree and multiplicity of each factor. */
function signatureOf({ multiplicities }: ModularRepresentation): string {
  return multiplicities
    .map(({ factor, multiplicity }) => `${factor.length - 1}^${multiplicity}`)
    .join();
}

/**
 * The groups to lift. f and the numerators are coefficients of the Chow form of the points, so
 * they share its denominator; then come the factors, if there are several. Leading ones are left out.
 */
function groupsOf({
  polynomial,
  numerators,
  multiplicities,
}: ModularRepresentation): Int32Array[][] {
  const factors = multiplicities.length > 1 ? multiplicities : [];
  return [
    [polynomial.subarray(0, -1), ...numerators],
    ...factors.map(({ factor }) => [factor.subarray(0, -1)]),
  ];
}

function totalLength(parts: readonly Int32Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function imageOf(representation: ModularRepresentation): Int32Array {
  const parts = groupsOf(representation).flat();
  const image = new Int32Array(totalLength(parts));
  parts.reduce((at, part) => (image.set(part, at), at + part.length), 0);
  return image;
}

interface LearnedProjection {
  readonly first: ModularRepresentation;
  readonly millisecondsPerImage: number;
  imageAt(prime: number): Image;
  release(): void;
}

function learnProjection({ system, separation, prime }: Task): LearnedProjection | undefined {
  const learned = learn(systemFor(system, separation), prime, (engine, basis) => {
    const staircase = staircaseOf(engine, basis);
    const projection = staircase && projectionFor(staircase, separation);
    return { projection, first: projection?.first() };
  });
  const { projection, first } = learned.result;
  if (projection === undefined || first === undefined) return undefined;
  return {
    first,
    millisecondsPerImage: learned.millisecondsPerReplay + projection.work / WORK_PER_MILLISECOND,
    imageAt(other) {
      const found = learned.replay(other) ? projection.again(first) : undefined;
      return found && signatureOf(found) === signatureOf(first) ? imageOf(found) : undefined;
    },
    release: () => learned.engine.workspace.release(),
  };
}

/** The rational univariate representation modulo the job's prime. */
export const representationJobs: JobKind<Task, number, Image> = {
  name: "representation",
  prepare(task) {
    requireSystem(task?.system);
    const form = task.separation?.form;
    requireJobData(
      isWordPrime(task.prime) &&
        form?.length === task.system.space.variableCount &&
        form.every(Number.isInteger),
    );
    // The caller has applied its own limit on the number of solutions.
    const learned = withRun({ limits: { solutions: Infinity } }, () => learnProjection(task));
    return (prime) => learned?.imageAt(prime);
  },
};

function assemble(
  form: readonly number[],
  shape: ModularRepresentation,
  [main, ...factors]: readonly Fractions[],
): IntegerRepresentation {
  const count = shape.polynomial.length - 1;
  const scaled = [...main.numerators.slice(0, count), main.denominator];
  const excess = content(scaled);
  const polynomial = excess === 1n ? scaled : scaled.map((coefficient) => coefficient / excess);
  return {
    linearForm: form.map(BigInt),
    polynomial,
    coordinates: form.map((_, variable) => {
      const numerator = main.numerators.slice((variable + 1) * count, (variable + 2) * count);
      while (numerator.at(-1) === 0n) numerator.pop();
      const common = numerator.reduce(
        (gcd, coefficient) => (gcd === 1n ? gcd : integerGcd(coefficient, gcd)),
        excess,
      );
      return {
        numerator: common === 1n ? numerator : numerator.map((coefficient) => coefficient / common),
        denominator: excess / common,
      };
    }),
    multiplicities: shape.multiplicities.map(({ multiplicity }, k) => ({
      factor:
        factors.length === 0
          ? polynomial
          : primitivePart([...factors[k].numerators, factors[k].denominator]),
      multiplicity,
    })),
  };
}

/**
 * Solves over the rationals without ever lifting a basis. One random prime finds the dimension and
 * a separating form; the run modulo a second is recorded and replayed modulo many; the first then
 * confirms the lifted representation. The answer is probabilistic. Requires at least one variable.
 */
export function liftRepresentation(
  ring: PolynomialRing<Rational>,
  generators: readonly Polynomial<Rational>[],
): Computation<LiftedSolutions> {
  const graded = ring.ordering === degrevlex ? undefined : ring.withOrdering(degrevlex);
  const system = integerSystem(
    degrevlexSpace(ring.variables.length),
    generators.map((f) => graded?.convert(f) ?? f),
  );
  return liftImages<Task, LiftedSolutions>(digestSystem(system), (primes) => {
    const [prime, witnessPrime] = [primes.large(), primes.large()];
    const run: BasisRunner = (subject, compute) => withBasisAt(subject, witnessPrime, compute);
    const witness = run(system, (engine, basis) => {
      const staircase = staircaseOf(engine, basis);
      if (staircase === undefined) return { leads: leadingTermsOf(engine, basis) };
      return {
        degree: staircase.monomials.length,
        ...separate(system, staircase, run, { tries: FORMS_PER_PRIME, isLifted: true }),
      };
    });
    if (witness.leads !== undefined) {
      if (!sameTerms(witness.leads, withBasisAt(system, prime, leadingTermsOf))) return undefined;
      const leadingMonomials = witness.leads.monomials;
      const isUnit = leadingMonomials[0]?.every((exponent) => exponent === 0);
      return { answer: isUnit ? { kind: "none" } : { kind: "infinite", leadingMonomials } };
    }
    const { degree, separation, representation } = witness;
    if (separation === undefined || representation === undefined) return undefined;
    const task = { system, separation, prime };
    const learned = learnProjection(task);
    if (learned === undefined || signatureOf(learned.first) !== signatureOf(representation))
      return undefined;
    return {
      kind: representationJobs,
      shared: task,
      imageAt: learned.imageAt,
      first: { prime, image: imageOf(learned.first) },
      groups: groupsOf(representation).map(totalLength),
      millisecondsPerImage: learned.millisecondsPerImage,
      conclude(fractions) {
        learned.release();
        if (!groupsReduceTo(fractions, witnessPrime, imageOf(representation))) return undefined;
        return {
          kind: "finite",
          degree,
          representation: assemble(separation.form, representation, fractions),
        };
      },
    };
  });
}
