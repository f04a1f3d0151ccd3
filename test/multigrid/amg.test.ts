import { inverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { factorise } from '../../src/core/linalg/cholesky.ts';
import { blackComplement, withRedEliminated } from '../../src/core/methods/multigrid/amg/red-black.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { dense, denseOfMap, distance, examine, inspect, runs } from '../support/lab.ts';

const solvers = [{ kind: 'amg' }];

test.each([
  { kind: 'fine-islands' },
  { kind: 'log-normal', variance: 8, correlationLength: 1 / 64 },
  { kind: 'clipped', contrast: 1e6, correlationLength: 1 / 64 },
])('takes no more iterations on $kind at 256² than hypre does at 1024²', async (medium) => {
  const [result] = await runs({ mesh: { cells: [256, 256] }, medium, solvers });
  expect(result.status).toBe('converged');
  expect(result.iterations).toBeLessThanOrEqual(13);
});

test('coarsens the five-point Laplacian to a checkerboard, with weights of a quarter', async () => {
  const input = { mesh: { cells: [12, 12] }, medium: { kind: 'blank' }, solvers };
  const { depths, sizes } = await inspect(input, 'amgLevels');
  const parities = [...depths.keys()].filter((node) => depths[node] > 1).map((node) => node % 2);
  expect(new Set(parities).size).toBe(1);
  expect(sizes[1]).toBeGreaterThanOrEqual(60);
  const P = await examine(input, ({ method }) => dense(method.solver.details.hierarchy.levels[0].interpolation));
  expect(new Set(P.to1DArray())).toEqual(new Set([0, 0.25, 1]));
});

test('interpolates constants exactly away from the boundary', async () => {
  const input = { mesh: { cells: [20, 20], element: 'q1' }, medium: { kind: 'log-normal', variance: 8 }, solvers };
  const { A, P } = await examine(input, ({ problem, method }) => ({
    A: dense(problem.system.matrix),
    P: dense(method.solver.details.hierarchy.levels[0].interpolation),
  }));
  const rowSums = A.sum('row');
  const sums = P.sum('row').filter((_, row) => Math.abs(rowSums[row]) < 1e-13 * A.get(row, row));
  expect(distance(sums, Array(17 * 17).fill(1))).toBeLessThan(1e-10);
});

test('auto says what it picked', async () => {
  const picked = async (cells) => (await runs({ mesh: { cells }, solvers: [{ kind: 'auto' }] }))[0].name;
  expect([await picked([400, 20]), await picked([128, 128])]).toEqual([
    'Automatic: sparse direct',
    'Automatic: red-black elimination and multigrid',
  ]);
});

test.each([3, 4, 7, 8].flatMap((nx) => [3, 4, 6, 7].map((ny) => [nx, ny])))(
  'red-black elimination with an exact solve is the inverse on %i x %i cells',
  (nx, ny) =>
    examine({ mesh: { cells: [nx, ny] }, medium: { kind: 'log-normal' }, solvers }, ({ problem, arena }) => {
      const band = problem.system.operator.fivePoint;
      const { solve } = finish(factorise(arena, blackComplement(arena, band), 'definite'));
      const found = denseOfMap(arena, problem.system.matrix.rows, withRedEliminated(arena, band, solve));
      expect(distance(found, inverse(dense(problem.system.matrix)))).toBeLessThan(1e-11);
    }),
);
