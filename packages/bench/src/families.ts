import { QQ } from "@nullstelle/fields";
import { polynomialRing } from "@nullstelle/polynomials";
import { pythonRandint } from "./mersenne-twister.js";

/** A coefficient and the variables that it multiplies, with repetition. */
type Term = readonly [coefficient: number, ...variables: number[]];

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, k) => from + k);
}

const families: Record<string, (n: number) => Term[][]> = {
  cyclic: (n) => [
    ...range(1, n).map((k) =>
      range(0, n).map((i): Term => [1, ...range(i, i + k).map((j) => j % n)]),
    ),
    [[1, ...range(0, n)], [-1]],
  ],
  // In n variables, with 2^(n-1) solutions.
  katsura: (n) => [
    [...range(1 - n, n).map((i): Term => [1, Math.abs(i)]), [-1]],
    ...range(0, n - 1).map((m): Term[] => [
      ...range(m + 1 - n, n).map((i): Term => [1, Math.abs(i), Math.abs(m - i)]),
      [-1, m],
    ]),
  ],
  eco: (n) => [
    ...range(0, n - 1).map((k): Term[] => [
      [1, k, n - 1],
      ...range(0, n - k - 2).map((i): Term => [1, i, i + k + 1, n - 1]),
      [-k - 1],
    ]),
    [...range(0, n - 1).map((i): Term => [1, i]), [1]],
  ],
  noon: (n) =>
    range(0, n).map((i) => [
      ...range(0, n).flatMap((j): Term[] => (j === i ? [] : [[10, i, j, j]])),
      [-11, i],
      [10],
    ]),
  reimer: (n) =>
    range(0, n).map((i) => [
      ...range(0, n).map((j): Term => [2 * (-1) ** j, ...range(0, i + 2).fill(j)]),
      [-1],
    ]),
  quadrics: (n) => {
    const randint = pythonRandint(n);
    const monomials = [
      ...range(0, n).flatMap((i) => range(i, n).map((j) => [i, j])),
      ...range(0, n).map((i) => [i]),
      [],
    ];
    return range(0, n).map(() =>
      monomials.map((monomial): Term => [randint(-99, 99), ...monomial]),
    );
  },
};

/** A classic system by its name, such as `katsura-11` or `cyclic-7`. */
export function family(name: string): { variables: string[]; equations: string[] } {
  const [kind, size] = name.split("-");
  if (!Object.hasOwn(families, kind)) throw new Error(`There is no family ${kind}.`);
  const variables = range(0, Number(size)).map((i) => `x${i + 1}`);
  const ring = polynomialRing(QQ, variables);
  const equations = families[kind](variables.length).map((terms) =>
    ring
      .parse(
        terms
          .map(([c, ...factors]) => [`(${c})`, ...factors.map((i) => variables[i])].join("*"))
          .join("+"),
      )
      .toString()
      .replaceAll(" ", ""),
  );
  return { variables, equations };
}

/** The system in msolve's format, which both programs read. */
export function familyText(name: string, characteristic: number): string {
  const { variables, equations } = family(name);
  return `${variables.join(",")}\n${characteristic}\n${equations.join(",\n")}\n`;
}
