// The ends of the spectrum of M⁻¹A in 320-bit fixed point, with M⁻¹ built from its definition: no contrast rounds them.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

type Exact = bigint[][];

const BITS = 320n;
const ONE = 1n << BITS;
const UNIT = Number(ONE);

const exactOf = (A: Matrix, scale = 1): Exact =>
  A.to2DArray().map((row) => row.map((entry) => BigInt(Math.round(entry * scale * UNIT))));
const identity = (size: number) => exactOf(Matrix.eye(size));
const transposed = (A: Exact): Exact => A[0].map((_, j) => A.map((row) => row[j]));
const sum = (A: Exact, B: Exact, sign = 1n): Exact => A.map((row, i) => row.map((entry, j) => entry + sign * B[i][j]));

function product(A: Exact, B: Exact): Exact {
  return A.map((row) => {
    const sums = B[0].map(() => 0n);
    row.forEach((factor, k) => factor && B[k].forEach((entry, j) => entry && (sums[j] += factor * entry)));
    return sums.map((entry) => entry >> BITS);
  });
}

/** A = L D Lᵀ, by elimination on [A | I]. */
function factors(A: Exact) {
  const size = A.length;
  const L = identity(size);
  const rows = A.map((row, i) => [...row, ...L[i]]);
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      L[i][k] = (rows[i][k] << BITS) / rows[k][k];
      if (L[i][k]) for (let j = k; j <= size + k; j++) rows[i][j] -= (L[i][k] * rows[k][j]) >> BITS;
    }
  }
  return { L, pivots: rows.map((row, k) => row[k]), inverseL: rows.map((row) => row.slice(size)) };
}

function inverse(A: Exact): Exact {
  const { pivots, inverseL } = factors(A);
  const divided = inverseL.map((row, k) => row.map((entry) => (entry << BITS) / pivots[k]));
  return product(transposed(inverseL), divided);
}

/** Of W A W, for a diagonal W. Doubles are enough for the largest eigenvalue. */
function largestEigenvalue(A: Exact, weights: number[]): number {
  const entry = (i: number, j: number) => (Number(A[Math.min(i, j)][Math.max(i, j)]) / UNIT) * weights[i] * weights[j];
  const rounded = new Matrix(A.map((row, i) => row.map((_, j) => entry(i, j))));
  return Math.max(...new EigenvalueDecomposition(rounded, { assumeSymmetric: true }).realEigenvalues);
}

export interface Definition {
  /** Sets of unknowns. Without them, M⁻¹ is a multiple of I. */
  subdomains?: number[][];
  /** The coarse functions, as independent rows. */
  R?: Matrix;
  hybrid?: boolean;
}

function preconditioner(A: Exact, { subdomains, R, hybrid }: Definition): Exact {
  if (!subdomains) return identity(A.length);
  const M = A.map((row) => row.map(() => 0n));
  for (const set of subdomains) {
    const local = inverse(set.map((i) => set.map((j) => A[i][j])));
    set.forEach((i, a) => set.forEach((j, b) => (M[i][j] += local[a][b])));
  }
  if (!R) return M;
  const rows = exactOf(R);
  const images = product(rows, A);
  const lift = product(transposed(rows), inverse(product(images, transposed(rows))));
  const Q = product(lift, rows);
  if (!hybrid) return sum(Q, M);
  const project = (B: Exact) => sum(B, product(lift, product(images, B)), -1n);
  return sum(Q, project(transposed(project(M))));
}

/** κ of M⁻¹A. It is infinite if rounding in the assembly has left A indefinite. */
export function exactCondition(matrix: Matrix, definition: Definition): number {
  const A = exactOf(matrix, 2 ** -Math.round(Math.log2(matrix.max())));
  const { L, pivots } = factors(A);
  if (pivots.some((pivot) => pivot <= 0n)) return Infinity;
  const similar = product(transposed(L), transposed(product(transposed(L), preconditioner(A, definition))));
  const roots = pivots.map((pivot) => Math.sqrt(Number(pivot) / UNIT));
  const reciprocals = roots.map((root) => 1 / root);
  return largestEigenvalue(similar, roots) * largestEigenvalue(inverse(similar), reciprocals);
}
