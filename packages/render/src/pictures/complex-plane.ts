import type { ComplexSolutions } from "@nullstelle/solver";
import { counted } from "../blocks.js";
import { Frame } from "./frame.js";
import { dot, drawMarks, legend, multipleEntry, type LegendEntry, type Mark } from "./marks.js";
import type { Picture } from "./picture.js";
import { pictureOf, shortened } from "./svg.js";
import { exponentFor, inUnits, windowAround } from "./window.js";

/** The values of the coordinate with this index at the listed solutions. */
export function complexPlanePicture<T>(result: ComplexSolutions<T>, variable: number): Picture {
  const { solutions, count } = result;
  const name = shortened(result.variables[variable], 20);
  const values = solutions.map(({ coordinates }) => ({
    x: coordinates[variable].re,
    y: coordinates[variable].im,
  }));
  const exponent = exponentFor(values);
  const marks = solutions.map(({ real, multiplicity }, index): Mark => ({
    at: inUnits(values[index], exponent),
    number: index + 1,
    multiplicity,
    colour: real ? "series-0" : "series-1",
    hollow: !real,
  }));
  const points = marks.map(({ at }) => at);
  const frame = new Frame(windowAround(points, exponent), { isometric: true });
  const entries: LegendEntry[] = [];
  if (solutions.some(({ real }) => real)) {
    entries.push({ symbol: (at) => dot(at, "series-0"), text: "real solution" });
  }
  if (solutions.some(({ real }) => !real)) {
    entries.push({ symbol: (at) => dot(at, "series-1", true), text: "not real" });
  }
  const { parts, height } = legend([...entries, ...multipleEntry(marks)]);
  const listed = solutions.length;
  const which =
    listed < count
      ? `${counted(listed, "real solution")}, of ${count}`
      : counted(count, "solution");
  const caption = `The value of ${name} at ${count === 1 ? "the only solution" : `the ${which}`}.`;
  return pictureOf({ kind: "complex-plane", title: `Complex plane of ${name}`, caption }, height, [
    ...frame.grid(),
    ...frame.axes(`Re ${name}`, `Im ${name}`),
    ...drawMarks(frame, marks),
    ...parts,
  ]);
}
