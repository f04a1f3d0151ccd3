import { describe, expect, test } from 'vitest';
import { featuresUnder, medianAlpha } from '../../src/core/analysis/features.ts';
import { GridMesh } from '../../src/core/mesh/grid-mesh.ts';
import { verdictOn } from '../../src/ui/views/diagnosis/verdict.ts';
import { cells, inspect, runs, schwarz } from '../support/lab.ts';

const N = 64;
const mesh = { cells: [N, N] };
const inBox = ([x0, x1, y0, y1], cell) => cell % N >= x0 && cell % N < x1 && cell >= y0 * N && cell < y1 * N;
const boxes = (...list) => ({
  kind: 'values',
  values: Array.from({ length: N * N }, (_, cell) => (list.some((box) => inBox(box, cell)) ? 1e6 : 1)),
});
const on = (medium, solver, more = {}) => ({
  mesh,
  medium: typeof medium === 'string' ? { kind: medium } : medium,
  solvers: [solver],
  ...more,
});

/** The first crosses the coarse edge x = 24; the second lies well inside a coarse triangle. */
const [CROSSING, HARMLESS] = [
  [22, 27, 28, 30],
  [45, 47, 41, 43],
];

describe('media whose cause is known', () => {
  test.each([
    ['one level, uniform', on('blank', schwarz('none')), 'no-coarse-space', /Linear/],
    ['one level, islands inside subdomains', on('l-shapes', schwarz('none')), 'no-coarse-space', /Energy/],
    ['an inclusion across a thin overlap', on(boxes(CROSSING), schwarz('none', cells(1))), 'cut-feature', /overlap/],
    ['the same, two levels', on(boxes(CROSSING), schwarz('linear', cells(1))), 'cut-feature', /overlap/],
    ['L-shapes, linear', on('l-shapes', schwarz('linear')), 'not-flat', /Energy/],
    ['interior islands, linear', on('interior-islands', schwarz('linear', cells(1))), 'not-flat', /Multiscale/],
    ['a clipped field', on('clipped', schwarz('energy-minimising')), 'cut-feature', /GenEO/],
    ['log-normal', on({ kind: 'log-normal', variance: 20 }, schwarz('multiscale', cells(2))), 'cut-feature', /overlap/],
    ['uniform, piecewise constant', on('blank', schwarz('piecewise-constant', cells(1))), 'weak-levels', /Energy/],
  ])('%s', async (_, setup, cause, expected) => {
    const found = await inspect(setup, 'diagnosis');
    expect(found.cause).toBe(cause);
    expect(verdictOn(found, false).text).not.toMatch(/NaN|undefined|null|–/);

    const remedies = await inspect(setup, 'remedies', { cause });
    expect(remedies.map(({ label }) => label).join()).toMatch(expected);
    const solvers = [...setup.solvers, ...remedies.map(({ solver }) => solver)];
    const [before, ...after] = await runs({ ...setup, solvers }, { condition: true });
    after.forEach(({ condition, iterations }, k) => {
      expect(condition).toBeLessThan(before.condition / 1.5);
      expect([iterations, condition]).toEqual([remedies[k].iterations, remedies[k].condition]);
    });
  });

  test.each(['p1', 'q1'])('outlines the inclusion to blame and no other (%s)', async (element) => {
    const setup = on(boxes(CROSSING, HARMLESS), schwarz('linear', cells(1)), { mesh: { ...mesh, element } });
    const { features } = await inspect(setup, 'diagnosis');
    expect(features).toMatchObject({ count: 1, cut: 1 });
    expect(features.contrast).toBeCloseTo(1e6, 0);
    const perCell = element === 'p1' ? 2 : 1;
    const all = [...Array(perCell * mesh.cells[0] * mesh.cells[1]).keys()];
    expect([...features.elements]).toEqual(all.filter((k) => inBox(CROSSING, Math.floor(k / perCell))));
  });

  test('the scale of α changes nothing', async () => {
    const at = (scale) => inspect(on('log-normal', schwarz('linear', cells(1)), { scale }), 'diagnosis');
    const [plain, tiny] = [await at(1), await at(1e-15)];
    expect(tiny.cause).toBe(plain.cause);
    expect(tiny.features.elements).toEqual(plain.features.elements);
    expect(verdictOn(tiny, false)).toEqual(verdictOn(plain, false));
  });
});

test.each([
  ['uniform, linear', on('blank', schwarz('linear', cells(1)))],
  ['interior islands, multiscale', on('interior-islands', schwarz('multiscale', cells(1)))],
  ['L-shapes, energy-minimising', on('l-shapes', schwarz('energy-minimising'))],
  ['clipped, GenEO', on('clipped', schwarz('geneo'))],
  ['clipped, multigrid', on('clipped', { kind: 'amg' })],
  ['direct', on('l-shapes', { kind: 'direct' })],
])('finds nothing in a healthy run: %s', async (_, setup) => {
  expect(await inspect(setup, 'diagnosis')).toMatchObject({ cause: 'healthy', features: null });
  expect(await inspect(setup, 'remedies', { cause: 'healthy' })).toEqual([]);
});

test('a method without a spectrum has no diagnosis', async () => {
  expect(await inspect(on('blank', schwarz('linear', { localSolves: 'restricted' })), 'diagnosis')).toBeNull();
});

test('features that touch at a corner are one, and a density in the background has none', () => {
  const grid = { nx: 3, ny: 2, hx: 1, hy: 1, element: 'p1' };
  const alpha = Float64Array.from([50, 1, 1, 1, 50, 1].flatMap((value) => [value, value]));
  const search = { mesh: new GridMesh(grid), alpha, background: 1 };
  expect(featuresUnder(search, alpha)).toMatchObject({ count: 1, contrast: 50, share: 200 / 208 });
  const even = alpha.map(() => 1);
  expect(medianAlpha(alpha, even)).toBe(1);
  expect(featuresUnder(search, even)).toBeNull();
});
