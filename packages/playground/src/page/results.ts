import type { Failure, Outcome, TaskRequest, Tasks } from "../messages.js";
import { toFragment, type Problem } from "../problem.js";
import { Activity } from "./activity.js";
import { Channel } from "./channel.js";
import { announce, copy } from "./clipboard.js";
import { button, byId, create } from "./dom.js";
import { linkSolutions, pictureView } from "./picture-view.js";
import { reportView } from "./report-view.js";
import { connectTabs } from "./tabs.js";
import { lineNodes } from "./typeset.js";

/** One press of Solve. What arrives for any but the latest is dropped. */
interface Attempt {
  readonly problem: Problem;
  solved: boolean;
  explained: boolean;
}

function failureView({ code, message, input }: Failure, retry?: () => void): HTMLElement {
  const advice =
    code === "internal"
      ? " This is a fault of nullstelle. Please report it, with the link to this page."
      : code === "limit"
        ? " The command line can raise this limit."
        : "";
  const text = `${input ? "The input needs a correction. " : ""}${message}${advice}`;
  const view = create("div", code === "aborted" ? "notice" : "notice failure", [
    create("span", "", [text]),
  ]);
  if (retry && code === "aborted") view.append(button("Try again", "quiet", retry));
  return view;
}

/** The solutions, pictures and steps of the problem that was last solved. */
export class Results {
  private readonly solver = new Channel();
  private readonly activity = new Activity();
  private attempt: Attempt | undefined;

  constructor() {
    connectTabs(byId("tabs"), () => void this.explain());
    linkSolutions(byId("solutions-panel"));
    byId("copy-json").addEventListener("click", () => void this.copy("json", "JSON"));
    byId("copy-latex").addEventListener("click", () => void this.copy("latex", "LaTeX"));
  }

  /** Resolves once the solutions are shown, or with the reason why they are not. */
  async solve(problem: Problem): Promise<Failure | undefined> {
    const attempt = { problem, solved: false, explained: false };
    this.attempt = attempt;
    this.cancel();
    this.compareWith(problem);
    this.showState("working", create("h2", "", ["Solving…"]));
    const outcome = await this.ask(attempt, { task: "solve" }, "Solving");
    if (outcome === undefined) return undefined;
    if ("failure" in outcome) {
      this.showState("failed", failureView(outcome.failure));
      return outcome.failure;
    }
    attempt.solved = true;
    const { variables, report } = outcome.value;
    const [first] = report;
    const summary = first.kind === "paragraph" ? first.line : [];
    const rest = report.slice(summary.length > 0 ? 1 : 0);
    byId("solutions").replaceChildren(...(rest.length > 0 ? [reportView(rest)] : []));
    for (const id of ["pictures", "steps"]) byId(id).replaceChildren();
    this.showState("solved", create("h2", "", lineNodes(summary)));
    void this.explain();
    void this.draw(attempt, variables);
    return undefined;
  }

  cancel(): void {
    this.solver.cancel();
  }

  /** Shows a message in place of any result. */
  refuse(message: string): void {
    this.attempt = undefined;
    this.cancel();
    this.showState("failed", create("div", "notice failure", [message]));
  }

  /** Marks the results as out of date unless they belong to what the form now holds. */
  compareWith(problem: Problem): void {
    const differs = this.attempt && toFragment(this.attempt.problem) !== toFragment(problem);
    byId("results").classList.toggle("outdated", differs === true);
  }

  private showState(state: "working" | "solved" | "failed", summary: HTMLElement): void {
    byId("results").dataset.state = state;
    byId("answer").inert = state !== "solved";
    byId("summary").replaceChildren(summary);
    if (state === "failed")
      for (const id of ["solutions", "pictures", "steps"]) byId(id).replaceChildren();
  }

  private async ask<Task extends keyof Tasks>(
    attempt: Attempt,
    request: Omit<TaskRequest, "problem"> & { readonly task: Task },
    phase: string,
  ): Promise<Outcome<ReturnType<Tasks[Task]>> | undefined> {
    const outcome = await this.activity.during(phase, (report) =>
      this.solver.ask<Task>({ ...request, problem: attempt.problem }, report),
    );
    return attempt === this.attempt ? outcome : undefined;
  }

  private async draw(attempt: Attempt, variables: readonly string[]): Promise<void> {
    const area = byId("pictures");
    area.replaceChildren();
    const outcome = await this.ask(attempt, { task: "draw" }, "Drawing");
    if (outcome === undefined) return;
    if ("failure" in outcome) {
      const failure = { ...outcome.failure, message: `No pictures. ${outcome.failure.message}` };
      return area.replaceChildren(failureView(failure, () => void this.draw(attempt, variables)));
    }
    const draw = async (detail: string): Promise<ReturnType<Tasks["drawPlane"]>> => {
      const plane = await this.ask(attempt, { task: "drawPlane", detail }, "Drawing");
      return plane && "value" in plane ? plane.value : undefined;
    };
    area.replaceChildren(...outcome.value.map((one) => pictureView(one, { variables, draw })));
  }

  /** The steps can cost far more than the solutions, so they wait until their tab is open. */
  private async explain(): Promise<void> {
    const { attempt } = this;
    if (!attempt?.solved || attempt.explained || byId("steps-panel").hidden) return;
    attempt.explained = true;
    byId("steps").replaceChildren();
    const outcome = await this.ask(attempt, { task: "explain" }, "Working out the steps");
    if (outcome === undefined) return;
    attempt.explained = "value" in outcome;
    byId("steps").replaceChildren(
      "value" in outcome
        ? reportView(outcome.value)
        : failureView(outcome.failure, () => void this.explain()),
    );
  }

  /** LaTeX is of the open tab. */
  private async copy(task: "json" | "latex", what: string): Promise<void> {
    if (!this.attempt?.solved) return;
    const wanted = task === "latex" && !byId("steps-panel").hidden ? "latexSteps" : task;
    const outcome = await this.ask(this.attempt, { task: wanted }, `Writing ${what}`);
    if (outcome && "value" in outcome) await copy(what, outcome.value);
    else if (outcome && "failure" in outcome) announce(`Not copied. ${outcome.failure.message}`);
  }
}
