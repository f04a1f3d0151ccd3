// The printed figures are those of an independent implementation in SciPy.
import { resultsForPrint } from '../../src/formats/write/result-tables.ts';
import { describe, expect, test } from 'vitest';
import { expectCount } from '../substructuring/figures.ts';
import { cells, counts, expectClose, inspect, runs, schwarz } from '../support/lab.ts';

const blank = { kind: 'blank' };
const strips = (nx, ratio, ny = ratio) => ({
  mesh: { cells: [nx, ny], size: [nx / ny, 1] },
  coarseMesh: { ratio, shape: 'squares' },
  medium: blank,
});
const repeated = (localSolves, layers, more = {}) =>
  schwarz('none', { ...cells(layers), localSolves, acceleration: 'none', ...more });
const dirichletNeumann = (relaxation) => ({ kind: 'dirichlet-neumann', relaxation });
const twoPhases = (left, right) => ({ medium: { kind: 'formula', alpha: `if(x < 1, ${left}, ${right})` } });
const factorsOf = (problem, solver) => inspect({ ...problem, solvers: [solver] }, 'stripFactors');

describe('on two strips', () => {
  test.each([
    [repeated('multiplicative', 2), [0.454846, 0.208924, 0.002522]],
    [repeated('restricted', 2), [0.454846, 0.208924, 0.002522]],
    [repeated('optimised', 2, { robin: 3 }), [0.000314, 0.02634, 0.001593]],
  ])('%j has the printed factors', async (solver, printed) => {
    const { waves, measured } = await factorsOf(strips(64, 32), solver);
    expect([1, 2, 8].map((k) => measured[waves.indexOf(k)])).toEqual(
      printed.map((factor) => expect.closeTo(factor, 6)),
    );
  });

  const methods = [
    ...['multiplicative', 'symmetric-multiplicative', 'restricted', 'optimised'].map((kind) => repeated(kind, 3)),
    dirichletNeumann(0.7),
  ];
  const flow = { boundary: { kind: 'left-to-right' } };
  test.each([
    ['equal strips', strips(64, 32)],
    ['a narrow one', strips(41, 32, 20)],
    [
      'flow through stretched cells',
      { ...strips(40, 24), mesh: { cells: [40, 24] }, anisotropy: 0.3, scale: 1e-15, ...flow },
    ],
  ])('every measured factor is the predicted one to five digits, with %s', async (_, problem) => {
    for (const solver of methods) {
      const { measured, predicted } = await factorsOf(problem, solver);
      const shares = measured.flatMap((factor, k) => (factor > 1e-9 ? factor / predicted[k] : []));
      expect(shares.length).toBeGreaterThan(8);
      expectClose(
        shares,
        shares.map(() => 1),
        1e-5,
      );
    }
  });

  test('α that varies with x alone keeps each wave apart, so the first one’s factor is the iteration’s', async () => {
    const problem = { ...strips(32, 16), medium: { kind: 'formula', alpha: '1 + 9x' } };
    const solver = repeated('multiplicative', 1);
    const { measured } = await factorsOf(problem, solver);
    const { updated } = (await runs({ ...problem, solvers: [solver] }))[0].history;
    expect(updated.at(-1) / updated.at(-2)).toBeCloseTo(measured[0], 5);
    expect((await factorsOf({ ...problem, ...flow }, solver)).reason).toMatch(/two triangles/);
  });

  test('no factor is predicted or measured where that would be wrong', async () => {
    const solver = repeated('restricted', 2);
    expect(await factorsOf({ ...strips(64, 32), ...twoPhases(1, 9) }, solver)).toMatchObject({ predicted: null });
    expect(await factorsOf({ ...strips(64, 32), medium: { kind: 'layers' } }, solver)).toHaveProperty('reason');
    expect(
      await factorsOf({ ...strips(64, 32), boundary: { kind: 'sides', left: { value: 1 } } }, solver),
    ).toHaveProperty('reason');
    expect(await factorsOf(strips(64, 16, 32), solver)).toBeNull();
  });

  test.each([
    [16, [19, 37, 6, 5, 6, 4]],
    [32, [38, 75, 8, 6, 8, 5]],
    [64, [77, 152, 12, 8, 11, 5]],
    [128, [156, 311, 16, 12, 16, 6]],
  ])('the counts at m = %i are the printed ones', async (m, printed) => {
    const kinds = ['multiplicative', 'restricted', 'optimised'];
    const solvers = ['none', 'krylov'].flatMap((acceleration) =>
      kinds.map((kind) => repeated(kind, 1, { acceleration })),
    );
    expect(await counts({ ...strips(2 * m, m), solvers })).toEqual(printed);
  });
});

