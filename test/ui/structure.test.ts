import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Engine } from '../../src/experiment/engine/engine.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { fittingTabs } from '../../src/ui/shared/controls/tab-fit.ts';
import { factorText } from '../../src/ui/shared/format.ts';
import { presets } from '../../src/ui/features/sidebar/presets.ts';
import { nearestRow, rowsWorthShowing } from '../../src/ui/views/medium/rows.ts';
import { countsBelow, lowestDecade, stepThreshold } from '../../src/ui/views/method/threshold-axis.ts';
import { bordersOf, nearestAnchors } from '../../src/ui/views/medium/tiles.ts';

let engine: Engine;
beforeAll(async () => void (engine = await Engine.create({ threads: 1 })));
afterAll(() => engine.dispose());

const setupWith = (solver: object, rest = {}) => parseSetup({ mesh: { cells: [32, 32] }, solvers: [solver], ...rest });

describe('each method that can be added', () => {
  const WITHOUT_BASIS = /^(None|Sparse direct|Automatic|.* CG|.* Schwarz|Additive iteration|Dirichlet–Neumann)$/;
  test.each(
    Object.values(presets)
      .flat()
      .filter(({ label }) => !label.endsWith('…')),
  )('$label converges and shows its basis', async ({ label, spec }) => {
    const setup = setupWith(spec, { medium: { kind: 'l-shapes', contrast: 100 } });
    expect((await engine.solve(setup, 0)).status).toBe(label === 'Additive iteration' ? 'diverged' : 'converged');
    const basis = await engine.inspect(setup, 0, 'basis', { at: [16, 16], rank: 0 });
    expect(basis !== null && basis.energy > 0).toBe(!WITHOUT_BASIS.test(label));
    const { gammaEnergy } = await engine.inspect(setup, 0, 'indicators', {});
    expect(gammaEnergy?.max ?? 1).toBeGreaterThan(0);
  });
});

test('Green’s function has the energy of its value at the source, and is reciprocal', async () => {
  const setup = setupWith({ kind: 'direct' }, { medium: { kind: 'log-normal' } });
  const one = (await engine.inspect(setup, 0, 'greenFunction', { at: [5, 9] }))!;
  const other = (await engine.inspect(setup, 0, 'greenFunction', { at: [20, 17] }))!;
  expect(one.energy / one.values[9 * 33 + 5]).toBeCloseTo(1, 8);
  expect(one.values[17 * 33 + 20] / other.values[9 * 33 + 5]).toBeCloseTo(1, 8);
});

test('the counts shown during a drag are those that the method then has', async () => {
  const geneo = (threshold: number) =>
    setupWith({ kind: 'schwarz', coarseSpace: { kind: 'geneo', threshold } }, { medium: { kind: 'clipped' } });
  const eigenvalues = (await engine.inspect(geneo(0.5), 0, 'geneoEigenvalues', { upTo: 0.8 }))!;
  for (const threshold of [0.01, 0.7]) {
    const { counts } = (await engine.inspect(geneo(threshold), 0, 'geneoSummary', {}))!;
    expect(countsBelow(eigenvalues, threshold)).toEqual([...counts]);
  }
});

test('the threshold steps by one digit, within its limits, on an axis that holds it', () => {
  expect([0.09, 0.1, 0.25, 0.9, 0.99].map((value) => stepThreshold(value, 1))).toEqual([0.1, 0.2, 0.3, 0.99, 0.99]);
  expect([0.1, 0.3, 0.99, 1e-12].map((value) => stepThreshold(value, -1))).toEqual([0.09, 0.2, 0.9, 1e-12]);
  expect([0.5, 2e-10].map((threshold) => lowestDecade([[-1e-15, 3e-5], []], threshold))).toEqual([-5, -10]);
});

test('tiles go to the nearest anchor, and their borders pass between the nodes', () => {
  const grid = { nx: 3, ny: 1 };
  const labels = nearestAnchors(Float64Array.of(0, 0, 3, 0, 3, 0), Float64Array.of(1, 2, 5), grid);
  expect([...labels]).toEqual([0, 0, 2, 2, 0, 0, 2, 2]);
  expect(bordersOf(labels, grid).flat(2)).toEqual([1.5, -0.5, 1.5, 1.5]);
});

test('the 1D view passes over rows of constant α', () => {
  const grid = { nx: 2, ny: 3, hx: 1, hy: 1, element: 'p1' } as const;
  const alpha = Float64Array.of(1, 1, 9, 9, 1, 1, 1, 1, 9, 9, 9, 9);
  expect(nearestRow(rowsWorthShowing({ grid, alpha }), 2.5)).toBe(0);
  expect(rowsWorthShowing({ grid, alpha: alpha.fill(1) })).toEqual([0, 1, 2]);
});

test('tabs give way from the right, but never the chosen one', () => {
  const tabs = ['a', 'b', 'c', 'd'].map((id) => ({ id, label: id, secondary: id === 'd' }));
  const shown = (chosen: string, room: number) =>
    fittingTabs(tabs, chosen, [86, 86, 86, 86], room)
      .map(({ id }) => id)
      .join('');
  expect([shown('a', 1000), shown('d', 1000), shown('a', 300), shown('c', 300), shown('c', 10)]).toEqual([
    'abc',
    'abcd',
    'ab',
    'ac',
    'c',
  ]);
});

test('a convergence factor is never rounded to 1', () => {
  expect([0.15849, 0.99712, 0.999874, 1].map(factorText)).toEqual(['0.158', '0.9971', '0.99987', '1']);
});

test('Automatic’s levels begin with a checkerboard of the unknowns', async () => {
  const setup = setupWith({ kind: 'auto' }, { mesh: { cells: [51, 56] } });
  const { depths, sizes, reduced } = await engine.inspect(setup, 0, 'amgLevels', {});
  expect([reduced, ...sizes.slice(0, 2)]).toEqual([true, 50 * 55, 25 * 55]);
  expect(sizes[1]).toBe((await engine.solve(setup, 0)).coarseDimension);
  const isBlack = (node) => ((node % 52) + Math.floor(node / 52)) % 2 === 0;
  expect(depths.every((depth, node) => depth === 0 || depth > 1 === isBlack(node))).toBe(true);
});
