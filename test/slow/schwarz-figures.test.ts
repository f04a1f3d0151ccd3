import { expect, test } from 'vitest';
import { ITERATIONS, expectCoarseStart, expectConditions, expectIterations } from '../schwarz/checked-figures.ts';
import { cells, runs, schwarz } from '../support/lab.ts';

const n = 256;

test.each(Object.keys(ITERATIONS))('iterations on %s at 256²', (kind) => expectIterations(kind, n));

test.each([
  { medium: { kind: 'blank' }, layers: 1, none: 8414, linear: 22, multiscale: 22 },
  { medium: { kind: 'interior-islands' }, layers: 1, none: 6037, linear: 6004, multiscale: 17.6 },
  { medium: { kind: 'fine-islands', contrast: 100 }, layers: 1, linear: 236, multiscale: 229 },
  { medium: { kind: 'fine-islands' }, layers: 2, none: 3437, linear: 3539, multiscale: 12.2 },
  { medium: { kind: 'fine-islands' }, layers: 2, correction: 'hybrid', linear: 3408, multiscale: 10.4 },
])('condition numbers on $medium with $layers layers', (row) => expectConditions({ n, ...row }));

test.each([
  ['interior-islands', 1, [152, 143, 135, 20, 20]],
  ['fine-islands', 2, [154, 185, 185, 22, 24]],
])('iterations from the coarse start on %s', (kind, layers, expected) => expectCoarseStart(n, kind, layers, expected));

test.each(
  [1, 2, 3].flatMap((seed) => [
    { kind: 'clipped', contrast: 1e8, seed },
    { kind: 'log-normal', variance: 20, seed },
  ]),
)('GenEO on $kind, seed $seed', async (medium) => {
  const [result] = await runs({
    mesh: { cells: [n, n] },
    coarseMesh: { ratio: 16, shape: 'squares' },
    medium: { ...medium, correlationLength: 4 / n },
    solvers: [schwarz('geneo', { ...cells(2), correction: 'hybrid' })],
  });
  expect(result.iterations).toBeLessThanOrEqual(30);
  expect(result.coarseDimension).toBeLessThanOrEqual(2600);
  expect(result.condition).toBeLessThan(8);
});
