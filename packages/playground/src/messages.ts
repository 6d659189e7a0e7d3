import type { ErrorCode, Place, Progress } from "@nullstelle/core";
import type { Formula, Line, Picture, Report } from "@nullstelle/render";
import type { Problem } from "./problem.js";

/** A system as it was understood. */
export interface Reading {
  /** The field and the variables. */
  readonly setting: Line;
  readonly statements: readonly Formula[];
  /** The number of statements left out to keep typing quick. */
  readonly omitted: number;
}

export interface Answer {
  readonly variables: readonly string[];
  readonly report: Report;
}

/** What a worker does for a problem. `detail` is the variable whose complex plane is drawn. */
export interface Tasks {
  read(problem: Problem): Reading;
  solve(problem: Problem): Answer;
  draw(problem: Problem, detail?: string): readonly Picture[];
  drawPlane(problem: Problem, detail?: string): Picture | undefined;
  explain(problem: Problem): Report;
  json(problem: Problem): string;
  latex(problem: Problem): string;
  latexSteps(problem: Problem): string;
}

export interface TaskRequest {
  readonly task: keyof Tasks;
  readonly problem: Problem;
  readonly detail?: string;
}

/** Why a task has no result. */
export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  /** The part of the form that is at fault, if one is. */
  readonly input?: "equations" | "field" | "digits";
  readonly place?: Place;
}

export type Outcome<Value> = { readonly value: Value } | { readonly failure: Failure };

/** Any number of progress reports, then one outcome. */
export type Reply = { readonly progress: Progress } | Outcome<unknown>;
