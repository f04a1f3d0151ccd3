// The published tables on meshes of 128² and more.
import { expect, test } from 'vitest';
import { compute, otherThan, upTo } from '../papers/compute.ts';

test.each([
  'vsg-2',
  'vsg-3',
  'vsg-4',
  'vsg-6',
  'vsg-7',
  'vsg-8',
  'slides-islands',
  'slides-l-shapes',
  'slides-multipliers',
  'gs-fig-3',
])('every cell of %s agrees', async (id) => expect(otherThan(await compute(id), 'agrees')).toEqual([]));

test('Graham and Scheichl’s condition numbers agree as the mesh is refined', async () => {
  expect(otherThan(await compute('gs-3', upTo(512)), 'agrees')).toEqual([]);
});

test.each(['gs-1', 'gs-5', 'gs-7'])('%s has only known differences up to 256²', async (id) => {
  expect(otherThan(await compute(id, upTo(256)), 'agrees', 'known')).toEqual([]);
});

test('Table 6 has only known differences at 256²', async () => {
  expect(otherThan(await compute('gs-6', ({ row }) => row === 1), 'agrees', 'known')).toEqual([]);
});

test('Table 2 agrees where δ is at most H/4, and is 7.1 where δ = H', async () => {
  expect(otherThan(await compute('gs-2', ({ row, column }) => row <= column), 'agrees')).toEqual([]);
  expect(otherThan(await compute('gs-2', ({ row, column }) => row === column + 2), 'known')).toEqual([]);
});

test('the multiplier preconditioner A takes the printed number of iterations on log-normal fields', async () => {
  expect(otherThan(await compute('vsg-9', ({ row, column }) => row === 1 && column === 4), 'agrees', 'spread')).toEqual(
    [],
  );
});

// The row for 10⁴ differs, as docs/papers.md says.
test('Table 4 has only known differences at the contrasts 1, 10² and 10⁶', async () => {
  expect(otherThan(await compute('gs-4', ({ row }) => row !== 2), 'agrees', 'known')).toEqual([]);
});
