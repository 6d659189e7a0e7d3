import type { Failure, Reading } from "../messages.js";
import type { Problem } from "../problem.js";
import { Channel } from "./channel.js";
import { button, byId, create } from "./dom.js";
import { Editor } from "./editor.js";
import { lineNodes, typeset } from "./typeset.js";

const TYPING_PAUSE_MILLISECONDS = 250;
const OTHER_FIELD = "other";

/** The inputs, with the typeset system or its error beneath them. */
export class Form {
  private readonly editor = new Editor();
  private readonly fieldChoice = byId<HTMLSelectElement>("field-choice");
  private readonly fieldName = byId<HTMLInputElement>("field");
  private readonly digits = byId<HTMLInputElement>("digits");
  private readonly real = byId<HTMLInputElement>("real");
  private readonly certify = byId<HTMLInputElement>("certify");
  // Expanding what is half typed can take long, so reading has a worker of its own.
  private readonly reader = new Channel();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onChange: () => void) {
    byId("form").addEventListener("input", () => this.changed(TYPING_PAUSE_MILLISECONDS));
  }

  get problem(): Problem {
    const choice = this.fieldChoice.value;
    return {
      equations: this.editor.text,
      field: choice === OTHER_FIELD ? this.fieldName.value : choice,
      digits: this.digits.value,
      real: this.real.checked,
      certify: this.certify.checked,
    };
  }

  set problem({ equations, field, digits, real, certify }: Problem) {
    const isListed = [...this.fieldChoice.options].some(({ value }) => value === field);
    this.editor.text = equations;
    this.fieldChoice.value = isListed ? field : OTHER_FIELD;
    this.fieldName.value = field;
    this.digits.value = digits;
    this.real.checked = real;
    this.certify.checked = certify;
    this.changed(0);
  }

  /** Puts the cursor at the cause of a failure. */
  goTo({ input, place }: Failure): void {
    if (input === "equations" && place) this.editor.select(place);
    else if (input) byId(input).focus();
  }

  private changed(delay: number): void {
    byId("other-field").hidden = this.fieldChoice.value !== OTHER_FIELD;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.read(), delay);
    this.onChange();
  }

  private async read(): Promise<void> {
    const { problem, timer } = this;
    this.reader.cancel();
    if (problem.equations.trim() === "") return this.show(undefined, undefined);
    byId("reading").classList.add("stale");
    const outcome = await this.reader.ask({ task: "read", problem });
    if (timer !== this.timer) return;
    if ("value" in outcome) this.show(outcome.value, undefined);
    else this.show(undefined, outcome.failure);
  }

  private show(reading: Reading | undefined, failure: Failure | undefined): void {
    for (const input of ["equations", "field", "digits"]) {
      byId(input).ariaInvalid = `${failure?.input === input}`;
    }
    const place = failure?.input === "equations" ? failure.place : undefined;
    this.editor.mark(place);
    const isSetting = failure?.input === "field" || failure?.input === "digits";
    for (const id of ["equations-error", "settings-error"]) byId(id).replaceChildren();
    if (failure) {
      const where = place && `Line ${place.line}, column ${place.column}`;
      const link = where ? [button(where, "link", () => this.goTo(failure)), " "] : [];
      byId(isSetting ? "settings-error" : "equations-error").append(...link, failure.message);
    }
    byId("reading").classList.remove("stale");
    byId("reading").hidden = reading === undefined;
    if (reading === undefined) return;
    const lines = reading.statements.map((statement) => create("li", "", [typeset(statement)]));
    if (reading.omitted > 0) lines.push(create("li", "note", [`and ${reading.omitted} more`]));
    byId("setting").replaceChildren(...lineNodes(reading.setting));
    byId("statements").replaceChildren(...lines);
  }
}
