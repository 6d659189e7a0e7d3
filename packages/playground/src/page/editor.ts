import type { Place } from "@nullstelle/core";
import { byId, create } from "./dom.js";

/** Past this, the text is left to the text area alone, without colours and line numbers. */
const LONGEST_MIRRORED = 100_000;

function offsetOf(text: string, { line, column }: Place): number {
  const lineEnds = /[\n\v\f\r\x85\u2028\u2029]/g;
  for (let passed = 1; passed < line; passed++) if (!lineEnds.test(text)) return text.length;
  return Math.min(lineEnds.lastIndex + column - 1, text.length);
}

/** The length of the name, number or sign at the start of the text. */
function tokenLength(text: string): number {
  return /^(?:\p{L}[\p{L}\p{N}_]*|[\d.]+|.)/u.exec(text)?.[0].length ?? 0;
}

function lineView(line: string, fault: number): HTMLElement {
  if (fault >= 0 && fault <= line.length) {
    const end = fault + tokenLength(line.slice(fault));
    const mark = create("mark", "", [line.slice(fault, end)]);
    return create("div", "faulty", [line.slice(0, fault), mark, line.slice(end)]);
  }
  const comment = line.indexOf("#");
  if (comment < 0) return create("div", "", [line]);
  return create("div", "", [
    line.slice(0, comment),
    create("span", "comment", [line.slice(comment)]),
  ]);
}

/** A transparent text area over a copy of its text, in which an error can be marked. */
export class Editor {
  readonly area = byId<HTMLTextAreaElement>("equations");
  private readonly mirror = byId("mirror");

  constructor() {
    this.area.addEventListener("input", () => this.mark());
  }

  set text(text: string) {
    this.area.value = text;
    this.mark();
  }

  get text(): string {
    return this.area.value;
  }

  /** Marks the place, or nothing. */
  mark(place?: Place): void {
    const { text } = this;
    const isMirrored = text.length <= LONGEST_MIRRORED;
    byId("editor").classList.toggle("mirrored", isMirrored);
    let fault = place ? offsetOf(text, place) : -1;
    const lines = document.createDocumentFragment();
    for (const line of isMirrored ? text.split("\n") : []) {
      lines.append(lineView(line, fault));
      fault -= line.length + 1;
    }
    this.mirror.replaceChildren(lines);
  }

  select(place: Place): void {
    const start = offsetOf(this.text, place);
    this.area.focus();
    this.area.setSelectionRange(start, start + tokenLength(this.text.slice(start, start + 100)));
    this.mirror.querySelector("mark")?.scrollIntoView({ block: "nearest" });
  }
}
