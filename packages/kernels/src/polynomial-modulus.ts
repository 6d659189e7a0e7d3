import { checkDeadline } from "@nullstelle/core/internal";
import { BLOCK_BYTES, DEPTH, padded, type Address } from "./modular-exports.js";
import { dividePolynomials } from "./polynomials.js";
import { withWorkspace, type Workspace } from "./workspace.js";

// All sums are those of the kernel's matrix product, so its accumulation bound holds here too.

/** Balanced residues with zeros after them, and a margin of zeros on both sides. */
interface Operand {
  readonly address: Address;
  length: number;
}

const STEP = DEPTH / 2;

/** The buffers for products modulo one polynomial of degree n, in one allocation. */
class Buffers {
  readonly first: Operand;
  readonly second: Operand;
  private readonly modulus: Operand;
  private readonly reciprocal: Operand;
  private readonly part: Operand;
  private readonly product: Address;
  private readonly estimate: Address;
  private readonly scratch: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly prime: number,
    private readonly degree: number,
    modulus: ArrayLike<number>,
    negatedReciprocal: ArrayLike<number>,
  ) {
    const margin = padded(Math.min(STEP, degree + 16) + 32);
    const [size, long] = [padded(degree + 1) + margin, padded(2 * degree)];
    const zeros = margin + 5 * size;
    const start = workspace.allocate(zeros + 2 * long + (DEPTH * BLOCK_BYTES) / 4);
    workspace.clear(start, zeros);
    const operand = (index: number): Operand => ({
      address: start + 4 * (margin + index * size),
      length: 0,
    });
    this.first = operand(0);
    this.second = operand(1);
    this.part = operand(2);
    this.modulus = this.write(operand(3), modulus);
    this.reciprocal = this.write(operand(4), negatedReciprocal);
    this.product = start + 4 * zeros;
    this.estimate = this.product + 4 * long;
    this.scratch = this.estimate + 4 * long;
  }

  write(target: Operand, f: ArrayLike<number>): Operand {
    this.workspace.writeResidues(this.prime, target.address, f);
    target.length = f.length;
    return target;
  }

  read({ address, length }: Operand): number[] {
    const { words } = this.workspace;
    const start = address >>> 2;
    let end = start + length;
    while (end > start && words[end - 1] === 0) end--;
    const list = new Array<number>(end - start);
    for (let i = start; i < end; i++) list[i - start] = words[i] + ((words[i] >> 31) & this.prime);
    return list;
  }

  /**
   * Subtracts at least the coefficients of f·g from `from` up to `to`. Written in rows of 16 they
   * are a matrix product: entry (i, j) is the sum over k of f[16 i + k] g[j - k].
   */
  private subtractProduct(target: Address, f: Operand, g: Operand, from: number, to: number): void {
    const { prime, scratch } = this;
    for (let k = 1 - g.length; k < 16; k += STEP) {
      if (f.length > 4096) checkDeadline();
      const inner = Math.min(STEP, 16 - k);
      const first = Math.max(from >> 4, (16 - k - inner) >> 4);
      const rows = ((Math.min(to, f.length - k) + 15) >> 4) - first;
      if (rows <= 0) continue;
      const [a, b] = [f.address + 4 * (16 * first + k), g.address - 4 * k];
      this.workspace.kernel.subtractProduct(
        prime,
        target + 64 * first,
        64,
        a,
        64,
        b,
        -4,
        rows,
        inner,
        16,
        scratch,
      );
    }
  }

  private takePart(source: Address, length: number): Operand {
    const { part, workspace } = this;
    workspace.copy(part.address, source, length);
    if (part.length > length) workspace.clear(part.address + 4 * length, part.length - length);
    part.length = length;
    return part;
  }

  /** Replaces f by f·g modulo the modulus, by Barrett's method. Neither may be empty. */
  multiply(f: Operand, g: Operand): void {
    const { workspace, prime, degree, product, estimate } = this;
    const length = f.length + g.length - 1;
    const excess = length - degree;
    workspace.clear(product, padded(length));
    this.subtractProduct(product, f, g, 0, length);
    if (excess > 0) {
      const end = degree - 2 + excess;
      workspace.clear(estimate, padded(end));
      this.subtractProduct(
        estimate,
        this.reciprocal,
        this.takePart(product + 4 * degree, excess),
        degree - 2,
        end,
      );
      this.subtractProduct(
        product,
        this.modulus,
        this.takePart(estimate + 4 * (degree - 2), excess),
        0,
        degree,
      );
    }
    f.length = Math.min(length, degree);
    workspace.kernel.addMultiple(prime, f.address, 0, -1, product, f.length);
  }
}

/**
 * Arithmetic modulo a monic polynomial of degree n ≥ 2 and a prime below 2^31. Operands have at
 * most n coefficients in [0, p), constant term first. A product costs about 2 n^2 multiply-adds.
 */
export class PolynomialModulus {
  private readonly modulus: Int32Array;
  /** The quotient of -x^(2n - 2) by the modulus. */
  private readonly negatedReciprocal: Int32Array;

  constructor(
    private readonly prime: number,
    modulus: ArrayLike<number>,
  ) {
    this.modulus = new Int32Array(modulus);
    const monomial = new Int32Array(2 * modulus.length - 3).fill(prime - 1, -1);
    this.negatedReciprocal = dividePolynomials(prime, monomial, modulus).quotient;
  }

  private compute(action: (buffers: Buffers) => void): number[] {
    const { prime, modulus, negatedReciprocal } = this;
    return withWorkspace((workspace) => {
      const buffers = new Buffers(workspace, prime, modulus.length - 1, modulus, negatedReciprocal);
      action(buffers);
      return buffers.read(buffers.first);
    });
  }

  multiply(f: ArrayLike<number>, g: ArrayLike<number>): number[] {
    if (f.length === 0 || g.length === 0) return [];
    return this.compute((buffers) =>
      buffers.multiply(buffers.write(buffers.first, f), buffers.write(buffers.second, g)),
    );
  }

  /** f^exponent, for 1 ≤ exponent < 2^32. */
  power(f: ArrayLike<number>, exponent: number): number[] {
    if (f.length === 0) return [];
    return this.compute((buffers) => {
      const [result, base] = [buffers.write(buffers.first, f), buffers.write(buffers.second, f)];
      for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
        checkDeadline();
        buffers.multiply(result, result);
        if ((exponent >>> bit) & 1) buffers.multiply(result, base);
      }
    });
  }
}
