import type { Picture } from "@nullstelle/render";
import { button, create } from "./dom.js";

function save({ kind, svg }: Picture): void {
  const link = create("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = `${kind}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function drawingOf({ svg, title }: Picture): Element {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  // A title would follow the pointer as a tooltip.
  drawing.querySelector(":scope > title")?.remove();
  drawing.setAttribute("aria-label", title);
  return drawing;
}

/** How the complex plane of another coordinate is got. */
export interface PlaneChoice {
  readonly variables: readonly string[];
  draw(variable: string): Promise<Picture | undefined>;
}

export function pictureView(first: Picture, choice: PlaneChoice): HTMLElement {
  let picture = first;
  const title = create("h3", "", [picture.title]);
  const canvas = create("div", "canvas", [drawingOf(picture)]);
  const caption = create("figcaption", "", [picture.caption]);
  const download = button("SVG", "quiet", () => save(picture));
  download.ariaLabel = `Save as SVG: ${picture.kind.replace("-", " ")}`;
  const head = create("div", "figure-head", [title, download]);

  if (picture.kind === "complex-plane" && choice.variables.length > 1) {
    const select = create(
      "select",
      "",
      choice.variables.map((name) => new Option(name, name)),
    );
    select.ariaLabel = "Coordinate";
    let drawn = select.value;
    select.addEventListener("change", async () => {
      const variable = select.value;
      const next = await choice.draw(variable);
      if (next === undefined) {
        select.value = drawn;
        return;
      }
      [picture, drawn] = [next, variable];
      canvas.replaceChildren(drawingOf(picture));
      caption.textContent = picture.caption;
    });
    title.textContent = "Complex plane of";
    title.after(select);
  }
  const figure = create("figure", "card", [head, canvas, caption]);
  figure.dataset.kind = picture.kind;
  return figure;
}

/** Lights up a solution's row and its dots while the pointer is on any of them. */
export function linkSolutions(area: HTMLElement): void {
  const numbersOf = (element: Element | null): string[] =>
    element?.getAttribute("data-solutions")?.split(" ") ?? [];
  let current: Element | null = null;
  function light(target: Element | null): void {
    if (target === current) return;
    current = target;
    const lit = new Set(numbersOf(target));
    for (const element of area.querySelectorAll("[data-solutions]")) {
      element.classList.toggle(
        "lit",
        numbersOf(element).some((number) => lit.has(number)),
      );
    }
  }
  area.addEventListener("pointerover", ({ target }) => {
    light((target as Element).closest("[data-solutions]"));
  });
  area.addEventListener("pointerleave", () => light(null));
}
