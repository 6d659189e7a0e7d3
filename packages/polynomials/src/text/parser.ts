import { currentRun, enforceLimit } from "@nullstelle/core/internal";
import { LARGEST_EXPONENT, exponentOverflow } from "../monomials.js";
import type { PolynomialRing } from "../types.js";
import { unexpectedToken } from "./complaints.js";
import { FractionArithmetic, emptySum, type Product, type Sum } from "./fractions.js";
import type { Lexer } from "./lexer.js";
import { isInteger, numberValue } from "./numbers.js";
import { limitOuterPower } from "./outer-power.js";
import { Scope } from "./scope.js";
import { withPlace } from "./source.js";

export interface ParserOptions<T> {
  /** Names for elements of the field, besides its generators. */
  readonly constants?: ReadonlyMap<string, T>;
  /** Whether a variable may be divided by. */
  readonly denominators?: boolean;
  /** The format always writes `*`, so `2e-1` is a number even where e is a variable. */
  readonly explicitProducts?: boolean;
}

/** The state within one pair of brackets, or outside all. */
interface Frame<T> {
  readonly role: "whole" | "group" | "numerator" | "denominator";
  readonly closer: string;
  /** How many brackets are open here. */
  readonly depth: number;
  readonly start: number;
  /** With the role `denominator`: what it divides. */
  readonly numerator: Product<T> | undefined;
  /** The terms before the current one. */
  sum: Sum<T> | undefined;
  product: Product<T>;
  productStart: number;
  negative: boolean;
  dividing: boolean;
}

const EQUATION_NUMBER = /\( *[0-9]{1,3} *\)/y;
/** What continues a number in 1_000 and in Fortran's 1.5D-03. */
const FOREIGN_NUMBER = /_[0-9]|(?<=\.[0-9]{1,99})(?:D[-+]|[dD][-+]?0)[0-9]/y;

/**
 * The one reader of expressions. It keeps its own stack of open brackets, so no input can overflow
 * the call stack, and it takes time linear in the text apart from expanding products.
 */
export class ExpressionParser<T> {
  readonly arithmetic: FractionArithmetic<T>;
  private readonly scope: Scope<T>;
  /** Where the factor or the term that is being worked out starts. */
  private place = 0;
  private lastFactor: "number" | "other" = "other";
  private lastFactorStart = 0;

  constructor(
    private readonly ring: PolynomialRing<T>,
    private readonly lexer: Lexer,
    private readonly options: ParserOptions<T> = {},
  ) {
    this.arithmetic = new FractionArithmetic(ring);
    this.scope = new Scope(ring, options.constants);
  }

  /**
   * Reads up to the first token that cannot continue the expression. A sign at the start of a line
   * ends it too, unless `continues` says otherwise.
   */
  expression(continues: () => boolean = () => true): Product<T> {
    return withPlace(
      this.lexer.text,
      () => this.place,
      () => this.read(continues),
    );
  }

  private read(continues: () => boolean): Product<T> {
    const { lexer } = this;
    const enclosing: Frame<T>[] = [];
    let frame = this.newFrame("whole", 0);
    for (;;) {
      while (lexer.kind === "+" || lexer.kind === "-") {
        if (lexer.kind === "-") frame.negative = !frame.negative;
        lexer.next();
      }
      if (lexer.kind === "open" || lexer.kind === "fraction") {
        this.place = lexer.start;
        enforceLimit("nesting", enclosing.push(frame), "The depth of brackets");
        frame = this.open(lexer.kind === "open" ? "group" : "numerator", enclosing.length);
        continue;
      }
      this.readAtom(frame);
      while (lexer.is("close") && frame.role !== "whole" && frame.role !== "numerator") {
        const outer = enclosing[enclosing.length - 1];
        this.multiplyByGroup(outer, frame);
        frame = outer;
        enclosing.pop();
      }
      if (lexer.is("close") && frame.role === "numerator") {
        frame = this.open("denominator", frame.depth, this.close(frame));
      } else if (!this.readOperator(frame, continues)) {
        if (frame.role === "whole") return this.total(frame);
        if (lexer.is("end") || lexer.is("relation") || lexer.is(";") || lexer.gap === "line") {
          const message = `This bracket is never closed. Add the missing ${frame.closer}.`;
          throw lexer.error("syntax", message, frame.start);
        }
        throw unexpectedToken(lexer, `an operator or ${frame.closer}`);
      }
    }
  }

