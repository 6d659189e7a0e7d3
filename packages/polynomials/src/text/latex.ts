import { hasOuterOperator } from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial } from "../types.js";
import { GREEK_LETTERS } from "./names.js";

function latexOfWord(word: string): string {
  for (const [command, letter] of GREEK_LETTERS) if (word === letter) return `\\${command}`;
  if (GREEK_LETTERS.has(word)) return `\\${word}`;
  return /^\p{L}$/u.test(word) ? word : `\\mathit{${word.replaceAll("_", "\\_")}}`;
}

/** A variable's name in LaTeX: `x12`, `x_12` and `x[12]` all become `x_{12}`. */
export function latexOfName(name: string): string {
  const parts = /^(\p{L}+)(?:_?([0-9]+)|_(\p{L}[\p{L}0-9]*)|\[(.*)\])$/u.exec(name);
  if (parts === null) return latexOfWord(name);
  return `${latexOfWord(parts[1])}_{${parts[2] ?? parts[3] ?? parts[4]}}`;
}

/** The monomial in LaTeX; empty for 1. */
function latexOfMonomial(names: readonly string[], monomial: Monomial): string {
  return monomial
    .flatMap((exponent, k) =>
      exponent === 0 ? [] : exponent === 1 ? names[k] : `${names[k]}^{${exponent}}`,
    )
    .join(" ");
}

/** Splits at the matches of `separator` that lie outside parentheses, and keeps them in between. */
function splitOutside(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let k = 0; k < text.length; k++) {
    if (text[k] === "(") depth++;
    else if (text[k] === ")") depth--;
    else if (depth === 0 && separator.test(text[k])) {
      parts.push(text.slice(start, k).trim(), text[k]);
      start = k + 1;
    }
  }
  return [...parts, text.slice(start).trim()];
}

function isParenthesised(text: string): boolean {
  return text.startsWith("(") && text.endsWith(")") && splitOutside(text, /[^()]/).length === 1;
}

function latexOfFactor(text: string): string {
  if (isParenthesised(text)) return `\\left(${latexOfElement(text.slice(1, -1))}\\right)`;
  return text.replace(/\^([0-9]+)|[\p{L}_][\p{L}0-9_]*/gu, (name, exponent?: string) =>
    exponent === undefined ? latexOfName(name) : `^{${exponent}}`,
  );
}

function latexOfProduct(text: string): string {
  const bare = (part: string): string =>
    isParenthesised(part) ? latexOfElement(part.slice(1, -1)) : latexOfFactor(part);
  const parts = splitOutside(text, /[*/]/);
  let factors = [parts[0]].map((part) => (parts[1] === "/" ? bare(part) : latexOfFactor(part)));
  for (let k = 1; k < parts.length; k += 2) {
    if (parts[k] === "*") factors.push(latexOfFactor(parts[k + 1]));
    else factors = [`\\frac{${factors.join(" ")}}{${bare(parts[k + 1])}}`];
  }
  return factors.join(" ");
}

/** LaTeX for what a field's `format` gives. Recurses once for each level of a tower of fields. */
export function latexOfElement(text: string): string {
  const parts = splitOutside(text, /[+-]/);
  const latex = parts.map((part, k) => (k % 2 === 1 ? part : latexOfProduct(part)));
  return parts[0] === "" ? latex[1] + latex.slice(2).join(" ") : latex.join(" ");
}

export function formatLatex<T>(f: Polynomial<T>): string {
  if (f.isZero()) return "0";
  const names = f.ring.variables.map(latexOfName);
  const terms = f.monomials.map((monomial, k) => {
    const tail = latexOfMonomial(names, monomial);
    let text = f.ring.field.format(f.coefficients[k]);
    if (tail !== "" && hasOuterOperator(text, "+-")) text = `(${text})`;
    const negative = text.startsWith("-");
    if (negative) text = text.slice(1);
    const term = text === "1" && tail !== "" ? tail : `${latexOfElement(text)} ${tail}`.trimEnd();
    if (k === 0) return negative ? `-${term}` : term;
    return negative ? ` - ${term}` : ` + ${term}`;
  });
  return terms.join("");
}
