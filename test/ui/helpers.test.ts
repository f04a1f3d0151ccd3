import { expect, test } from 'vitest';
import { flowLines } from '../../src/core/analysis/flow-lines.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { runKeys } from '../../src/experiment/setup/keys.ts';
import { sliderStops } from '../../src/ui/shared/controls/slider-stops.ts';
import { ticksOf } from '../../src/browser/pictures/colour-maps.ts';
import { outlineOf } from '../../src/ui/render/canvas/outline.ts';
import { numberText, readNumber, typedText } from '../../src/ui/shared/format.ts';
import { simplify } from '../../src/ui/views/medium/simplify.ts';
import { boundLine } from '../../src/ui/views/convergence/bound.ts';
import { escaped } from '../../src/ui/render/plots/escape.ts';
import { thinned } from '../../src/ui/views/convergence/thinned.ts';
import { palettePlaces } from '../../src/ui/shared/palette.ts';
import { remesh } from '../../src/experiment/setup/remesh.ts';

test('numbers are read as people type them, and written with powers of ten', () => {
  expect(['1e6', '10^6', '2.5×10^-3', '1/64', '0,5'].map(readNumber)).toEqual([1e6, 1e6, 0.0025, 1 / 64, 0.5]);
  expect(['', '1,000', 'ten', '1/'].map(readNumber)).toEqual([NaN, NaN, NaN, NaN]);
  expect([1e6, 1.234e-15, 89, 9999.9].map((value) => numberText(value))).toEqual(['10⁶', '1.23 × 10⁻¹⁵', '89', '10⁴']);
  expect([1 / 60, 1 / 1024, 1e6].map((value) => typedText(value))).toEqual(['0.01666667', '9.765625e-4', '1e6']);
});

test('sliders and scales stop at round values', () => {
  expect(sliderStops([1, 100], { logarithmic: true })).toEqual([1, 3, 10, 30, 100]);
  expect(sliderStops([1 / 8, 1 / 2], { logarithmic: true })).toEqual([1 / 8, 3 / 16, 1 / 4, 3 / 8, 1 / 2]);
  expect(sliderStops([1, 4], { integer: true })).toEqual([1, 2, 3, 4]);
  expect(ticksOf({ min: 1e-15, max: 1e-9, logarithmic: true }, 3).map(Math.log10)).toEqual([-14, -12, -10]);
});

test('a simplified stroke keeps its corners and its turning point', () => {
  const stairs = Array.from({ length: 41 }, (_, k): [number, number] => [k, Math.round(k / 4)]);
  expect(simplify([...stairs, [40, 30]]).flat()).toEqual([0, 0, 40, 10, 40, 30]);
  expect(
    simplify([
      [0, 0],
      [5, 0],
      [9, 0],
      [3, 0],
    ]).flat(),
  ).toEqual([0, 0, 9, 0, 3, 0]);
});

test('paint and given values keep their place on a finer mesh', () => {
  const coarse = parseSetup({
    mesh: { cells: [2, 2] },
    medium: { kind: 'values', values: [1, 2, 3, 4] },
    paint: [{ value: 9, points: [[1, 1]] }],
  });
  const { alpha } = buildMedium(parseSetup({ ...coarse, ...remesh(coarse, [4, 2]) }));
  expect([...alpha].filter((_, triangle) => triangle % 2 === 0)).toEqual([1, 1, 2, 2, 3, 3, 9, 9]);
});

test('only what decides a result restarts a run', () => {
  const keys = (input: object) => runKeys(parseSetup({ solvers: [{ kind: 'cg' }], ...input }));
  expect(keys({ title: 'a', view: { flat: true }, solvers: [{ kind: 'cg', name: 'b' }] })).toEqual(keys({}));
  expect(keys({ wells: [{ at: [0, 0], rate: 1 }] })).not.toEqual(keys({}));
});

test('the outline of one triangle is its three edges', () => {
  const edges = outlineOf({ window: { x: 2, y: 3, width: 1, height: 1 }, triangles: Uint8Array.of(1, 0) });
  expect(edges.map((edge) => edge.flat().join()).sort()).toEqual(['2,3,3,3', '2,3,3,4', '3,3,3,4']);
});

test('plots escape names but not axis titles', () => {
  const layout = { yaxis: { title: { text: '<i>k</i>' }, ticktext: ['<a>&'] }, annotations: [{ text: '<b>' }] };
  expect(escaped(layout)).toEqual({
    yaxis: { title: { text: '<i>k</i>' }, ticktext: ['&lt;a&gt;&amp;'] },
    annotations: [{ text: '&lt;b&gt;' }],
  });
});

test('the bound for κ = 9 halves at each iteration, and thinning keeps both ends', () => {
  expect(boundLine(9, 4, 1e-6).y[1]).toBeCloseTo(2 / 16, 12);
  expect(boundLine(9, 100, 2 ** -9).x[1]).toBeCloseTo(10, 12);
  expect(thinned([1e-6, 1, 1.0001, 1.0002, 1.0003])).toEqual([1e-6, 1, 1.0003]);
});

test.each([1, 1e-15])('flow lines of u = x - y run with the anisotropic flux, at α = %s', (scale) => {
  const grid = { nx: 20, ny: 20, hx: 0.05, hy: 0.05, element: 'p1' } as const;
  const values = Float64Array.from({ length: 21 * 21 }, (_, node) => (node % 21) - Math.floor(node / 21));
  const lines = flowLines({ grid, alpha: new Float64Array(800).fill(scale), anisotropy: 3, values }, 8);
  expect(lines.length).toBeGreaterThan(3);
  for (const line of lines) {
    const [dx, dy] = [0, 1].map((axis) => line.at(-1)![axis] - line[0][axis]);
    expect(dx).toBeLessThan(0);
    expect(dy / dx).toBeCloseTo(-3, 9);
  }
});

test('methods keep their colours, and a new one takes the first that is free', () => {
  expect(palettePlaces(3)).toEqual([0, 1, 2]);
  expect(palettePlaces(4, [1, 2])).toEqual([1, 2, 0, 3]);
  expect(palettePlaces(1, [2, 0])).toEqual([2]);
});