  private newFrame(role: Frame<T>["role"], depth: number, numerator?: Product<T>): Frame<T> {
    const { value: closer, start } = this.lexer;
    const product = this.arithmetic.constant(this.ring.field.one);
    return {
      role,
      closer,
      depth,
      start,
      numerator,
      sum: undefined,
      product,
      productStart: start,
      negative: false,
      dividing: false,
    };
  }

  private open(role: Frame<T>["role"], depth: number, numerator?: Product<T>): Frame<T> {
    const { lexer } = this;
    if (role === "numerator") lexer.next();
    if (role !== "group" && (lexer.kind !== "open" || lexer.value !== "}")) {
      throw unexpectedToken(lexer, `the ${role} in braces, as in \\frac{1}{2}`);
    }
    const frame = this.newFrame(role, depth, numerator);
    lexer.next();
    frame.productStart = lexer.start;
    return frame;
  }

  private close(frame: Frame<T>): Product<T> {
    if (this.lexer.value !== frame.closer) throw unexpectedToken(this.lexer, frame.closer);
    const total = this.total(frame);
    this.lexer.next();
    return total;
  }

  private total(frame: Frame<T>): Product<T> {
    const { sum, product } = frame;
    if (sum !== undefined) {
      this.endTerm(frame);
      return this.arithmetic.total(sum);
    }
    if (frame.negative) product.coefficient = this.ring.field.negate(product.coefficient);
    return product;
  }

  private endTerm(frame: Frame<T>): void {
    this.place = frame.productStart;
    if (frame.depth > 0) limitOuterPower(this.ring, frame.product, this.lexer, frame.depth);
    this.arithmetic.add((frame.sum ??= emptySum()), frame.product, frame.negative);
    frame.product = this.arithmetic.constant(this.ring.field.one);
    frame.productStart = this.lexer.start;
    frame.negative = false;
    frame.dividing = false;
  }

  private multiplyByGroup(outer: Frame<T>, frame: Frame<T>): void {
    let value = this.close(frame);
    this.place = frame.start;
    if (frame.numerator !== undefined) {
      this.arithmetic.multiplyByProduct(frame.numerator, value, -1);
      value = frame.numerator;
      this.refuseDenominators();
    }
    const exponent = this.readExponent(outer);
    this.place = frame.start;
    this.arithmetic.multiplyByProduct(outer.product, value, exponent);
    this.endFactor("other", frame.start, exponent);
  }

  private readAtom(frame: Frame<T>): void {
    const { lexer, arithmetic } = this;
    const { start } = lexer;
    this.place = start;
    if (lexer.kind === "number") {
      if (!this.options.explicitProducts) this.refuseExponentLetter();
      const value = numberValue(this.ring.field, lexer.value);
      lexer.next();
      const exponent = this.readExponent(frame);
      this.place = start;
      arithmetic.multiplyByConstant(frame.product, value, exponent);
      return this.endFactor("number", start, exponent);
    }
    if (lexer.kind !== "name") throw unexpectedToken(lexer, "a number, a variable or (");
    const atoms = this.scope.resolve(lexer);
    if (atoms.length > 1 && frame.dividing) throw this.unclearDivisor(start);
    lexer.next();
    const exponent = this.readExponent(frame);
    this.place = start;
    for (let k = 0; k < atoms.length; k++) {
      const atom = atoms[k];
      const own = k === atoms.length - 1 ? exponent : 1;
      if (typeof atom === "number") arithmetic.multiplyByVariable(frame.product, atom, own);
      else arithmetic.multiplyByConstant(frame.product, atom.constant, own);
    }
    this.endFactor("other", start, exponent);
  }

  private endFactor(kind: "number" | "other", start: number, exponent: number): void {
    this.lastFactor = kind;
    this.lastFactorStart = start;
    if (exponent < 0) this.refuseDenominators();
  }

  private refuseDenominators(): void {
    if (this.options.denominators || this.arithmetic.divisors.size === 0) return;
    const message = "Dividing by a variable gives no polynomial. Multiply by the denominator.";
    throw this.lexer.error("syntax", message, this.place);
  }

  /** `2e-1` has a second reading where e is a variable, and `2e1` where e1 is. */
  private refuseExponentLetter(): void {
    const { value, text, start, end } = this.lexer;
    if (isInteger(value)) return;
    const tail = /[eE][0-9]*/.exec(text.slice(start, end))?.[0];
    if (tail === undefined || !this.scope.has(tail)) return;
    throw this.lexer.error(
      "ambiguous",
      `This may be one number, or a product with ${tail}. ` +
        `Write * before ${tail} for the product, or *10^ in place of ${tail[0]} for the number.`,
    );
  }

