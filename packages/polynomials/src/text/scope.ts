import type { PolynomialRing } from "../types.js";
import type { Lexer } from "./lexer.js";
import { isFunctionName, spellingKey, splitName } from "./names.js";
import { printable } from "./source.js";

/** A variable, by its index, or a generator of the field. */
export type Atom<T> = number | { readonly constant: T };

const NAMES_SHOWN = 8;

export function notPolynomialMessage(name: string): string {
  return (
    `${printable(name)} is a function, so this is not a polynomial. Put a new variable in its ` +
    "place and add an equation for it, such as s^2 = x for a square root or s^2 + c^2 = 1 for a sine."
  );
}

/** What the names in a text stand for in a ring. */
export class Scope<T> {
  private readonly meanings = new Map<string, readonly Atom<T>[]>();
  private readonly exact = new Map<string, Atom<T>>();
  private bySpelling: Map<string, Atom<T> | undefined> | undefined;

  constructor(
    private readonly ring: PolynomialRing<T>,
    constants: ReadonlyMap<string, T> = new Map(),
  ) {
    for (const [name, constant] of [...constants, ...(ring.field.generators ?? [])]) {
      this.exact.set(name, { constant });
    }
    for (const [index, name] of ring.variables.entries()) this.exact.set(name, index);
  }

  has(name: string): boolean {
    return this.exact.has(name);
  }

  /** The factors that the lexer's current name stands for: one, or several as in `xy`. */
  resolve(lexer: Lexer): readonly Atom<T>[] {
    const name = lexer.value;
    let atoms = this.meanings.get(name);
    if (atoms === undefined) this.meanings.set(name, (atoms = this.interpret(name, lexer)));
    return atoms;
  }

  private find(name: string): Atom<T> | undefined {
    if (this.exact.has(name)) return this.exact.get(name);
    if (name.endsWith("_")) return undefined;
    if (this.bySpelling === undefined) {
      this.bySpelling = new Map();
      for (const [known, atom] of this.exact) {
        const key = spellingKey(known);
        this.bySpelling.set(key, this.bySpelling.has(key) ? undefined : atom);
      }
    }
    return this.bySpelling.get(spellingKey(name));
  }

  private interpret(name: string, lexer: Lexer): Atom<T>[] {
    const atom = this.find(name);
    if (atom !== undefined) return [atom];
    if (isFunctionName(name)) throw lexer.error("syntax", notPolynomialMessage(name));
    const splits = splitName(name, (part) => this.find(part) !== undefined);
    if (splits.length === 1) return splits[0].flatMap((part) => this.find(part) ?? []);
    if (splits.length > 1) {
      const [first, second] = splits.map((parts) => parts.join("*"));
      throw lexer.error("ambiguous", `${name} may be ${first} or ${second}. Write the * signs.`);
    }
    const { variables } = this.ring;
    const shown = variables.slice(0, NAMES_SHOWN).map((variable) => printable(variable));
    if (variables.length > NAMES_SHOWN) shown.push("...");
    throw lexer.error(
      "syntax",
      `${printable(name)} is not among the variables (${shown.join(", ") || "there are none"}). ` +
        "Add it to them, or start the line with # if it is a comment.",
    );
  }
}
