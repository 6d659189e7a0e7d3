import { latexOfElement, latexOfName } from "@nullstelle/polynomials/internal";
import type { Formula } from "./report.js";

/** A formula that is spelt anew at each use, so that a huge basis is never held as text. */
export function formulaOf(value: { toString(): string; toLatex(): string }): Formula {
  return {
    get text() {
      return value.toString();
    },
    get latex() {
      return value.toLatex();
    },
  };
}

/** From the text of a field element, or of a closed form such as `(1 + sqrt(5))/2`. */
export function exactFormula(text: string): Formula {
  return {
    text,
    get latex() {
      return latexOfElement(text).replace(/\\mathit\{sqrt\}\((\d+)\)/g, "\\sqrt{$1}");
    },
  };
}

/** From text such as `1.5e-30 - 0.25*i`. */
export function decimalFormula(text: string): Formula {
  const latex = text.replace(/e\+?(-?\d+)/g, " \\cdot 10^{$1}").replace("*i", "\\,i");
  return { text, latex };
}

export function variableFormula(name: string): Formula {
  return {
    text: name,
    get latex() {
      return latexOfName(name);
    },
  };
}

/** From a name such as `GF(2)[a]/(a^2+a+1)`. */
export function fieldFormula(name: string): Formula {
  const latex = name
    .replaceAll("_", "\\_")
    .replace(/\^(\d+)/g, "^{$1}")
    .replaceAll("*", " ")
    .replace(/^QQ/, "\\mathbb{Q}")
    .replace(/^GF\(([^)]*)\)/, "\\mathbb{F}_{$1}");
  return { text: name, latex };
}

const EQUALS: Formula = { text: " = ", latex: " = " };
export const COMMA: Formula = { text: ", ", latex: ",\\ " };
export const ABOUT: Formula = { text: " ≈ ", latex: " \\approx " };

export function joined(parts: readonly Formula[], separator: Formula): Formula {
  return {
    get text() {
      return parts.map((part) => part.text).join(separator.text);
    },
    get latex() {
      return parts.map((part) => part.latex).join(separator.latex);
    },
  };
}

export function equation(left: Formula, right: Formula): Formula {
  return joined([left, right], EQUALS);
}

export function parenthesised(inner: Formula): Formula {
  return { text: `(${inner.text})`, latex: `\\left(${inner.latex}\\right)` };
}

export function variableList(names: readonly string[]): Formula {
  return joined(names.map(variableFormula), COMMA);
}

/** The name of the matrix of multiplication by `element`. */
export function matrixName(element: Formula): Formula {
  return { text: `M(${element.text})`, latex: `M_{${element.latex}}` };
}

const RELATIONS = {
  "=": "=",
  "!=": "\\neq",
  ">": ">",
  ">=": "\\geq",
  "<": "<",
  "<=": "\\leq",
} as const;

/** The equation or condition `polynomial relation 0`. */
export function statementFormula(statement: {
  readonly polynomial: Parameters<typeof formulaOf>[0];
  readonly relation: keyof typeof RELATIONS;
}): Formula {
  const { polynomial, relation } = statement;
  const sign = { text: ` ${relation} `, latex: ` ${RELATIONS[relation]} ` };
  return joined([formulaOf(polynomial), exactFormula("0")], sign);
}
