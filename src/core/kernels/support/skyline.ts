// LDLᵀ of a small banded matrix. Row i of L is stored from its first non-zero column, and ends with 1 / dᵢ.
import { F64s, I32s } from './arrays';
import { Csr } from './records';
import { denseAdd, denseDot } from './simd';

/**
 * Factorises K + shift · W K W for the diagonal block of `size` rows at `base`, without pivoting.
 * `ends[i]` becomes the place of row i's pivot. Returns the number of negative pivots; with a positive shift, there are
 * none but for rounding, and their unknowns are dropped.
 */
export function factorSkyline(K: Csr, weights: F64s, base: i32, size: i32, shift: f64, ends: I32s, L: F64s): i32 {
  let negatives = 0;
  for (let i = 0, start = 0; i < size; i++) {
    const first = K.indices[K.starts[base + i]] - base;
    // Indexed by column.
    const row = L.from(start - first);
    ends[i] = start + i - first;
    start = ends[i] + 1;
    for (let j = first; j <= i; j++) row[j] = 0;
    for (let at = K.starts[base + i]; at < K.starts[base + i + 1] && K.indices[at] <= base + i; at++) {
      row[K.indices[at] - base] = K.values[at] * (1 + shift * weights[base + i] * weights[K.indices[at]]);
    }
    for (let j = first + 1; j < i; j++) {
      const length = min(j - first, ends[j] - ends[j - 1] - 1);
      row[j] -= denseDot(row.from(j - length), L.from(ends[j] - length), length);
    }
    const least = f64.EPSILON * abs(row[i]);
    let pivot = row[i];
    for (let j = first; j < i; j++) {
      const entry = row[j] * L[ends[j]];
      pivot -= entry * row[j];
      row[j] = entry;
    }
    const isSound = (shift > 0 ? pivot : abs(pivot)) > least;
    negatives += <i32>(isSound && pivot < 0);
    row[i] = isSound ? 1 / pivot : 0;
  }
  return negatives;
}

/** x = L⁻¹ x. */
export function solveUnitLower(size: i32, ends: I32s, L: F64s, x: F64s): void {
  for (let i = 1; i < size; i++) {
    const length = ends[i] - ends[i - 1] - 1;
    const row = L.from(ends[i] - length);
    const known = x.from(i - length);
    // The newest values are read singly: a pair that straddles a recent store would stall the processor.
    const paired = max(0, length - 1) & ~3;
    let sum = x[i] - denseDot(row, known, paired);
    for (let k = paired; k < length; k++) sum -= row[k] * known[k];
    x[i] = sum;
  }
}

/** x = L⁻ᵀ x. */
export function solveUnitUpper(size: i32, ends: I32s, L: F64s, x: F64s): void {
  for (let i = size - 1; i > 0; i--) {
    const length = ends[i] - ends[i - 1] - 1;
    // Pairs stay on even places from one row to the next, so that each load finds a whole earlier store.
    const odd = min(length, (i - length) & 1);
    const row = L.from(ends[i] - length);
    if (odd) x[i - length] -= x[i] * row[0];
    denseAdd(-x[i], row.from(odd), x.from(i - length + odd), length - odd);
  }
}
