import { describe, expect, test } from 'vitest';
import { media } from '../../src/core/media/registry.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { draftAt, planStudy } from '../../src/experiment/study/plan.ts';
import { importMedium } from '../../src/formats/read/import.ts';
import { expectClose } from '../support/lab.ts';
import { CELLS, namedVariants } from '../support/variants.ts';

const build = (medium, more = {}) => buildMedium(parseSetup({ mesh: { cells: CELLS }, medium, ...more }));

test.each(namedVariants(media).filter(([, { kind }]) => kind !== 'blank'))(
  '%s takes any contrast, and a study can sweep it',
  (_, medium) => {
    const setup = parseSetup({
      mesh: { cells: CELLS },
      medium,
      study: { parameter: 'contrast', values: [1e-3, 1, 1e9] },
    });
    const plan = planStudy(setup, setup.study);
    const ratios = plan.values
      .map((value) => buildMedium(parseSetup(draftAt(plan, { value, seed: null }))))
      .map(({ min, max }) => max / min);
    expectClose(ratios.map(Math.log10), [3, 0, 9], 1e-12);
  },
);

test('a contrast stretches log α from its least value, leaves each cell its ratio, and takes the paint along', () => {
  const medium = { kind: 'values', values: [2e-15, 2e-14, 2e-13, 2e-15], vertical: [1e-15, 2e-14, 6e-13, 2e-15] };
  const more = { mesh: { cells: [2, 2] }, paint: [{ points: [[1, 1]] }] };
  for (const contrast of [1e6, 1e-2]) {
    const { alpha, anisotropy } = build({ ...medium, contrast }, more);
    const expected = [1, Math.sqrt(contrast), contrast, contrast].flatMap((factor) => [factor, factor]);
    expectClose(
      alpha.map((value, k) => value / (2e-15 * expected[k])),
      Array(8).fill(1),
      1e-12,
    );
    expectClose(anisotropy.yy, [0.5, 0.5, 1, 1, 3, 3, 1, 1], 1e-12);
  }
});

test('rounding is not stretched into a pattern', () => {
  const { min, max, notes } = build({ kind: 'formula', alpha: 'sin(x)^2 + cos(x)^2', contrast: 1e6 });
  expect(max / min).toBeCloseTo(1, 12);
  expect(notes).toEqual([expect.stringContaining('uniform')]);
});

describe.each([
  ['harmonic', (value) => 1 / value, (value) => 1 / value],
  ['geometric', Math.log, Math.exp],
  ['arithmetic', Number, Number],
])('coarsening by the %s mean', (coarsening, to, from) => {
  const meanOf = (values) => from([...values].reduce((sum, value) => sum + to(value), 0) / values.length);

  test('weights each value by the area that it covers', () => {
    const { alpha } = build(
      { kind: 'values', values: [1, 10, 100], shape: [3, 1], coarsening },
      { mesh: { cells: [2, 2] } },
    );
    expectClose(
      [alpha[0], alpha[2], alpha[7]],
      [meanOf([1, 1, 10]), meanOf([10, 100, 100]), meanOf([10, 100, 100])],
      1e-13,
    );
  });

  test.each([1, 2])('keeps the mean of the whole, from %i values a cell', (perCell) => {
    const values = Array.from({ length: perCell * 37 * 23 }, (_, k) => 1e-15 * 10 ** ((k * k) % 7));
    const { alpha } = build({ kind: 'values', values, shape: [37, 23], coarsening }, { mesh: { cells: [8, 5] } });
    expect(meanOf(alpha) / meanOf(values)).toBeCloseTo(1, 11);
  });

  test('is offered by an import too, after the values have become α', () => {
    const variables = [
      {
        name: 'k',
        values: Float64Array.from([0, 1, 2, 2, 1, 3, 2, 2, 0, 0, 0, 0, 0, 0, 0, 4]),
        shape: [4, 4, 1],
        firstRow: 'bottom',
      },
    ];
    const { mesh, medium } = importMedium(
      { format: 'npy', variables, notes: [] },
      { step: 2, coarsening, meaning: 'log10' },
    );
    expect(mesh).toEqual({ cells: [2, 2], size: [1, 1] });
    expectClose(medium.values, [meanOf([1, 10, 10, 1000]), 100, 1, meanOf([1, 1, 1, 1e4])], 1e-13);
  });
});
