import { expect, test } from 'vitest';
import { objection } from '../../scripts/layers.js';

test.each([
  ['src/core/fem/load.ts', 'src/core/mesh/mesh.ts', true],
  ['src/core/mesh/mesh.ts', 'src/core/fem/load.ts', false],
  ['src/core/methods/method.ts', 'src/core/methods/schwarz/solver.ts', false],
  ['src/core/auto.ts', 'src/core/methods/direct/solver.ts', true],
  ['src/core/auto.ts', 'src/experiment/setup/setup.ts', false],
  ['src/core/fem/new/a.ts', 'src/core/fem/load.ts', false],
  ['src/core/fem/load.ts', 'node:fs', false],
  ['src/ui/render/canvas/a.ts', 'src/ui/compute/runs.ts', false],
  ['src/ui/compute/pool.ts', 'workers/solver.ts?worker&url', true],
  ['src/ui/compute/pool.ts', 'workers/solver.ts', false],
  ['workers/surface.ts', 'src/ui/shared/format.ts', false],
])('%s may import %s: %s', (from, to, isAllowed) => expect(objection(from, to) === undefined).toBe(isAllowed));

test('the page may take types from a worker’s entry point, but not from behind it', () => {
  expect(objection('src/ui/compute/pool.ts', 'workers/solver.ts', true)).toBeUndefined();
  expect(objection('src/ui/compute/pool.ts', 'workers/surface/renderer.ts', true)).toMatch(/entry point/);
});
