// A = L Lᵀ for a small matrix, where the factor itself is wanted. Each row is kept from its first nonzero entry.
import type { Arena } from '../runtime/arena.ts';
import type { Operator } from './operator.ts';

/** Row i ends at the diagonal, so it begins in column i + 1 - length. */
export type Envelope = Float64Array[];

/** Undefined if a pivot is not positive. */
export function envelopeCholesky(arena: Arena, { size, apply }: Operator): Envelope | undefined {
  const unit = arena.f64(size);
  const column = arena.f64(size);
  const L: Envelope = [];
  for (let i = 0; i < size; i++) {
    unit.fill(0)[i] = 1;
    apply(unit, column);
    const first = column.findIndex((entry, j) => entry !== 0 || j === i);
    const row = column.slice(first, i + 1);
    L.push(row);
    for (let j = first; j <= i; j++) {
      const other = L[j];
      const start = j + 1 - other.length;
      let rest = row[j - first];
      for (let k = Math.max(first, start); k < j; k++) rest -= row[k - first] * other[k - start];
      if (j === i && !(rest > 0)) return undefined;
      row[j - first] = j === i ? Math.sqrt(rest) : rest / other[j - start];
    }
  }
  return L;
}

/** y = L x. */
export function multiplyLower(L: Envelope, x: Float64Array, y: Float64Array): void {
  L.forEach((row, i) => {
    let sum = 0;
    for (let k = 0, j = i + 1 - row.length; j <= i; k++, j++) sum += row[k] * x[j];
    y[i] = sum;
  });
}

/** y = Lᵀ x. */
export function multiplyUpper(L: Envelope, x: Float64Array, y: Float64Array): void {
  y.fill(0);
  L.forEach((row, i) => {
    for (let k = 0, j = i + 1 - row.length; j <= i; k++, j++) y[j] += row[k] * x[i];
  });
}

/** x becomes L⁻ᵀ x. */
export function solveUpper(L: Envelope, x: Float64Array): void {
  for (let i = L.length - 1; i >= 0; i--) {
    const row = L[i];
    x[i] /= row[row.length - 1];
    for (let k = 0, j = i + 1 - row.length; j < i; k++, j++) x[j] -= row[k] * x[i];
  }
}