  /** The exponent of the factor just read: 1 if none is written, and negated after a `/`. */
  private readExponent(frame: Frame<T>): number {
    const { lexer } = this;
    const sign = frame.dividing ? -1 : 1;
    if (lexer.kind !== "^" && lexer.kind !== "superscript") return sign;
    const exponent = lexer.kind === "^" ? this.readWrittenExponent() : this.takeExponent();
    if (lexer.kind === "^" || lexer.kind === "superscript") {
      const message = "A power of a power has two readings. Write (x^2)^3, or x^8.";
      throw lexer.error("ambiguous", message);
    }
    // A divisor to the power 0 is 1, and excludes nothing.
    return exponent === 0 ? 0 : sign * exponent;
  }

  private takeExponent(): number {
    const exponent = Number(this.lexer.value);
    this.place = this.lexer.start;
    if (Math.abs(exponent) > currentRun().limits.exponent) {
      enforceLimit("exponent", Math.abs(exponent), "This exponent");
    }
    if (Math.abs(exponent) > LARGEST_EXPONENT) throw exponentOverflow();
    this.lexer.next();
    return exponent;
  }

  private readWrittenExponent(): number {
    const { lexer } = this;
    lexer.next();
    if (lexer.kind === "number" && isInteger(lexer.value)) return this.takeExponent();
    const { start } = lexer;
    const closer = lexer.kind === "open" ? lexer.value : undefined;
    if (closer !== undefined) lexer.next();
    const sign = lexer.is("-") ? -1 : 1;
    if (lexer.is("-") || lexer.is("+")) lexer.next();
    if (lexer.is("number") && isInteger(lexer.value)) {
      const exponent = sign * this.takeExponent();
      if (closer === undefined) return exponent;
      if (lexer.is("close") && lexer.value === closer) {
        lexer.next();
        return exponent;
      }
    }
    throw lexer.error(
      "syntax",
      "The exponent must be a whole number, written out, or this is not a polynomial. " +
        "For a root such as x^(1/2), put a new variable s in its place and add s^2 = x.",
      start,
    );
  }

  /** Reads what joins two factors or terms, which may be nothing. False if the expression ends. */
  private readOperator(frame: Frame<T>, continues: () => boolean): boolean {
    const { lexer } = this;
    const { kind, gap } = lexer;
    if (kind === "*" || kind === "/") {
      frame.dividing = kind === "/";
      lexer.next();
      return true;
    }
    if (kind === "+" || kind === "-") {
      if (gap === "line" && frame.role === "whole" && !continues()) return false;
      this.endTerm(frame);
      return true;
    }
    if (kind !== "name" && kind !== "open" && kind !== "fraction" && kind !== "number")
      return false;
    if (gap === "line" || gap === "alignment") return false;
    this.checkJuxtaposition(frame);
    frame.dividing = false;
    return true;
  }

  private checkJuxtaposition(frame: Frame<T>): void {
    const { lexer } = this;
    if (lexer.kind === "number") {
      throw lexer.error(
        "ambiguous",
        "An operator is missing before this number. Write * for a product or ^ for a power, " +
          "write long numbers without spaces, and start a comment with #.",
      );
    }
    if (frame.dividing && (lexer.gap === "none" || this.lastFactor !== "number")) {
      throw this.unclearDivisor(lexer.start);
    }
    if (lexer.gap === "none") return this.refuseForeignNumber();
    if (/\t| {3}/.test(lexer.text.slice(lexer.previousEnd, lexer.start))) {
      const message = "A wide gap may be a product or a new equation. Write * or a comma.";
      throw lexer.error("ambiguous", message);
    }
    const numbered = lexer.text[lexer.previousEnd - 1] === ".";
    for (const offset of [this.lastFactorStart, lexer.start]) {
      EQUATION_NUMBER.lastIndex = offset;
      if (!numbered && !EQUATION_NUMBER.test(lexer.text)) continue;
      const message = "This may be a factor or the equation's number. Write * or remove it.";
      throw lexer.error("ambiguous", message, offset);
    }
  }

  private refuseForeignNumber(): void {
    FOREIGN_NUMBER.lastIndex = this.lexer.start;
    if (this.lastFactor !== "number" || !FOREIGN_NUMBER.test(this.lexer.text)) return;
    throw this.lexer.error(
      "ambiguous",
      "This may continue the number or be a variable. Write a number as 1000 or 1.5e-3, " +
        "and a product with *.",
    );
  }

  private unclearDivisor(offset: number): Error {
    return this.lexer.error(
      "ambiguous",
      "It is unclear where the denominator ends: a/bc may be (a/b)*c or a/(b*c). " +
        "Write one of those.",
      offset,
    );
  }
}
