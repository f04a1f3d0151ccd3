import { Matrix, solve } from 'ml-matrix';
import type { Csr } from '../../src/core/linalg/sparse.ts';

export function dense({ rows, columns, starts, indices, values }: Csr) {
  const A = Matrix.zeros(rows, columns);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) A.set(row, indices[at], values[at]);
  }
  return A;
}

export function schurComplement(A: Matrix, kept: number[], eliminated: number[]) {
  const coupling = A.selection(eliminated, kept);
  return A.selection(kept, kept).sub(coupling.transpose().mmul(solve(A.selection(eliminated, eliminated), coupling)));
}
