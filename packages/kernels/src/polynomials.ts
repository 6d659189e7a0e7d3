import { checkDeadline } from "@nullstelle/core/internal";
import { BLOCK_BYTES, DEPTH, padded, type Address } from "./modular-exports.js";
import { withWorkspace, type Workspace } from "./workspace.js";

// Polynomials here are residues in [0, p), constant term first, for a prime p below 2^31. Inputs
// may end in zeros; results never do. Every algorithm is quadratic, with a small constant.

/** A polynomial of balanced residues in a workspace. */
interface Stored {
  readonly address: Address;
  length: number;
}

function trim(workspace: Workspace, f: Stored): Stored {
  while (f.length > 0 && workspace.words[(f.address >>> 2) + f.length - 1] === 0) f.length--;
  return f;
}

function store(workspace: Workspace, prime: number, f: ArrayLike<number>, room = f.length): Stored {
  const address = workspace.allocateZeros(room);
  workspace.writeResidues(prime, address, f);
  return trim(workspace, { address, length: f.length });
}

function read(workspace: Workspace, prime: number, f: Stored): Int32Array {
  return workspace.readResidues(prime, f.address, trim(workspace, f).length);
}

function inverseOfLeading(workspace: Workspace, prime: number, f: Stored): number {
  return workspace.kernel.invert(prime, workspace.words[(f.address >>> 2) + f.length - 1]);
}

function scale(workspace: Workspace, prime: number, f: Stored, factor: number): Stored {
  workspace.kernel.addMultiple(prime, f.address, 0, factor, f.address, f.length);
  return f;
}

/**
 * The product, or its first `length` coefficients. Written in rows of 16 it is a matrix product:
 * entry (i, j) is the sum over k of f[16 i + k] g[j - k].
 */
export function multiplyPolynomials(
  prime: number,
  f: ArrayLike<number>,
  g: ArrayLike<number>,
  length = f.length + g.length - 1,
): Int32Array {
  if (f.length === 0 || g.length === 0) return new Int32Array(0);
  if (g.length > f.length) return multiplyPolynomials(prime, g, f, length);
  return withWorkspace((workspace) => {
    const { kernel } = workspace;
    const step = DEPTH / 2;
    const margin = step + 32;
    const left = workspace.allocateZeros(f.length + 2 * margin) + 4 * margin;
    const right = workspace.allocateZeros(g.length + 2 * margin) + 4 * margin;
    const product = workspace.allocateZeros(padded(length));
    const scratch = workspace.allocate((DEPTH * BLOCK_BYTES) / 4);
    workspace.writeResidues(prime, left, f);
    workspace.writeResidues(prime, right, g);
    kernel.addMultiple(prime, right, 0, -1, right, g.length);
    for (let k = 1 - g.length; k < 16; k += step) {
      checkDeadline();
      const inner = Math.min(step, 16 - k);
      const first = Math.max(0, Math.ceil((1 - k - inner) / 16));
      const end = Math.ceil(Math.min(length, f.length - k) / 16);
      const a = left + 4 * (16 * first + k);
      kernel.subtractProduct(
        prime,
        product + 64 * first,
        64,
        a,
        64,
        right - 4 * k,
        -4,
        end - first,
        inner,
        16,
        scratch,
      );
    }
    return read(workspace, prime, { address: product, length });
  });
}

/** Replaces `f` by its remainder modulo `g`, and reports each nonzero term of the quotient. */
function reduce(
  workspace: Workspace,
  prime: number,
  f: Stored,
  g: Stored,
  onTerm?: (coefficient: number, degree: number) => void,
): void {
  const { kernel } = workspace;
  const inverse = inverseOfLeading(workspace, prime, g);
  while (f.length >= g.length) {
    if (f.length % 256 === 0) checkDeadline();
    const degree = f.length - g.length;
    const factor = kernel.multiply(
      prime,
      workspace.words[(f.address >>> 2) + f.length - 1],
      inverse,
    );
    kernel.addMultiple(prime, f.address + 4 * degree, 1, -factor, g.address, g.length);
    onTerm?.(factor, degree);
    trim(workspace, f);
  }
}

/** Division with remainder by a nonzero `g`. */
export function dividePolynomials(
  prime: number,
  f: ArrayLike<number>,
  g: ArrayLike<number>,
): { quotient: Int32Array; remainder: Int32Array } {
  return withWorkspace((workspace) => {
    const dividend = store(workspace, prime, f);
    const divisor = store(workspace, prime, g);
    const quotient = new Int32Array(Math.max(0, dividend.length - divisor.length + 1));
    reduce(workspace, prime, dividend, divisor, (coefficient, degree) => {
      quotient[degree] = coefficient < 0 ? coefficient + prime : coefficient;
    });
    return { quotient, remainder: read(workspace, prime, dividend) };
  });
}

/** The monic greatest common divisor; empty if both are zero. */
export function polynomialGcd(
  prime: number,
  f: ArrayLike<number>,
  g: ArrayLike<number>,
): Int32Array {
  return withWorkspace((workspace) => {
    let a = store(workspace, prime, f);
    let b = store(workspace, prime, g);
    for (; b.length > 0; [a, b] = [b, a]) reduce(workspace, prime, a, b);
    if (a.length > 0) scale(workspace, prime, a, inverseOfLeading(workspace, prime, a));
    return read(workspace, prime, a);
  });
}

/**
 * Euclid's algorithm up to the first remainder of degree below `degreeBound`, which is at least 1.
 * It returns remainder ≡ cofactor * f modulo `modulus`, with the cofactor monic. Requires f of
 * smaller degree than the modulus.
 */
export function partialEuclid(
  prime: number,
  modulus: ArrayLike<number>,
  f: ArrayLike<number>,
  degreeBound: number,
): { remainder: Int32Array; cofactor: Int32Array } {
  return withWorkspace((workspace) => {
    let a = store(workspace, prime, modulus);
    let b = store(workspace, prime, f);
    let u = store(workspace, prime, [], modulus.length);
    let v = store(workspace, prime, [1], modulus.length);
    const updateCofactor = (coefficient: number, degree: number): void => {
      workspace.kernel.addMultiple(
        prime,
        u.address + 4 * degree,
        1,
        -coefficient,
        v.address,
        v.length,
      );
      u.length = Math.max(u.length, v.length + degree);
    };
    for (; b.length > degreeBound; [a, b, u, v] = [b, a, v, u]) {
      reduce(workspace, prime, a, b, updateCofactor);
    }
    const unit = inverseOfLeading(workspace, prime, v);
    return {
      remainder: read(workspace, prime, scale(workspace, prime, b, unit)),
      cofactor: read(workspace, prime, scale(workspace, prime, v, unit)),
    };
  });
}
