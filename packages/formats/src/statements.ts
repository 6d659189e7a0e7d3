import { checkDeadline } from "@nullstelle/core/internal";
import { isRationals } from "@nullstelle/fields/internal";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import {
  ExpressionParser,
  Lexer,
  unexpectedToken,
  withPlace,
  type Product,
} from "@nullstelle/polynomials/internal";
import type { Block, Layout } from "./layout.js";
import { reachesEnd } from "./readers/plain.js";
import { SeparatorCheck } from "./separators.js";
import type { Condition, Relation } from "./system.js";

export const SYMPY_EQUATION = "Eq";

/** Reads the equations and conditions in the blocks of a layout. */
class StatementReader<T> {
  readonly equations: Polynomial<T>[] = [];
  readonly conditions: Condition<T>[] = [];
  private readonly lexer: Lexer;
  private readonly parser: ExpressionParser<T>;

  constructor(
    private readonly ring: PolynomialRing<T>,
    layout: Layout,
    constants: ReadonlyMap<string, T>,
  ) {
    this.lexer = new Lexer(layout.text, 0, 0);
    const explicitProducts = layout.format !== "plain";
    this.parser = new ExpressionParser(ring, this.lexer, {
      constants,
      denominators: true,
      explicitProducts,
    });
  }

  readBlock(block: Block): void {
    const { lexer } = this;
    lexer.moveTo(block.start, block.end);
    const check = new SeparatorCheck(lexer, block);
    for (let first = true; ; first = false) {
      let separated = false;
      let startsLine = lexer.gap === "line";
      while (lexer.is(",") || lexer.is(";") || (block.list && lexer.is("quote"))) {
        separated = true;
        lexer.next();
        startsLine ||= lexer.gap === "line";
      }
      if (lexer.is("end")) return;
      if (!first && lexer.is("invalid")) {
        const complaint = unexpectedToken(lexer, "an operator");
        if (reachesEnd(lexer)) return;
        throw complaint;
      }
      if (!first && !separated && !(startsLine && block.linesSeparate)) {
        throw unexpectedToken(lexer, "an operator, or a comma or semicolon between equations");
      }
      checkDeadline();
      const { start } = lexer;
      const hasRelation = withPlace(
        lexer.text,
        () => start,
        () => this.readStatement(block),
      );
      check.add({ start, end: lexer.previousEnd, hasRelation }, separated, startsLine);
    }
  }

  /** The demands that no divisor vanish. */
  exclusions(): Condition<T>[] {
    return [...this.parser.arithmetic.divisors.values()].map((polynomial) => ({
      polynomial,
      relation: "!=",
    }));
  }

  /** Returns whether the statement has a relation sign. */
  private readStatement(block: Block): boolean {
    const { lexer, parser } = this;
    if (lexer.is("name") && lexer.value === SYMPY_EQUATION && lexer.text[lexer.end] === "(") {
      this.readSympyEquation();
      return true;
    }
    const continues = (): boolean => !block.linesSeparate;
    let left = parser.expression(continues);
    let previous: string | undefined;
    while (lexer.is("relation")) {
      const { value: relation } = lexer;
      this.checkRelation(relation, previous);
      lexer.next();
      const right = parser.expression(continues);
      this.add(parser.arithmetic.difference(left, right), relation);
      [left, previous] = [right, relation];
    }
    if (previous === undefined) this.add(left, "=");
    return previous !== undefined;
  }

  private checkRelation(relation: string, previous: string | undefined): void {
    const { lexer, ring } = this;
    const inequality = relation !== "=" && relation !== "!=";
    if (previous !== undefined && !(inequality && previous[0] === relation[0])) {
      const message =
        "This is a second relation sign in one equation. Put a comma between equations, " +
        "and write a = b = c as a = b, b = c.";
      throw lexer.error("ambiguous", message);
    }
    if (inequality && !isRationals(ring.field)) {
      const message = `An inequality needs the field QQ: ${ring.field.name} has no order. Use != to exclude points.`;
      throw lexer.error("invalid-argument", message);
    }
  }

  private readSympyEquation(): void {
    const { lexer, parser } = this;
    lexer.next();
    lexer.next();
    const left = parser.expression();
    if (!lexer.is(",")) throw unexpectedToken(lexer, "the comma of Eq(left, right)");
    lexer.next();
    const right = parser.expression();
    if (!lexer.is("close") || lexer.value !== ")") throw unexpectedToken(lexer, ")");
    lexer.next();
    this.add(parser.arithmetic.difference(left, right), "=");
  }

  private add(difference: Product<T>, relation: string): void {
    const { arithmetic } = this.parser;
    const { numerator, denominator } = arithmetic.expand(difference);
    if (relation === "=") {
      this.equations.push(numerator);
      return;
    }
    // Where d is not zero, n/d has the sign of n*d, and a square in d does not affect it.
    const signs = [...(relation === "!=" ? [] : denominator.values())].map(
      ({ base, exponent }) => ({
        base,
        exponent: exponent % 2,
      }),
    );
    this.conditions.push({
      polynomial: arithmetic.multiplyOut(numerator, signs),
      relation: relation as Relation,
    });
  }
}

export function readStatements<T>(
  ring: PolynomialRing<T>,
  layout: Layout,
  constants: ReadonlyMap<string, T>,
): { equations: Polynomial<T>[]; conditions: Condition<T>[] } {
  const reader = new StatementReader(ring, layout, constants);
  for (const block of layout.blocks) reader.readBlock(block);
  return {
    equations: reader.equations,
    conditions: [...reader.conditions, ...reader.exclusions()],
  };
}
