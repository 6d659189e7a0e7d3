import type { RootDisc } from "../isolation/disc.js";
import {
  approximateBall,
  approximateRational,
  conjugateApproximation,
  type Approximation,
} from "../numbers/approximation.js";
import type { Ball } from "../numbers/ball.js";
import type { System } from "./system.js";
import { Table, type Value } from "./table.js";

/** Plain data from which a point can be refined. It describes the root above the real axis. */
export interface Enclosure {
  readonly disc: RootDisc;
  /** Whether the point lies at the conjugate of that root. */
  readonly mirrored: boolean;
  readonly balls: readonly Ball[];
  readonly places: readonly number[];
  readonly sums: readonly number[];
}

export interface CertifiedPoint {
  readonly real: boolean;
  readonly multiplicity: number;
  /** The index, in the parametrization's `multiplicities`, of the factor that the point is from. */
  readonly factor: number;
  readonly coordinates: readonly Approximation[];
  readonly root: Enclosure;
}

function approximate({ ball, exact, place }: Value): Approximation {
  return exact === undefined ? approximateBall(ball, place) : approximateRational(exact, place);
}

/** The point at a root of the table, whose values have reached their places. */
export function pointAt(
  table: Table,
  root: number,
  factor: number,
  multiplicity: number,
): CertifiedPoint {
  const row = table.rows[root];
  return {
    real: table.isReal(root),
    multiplicity,
    factor,
    coordinates: row.map(approximate),
    root: {
      disc: table.discs[root],
      mirrored: false,
      balls: row.map((value) => value.ball),
      places: row.map((value) => value.place),
      sums: table.sums,
    },
  };
}

export function conjugatePoint(point: CertifiedPoint): CertifiedPoint {
  return {
    ...point,
    coordinates: point.coordinates.map(conjugateApproximation),
    root: { ...point.root, mirrored: !point.root.mirrored },
  };
}

/** A table of the point's root alone. */
export function tableOf(system: System, point: CertifiedPoint): Table {
  const { disc, balls, places, sums } = point.root;
  const row = balls.map((ball, coordinate): Value => {
    const { exact } = point.coordinates[coordinate];
    return { coordinate, root: 0, ball, exact, place: places[coordinate] };
  });
  return new Table(system, [disc], [row], sums);
}
