import { EXAMPLES } from "../examples.js";
import { fromFragment, toFragment, type Problem } from "../problem.js";
import { copy } from "./clipboard.js";
import { button, byId } from "./dom.js";
import { Form } from "./form.js";
import { Results } from "./results.js";
import { connectTheme } from "./theme.js";

const results = new Results();

const chips = EXAMPLES.map(({ name, problem }) =>
  button(name, "chip", () => {
    remember(problem);
    open(problem);
  }),
);

const form: Form = new Form(() => {
  const { problem } = form;
  results.compareWith(problem);
  EXAMPLES.forEach(({ problem: { equations, field } }, index) => {
    chips[index].ariaCurrent = `${equations === problem.equations && field === problem.field}`;
  });
});

function linkTo(problem: Problem): string {
  return new URL(`#${toFragment(problem)}`, location.href).href;
}

/** Adds the problem to the history, after what was typed and would otherwise be lost. */
function remember(problem: Problem): void {
  const isExample = EXAMPLES.some((one) => one.problem.equations === form.problem.equations);
  for (const kept of isExample ? [problem] : [form.problem, problem]) {
    const link = linkTo(kept);
    if (kept.equations.trim() !== "" && link !== location.href) history.pushState(null, "", link);
  }
}

function open(problem: Problem): void {
  form.problem = problem;
  void results.solve(form.problem);
}

function openLocation(): void {
  const link = fromFragment(location.hash);
  if (link === undefined) open(EXAMPLES[0].problem);
  else if ("problem" in link) open(link.problem);
  else results.refuse(link.refusal);
}

async function submit(): Promise<void> {
  const { problem } = form;
  remember(problem);
  const solving = results.solve(problem);
  // On a narrow screen the results are below the form, where nobody would see them arrive.
  if (byId("results").getBoundingClientRect().top > innerHeight / 2)
    byId("results").scrollIntoView();
  const failure = await solving;
  if (failure && toFragment(problem) === toFragment(form.problem)) form.goTo(failure);
}

byId("examples").append(...chips);
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  void submit();
});
byId("cancel").addEventListener("click", () => results.cancel());
byId("share").addEventListener("click", () => void copy("Link", linkTo(form.problem)));
addEventListener("keydown", (event) => {
  if (byId<HTMLDialogElement>("copy-dialog").open || event.isComposing) return;
  if (event.key === "Escape") results.cancel();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void submit();
});
addEventListener("hashchange", openLocation);
if (/Mac|iPhone|iPad/.test(navigator.userAgent)) byId("modifier").textContent = "⌘";
connectTheme(byId("theme"));
openLocation();
