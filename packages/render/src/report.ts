import type { Formula } from "@nullstelle/solver";

export type { Formula };

/** A run of words and formulas. The words are plain text, to be escaped by whatever shows them. */
export type Line = readonly (string | Formula)[];

/** A part of a {@link Report}. Later releases may add kinds. */
export type Block =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "paragraph"; readonly line: Line }
  | { readonly kind: "list"; readonly lines: readonly Line[] }
  | { readonly kind: "preformatted"; readonly text: string }
  | { readonly kind: "table"; readonly header: Line; readonly rows: readonly Line[] }
  | {
      readonly kind: "matrix";
      readonly name: Formula;
      readonly rows: readonly (readonly Formula[])[];
    };

/** A result laid out for a reader, not yet in any notation. A table's lines have a cell a part. */
export type Report = readonly Block[];
