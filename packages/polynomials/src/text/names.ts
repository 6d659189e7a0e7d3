const VARIABLE_NAME = /^[\p{L}_][\p{L}\p{M}0-9_]*(\[[0-9]+(,[0-9]+)*\])?$/u;

export function isVariableName(name: string): boolean {
  // The first use of a Unicode class costs a millisecond, which plain names need not pay.
  return /^[A-Za-z_]\w*$/.test(name) || VARIABLE_NAME.test(name);
}

/** The Greek letters by their LaTeX commands. */
export const GREEK_LETTERS: ReadonlyMap<string, string> = /* @__PURE__ */ (() => {
  const commands =
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau " +
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
  const letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
  return new Map(commands.split(" ").map((command, k) => [command, letters[k]]));
})();

const FUNCTION_NAME =
  /^(?:(?:arc|a)?(?:sin|cos|tan|cot)h?|sec|csc|exp|ln|log|log2|log10|sqrt|cbrt|abs|floor|ceil)(?:\[.*)?$/i;

/** Whether `name` is that of a common function, as in `sin`, `Sqrt[2]` or `log10`. */
export function isFunctionName(name: string): boolean {
  return FUNCTION_NAME.test(name);
}

/** One text for all spellings of a name: `x1`, `x_1` and `x[1]`, or `alpha` and `α`. */
export function spellingKey(name: string): string {
  const [stem, ...indices] = name.normalize("NFKC").match(/[^0-9_[\],]+|[0-9]+/g) ?? [""];
  const prefix = name.startsWith("_") ? "_" : "";
  return [prefix + (GREEK_LETTERS.get(stem) ?? stem), ...indices].join(" ");
}

const LONGEST_PRODUCT = 64;

/** Up to two ways to write `name` as two or more known names in a row. */
export function splitName(name: string, isKnown: (part: string) => boolean): string[][] {
  if (name.length > LONGEST_PRODUCT) return [];
  const splits: string[][][] = [[[]]];
  for (let end = 1; end <= name.length; end++) {
    const found: string[][] = [];
    for (let start = end === name.length ? 1 : 0; start < end && found.length < 2; start++) {
      if (splits[start].length === 0) continue;
      const part = name.slice(start, end);
      if (isKnown(part)) found.push(...splits[start].map((parts) => [...parts, part]));
    }
    splits.push(found.slice(0, 2));
  }
  return splits[name.length];
}
