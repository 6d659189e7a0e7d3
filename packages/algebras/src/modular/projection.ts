import { Operator } from "./operator.js";
import { PowerBasis } from "./power-basis.js";
import {
  derivative,
  repeatedPart,
  representationOfShape,
  representationOfTraces,
  type ModularRepresentation,
} from "./representation.js";
import type { Form, Multiplication, Staircase } from "./staircase.js";
import { TraceForm } from "./trace-form.js";

/**
 * The solutions seen through one linear form t. If t generates the algebra, its powers are a
 * basis. If not, the form fails to separate or some point is not curvilinear, and the trace form
 * decides. Either way a result is proved for its prime.
 */
export class Projection {
  /** After {@link first} has failed: by how much the form's minimal polynomial fell short. */
  shortfall = 0;
  private readonly multiplication: Multiplication;
  private readonly powerBasis: PowerBasis;
  private byTraces: { form: TraceForm; t: Operator } | undefined;

  constructor(
    private readonly staircase: Staircase,
    form: Form,
    coordinates: number,
  ) {
    this.multiplication = staircase.multiplication(form, coordinates);
    this.powerBasis = new PowerBasis(this.multiplication);
  }

  /** The multiply-adds of {@link again}, roughly. */
  get work(): number {
    if (this.byTraces === undefined) return this.powerBasis.work;
    const { form, t } = this.byTraces;
    return form.work + 2 * t.dimension * (t.work + 25 * t.dimension + 1000);
  }

  /** The representation modulo the engine's prime, or `undefined` if the form does not serve. */
  first(): ModularRepresentation | undefined {
    const { prime } = this.staircase.engine;
    const { dimension } = this.multiplication;
    const { modulus, coordinates } = this.powerBasis.shape();
    const repeated = repeatedPart(prime, modulus);
    if (repeated.length === 1) this.shortfall = dimension + 1 - modulus.length;
    if (coordinates) return representationOfShape(prime, modulus, coordinates, repeated);
    // If any point is multiple, a generic form has a repeated root in its minimal polynomial.
    if (repeated.length === 1 || prime <= dimension) return undefined;
    const { form, t } = (this.byTraces = {
      form: new TraceForm(this.staircase),
      t: new Operator(this.multiplication),
    });
    const traces = form.functional();
    const found = representationOfTraces(
      prime,
      t.sequences(traces, 2 * (modulus.length - repeated.length)),
      dimension,
    );
    return found && form.confirms(traces, t, derivative(prime, found.polynomial), found.numerators)
      ? found
      : undefined;
  }

  /** After a replay, the same modulo the new prime. Its degrees must be checked against the first. */
  again(first: ModularRepresentation): ModularRepresentation | undefined {
    const { prime } = this.staircase.engine;
    const { dimension } = this.multiplication;
    const count = first.polynomial.length - 1;
    if (this.byTraces) {
      const { form, t } = this.byTraces;
      return representationOfTraces(prime, t.sequences(form.functional(), 2 * count), dimension);
    }
    const { modulus, coordinates } = this.powerBasis.shape();
    // Simple points may meet modulo this prime, but the image is right all the same.
    const repeated = count === dimension ? Int32Array.of(1) : repeatedPart(prime, modulus);
    return coordinates && representationOfShape(prime, modulus, coordinates, repeated);
  }
}
