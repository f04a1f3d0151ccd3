// Published cells that nothing random enters, on small meshes. The larger ones are in test/slow.
import { expect, test } from 'vitest';
import { findTables } from '../../src/papers/registry.ts';
import { counts } from '../support/lab.ts';
import { compute, otherThan, upTo } from './compute.ts';

test.each([
  ['vsg-3', 64, 40],
  ['vsg-4', 64, 40],
  ['vsg-7', 64, 32],
  ['vsg-8', 64, 32],
  ['gs-3', 128, 3],
  ['gs-7', 128, 7],
  ['slides-islands', 64, 6],
  ['slides-l-shapes', 64, 6],
  ['slides-multipliers', 64, 6],
])('%s agrees on meshes up to %i²', async (id, cells, count) => {
  const computed = await compute(id, upTo(cells));
  expect(computed).toHaveLength(count);
  expect(otherThan(computed, 'agrees')).toEqual([]);
});

test('placing triangles by their centroids gives the printed counts for H = 4h', async () => {
  const solves = await compute('vsg-4', ({ row, column }) => row === 0 && column < 10);
  expect(solves.map(({ ours }) => ours.value)).toEqual([28, 37, 35, 35, 26, 21, 22, 14, 14, 14]);
});

test('the bound of the scaled inner Schwarz method is 3 + √3', async () => {
  const computed = await compute('kl-1', (cell) => cell.measure === 'scaledBlocksCondition' && upTo(16)(cell));
  expect(computed).toHaveLength(6);
  expect(otherThan(computed, 'agrees')).toEqual([]);
  for (const { ours } of computed) expect(ours.value).toBeCloseTo(3 + Math.sqrt(3), 4);
});

test('the interface iteration’s smallest cells are within the spread or the known difference', async () => {
  const computed = await compute('ah-1', upTo(16));
  expect(computed.map(({ draws }) => draws.length)).toEqual(Array.from({ length: 27 }, () => 5));
  expect(otherThan(computed, 'agrees', 'spread', 'known')).toEqual([]);
});

test('the printed counts of linear coarsening in gs-6 are those for a tolerance of 1e-7', async () => {
  for (const { setup, printed } of findTables('gs-6')[0].cells.slice(1, 4)) {
    const [count] = await counts({ ...setup, tolerance: 1e-7 });
    expect(Math.abs(count / printed.value - 1)).toBeLessThan(0.04);
  }
});