test('the additive iteration stalls on two strips and diverges on four squares, and says why', async () => {
  const solvers = [repeated('additive', 2), repeated('restricted', 2)];
  const [stalled, parallel] = await runs({ ...strips(64, 32), solvers, maxIterations: 200 });
  expect(stalled).toMatchObject({ status: 'max-iterations', trueResidual: expect.closeTo(0.33499, 5) });
  expect(parallel).toMatchObject({ iterations: 38, notes: [] });
  const [diverged, restricted] = await runs({ ...strips(16, 8, 16), solvers });
  expect([diverged.status, diverged.iterations, restricted.iterations]).toEqual(['diverged', 31, 28]);
  for (const { notes } of [stalled, diverged]) expect(notes.join()).toMatch(/corrects its overlap in full/);
});

test.each([
  [strips(64, 32), 0.5, 0, 1],
  [strips(64, 32), 0.25, 0.5, 20],
  [{ ...strips(64, 32), ...twoPhases(1, 100) }, 1, 0.01, 4],
  [strips(48, 32), 0.5, 0.0398, 5],
  [strips(64, 16, 32), 0.5, 0.282134, 11],
  [strips(64, 8, 32), 0.5, 0.697762, 39],
])('Dirichlet–Neumann has the printed factor and count in case %#', async (problem, relaxation, factor, steps) => {
  const solvers = [dirichletNeumann(relaxation)];
  expectCount((await counts({ ...problem, solvers }))[0], steps);
  const { updated } = (await runs({ ...problem, solvers, tolerance: 1e-14 }))[0].history;
  const last = updated.findLastIndex((residual) => residual > 1e-13);
  expect(last < 2 ? 0 : Math.sqrt(updated[last] / updated[last - 2])).toBeCloseTo(factor, 3);
});

test('Dirichlet–Neumann says why it fails, or why it cannot run', async () => {
  const [flipping] = await runs({ ...strips(64, 32), solvers: [dirichletNeumann(1)], maxIterations: 50 });
  const [growing] = await runs({ ...strips(64, 32), ...twoPhases(100, 1), solvers: [dirichletNeumann(0.5)] });
  expect(flipping).toMatchObject({ status: 'max-iterations', convergenceFactor: expect.closeTo(1, 9) });
  expect(growing).toMatchObject({ status: 'diverged', convergenceFactor: expect.closeTo(49.5, 6) });
  for (const { notes } of [flipping, growing]) expect(notes).toEqual([expect.stringMatching(/must be below 2/)]);
  expect(resultsForPrint({ runs: [growing] }).rows[0].at(-1)).toBe(growing.convergenceFactor);
  const open = { ...strips(64, 32), boundary: { kind: 'sides', left: { value: 1 } }, solvers: [dirichletNeumann(0.5)] };
  await expect(runs(open)).rejects.toThrow(/nothing fixes u in its last strip/);
});

describe('one solve at a time', () => {
  const problem = {
    mesh: { cells: [24, 16] },
    coarseMesh: { shape: 'squares' },
    medium: { kind: 'log-normal', variance: 1 },
    maxIterations: 9,
  };
  const kinds = ['additive', 'restricted', 'optimised', 'multiplicative', 'symmetric-multiplicative'];
  test.each([
    ...kinds.map((kind) => repeated(kind, 2)),
    ...['additive', 'hybrid', 'deflation', 'a-def2'].map((correction) =>
      repeated('restricted', 2, { coarseSpace: { kind: 'gdsw' }, correction }),
    ),
    dirichletNeumann(0.3),
  ])('the solves of %j add up to its step', async (solver) => {
    const input = { ...problem, solvers: [solver] };
    const { turns } = await inspect(input, 'turnPicture', { step: 0, turn: 0, row: 5 });
    const { field, step } = await inspect(input, 'turnPicture', { step: 2, turn: turns, row: 5 });
    expect(step).toBe(3);
    expectClose(field.values, (await inspect(input, 'replay', { step: 3 })).field.values, 1e-10);
  });

  test('an alternating solve changes its own subdomain alone, and takes its ends from the iterate before', async () => {
    const input = { ...strips(64, 32), solvers: [repeated('multiplicative', 2)] };
    const [before, after] = await Promise.all(
      [0, 1].map((turn) => inspect(input, 'turnPicture', { step: 1, turn, row: 16 })),
    );
    expect(after).toMatchObject({ step: 2, turn: 1, turns: 2, solved: { role: 'dirichlet', subdomain: 0 } });
    const changed = [...after.row.iterate.keys()].filter(
      (i) => Math.abs(after.row.iterate[i] - before.row.iterate[i]) > 1e-14,
    );
    expect([changed[0], changed.at(-1)]).toEqual([1, 33]);
    const { from, values } = after.row.curves.at(-1);
    expect([from, values.length, values[34]]).toEqual([0, 35, expect.closeTo(before.row.iterate[34], 14)]);
    expect(after.energyError).toBeLessThan(before.energyError);
  });
});
