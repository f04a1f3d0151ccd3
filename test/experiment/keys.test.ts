import { expect, test } from 'vitest';
import { canvasKey, experimentKey, mediumKey, problemKey, runKeys, STAGE_OF } from '../../src/experiment/setup/keys.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';

const keys = { canvas: canvasKey, medium: mediumKey, problem: problemKey, run: runKeys, experiment: experimentKey };

// Each key of the Setup, another value for it, and the first cache that must notice.
const changes = [
  ['mesh', { cells: [8, 8] }, 'canvas'],
  ['coarseMesh', { ratio: 4 }, 'canvas'],
  ['medium', { kind: 'blank' }, 'canvas'],
  ['parameters', { a: 2 }, 'canvas'],
  ['paint', [{ points: [[1, 1]] }], 'medium'],
  ['scale', 2, 'medium'],
  ['anisotropy', 2, 'medium'],
  ['direction', 30, 'medium'],
  ['boundary', { kind: 'left-to-right' }, 'problem'],
  ['wells', [{ at: [0.5, 0.5], rate: 1 }], 'problem'],
  ['tolerance', 1e-3, 'run'],
  ['maxIterations', 7, 'run'],
  ['solvers', [{ kind: 'direct' }], 'run'],
  ['exact', 'x', 'experiment'],
  ['bothDirections', true, 'experiment'],
  ['title', 'A', 'experiment'],
  ['note', 'B', 'experiment'],
  ['study', { parameter: 'contrast', values: [1, 10] }, 'experiment'],
  ['view', { flat: true }, 'none'],
];

test('every key is tried', () => expect(['version', ...changes.map(([key]) => key)]).toEqual(Object.keys(STAGE_OF)));

test.each(changes)('a change of %s is noticed from its own stage on', (key, value, first) => {
  const [before, after] = [parseSetup({}), parseSetup({ [key]: value })];
  const names = Object.keys(keys);
  const changed = names.filter((name) => String(keys[name](before)) !== String(keys[name](after)));
  expect(changed).toEqual(first === 'none' ? [] : names.slice(names.indexOf(first)));
});
