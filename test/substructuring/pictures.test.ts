import { describe, expect, test } from 'vitest';
import { fieldOnWindow } from '../../src/core/fem/window-field.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { planStudy, draftAt } from '../../src/experiment/study/plan.ts';
import { verdictOn } from '../../src/ui/views/diagnosis/verdict.ts';
import { countsBelow } from '../../src/ui/views/method/threshold-axis.ts';
import { cells, engine, expectClose, inspect, runs, schwarz, solution } from '../support/lab.ts';
import { onSquares } from './figures.ts';

const squares = onSquares(4, 8);
const grid = { nx: 32, ny: 32, hx: 1 / 32, hy: 1 / 32, element: 'p1' };
const rough = { ...squares, medium: { kind: 'log-normal', variance: 3, correlationLength: 0.1 } };

/** The values that the cells around a node of a torn field have there. */
function copiesAt(field, [i, j]) {
  const { window, values } = fieldOnWindow(grid, field);
  return [0, 1, 2, 3].map(
    (corner) => values[4 * ((j - (corner >> 1) - window.y) * window.width + i - (corner & 1) - window.x) + corner],
  );
}

test('a torn function has its primal values, and the weights make its average', async () => {
  const input = { ...rough, solvers: [{ kind: 'bddc', primal: 'edges', scaling: 'stiffness' }] };
  const choice = { at: [16, 16], rank: 0 };
  const { torn, average, edge, anchor } = await inspect(input, 'tornBasis', choice);
  expect(anchor).toEqual([16, 16]);
  expectClose([...copiesAt(torn, [16, 16]), ...copiesAt(torn, [8, 16])], [1, 1, 1, 1, 0, 0, 0, 0], 1e-12);
  const [first, second, mean, firstWeights, secondWeights] = edge.curves;
  for (const copy of [first, second]) expect(copy.reduce((sum, value) => sum + value)).toBeCloseTo(0, 10);
  expectClose(
    mean,
    first.map((value, k) => firstWeights[k] * value + secondWeights[k] * second[k]),
    1e-12,
  );
  expectClose(copiesAt(average, edge.places[2]), Array(4).fill(mean[2]), 1e-12);
  expect(new Set(copiesAt(torn, edge.places[2]))).toEqual(new Set([first[2], second[2]]));
  expect((await inspect(input, 'basis', choice)).energy / average.energy).toBeCloseTo(1, 10);
  expect(torn.energy).toBeLessThan(average.energy);
  expect(torn.energy).toBeLessThanOrEqual((await runs(input))[0].largestEnergy * (1 + 1e-12));
});

test('FETI-DP’s pieces close on the solution, and the fluxes across a line add up to the flow', async () => {
  const input = { ...rough, boundary: { kind: 'left-to-right' }, tolerance: 1e-10, solvers: [{ kind: 'feti-dp' }] };
  const [{ iterations }] = await runs(input);
  const [first, last] = await Promise.all([1, iterations].map((step) => inspect(input, 'tornIterate', { step })));
  expect(first.jump).toBeGreaterThan(0.01);
  expect(last.jump).toBeLessThan(1e-8);
  expectClose(copiesAt(last.field, [16, 11]), Array(4).fill((await solution(input))[11 * 33 + 16]), 1e-7);

  // In layers along the flow, a node passes h α, and nothing crosses the layers.
  const layered = { ...input, medium: { kind: 'formula', alpha: 'if(y < 0.5, 1, 5)' } };
  const { flows } = await inspect(layered, 'tornIterate', { step: (await runs(layered))[0].iterations });
  expect(flows).toHaveLength(4 * 24 * 7);
  for (let at = 0; at < flows.length; at += 4) {
    const [x, y, across, up] = flows.subarray(at, at + 4);
    expect([across, up]).toEqual([x % 8 ? 0 : (y < 16 ? 1 : 5) / 32, 0].map((flow) => expect.closeTo(flow, 8)));
  }
});

test('the cut has its floating pieces and its primal values', async () => {
  const input = { ...rough, boundary: { kind: 'left-to-right' }, solvers: [{ kind: 'bddc', primal: 'edges' }] };
  const { pieces, size, floating, primal } = await inspect(input, 'cutPicture');
  expect([pieces, size, floating.length]).toEqual([16, 3 * 33 + 3 * 28, 8]);
  expect(floating).toContainEqual([12, 4]);
  expect([true, false].map((isVertex) => primal.filter((each) => each.isVertex === isVertex).length)).toEqual([15, 24]);
});

test.each([
  (threshold) => ({ kind: 'bddc', threshold }),
  (threshold) => schwarz({ kind: 'agdsw', threshold }, cells(2)),
])('the counts shown during a drag are those that method %# then has', async (methodAt) => {
  const input = (threshold) => ({ ...squares, medium: { kind: 'clipped' }, solvers: [methodAt(threshold)] });
  const { eigenvalues, vertices } = await inspect(input(0.1), 'edgeSpectra');
  for (const threshold of [1e-3, 0.7]) {
    const total = countsBelow(eigenvalues, threshold).reduce((sum, count) => sum + count, vertices);
    expect((await runs(input(threshold)))[0].coarseDimension).toBe(total);
  }
  const { curves, sides, places } = await inspect(input(0.1), 'edgeVectors', { edge: 3 });
  expect([curves.length, sides.length, places.length]).toEqual([eigenvalues[3].length, 2, 7]);
});

