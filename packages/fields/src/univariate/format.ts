import type { Ring } from "../ring.js";

/** Whether text has one of the `operators` outside all parentheses, after its first character. */
export function hasOuterOperator(text: string, operators: string): boolean {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "(") depth++;
    else if (text[i] === ")") depth--;
    else if (depth === 0 && i > 0 && operators.includes(text[i])) return true;
  }
  return false;
}

/** The polynomial as text, highest term first, such as `t^2 - 1/2*t + 3`. */
export function format<T>(ring: Ring<T>, f: readonly T[], variable = "t"): string {
  let text = "";
  for (let i = f.length - 1; i >= 0; i--) {
    if (ring.isZero(f[i])) continue;
    let term = ring.format(f[i]);
    if (i > 0) {
      const monomial = i === 1 ? variable : `${variable}^${i}`;
      if (term === "1" || term === "-1") term = term.slice(0, -1) + monomial;
      else term = hasOuterOperator(term, "+-") ? `(${term})*${monomial}` : `${term}*${monomial}`;
    }
    if (text === "") text = term;
    else text += term.startsWith("-") ? ` - ${term.slice(1)}` : ` + ${term}`;
  }
  return text === "" ? "0" : text;
}
