import { NullstelleError } from "@nullstelle/core";
import { isRationals } from "@nullstelle/fields/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import type { PolynomialSystem, SystemFormat } from "./system.js";

function refuse(format: SystemFormat, what: string): never {
  throw new NullstelleError(
    "unsupported",
    `The ${format} format has no ${what}. The plain one has.`,
  );
}

function compact<T>(f: Polynomial<T>): string {
  return f.toString().replaceAll(" ", "");
}

function plainLines<T>({ ring, equations, conditions = [] }: PolynomialSystem<T>): string[] {
  return [
    ...(ring.variables.length > 0 ? [`variables: ${ring.variables.join(", ")}`] : []),
    `field: ${ring.field.name}`,
    ...equations.map((f) => `${f} = 0`),
    ...conditions.map(({ polynomial, relation }) => `${polynomial} ${relation} 0`),
  ];
}

function msolveLines<T>({ ring, equations }: PolynomialSystem<T>): string[] {
  const { field } = ring;
  if (field.size !== field.characteristic && !isRationals(field))
    refuse("msolve", `field ${field.name}`);
  return [ring.variables.join(","), `${ring.characteristic}`, equations.map(compact).join(",\n")];
}

/** The format orders variables by first appearance, so a term that cancels may have to lead. */
function phcpackLines<T>({ ring, equations }: PolynomialSystem<T>): string[] {
  const { field, variables } = ring;
  if (field.name !== "QQ[i]/(i^2+1)" && !isRationals(field))
    refuse("phcpack", `field ${field.name}`);
  if (variables.includes("i") || variables.includes("I")) refuse("phcpack", "variable i or I");
  const appearing = new Set<number>();
  for (const { monomials } of equations) {
    for (const monomial of monomials) monomial.forEach((e, k) => e > 0 && appearing.add(k));
  }
  const inOrder = [...appearing].join() === [...variables.keys()].join();
  const lines = equations.map((f) => `${f};`);
  if (!inOrder) lines[0] = `0*${variables.join("*")} + ${lines[0]}`.replace(" + -", " - ");
  const square = equations.length === variables.length;
  return [square ? `${equations.length}` : `${equations.length} ${variables.length}`, ...lines];
}

function symbolicDataLines<T>({ ring, equations }: PolynomialSystem<T>): string[] {
  const root = isRationals(ring.field) ? "INTPS" : "ModPS";
  return [
    '<?xml version="1.0"?>',
    `<${root}>`,
    `  <vars>${ring.variables.join(",")}</vars>`,
    ...(root === "INTPS" ? [] : [`  <basedomain>${ring.field.name}</basedomain>`]),
    "  <basis>",
    ...equations.map((f) => `    <poly>${compact(f)}</poly>`),
    "  </basis>",
    `</${root}>`,
  ];
}

/**
 * The text that {@link readSystem} reads back as the same system. A system with nothing in it gets
 * the equation 0. Only the plain format has conditions; what a format cannot hold is `unsupported`.
 */
export function writeSystem<T>(
  system: PolynomialSystem<T>,
  format: SystemFormat = "plain",
): string {
  if (!Array.isArray(system?.equations)) {
    throw new NullstelleError("invalid-argument", "Expected a system: { ring, equations }.");
  }
  const { ring, conditions = [] } = system;
  for (const f of system.equations) requireInRing(ring, f);
  for (const { polynomial } of conditions) requireInRing(ring, polynomial);
  const writers = new Map([
    ["plain", plainLines<T>],
    ["msolve", msolveLines<T>],
    ["phcpack", phcpackLines<T>],
    ["symbolicdata", symbolicDataLines<T>],
  ]);
  const lines = writers.get(format);
  if (lines === undefined) {
    throw new NullstelleError(
      "invalid-argument",
      `The formats are ${[...writers.keys()].join(", ")}.`,
    );
  }
  if (format !== "plain" && conditions.length > 0) refuse(format, "conditions");
  if (format !== "plain" && ring.variables.length === 0) refuse(format, "system without variables");
  const equations =
    system.equations.length + conditions.length > 0 ? system.equations : [ring.zero];
  return `${lines({ ring, equations, conditions }).join("\n")}\n`;
}
