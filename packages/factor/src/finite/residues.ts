import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { univariate, type Field } from "@nullstelle/fields";
import { bitLength, padded, reducer, wordPrimeOf } from "@nullstelle/fields/internal";
import { PolynomialModulus } from "@nullstelle/kernels/internal";
import { algorithmsFor } from "@nullstelle/linalg/internal";

/** The table of powers for compositions stops growing at this many coefficients. */
const MOST_TABLE_ENTRIES = 2 ** 22;
const LEAST_KERNEL_DEGREE = 6;

export function sizeOf<T>(field: Field<T>): bigint {
  invariant(field.size !== undefined, `${field.name} is finite`);
  return field.size;
}

/** The ring GF(q)[x]/(modulus). Operands are reduced. */
export class Residues<T> {
  readonly degree: number;
  readonly reduce: (f: readonly T[]) => T[];
  readonly x: T[];
  private prepared: PolynomialModulus | undefined;

  constructor(
    readonly field: Field<T>,
    readonly modulus: readonly T[],
  ) {
    this.degree = modulus.length - 1;
    this.reduce = reducer(field, modulus);
    this.x = this.reduce([field.zero, field.one]);
  }

  /** The same ring on the kernels, if the field is GF(p) for a word-size prime. */
  private onKernels(): PolynomialModulus | undefined {
    const prime = wordPrimeOf(this.field);
    if (prime === undefined || this.degree < LEAST_KERNEL_DEGREE) return undefined;
    return (this.prepared ??= new PolynomialModulus(prime, this.modulus as readonly number[]));
  }

  multiply(f: readonly T[], g: readonly T[]): T[] {
    checkDeadline();
    const fast = this.onKernels()?.multiply(f as readonly number[], g as readonly number[]);
    return (fast as T[] | undefined) ?? this.reduce(univariate.multiply(this.field, f, g));
  }

  /** f^exponent, for 1 ≤ exponent ≤ q. */
  power(f: readonly T[], exponent: bigint): T[] {
    const fast = this.onKernels()?.power(f as readonly number[], Number(exponent));
    return (
      (fast as T[] | undefined) ?? univariate.powerModulo(this.field, f, exponent, this.modulus)
    );
  }

  /** f^q. */
  powerOfSize(f: readonly T[]): T[] {
    return this.power(f, sizeOf(this.field));
  }

  /**
   * The map from f to f(h), by Brent and Kung's method: one matrix product with a table of m powers
   * of h, then degree / m products. The table grows with use, so that u calls cost
   * O(sqrt(u * degree)) products in all.
   */
  composer(h: readonly T[]): (f: readonly T[]) => T[] {
    const { field, degree } = this;
    const table: T[][] = [];
    let nextPower = [field.one];
    let timesTable: ((blocks: T[][]) => T[][]) | undefined;
    let uses = 0;
    return (f) => {
      const wanted = Math.min(Math.sqrt(degree * ++uses), degree, MOST_TABLE_ENTRIES / degree);
      if (timesTable === undefined || table.length < wanted) {
        while (table.length < Math.min(1.75 * wanted, degree)) {
          table.push(padded(field, nextPower, degree));
          nextPower = this.multiply(nextPower, h);
        }
        timesTable = algorithmsFor(field).multiplier(table, degree);
      }
      const blocks: T[][] = [];
      for (let start = 0; start < f.length; start += table.length) {
        blocks.push(padded(field, f.slice(start, start + table.length), table.length));
      }
      return timesTable(blocks).reduceRight<T[]>(
        (value, block) => univariate.add(field, block, this.multiply(value, nextPower)),
        [],
      );
    };
  }

  /** The map from f to f^q, given x^q: by powering over small fields, else by composition. */
  frobenius(image: readonly T[]): (f: readonly T[]) => T[] {
    const productsPerPower = 1.5 * (bitLength(sizeOf(this.field)) - 1);
    if (productsPerPower > 2 + Math.sqrt(this.degree) / 4) return this.composer(image);
    return (f) => this.powerOfSize(f);
  }
}
