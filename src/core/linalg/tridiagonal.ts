import type { Arena } from '../runtime/arena.ts';

/** A symmetric tridiagonal matrix. off[k] joins rows k and k + 1; a last entry is ignored. */
export interface Tridiagonal {
  diagonal: number[];
  off: number[];
}

const length2 = (a: number, b: number) => Math.sqrt(a * a + b * b);

const sizeOf = ({ diagonal }: Tridiagonal) => diagonal.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) || 1;

/** Ascending eigenvalues, and the last entry of each unit eigenvector. */
export function tridiagonalEigenvalues(arena: Arena, T: Tridiagonal): { values: number[]; lastEntries: number[] } {
  const size = T.diagonal.length;
  const unit = sizeOf(T);
  return arena.scratch((scratch) => {
    const d = scratch.f64From(T.diagonal.map((entry) => entry / unit));
    const e = scratch.f64From(T.diagonal.map((_, k) => T.off[k] / unit));
    // The kernel turns pairs of rows; the second of these stays zero.
    const lastRow = scratch.f64(2 * size);
    lastRow[2 * size - 2] = 1;
    arena.kernels.diagonalise(size, d, e, lastRow, 2);
    const order = Array.from(d.keys()).sort((a, b) => d[a] - d[b]);
    return { values: order.map((k) => unit * d[k]), lastEntries: order.map((k) => lastRow[2 * k]) };
  });
}

/** The eigenvalue with `index` others below it, by bisection on Sturm counts. */
export function tridiagonalEigenvalue(T: Tridiagonal, index: number): number {
  const { diagonal, off } = T;
  const countBelow = (shift: number) => {
    let count = 0;
    for (let k = 0, pivot = 1; k < diagonal.length; k++) {
      pivot = diagonal[k] - shift - (k ? off[k - 1] * (off[k - 1] / pivot) : 0) || Number.MIN_VALUE;
      if (pivot < 0) count++;
    }
    return count;
  };
  let high = 2 * (sizeOf(T) + sizeOf({ diagonal: off, off }) * Number(off.some(Boolean)));
  let low = -high;
  for (let halvings = 0; halvings < 120 && high - low > 1e-15 * Math.abs(high); halvings++) {
    const middle = (low + high) / 2;
    if (countBelow(middle) > index) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/**
 * The unit eigenvector of an eigenvalue, by inverse iteration from e₁ with Givens rotations.
 * Of a cluster of copies, this gives the one combination that e₁ contains.
 */
export function tridiagonalEigenvector(T: Tridiagonal, value: number): Float64Array {
  const size = T.diagonal.length;
  const unit = sizeOf(T);
  const off = (k: number) => (k + 1 < size ? T.off[k] / unit : 0);
  const x = new Float64Array(size + 2).fill(1, 0, 1);
  const [main, near, far] = [0, 1, 2].map(() => new Float64Array(size));
  for (let pass = 0; pass < 2; pass++) {
    let pivot = (T.diagonal[0] - value) / unit;
    let beside = off(0);
    for (let k = 0; k < size; k++) {
      const radius = length2(pivot, off(k));
      const [cosine, sine] = radius ? [pivot / radius, off(k) / radius] : [1, 0];
      const next = k + 1 < size ? (T.diagonal[k + 1] - value) / unit : 0;
      main[k] = Math.max(radius, 1e-40);
      near[k] = cosine * beside + sine * next;
      far[k] = sine * off(k + 1);
      pivot = cosine * next - sine * beside;
      beside = cosine * off(k + 1);
      [x[k], x[k + 1]] = [cosine * x[k] + sine * x[k + 1], cosine * x[k + 1] - sine * x[k]];
    }
    for (let k = size - 1; k >= 0; k--) x[k] = (x[k] - near[k] * x[k + 1] - far[k] * x[k + 2]) / main[k];
    const length = Math.sqrt(x.reduce((sum, entry) => sum + entry * entry, 0));
    for (let k = 0; k < size; k++) x[k] /= length;
  }
  return x.subarray(0, size);
}
