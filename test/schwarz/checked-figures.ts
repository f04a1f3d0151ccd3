// Figures from an independent SciPy implementation of the same recipes.
import { expect } from 'vitest';
import { cells, counts, runs, schwarz } from '../support/lab.ts';

const SPACES = ['none', 'linear', { kind: 'multiscale', edges: 'linear' }, 'multiscale', 'energy-minimising'];

/** Additive, vertex patches, H = 8h, contrast 1e6. */
// prettier-ignore
export const ITERATIONS = {
  'interior-islands': { 32: [14, 18, 13, 13, 13], 64: [21, 23, 14, 14, 15], 128: [42, 48, 15, 15, 15], 256: [79, 89, 14, 14, 15] },
  'diagonal-islands': { 32: [14, 18, 17, 13, 13], 64: [21, 31, 25, 15, 14], 128: [41, 58, 48, 15, 14], 256: [79, 113, 92, 15, 14] },
  'fine-islands': { 32: [15, 19, 18, 13, 13], 64: [23, 33, 31, 15, 14], 128: [45, 59, 57, 15, 14], 256: [87, 115, 112, 15, 14] },
  'l-shapes': { 32: [25, 29, 27, 26, 21], 64: [34, 48, 49, 48, 26], 128: [72, 89, 95, 89, 29], 256: [135, 179, 183, 162, 32] },
};

/** Rounding moves long runs a little: by 1 up to 30 iterations, and by 4% above. */
function expectCounts(found, expected) {
  const near = (count, k) => Math.abs(count - expected[k]) <= (expected[k] <= 30 ? 1 : 0.04 * expected[k]);
  expect(found.map((count, k) => (near(count, k) ? expected[k] : count))).toEqual(expected);
}

export async function expectIterations(kind, n) {
  const found = await counts({
    mesh: { cells: [n, n] },
    medium: { kind },
    solvers: SPACES.map((space) => schwarz(space)),
  });
  expectCounts(found, ITERATIONS[kind][n]);
}

export async function expectConditions({ n, medium, layers, correction = 'additive', ...expected }) {
  const solvers = Object.keys(expected).map((space) => schwarz(space, { ...cells(layers), correction }));
  const found = await runs({ mesh: { cells: [n, n] }, medium, solvers }, { condition: true });
  Object.values(expected).forEach((condition, k) => {
    expect(found[k].spectrum.kind).toBe('settled');
    expect(Math.abs(found[k].condition / condition - 1), `${found[k].condition} for ${condition}`).toBeLessThan(0.02);
  });
}

/** One-level; then linear and multiscale, each additive and hybrid; from the coarse start. */
export async function expectCoarseStart(n, kind, layers, expected) {
  const twoLevel = ['linear', 'multiscale'].flatMap((space) =>
    ['additive', 'hybrid'].map((correction) => schwarz(space, { ...cells(layers), correction, start: 'coarse' })),
  );
  const solvers = [schwarz('none', cells(layers)), ...twoLevel];
  expectCounts(await counts({ mesh: { cells: [n, n] }, medium: { kind }, solvers }), expected);
}
