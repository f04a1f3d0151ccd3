import { expect, test } from 'vitest';
import { explainBracket } from '../../src/experiment/setup/flow.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { drawFlow } from '../properties/arbitrary-setups.ts';
import { engine, expectClose } from '../support/lab.ts';

const flowOf = (medium, more = {}) =>
  engine
    .findings(parseSetup({ mesh: { cells: [32, 32] }, medium, boundary: { kind: 'left-to-right' }, ...more }))
    .then(({ flow }) => flow ?? null);

const cases = [1e-15, 1e-9, 1e9, 1e15].flatMap((contrast) => [1, 1e-15].map((scale) => [contrast, scale]));

test.each(cases)('layers give Wiener’s bounds at contrast %d and scale %d', async (contrast, scale) => {
  for (const element of ['p1', 'q1']) {
    const more = { scale, mesh: { cells: [32, 24], size: [3, 2], element } };
    const layers = (direction) => flowOf({ kind: 'layers', direction, count: 8, contrast }, more);
    const means = { vertical: (2 * scale) / (1 + 1 / contrast), horizontal: (scale * (1 + contrast)) / 2 };
    for (const [direction, k] of Object.entries(means)) {
      const flow = await layers(direction);
      expectClose([flow.conductivity, flow.lowerBound, 1.5 * flow.in, 1.5 * flow.out], [k, k, k, k], 1e-10);
      expectClose([flow.means.harmonic], [means.vertical], 1e-10);
      expectClose([flow.means.arithmetic], [means.horizontal], 1e-10);
      expect(explainBracket(flow)).toBeUndefined();
    }
  }
});

test('the inflow keeps its digits where the inlet conducts best', async () => {
  const paint = [
    {
      tool: 'box',
      points: [
        [0, 0],
        [7, 31],
      ],
      value: 1e14,
    },
  ];
  expectClose([(await flowOf({ kind: 'blank' }, { paint })).in], [1 / (0.75 + 0.25e-14)], 1e-12);
});

// Dykhne: the true k of a checkerboard is the geometric mean.
test.each([
  [4, 64, 1.98356, 2.01657],
  [100, 64, 5.16787, 19.3503],
  [1e4, 128, 6.60612, 1513.75],
])('a checkerboard of contrast %d on %d² is bracketed', async (contrast, side, lower, upper) => {
  const flow = await flowOf({ kind: 'checkerboard', count: 4, contrast }, { mesh: { cells: [side, side] } });
  expectClose([flow.lowerBound / lower, flow.conductivity / upper], [1, 1], 1e-5);
  expectClose([flow.means.geometric], [Math.sqrt(contrast)], 1e-10);
  expect(explainBracket(flow) ?? '').toMatch(contrast > 4 ? /corner/ : /^$/);
});

test('a finer mesh of the same medium narrows the bracket from both ends', async () => {
  const values = Array.from({ length: 48 }, (_, k) => 10 ** (3 * Math.sin(k * k)));
  const on = (times) =>
    flowOf(
      { kind: 'values', shape: [8, 6], values },
      { anisotropy: 7, mesh: { cells: [8 * times, 6 * times], size: [1, 2] } },
    );
  const [coarse, fine] = [await on(1), await on(4)];
  expect(coarse.lowerBound).toBeLessThan(fine.lowerBound);
  expect(fine.lowerBound).toBeLessThan(fine.conductivity);
  expect(fine.conductivity).toBeLessThan(coarse.conductivity);
});

test('drawn flows balance, and lie between Wiener’s bounds', async () => {
  for (let seed = 0; seed < 100; seed++) {
    const setup = parseSetup(drawFlow(seed));
    const { flow } = await engine.findings(setup);
    expectClose([flow.in], [flow.out], 1e-9);
    expect(flow.conductivity / flow.means.harmonic, `seed ${seed}`).toBeGreaterThan(1 - 1e-9);
    expect(flow.conductivity / flow.means.arithmetic, `seed ${seed}`).toBeLessThan(1 + 1e-9);
  }
});

test('a source, a well or four fixed sides leave no effective conductivity', async () => {
  const others = [
    { boundary: { kind: 'left-to-right', source: 1 } },
    { wells: [{ at: [0.5, 0.5], rate: 1 }] },
    { boundary: { kind: 'dirichlet', source: 0 } },
  ];
  for (const more of others) expect(await flowOf({ kind: 'blank' }, more)).toBeNull();
});
