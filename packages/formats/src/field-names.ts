import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import { algebraicExtension } from "@nullstelle/factor";
import { GF, QQ, finiteField, rationalFunctionField, type Field } from "@nullstelle/fields";
import { bitLength, isPrime } from "@nullstelle/fields/internal";
import { polynomialRing } from "@nullstelle/polynomials";
import {
  ExpressionParser,
  Lexer,
  isInteger,
  printable,
  toDense,
  withPlace,
} from "@nullstelle/polynomials/internal";
import type { Span } from "./layout.js";

const FORMS = "QQ, GF(7), GF(2^8), QQ[a]/(a^2-2) or QQ(t)";

/** Past this, testing the characteristic takes more than a moment. */
const LARGEST_BITS = 4096;

/** Each level of a tower adds a level of calls to every operation. */
const TALLEST_TOWER = 64;

function requireSize(bits: number): void {
  if (bits <= LARGEST_BITS) return;
  throw new NullstelleError(
    "invalid-argument",
    `A characteristic, or a size not written as p^k, can have at most ${LARGEST_BITS} bits.`,
  );
}

/** GF(p), with a message for the reader of a file if p is composite. */
export function primeField(p: bigint): Field<unknown> {
  requireSize(bitLength(p));
  if (isPrime(p)) return GF(p);
  throw new NullstelleError(
    "invalid-argument",
    `The characteristic must be a prime, and ${printable(`${p}`)} is not one. ` +
      "Choose a prime p, or the field GF(p^k) or QQ.",
  );
}

/** The floor of the k-th root, by Newton's iteration from above. */
function integerRoot(n: bigint, k: bigint): bigint {
  let root = 1n << (BigInt(bitLength(n)) / k + 1n);
  for (;;) {
    const next = ((k - 1n) * root + n / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}

function fieldOfSize(size: bigint): Field<unknown> {
  requireSize(bitLength(size) - 1);
  for (let degree = size > 3n && !isPrime(size) ? bitLength(size) : 1; degree > 1; degree--) {
    checkDeadline();
    const root = integerRoot(size, BigInt(degree));
    if (root ** BigInt(degree) === size && isPrime(root)) return finiteField(root, degree);
  }
  return primeField(size);
}

function take(lexer: Lexer, kind: Lexer["kind"], value?: string): string {
  const found = lexer.value;
  if (
    !lexer.is(kind) ||
    (value !== undefined && found !== value) ||
    (kind === "number" && !isInteger(found))
  ) {
    throw lexer.error("syntax", `Did not expect ${lexer.spelling}. Write a field as ${FORMS}.`);
  }
  lexer.next();
  return found;
}

/** `(q)` or `(p^k)`, or `(2^31-1)` for a prime. */
function readFiniteField(lexer: Lexer): Field<unknown> {
  take(lexer, "open", ")");
  const { start, text } = lexer;
  const base = BigInt(take(lexer, "number"));
  let exponent = 1;
  if (lexer.is("superscript")) exponent = Math.max(Number(take(lexer, "superscript")), 0);
  else if (lexer.is("^")) {
    lexer.next();
    exponent = Number(take(lexer, "number"));
  }
  let offset = 0n;
  if (lexer.is("+") || lexer.is("-")) {
    const sign = lexer.is("-") ? -1n : 1n;
    lexer.next();
    offset = sign * BigInt(take(lexer, "number"));
  }
  take(lexer, "close", ")");
  return withPlace(
    text,
    () => start,
    () => {
      requireSize(bitLength(base) - 1);
      if (offset === 0n && exponent > 1 && isPrime(base)) {
        enforceLimit("fieldDegree", exponent, "The degree of the field");
        return finiteField(base, exponent);
      }
      requireSize(Math.max(bitLength(base) - 1, 1) * exponent);
      const size = base ** BigInt(exponent) + offset;
      return fieldOfSize(size < 0n ? 0n : size);
    },
  );
}

/** `[a]/(m)`. */
function readExtension(lexer: Lexer, base: Field<unknown>): Field<unknown> {
  take(lexer, "open", "]");
  const name = take(lexer, "name");
  const ring = polynomialRing(base, [name]);
  take(lexer, "close", "]");
  take(lexer, "/");
  take(lexer, "open", ")");
  const parser = new ExpressionParser(ring, lexer);
  const modulus = parser.arithmetic.expand(parser.expression()).numerator;
  take(lexer, "close", ")");
  enforceLimit("fieldDegree", modulus.degree(), "The degree of the modulus");
  return algebraicExtension(base, toDense(modulus), name);
}

/** The field that the span of the text names. */
export function readField(text: string, span: Span): Field<unknown> {
  const lexer = new Lexer(text, span.start, span.end);
  let { start } = lexer;
  return withPlace(
    text,
    () => start,
    () => {
      const finite = lexer.value.toUpperCase() === "GF";
      take(lexer, "name", finite || /^(QQ?|qq)$/.test(lexer.value) ? undefined : "QQ");
      let field: Field<unknown> = finite ? readFiniteField(lexer) : QQ;
      while (lexer.is("open")) {
        start = lexer.start;
        const parameters = lexer.value === ")";
        do {
          if ((field.generators?.size ?? 0) >= TALLEST_TOWER) {
            throw lexer.error(
              "unsupported",
              `A field can have at most ${TALLEST_TOWER} generators.`,
            );
          }
          if (parameters) lexer.next();
          field = parameters
            ? rationalFunctionField(field, take(lexer, "name"))
            : readExtension(lexer, field);
        } while (parameters && lexer.is(","));
        if (parameters) take(lexer, "close", ")");
      }
      while (lexer.is(";") || lexer.is(",")) lexer.next();
      take(lexer, "end");
      return field;
    },
  );
}

/**
 * The field with the given name: `QQ`, `GF(p)` or `GF(p^k)`, followed by any number of extensions
 * `[a]/(m)` and parameters `(t)`. A modulus is proved irreducible. `GF(p^k)` has the generator `a`,
 * and its `name` shows the modulus that was chosen. Every field's `name` is read back as that field.
 */
export function parseField(name: string): Field<unknown> {
  if (typeof name !== "string") {
    throw new NullstelleError(
      "invalid-argument",
      `Expected the name of a field, such as ${FORMS}.`,
    );
  }
  return readField(name, { start: 0, end: name.length });
}
