import { describe, expect, test } from 'vitest';
import { gaussianSampler } from '../../src/core/media/gaussian-field.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';

/** One character a cell, top row first. */
function picture(input) {
  const setup = parseSetup({ mesh: { cells: [8, 8] }, medium: { kind: 'blank' }, ...input });
  const [nx, ny] = setup.mesh.cells;
  const { alpha } = buildMedium(setup);
  const row = (j) => Array.from({ length: nx }, (_, i) => (alpha[2 * (j * nx + i)] > 1 ? '#' : '.')).join('');
  return Array.from({ length: ny }, (_, j) => row(ny - 1 - j)).join(' ');
}

test.each([
  ['interior-islands', '........ .##..... .##..... ........ ........ .....##. .....##. ........'],
  ['diagonal-islands', '........ ........ ........ ...##... ...##... ........ ........ ........'],
  ['fine-islands', '........ #.#.#.#. ........ #.#.#.#. ........ #.#.#.#. ........ #.#.#.#.'],
  ['l-shapes', '..##.... ..##.... ..####.. ..####.. ........ ........ ........ ........'],
])('the pattern of %s', (kind, expected) => expect(picture({ medium: { kind } })).toBe(expected));

describe('Gaussian fields', () => {
  test.each([0.1, 0.6])('have the requested covariance at length %d, on cells that are not square', (length) => {
    const mesh = { nx: 12, ny: 7, hx: 1 / 12, hy: 1 / 7 };
    const sample = gaussianSampler(mesh, length);
    const fields = Array.from({ length: 1500 }, (_, seed) => sample(seed));
    expect(fields[0].clippedShare).toBe(0);
    // prettier-ignore
    for (const [di, dj] of [[0, 0], [1, 0], [0, 1], [3, 2], [11, 0], [11, 6]]) {
      const products = fields.map(({ values }) => values[0] * values[dj * 12 + di]);
      const expected = Math.exp(-Math.hypot(di * mesh.hx, dj * mesh.hy) / length);
      const deviation = Math.sqrt((1 + expected ** 2) / fields.length);
      expect(Math.abs(products.reduce((a, b) => a + b) / fields.length - expected)).toBeLessThan(3.5 * deviation);
    }
  });

  test('say so when the length is too long to sample exactly', () => {
    const { notes, min, max } = buildMedium(
      parseSetup({ mesh: { cells: [256, 256] }, medium: { kind: 'log-normal', correlationLength: 30 } }),
    );
    expect(notes.join()).toMatch(/too long to sample exactly/);
    expect(max / min).toBeLessThan(1e3);
  });

  test('are clipped at their median', () => {
    expect(picture({ medium: { kind: 'clipped' } }).replaceAll(/[^#]/g, '')).toHaveLength(32);
  });
});

describe('paint', () => {
  const mesh = { cells: [6, 4] };
  // prettier-ignore
  test.each([
    ['a line', [{ points: [[0, 0], [3, 3]] }], '...#.. ..#... .#.... #.....'],
    ['a box, partly erased', [{ tool: 'box', points: [[4, 2], [1, 1]] }, { value: 'erase', points: [[2, 1]] }], '...... .####. .#.##. ......'],
    ['a fill up to a wall', [{ points: [[2, 0], [2, 3]] }, { tool: 'fill', points: [[5, 0]] }], '..#### ..#### ..#### ..####'],
    ['a stroke from a coarser mesh', [{ points: [[1, 0]], cells: [3, 2] }], '...... ...... ..##.. ..##..'],
    ['a stroke in every coarse cell', [{ points: [[4, 0]], repeat: true }], '.#..#. ...... ...... .#..#.'],
  ])('%s', (_, paint, expected) => expect(picture({ mesh, coarseMesh: { ratio: 3 }, paint })).toBe(expected));
});
