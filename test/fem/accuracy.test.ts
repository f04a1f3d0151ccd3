import { describe, expect, test } from 'vitest';
import { inspect, runs } from '../support/lab.ts';

const direct = [{ kind: 'direct' }];

describe.each(['p1', 'q1'])('%s elements', (element) => {
  test('carry the harmonic mean through layers in series', async () => {
    const row = [1, 1e3, 5, 0.01, 7];
    const medium = { kind: 'values', values: [...row, ...row, ...row] };
    const input = { mesh: { cells: [5, 3], element }, medium, boundary: { kind: 'left-to-right' }, solvers: direct };
    const { energy } = await inspect(input, 'solution');
    expect(energy / (5 / row.reduce((sum, alpha) => sum + 1 / alpha, 0))).toBeCloseTo(1, 9);
  });

  test('give a source and a sink the same effect on each other', async () => {
    const field = async (at) => {
      const input = { mesh: { cells: [20, 10], element }, medium: { kind: 'log-normal' }, solvers: direct };
      const boundary = { kind: 'dirichlet', source: 0 };
      return (await inspect({ ...input, boundary, wells: [{ at, rate: 1 }] }, 'solution')).values;
    };
    const [first, second] = [await field([0.25, 0.3]), await field([0.8, 0.6])];
    expect(first[6 * 21 + 16] / second[3 * 21 + 5]).toBeCloseTo(1, 9);
  });
});

test('the peak of -Δu = 1 on the unit square is the series value', async () => {
  const [{ solution }] = await runs({ mesh: { cells: [128, 128] }, medium: { kind: 'blank' }, solvers: direct });
  expect(solution.max).toBeCloseTo(0.0736713533, 5);
});
