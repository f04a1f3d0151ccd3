import { F64s } from './support/arrays';
import { Csr } from './support/records';

function relaxRow(A: Csr, inverseDiagonal: F64s, b: F64s, x: F64s, row: i32): void {
  const indices = A.indices;
  const values = A.values;
  // Two running sums hide the latency of addition.
  let first = b[row];
  let second: f64 = 0;
  let at = A.starts[row];
  const end = A.starts[row + 1];
  for (; at + 2 <= end; at += 2) {
    first -= values[at] * x[indices[at]];
    second += values[at + 1] * x[indices[at + 1]];
  }
  if (at < end) first -= values[at] * x[indices[at]];
  x[row] += inverseDiagonal[row] * (first - second);
}

/** A forward and a backward Gauss-Seidel sweep for A x = b. */
export function sweepBothWays(A: Csr, inverseDiagonal: F64s, b: F64s, x: F64s): void {
  for (let row = 0; row < A.rows; row++) relaxRow(A, inverseDiagonal, b, x, row);
  for (let row = A.rows - 1; row >= 0; row--) relaxRow(A, inverseDiagonal, b, x, row);
}
