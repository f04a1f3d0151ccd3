import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { expect } from 'vitest';
import { startRuntime } from '../../src/core/runtime/machine.ts';
import { atOnce } from '../../src/core/shared/steps.ts';
import { Engine } from '../../src/experiment/engine/engine.ts';
import { run } from '../../src/experiment/engine/run.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';

export const engine = await Engine.create();
export const { arena } = await startRuntime();

export const schwarz = (coarseSpace, more = {}) => ({
  kind: 'schwarz',
  coarseSpace: typeof coarseSpace === 'string' ? { kind: coarseSpace } : coarseSpace,
  ...more,
});

export const cells = (layers) => ({ subdomains: { kind: 'extended-cells', layers } });

export const runs = async (input, options = {}) => (await run(parseSetup(input), { engine, ...options })).runs;

export const counts = async (input) => (await runs(input)).map(({ iterations }) => iterations);

export const inspect = (input, name, args = {}, index = 0) => engine.inspect(parseSetup(input), index, name, args);

export const solution = async (input, index = 0) => (await inspect(input, 'solution', {}, index)).values;

/** Calls `look` on the prepared method. */
export const examine = (input, look, index = 0) =>
  engine.examine(parseSetup(input), index, (prepared) => atOnce(look(prepared)));

export function dense({ rows, columns, starts, indices, values }) {
  const A = Matrix.zeros(rows, columns);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++)
      A.set(row, indices[at], A.get(row, indices[at]) + values[at]);
  }
  return A;
}

export function schurComplement(A, kept, eliminated) {
  const coupling = A.selection(eliminated, kept);
  return A.selection(kept, kept).sub(coupling.transpose().mmul(solve(A.selection(eliminated, eliminated), coupling)));
}

/** The matrix of a linear map on arrays of `owner`. */
export function denseOfMap(owner, size, map) {
  const [x, y] = [owner.f64(size), owner.f64(size)];
  const A = Matrix.zeros(size, size);
  for (let column = 0; column < size; column++) {
    x.fill(0)[column] = 1;
    map(x, y);
    A.setColumn(column, [...y]);
  }
  return A;
}

export const setsOf = ({ rows, starts, indices }) =>
  Array.from({ length: rows }, (_, row) => [...indices.subarray(starts[row], starts[row + 1])]);

const symmetrised = (A) => A.clone().add(A.transpose()).mul(0.5);

/** The eigenvalues of M A for symmetric M and positive definite A, ascending. */
export function productEigenvalues(M, A) {
  const L = new CholeskyDecomposition(symmetrised(A)).lowerTriangularMatrix;
  const similar = symmetrised(L.transpose().mmul(M).mmul(L));
  return new EigenvalueDecomposition(similar, { assumeSymmetric: true }).realEigenvalues.toSorted((a, b) => a - b);
}

/** max |a - b| / max |b|, of arrays or matrices. */
export function distance(a, b) {
  const [x, y] = [a, b].map((item) => (item instanceof Matrix ? item.to1DArray() : item));
  let [most, size] = [x.length === y.length ? 0 : Infinity, 0];
  for (let k = 0; k < y.length; k++)
    [most, size] = [Math.max(most, Math.abs(x[k] - y[k])), Math.max(size, Math.abs(y[k]))];
  return most && most / size;
}

export const expectClose = (found, expected, share) => expect(distance(found, expected)).toBeLessThanOrEqual(share);