describe('"Why is this slow?"', () => {
  const on = (kind, more) => ({ ...onSquares(8, 8), medium: { kind, ...more } });
  const strips = {
    mesh: { cells: [64, 32], size: [2, 1] },
    coarseMesh: { ratio: 32, shape: 'squares' },
    medium: { kind: 'blank' },
    maxIterations: 300,
  };
  const repeated = (localSolves) => schwarz('none', { ...cells(1), localSolves, acceleration: 'none' });
  const stiffLeft = { ...strips, medium: { kind: 'formula', alpha: 'if(x < 1, 9, 1)' } };
  test('shows the mode of the end of the spectrum that does the harm', async () => {
    const floating = { ...on('blank'), solvers: [{ kind: 'neumann-neumann', coarse: 'none' }] };
    const found = await inspect(floating, 'diagnosis');
    expect(found.end).toBe('smallest');
    expect(found.mode.values).toEqual((await inspect(floating, 'mode')).values);
    const primal = { ...on('layers'), solvers: [{ kind: 'bddc', primal: 'vertices' }] };
    expect((await inspect(primal, 'mode')).eigenvalue).toBe((await inspect(primal, 'diagnosis')).largest);
  });

  // prettier-ignore
  test.each([
    ['wrong-scaling', on('l-shapes'), { kind: 'bddc', primal: 'vertices', scaling: 'multiplicity' }, 'Deluxe scaling'],
    ['wrong-scaling', on('checkerboard', { count: 8 }), { kind: 'feti-dp', primal: 'edges', scaling: 'multiplicity' }, 'Stiffness scaling'],
    ['crossed-edge', on('layers'), { kind: 'bddc', primal: 'vertices' }, 'Adaptive primal values'],
    ['crossed-edge', on('layers'), { kind: 'feti-dp', primal: 'vertices', scaling: 'multiplicity' }, 'Edge means as primal values'],
    ['crossed-edge', on('clipped'), { kind: 'bddc', threshold: 1e-9 }, 'Higher threshold: 0.1'],
    ['crossed-edge', on('layers'), { kind: 'neumann-neumann' }, 'Adaptive BDDC'],
    ['unbalanced', on('blank'), { kind: 'neumann-neumann', coarse: 'none' }, 'Balancing Neumann–Neumann'],
    ['no-preconditioner', on('blank'), { kind: 'schur' }, 'Adaptive BDDC'],
    ['not-flat', on('clipped'), schwarz('gdsw', cells(2)), 'Adaptive GDSW'],
    ['overshoot', strips, repeated('additive'), 'Restricted local solves'],
    ['overshoot', stiffLeft, { kind: 'dirichlet-neumann' }, 'Relaxation θ = 0.1'],
    ['creeping', strips, { kind: 'dirichlet-neumann', relaxation: 0.05 }, 'Relaxation θ = 0.5'],
    ['creeping', strips, repeated('restricted'), 'Robin conditions, automatic p'],
  ])('finds %s in case %#, and a cure', async (cause, problem, solver, cure) => {
    const input = { ...problem, solvers: [solver] };
    const found = await inspect(input, 'diagnosis');
    expect(found.cause).toMatch(cause === 'not-flat' ? /not-flat|cut-feature/ : cause);
    expect(JSON.stringify(verdictOn(found, false))).not.toMatch(/undefined|NaN|null/);
    expect((await inspect(input, 'remedies', { cause: found.cause })).map(({ label }) => label)).toContain(cure);
  });

  test.each([{ kind: 'bddc' }, { kind: 'feti-dp' }, { kind: 'neumann-neumann' }, { kind: 'dirichlet-neumann' }])(
    'finds nothing wrong with %j on a blank medium',
    async (solver) =>
      expect(await inspect({ ...strips, solvers: [solver] }, 'diagnosis')).toMatchObject({ cause: 'healthy' }),
  );
});

test.each([
  ['threshold', [0.01, 0.5], [{ kind: 'bddc' }, schwarz('geneo')], ['BDDC', 'GenEO']],
  [
    'robin',
    [1, 9],
    [schwarz('none', { localSolves: 'optimised' }), schwarz('none', { localSolves: 'optimised', robin: 2 })],
    ['One-level', 'One-level (2)'],
  ],
  ['relaxation', [0.2, 0.4], [{ kind: 'dirichlet-neumann' }], ['Dirichlet–Neumann']],
])('a study sweeps the %s of every method that has one', async (parameter, values, solvers, names) => {
  const setup = parseSetup({ ...rough, solvers, study: { parameter, values } });
  const plan = planStudy(setup, setup.study);
  expect(plan.names).toEqual(names);
  const last = parseSetup(draftAt(plan, { value: values[1], seed: null }));
  for (const solver of last.solvers) expect(JSON.stringify(solver)).toContain(`"${parameter}":${values[1]}`);
  expect((await engine.solve(last, 0)).iterations).toBeGreaterThan(0);
  expect(() => planStudy(parseSetup({}), setup.study)).toThrow(/^No method has/);
});
