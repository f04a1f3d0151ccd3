import { describe, expect, test } from 'vitest';
import { flowLines } from '../../src/core/analysis/flow-lines.ts';
import { tensorField } from '../../src/core/fem/tensor.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { engine, expectClose, inspect, runs, schwarz, solution } from '../support/lab.ts';

const direct = [{ kind: 'direct' }];
const flowOf = async (input) =>
  (await engine.findings(parseSetup({ boundary: { kind: 'left-to-right' }, ...input }))).flow;
const ends = ({ lowerBound, conductivity }) => [lowerBound, conductivity];

describe.each(['p1', 'q1'])('%s elements', (element) => {
  test('give layers the harmonic mean across them and the arithmetic mean along them', async () => {
    const medium = { kind: 'values', values: [1, 100], vertical: [2, 8], shape: [2, 1] };
    const flow = await flowOf({ mesh: { cells: [10, 6], size: [3, 0.5], element }, medium, anisotropy: 0.1 });
    expectClose(ends(flow), [200 / 101, 200 / 101], 1e-12);
    expectClose(ends(flow.vertical), [0.5, 0.5], 1e-12);
    expectClose([flow.vertical.means.harmonic, flow.vertical.means.arithmetic], [0.32, 0.5], 1e-12);
  });

  test('bracket the conductivity of a square at 45°, which duality gives as √det K', async () => {
    const brackets = await Promise.all(
      [16, 64].map((side) =>
        flowOf({ mesh: { cells: [side, side], element }, medium: { kind: 'blank' }, anisotropy: 0.09, direction: 45 }),
      ),
    );
    for (const bracket of brackets.flatMap((flow) => [flow, flow.vertical])) {
      const order = [bracket.means.harmonic, bracket.lowerBound, 0.3, bracket.conductivity, bracket.means.arithmetic];
      expect(order).toEqual(order.toSorted((a, b) => a - b));
    }
    const [coarse, fine] = brackets.map(({ conductivity, lowerBound }) => conductivity - lowerBound);
    expect(fine).toBeLessThan(coarse / 3);
  });

  test('find the same flow upwards as across the mirrored medium', async () => {
    const problem = (x, y) => ({
      medium: { kind: 'formula', alpha: `exp(3 sin(5${x}) * ${y})` },
      anisotropy: `0.2 + ${x}`,
    });
    const flow = await flowOf({
      ...problem('x', 'y'),
      direction: '10 + 40y',
      mesh: { cells: [18, 12], size: [2, 1], element },
    });
    const mirrored = await flowOf({
      ...problem('y', 'x'),
      direction: '80 - 40x',
      mesh: { cells: [12, 18], size: [1, 2], element },
    });
    expectClose(ends(flow.vertical), ends(mirrored), 1e-11);
  });

  test('take a quarter turn as the inverse ratio, and a formula as its number', async () => {
    const input = { mesh: { cells: [16, 12], element }, solvers: direct };
    const plain = await solution({ ...input, anisotropy: 4, scale: 0.25 });
    expectClose(await solution({ ...input, anisotropy: 0.25, direction: 90 }), plain, 1e-8);
    expectClose(await solution({ ...input, anisotropy: '4 + 0x', direction: '180 + 0y', scale: 0.25 }), plain, 1e-8);
  });
});

test('the second direction is found for a tensor, and otherwise on request', async () => {
  const input = { mesh: { cells: [22, 22] }, medium: { kind: 'layers', contrast: 12 } };
  expect((await flowOf(input)).vertical).toBeUndefined();
  expect((await flowOf({ ...input, anisotropy: 2, bothDirections: false })).vertical).toBeUndefined();
  const { conductivity, vertical } = await flowOf({ ...input, bothDirections: true });
  expectClose([conductivity, vertical.conductivity], [6, 11 / (6 + 5 / 12)], 1e-12);
});

test('paint has no ratio of its own, and the eraser brings the medium’s back', () => {
  const box = (value, to) => ({ tool: 'box', value, points: [[0, 0], to] });
  const medium = { kind: 'values', values: [1, 1, 1, 1], vertical: [2, 3, 4, 5] };
  const { anisotropy } = buildMedium(
    parseSetup({ mesh: { cells: [2, 2] }, medium, anisotropy: 10, paint: [box(1, [1, 0]), box('erase', [0, 0])] }),
  );
  expect([...anisotropy.yy]).toEqual([20, 20, 10, 10, 40, 40, 50, 50]);
});

test('an oscillatory edge follows the conductivity along it', async () => {
  const rows = [1, 1, 1, 1e6, 1e6, 1, 1, 1];
  const medium = { kind: 'values', values: Array(16).fill(1), vertical: [...rows, ...rows], shape: [1, 16] };
  const { nodes, values } = await inspect(
    { mesh: { cells: [16, 16] }, medium, solvers: [schwarz('multiscale')] },
    'basis',
    { at: [8, 8], rank: 0 },
  );
  const at = (i, j) => values[nodes.indexOf(17 * j + i)];
  expectClose([at(8, 11), at(8, 12), at(8, 13), at(10, 8)], [0.5, 0.5, 0.5, 0.75], 1e-5);
});

test('a run says where the maximum principle is lost, and where radians seem meant', async () => {
  const notes = async (direction) =>
    (await runs({ mesh: { cells: [16, 16] }, anisotropy: 0.1, direction, solvers: direct }))[0].notes.join();
  expect(await notes(45)).toBe('');
  expect(await notes(-45)).toMatch(/lose the maximum principle/);
  expect(await notes('atan2(y, x)')).toMatch(/is in degrees/);
  expect(await notes('degrees(atan2(y, x))')).not.toMatch(/is in degrees/);
});

test('flow lines follow the flux, not the gradient', () => {
  const grid = { nx: 8, ny: 8, hx: 1, hy: 1, element: 'p1' };
  const anisotropy = tensorField(new Float64Array(128).fill(0.25), new Float64Array(128).fill(45));
  const [line] = flowLines({
    grid,
    alpha: new Float64Array(128).fill(1),
    anisotropy,
    values: new Float64Array(81).map((_, node) => -(node % 9)),
  });
  expect((line.at(-1)[1] - line[0][1]) / (line.at(-1)[0] - line[0][0])).toBeCloseTo(3 / 5, 10);
});
