import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, inverse, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { factorBlocks, principalBlocks } from '../../src/core/linalg/blocks.ts';
import { factorise } from '../../src/core/linalg/cholesky.ts';
import { forEachFill, planElimination } from '../../src/core/linalg/elimination.ts';
import { product, tripleProduct } from '../../src/core/linalg/galerkin.ts';
import { csrOf, multiply, patternOf, transpose } from '../../src/core/linalg/sparse.ts';
import {
  tridiagonalEigenvalue,
  tridiagonalEigenvalues,
  tridiagonalEigenvector,
} from '../../src/core/linalg/tridiagonal.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { arena, dense, denseOfMap, distance } from '../support/lab.ts';

const sparse = (A) =>
  csrOf(
    arena,
    A.to2DArray().map((row) => ({ indices: [...row.keys()].filter((k) => row[k]), values: row.filter(Boolean) })),
    A.columns,
  );

function scattered(rows, columns, density, seed) {
  const { uniform, normal } = createRandom(seed);
  return Matrix.zeros(rows, columns).apply(function (i, j) {
    if (uniform() < density) this.set(i, j, normal());
  });
}

function definite(size, density, seed) {
  const B = scattered(size, size, density / 2, seed);
  const A = B.clone().add(B.transpose());
  const sums = A.clone().abs().sum('row');
  return A.add(Matrix.diag(sums.map((sum) => sum + 0.1)));
}

const shapes = [fc.integer({ min: 1, max: 90 }), fc.constantFrom(0, 0.02, 0.1, 1), fc.nat()];
const holds = (check) => fc.assert(fc.property(...shapes, check), { seed: 1, numRuns: 40 });

test('transposes and products agree with dense ones', () =>
  holds((size, density, seed) => {
    const [R, A] = [scattered(1 + (seed % 20), size, density, seed), scattered(size, size, density, seed + 1)];
    const P = transpose(arena, sparse(R));
    expect(distance(dense(P), R.transpose())).toBe(0);
    expect(distance(dense(product(arena, sparse(R), sparse(A))), R.mmul(A))).toBeLessThan(1e-13);
    const galerkin = dense(tripleProduct(arena, sparse(R), sparse(A), P));
    expect(distance(galerkin, R.mmul(A).mmul(R.transpose()))).toBeLessThan(1e-12);
  }));

test('a product of several bands acts as its three factors do', () => {
  const size = 50_000;
  const { uniform, normal } = createRandom(1);
  const row = () => ({ indices: [0, 1].map(() => Math.floor(size * uniform())), values: [normal(), normal()] });
  const [R, A, P] = [0, 1, 2].map(() => csrOf(arena, Array.from({ length: size }, row), size));
  const times = (x, M) => {
    const y = arena.f64(size);
    multiply(arena, M, x, y);
    return y;
  };
  const start = arena.f64From(Array.from({ length: size }, normal));
  expect(distance(times(start, tripleProduct(arena, R, A, P)), [P, A, R].reduce(times, start))).toBeLessThan(1e-13);
});

test('the column counts are those of the fill, and early indices come first', () =>
  holds((size, density, seed) => {
    const A = sparse(definite(size, density, seed));
    const early = 1 + (seed % size);
    const elimination = planElimination(arena, A, early);
    const counted = new Int32Array(size);
    forEachFill(A, elimination, (_, column) => counted[column]++);
    expect(elimination.counts).toEqual(counted);
    expect([...elimination.order.slice(0, early).sort()]).toEqual([...Array(early).keys()]);
  }));

test('the Cholesky solve is the inverse', () =>
  holds((size, density, seed) => {
    const A = definite(size, density, seed);
    const factor = finish(factorise(arena, sparse(A), 'definite'));
    expect(factor.failures).toBe(0);
    expect(distance(denseOfMap(arena, size, factor.solve), inverse(A))).toBeLessThan(1e-11);
  }));

test('dependent columns are dropped, and the rest still project', () => {
  const B = scattered(30, 12, 0.5, 3);
  const columns = B.mmul(scattered(12, 17, 0.6, 4));
  const gram = columns.transpose().mmul(columns);
  const factor = finish(factorise(arena, sparse(gram), 'semidefinite'));
  expect(factor.failures).toBe(5);
  const projection = columns.mmul(denseOfMap(arena, 17, factor.solve)).mmul(columns.transpose());
  expect(distance(projection, B.mmul(solve(B.transpose().mmul(B), B.transpose())))).toBeLessThan(1e-9);
});

test('the block solver sums the inverses of principal submatrices', () =>
  holds((size, density, seed) => {
    const A = definite(size, density, seed);
    const { uniform } = createRandom(seed);
    const distinct = Array.from({ length: 4 }, () => [...Array(size).keys()].filter(() => uniform() < 0.4));
    const sets = distinct.flatMap((set, k) => Array([2, 5, 7, 11][k]).fill(set));
    const expected = Matrix.zeros(size, size);
    for (const set of sets.filter(({ length }) => length)) {
      const R = Matrix.eye(size).selection(set, [...Array(size).keys()]);
      expected.add(
        R.transpose()
          .mmul(inverse(A.selection(set, set)))
          .mmul(R),
      );
    }
    const { add } = finish(factorBlocks(arena, principalBlocks(arena, sparse(A), patternOf(arena, sets, size))));
    expect(
      distance(
        denseOfMap(arena, size, (r, z) => add(r, z.fill(0))),
        expected,
      ),
    ).toBeLessThan(1e-11);
  }));

test('tridiagonal eigenpairs agree with dense ones, at any scale', () =>
  holds((size, density, seed) => {
    const { normal } = createRandom(seed);
    const unit = density ? 1 : 1e-40;
    const [diagonal, off] = [0, 1].map(() => Array.from({ length: size }, () => unit * normal()));
    const T = Matrix.diag(diagonal);
    for (let k = 0; k + 1 < size; k++) T.set(k, k + 1, off[k]).set(k + 1, k, off[k]);
    const reference = new EigenvalueDecomposition(T, { assumeSymmetric: true });
    const { values, lastEntries } = tridiagonalEigenvalues(arena, { diagonal, off });
    expect(distance(values, reference.realEigenvalues)).toBeLessThan(1e-12);
    const lastRow = reference.eigenvectorMatrix.getRow(size - 1);
    expect(distance(lastEntries.map(Math.abs), lastRow.map(Math.abs))).toBeLessThan(1e-8);
    expect(tridiagonalEigenvalue({ diagonal, off }, size >> 1) / unit).toBeCloseTo(values[size >> 1] / unit, 11);
    const weights = reference.eigenvectorMatrix.getRow(0).map(Math.abs);
    const index = weights.indexOf(Math.max(...weights));
    const vector = [...tridiagonalEigenvector({ diagonal, off }, values[index])].map(Math.abs);
    expect(distance(vector, reference.eigenvectorMatrix.getColumn(index).map(Math.abs))).toBeLessThan(1e-8);
  }));
