import { expect, test } from 'vitest';
import { runs, schwarz } from '../support/lab.ts';
import { ITERATIONS, expectCoarseStart, expectConditions, expectIterations } from './checked-figures.ts';

test.each(Object.keys(ITERATIONS).flatMap((kind) => [32, 64, 128].map((n) => [kind, n])))(
  'iterations on %s at %i²',
  (kind, n) => expectIterations(kind, n),
);

test('condition numbers on interior islands at 128²', () =>
  expectConditions({
    n: 128,
    medium: { kind: 'interior-islands' },
    layers: 1,
    none: 1510,
    linear: 1508,
    multiscale: 17.5,
  }));

test('iterations from the coarse start on fine islands at 128²', () =>
  expectCoarseStart(128, 'fine-islands', 2, [77, 100, 102, 22, 26]));

test.each([
  ['interior-islands', 1, 'linear', 4],
  ['interior-islands', 1e2, 'linear', 53.5],
  ['interior-islands', 1e6, 'linear', 500003.5],
  ['interior-islands', 1e2, 'multiscale', 5.69],
  ['interior-islands', 1e6, 'multiscale', 5.75],
  ['fine-islands', 1e2, 'multiscale', 7.85],
  ['fine-islands', 1e6, 'multiscale', 8],
])('the largest energy on %s at %d, %s', async (kind, contrast, space, energy) => {
  const [{ largestEnergy }] = await runs({
    mesh: { cells: [32, 32] },
    medium: { kind, contrast },
    solvers: [schwarz(space)],
  });
  expect(largestEnergy).toBeCloseTo(energy, 2);
});
