import { expect, test } from 'vitest';
import { createRandom } from '../../src/core/shared/random.ts';
import { cells, inspect, runs, schwarz } from '../support/lab.ts';

function drawProblem(seed) {
  const { uniform } = createRandom(seed);
  const pick = (list) => list[Math.floor(uniform() * list.length)];
  const contrast = 10 ** (16 * uniform() - 8);
  const correlationLength = 0.02 + 0.1 * uniform();
  const medium = pick([
    { kind: 'clipped', contrast, correlationLength, seed },
    { kind: 'log-normal', variance: 20 * uniform(), correlationLength, seed },
    { kind: 'channels', contrast, seed },
    { kind: 'checkerboard', contrast, count: pick([3, 5, 7, 11]) },
    { kind: 'log-uniform', seed },
  ]);
  const wells = [1, -1].map((rate) => ({ at: [uniform(), uniform()], rate }));
  return {
    mesh: { cells: [pick([20, 24, 31]), pick([17, 24])], element: pick(['p1', 'q1']) },
    coarseMesh: { ratio: pick([2, 3, 5, 8]) },
    medium,
    scale: pick([1, 1e-15]),
    wells,
    ...pick([{}, {}, { anisotropy: 0.01 }, { anisotropy: 0.1, direction: 30 }]),
    boundary: pick([
      { kind: 'dirichlet' },
      { kind: 'left-to-right' },
      { kind: 'sides' },
      { kind: 'sides', top: { value: 1, transfer: 1 } },
    ]),
    options: { scaling: pick(['multiplicity', 'stiffness', 'deluxe']), threshold: pick([0.01, 0.1, 0.3, 0.6]) },
  };
}

test.each([...Array(120).keys()])('adaptive BDDC has 1 ≤ λ ≤ 16 / threshold on draw %i', async (seed) => {
  const { options, ...problem } = drawProblem(seed);
  const { values } = await inspect({ ...problem, solvers: [{ kind: 'bddc', ...options }] }, 'spectrum', {
    kind: 'settled',
  });
  expect(values[0]).toBeGreaterThan(0.999);
  expect(values.at(-1)).toBeLessThanOrEqual(16 / options.threshold);
});

test.each([...Array(20).keys()])('the coarse spaces and counts do not depend on the scale on draw %i', async (seed) => {
  const { options, ...problem } = drawProblem(1000 + seed);
  const solvers = [
    { kind: 'bddc', ...options },
    { kind: 'feti-dp', ...options },
    schwarz({ kind: 'agdsw', threshold: 0.3 }, cells(1)),
  ];
  const boundary = { kind: 'dirichlet' };
  const [plain, scaled] = await Promise.all([1, 3e-15].map((scale) => runs({ ...problem, boundary, scale, solvers })));
  plain.forEach((run, k) => {
    expect(scaled[k].coarseDimension).toBe(run.coarseDimension);
    expect(Math.abs(scaled[k].iterations - run.iterations)).toBeLessThanOrEqual(Math.max(1, 0.05 * run.iterations));
  });
});

test.each([
  [8, 0.358],
  [16, 0.19],
  [32, 0.097],
])('on a blank edge of %i cells, adaptive GDSW’s next eigenvalue is %d', async (ratio, expected) => {
  const input = {
    mesh: { cells: [3 * ratio, 3 * ratio] },
    coarseMesh: { ratio, shape: 'squares' },
    medium: { kind: 'blank' },
  };
  const { eigenvalues } = await inspect({ ...input, solvers: [schwarz('agdsw', cells(1))] }, 'edgeSpectra');
  for (const values of eigenvalues) expect(values.slice(0, 2)).toEqual([0, expect.closeTo(expected, 3)]);
});

test('beyond double precision, wiped-out pivots leave the coarse functions finite', async () => {
  const lengths = { correlationLength: 0.03125, crossLength: 0.06339284047468802, angle: -22.105026015702038 };
  const input = {
    mesh: { cells: [17, 29], element: 'q1' },
    coarseMesh: { ratio: 11, shape: 'squares' },
    medium: {
      kind: 'clipped',
      contrast: 1e16,
      fraction: 0.25615450768788406,
      seed: 27,
      covariance: 'gaussian',
      ...lengths,
    },
    scale: 1e12,
    anisotropy: '0.01 + 10x^2',
    boundary: { kind: 'sides' },
    solvers: [{ kind: 'feti-dp', scaling: 'multiplicity' }],
  };
  const { values } = await inspect(input, 'basis', { at: [3, 3], rank: 0 });
  expect(values.every(Number.isFinite)).toBe(true);
});
