import { expect, test } from 'vitest';
import { solvers } from '../../src/core/catalogue.ts';
import { Engine } from '../../src/experiment/engine/engine.ts';
import { bytesFor, refusalOf } from '../../src/experiment/setup/methods.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { distance, engine, inspect, runs } from '../support/lab.ts';
import { namedVariants } from '../support/variants.ts';
import { drawFlow } from './arbitrary-setups.ts';
import { checkSetup, checkSetups } from './check-setup.ts';
import wipedPivots from './wiped-pivots.json';

test('drawn setups end in the right solution, an honest failure or a refusal', async () => {
  const tally = await checkSetups(0, 300);
  expect(tally.converged).toBeGreaterThan(200);
});

test('so do drawn flows, at contrasts from 1e-10 to 1e10', async () => {
  const tally = await checkSetups(0, 150, drawFlow);
  expect(tally.converged).toBeGreaterThan(110);
});

test.each([...wipedPivots.keys()])('so does kept draw %i, whose contrast of 1e16 wipes out pivots', async (k) => {
  await expect(checkSetup(k, () => wipedPivots[k])).resolves.toBeTypeOf('string');
});

const named = namedVariants(solvers, [32, 32]);
const problem = { mesh: { cells: [32, 32] }, medium: { kind: 'log-normal', variance: 2, correlationLength: 0.1 } };

test.each(named)('%s agrees with the direct solver', async (_, method) => {
  const input = { ...problem, tolerance: 1e-11, solvers: [method, { kind: 'direct' }] };
  const [ours, direct] = [await inspect(input, 'solution'), await inspect(input, 'solution', {}, 1)];
  expect(distance(ours.values, direct.values)).toBeLessThan(1e-7);
});

test.each(named)('%s does not depend on the scale of α', async (_, method) => {
  // Plain CG and its like take hundreds of steps at a high contrast, and then rounding alone moves the count.
  const medium = method.kind === 'schwarz' ? { kind: 'l-shapes' } : { kind: 'interior-islands', contrast: 3 };
  const input = { ...problem, medium, solvers: [method] };
  const [[plain], [scaled]] = [await runs(input), await runs({ ...input, scale: 1e-15 })];
  expect([plain.status, scaled.status]).toEqual(['converged', 'converged']);
  expect(Math.abs(scaled.iterations - plain.iterations)).toBeLessThanOrEqual(1);
  expect(scaled.coarseDimension).toBe(plain.coarseDimension);
  expect((1e-15 * scaled.solution.max) / plain.solution.max).toBeCloseTo(1, 4);
});

test('memory is given back after a run that is stopped at any stage', async () => {
  await engine.clear();
  const setup = parseSetup({
    mesh: { cells: [48, 48] },
    solvers: [{ kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' } }],
  });
  const stages = new Set();
  await engine.solve(setup, 0, { onEvent: ({ stage }) => stages.add(stage) });
  const whole = engine.bytesInUse;
  expect(stages.size).toBeGreaterThan(5);
  for (const last of stages) {
    await engine.clear();
    const stop = new AbortController();
    const watch = { signal: stop.signal, onEvent: ({ stage }) => stage === last && stop.abort(new Error('stopped')) };
    await expect(engine.solve(setup, 0, watch)).rejects.toThrow('stopped');
    await engine.solve(setup, 0);
    expect(engine.bytesInUse).toBe(whole);
  }
});

test('a mesh that would not fit is refused before anything is allocated, with the estimate', async () => {
  await engine.clear();
  const setup = parseSetup({ mesh: { cells: [8192, 8192] }, solvers: [{ kind: 'auto' }] });
  await expect(engine.solve(setup, 0)).rejects.toThrow(
    `about ${(bytesFor(setup, setup.solvers[0]) / 2 ** 30).toFixed(1)} GB`,
  );
  expect(engine.bytesInUse).toBe(0);
  expect(refusalOf(parseSetup({ mesh: { cells: [2048, 2048] } }), setup.solvers[0])).toBeUndefined();
});

test.each([
  ['p1', 'triangles', 'vertex-patches'],
  ['q1', 'squares', 'vertex-patches'],
  ['p1', 'triangles', 'aggregates'],
])('the estimate of energy minimisation on %s, %s and %s is right within a factor 2', async (element, shape, kind) => {
  const setup = parseSetup({
    mesh: { cells: [96, 96], element },
    coarseMesh: { ratio: 12, shape },
    medium: { kind: 'log-normal' },
    solvers: [{ kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' }, subdomains: { kind } }],
  });
  const fresh = await Engine.create();
  await fresh.solve(setup, 0);
  expect(Math.abs(Math.log2(fresh.bytes / bytesFor(setup, setup.solvers[0])))).toBeLessThan(1);
});
