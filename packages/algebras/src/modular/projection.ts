import { seededRandom } from "@nullstelle/core/internal";
import { polynomialGcd } from "@nullstelle/kernels/internal";
import type { Operator } from "./operator.js";
import {
  derivative,
  minimalGenerator,
  representationOfSequences,
  type ModularRepresentation,
} from "./sequences.js";
import type { Form, Staircase } from "./staircase.js";
import { TraceForm } from "./trace-form.js";

/**
 * The solutions seen through one linear form t, by Wiedemann's method.
 *
 * If t generates the algebra, any generic functional shows it by a generator of full degree. If
 * not, the form fails to separate or some point is not curvilinear, and the trace form decides.
 * Either way a result is proved for its prime: chance can only make a good form look bad.
 */
export class Projection {
  private readonly t: Operator;
  private traceForm: TraceForm | undefined;

  constructor(
    private readonly staircase: Staircase,
    form: Form,
    coordinates: number,
  ) {
    this.t = staircase.multiplication(form, coordinates);
  }

  /** The multiply-adds of {@link again}, roughly. */
  get work(): number {
    const { dimension, work } = this.t;
    return 2 * dimension * (work + 25 * dimension + 1000) + (this.traceForm?.work ?? 0);
  }

  /** The representation modulo the engine's prime, or `undefined` if the form does not serve. */
  first(): ModularRepresentation | undefined {
    const { prime } = this.staircase.engine;
    const { dimension } = this.t;
    const { sequences, generator } = this.project(this.genericFunctional(), dimension);
    if (generator.length > dimension)
      return representationOfSequences(prime, sequences, generator, dimension, false);
    // A generic form has a repeated eigenvalue in its minimal polynomial if any point is multiple.
    const squarefree = polynomialGcd(prime, generator, derivative(prime, generator)).length === 1;
    if (squarefree || prime <= dimension) return undefined;
    this.traceForm = new TraceForm(this.staircase);
    const traces = this.traceForm.functional();
    const found = this.byTraces(traces, dimension);
    if (found === undefined) return undefined;
    return this.traceForm.confirms(
      traces,
      this.t,
      derivative(prime, found.polynomial),
      found.numerators,
    )
      ? found
      : undefined;
  }

  /** After a replay, the same modulo the new prime. Its degrees must be checked against the first. */
  again(count: number): ModularRepresentation | undefined {
    if (this.traceForm) return this.byTraces(this.traceForm.functional(), count);
    const { dimension } = this.t;
    const { sequences, generator } = this.project(this.genericFunctional(), dimension);
    if (generator.length <= dimension) return undefined;
    return representationOfSequences(
      this.staircase.engine.prime,
      sequences,
      generator,
      dimension,
      false,
    );
  }

  private byTraces(traces: Int32Array, count: number): ModularRepresentation | undefined {
    const { sequences, generator } = this.project(traces, count);
    return representationOfSequences(
      this.staircase.engine.prime,
      sequences,
      generator,
      this.t.dimension,
      true,
    );
  }

  private genericFunctional(): Int32Array {
    const { prime } = this.staircase.engine;
    const random = seededRandom(prime, "functional");
    return new Int32Array(this.t.dimension).map(() => random.below(prime));
  }

  private project(
    functional: Int32Array,
    degreeBound: number,
  ): { sequences: Int32Array[]; generator: Int32Array } {
    this.t.refresh();
    const sequences = this.t.sequences(functional, 2 * degreeBound);
    return { sequences, generator: minimalGenerator(this.staircase.engine.prime, sequences[0]) };
  }
}
