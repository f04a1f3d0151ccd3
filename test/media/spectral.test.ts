import { describe, expect, test } from 'vitest';
import { sumOfWaves } from '../../src/core/media/fourier.ts';
import { wavesOf } from '../../src/core/media/spectral-field.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { redrawNotes } from '../../src/experiment/setup/redraw-notes.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { expectClose } from '../support/lab.ts';

const { PI, exp, sqrt, hypot, cos, sin, log } = Math;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const correlation = (a, b) =>
  mean(a.map((value, k) => value * b[k])) / sqrt(mean(a.map((v) => v * v)) * mean(b.map((v) => v * v)));
const alphaOf = (medium, mesh) =>
  buildMedium(parseSetup({ mesh, medium })).alpha.filter((_, triangle) => triangle % 2 === 0);
const fieldOf = (options, cells, size = [1, 1]) =>
  alphaOf({ kind: 'log-normal', variance: 1, spectral: true, ...options }, { cells, size }).map(log);

/** With K₁(t) = ∫ exp(-t cosh s) cosh s ds. */
const whittle = (t) =>
  t === 0
    ? 1
    : 10 * t * mean(Array.from({ length: 500 }, (_, k) => Math.cosh((k + 0.5) / 50)).map((c) => c * exp(-t * c)));

const MODELS = [
  { model: { covariance: 'exponential' }, expected: (s) => exp(-s) },
  { model: { covariance: 'gaussian' }, expected: (s) => exp((-PI * s * s) / 4) },
  { model: { covariance: 'matern' }, expected: whittle },
  { model: { covariance: 'matern', smoothness: 0.5 }, expected: (s) => exp(-s / sqrt(2)) },
  { model: { covariance: 'matern', smoothness: 1.5 }, expected: (s) => (1 + sqrt(1.5) * s) * exp(-sqrt(1.5) * s) },
];

// prettier-ignore
const LAGS = [[0, 0], [1, 0], [0, 1], [2, 1], [-2, 1], [3, 3], [6, 0], [0, 6], [7, 4], [-7, 4], [20, 0]];

describe.each(MODELS)('$model', ({ model, expected }) => {
  test.each([
    [0.03, undefined, 0],
    [0.06, 0.015, 30],
  ])(
    'has its covariance in the samples, with the lengths %d and %s at %d°',
    (correlationLength, crossLength, angle) => {
      const [n, hx, hy] = [128, 2 / 128, 1.5 / 128];
      const fields = [...Array(16).keys()].map((seed) =>
        fieldOf({ ...model, correlationLength, crossLength, angle, seed }, [n, n], [2, 1.5]),
      );
      const [c, s] = [cos((angle * PI) / 180), sin((angle * PI) / 180)];
      for (const [di, dj] of LAGS) {
        let sum = 0;
        for (const z of fields)
          for (let j = 0; j < n - 8; j++)
            for (let i = 8; i < n - 24; i++) sum += z[j * n + i] * z[(j + dj) * n + i + di];
        const distance = hypot(
          (c * di * hx + s * dj * hy) / correlationLength,
          (c * dj * hy - s * di * hx) / (crossLength ?? correlationLength),
        );
        // About three standard errors.
        expect(Math.abs(sum / (16 * (n - 8) * (n - 32)) - expected(distance))).toBeLessThan(0.045);
      }
      const all = fields.flatMap((z) => [...z]);
      expect(mean(all.map((z) => z ** 4)) / mean(all.map((z) => z * z)) ** 2).toBeCloseTo(3, 0.5);
    },
  );

  test.each([
    [1e-3, 1e-3, 0],
    [5, 5, 0],
    [2, 0.002, -70],
    [0.01, 3, 200],
  ])('has it in its waves too, with the lengths %d and %d at %d°', (along, across, angle) => {
    const { kx, ky, amplitudes } = wavesOf(
      { model: model.covariance, smoothness: model.smoothness ?? 1, lengths: [along, across], angle },
      7,
      1,
    );
    const [c, s] = [cos((angle * PI) / 180), sin((angle * PI) / 180)];
    for (const [a, b] of LAGS.map((lag) => lag.map((steps) => steps / 4))) {
      const [x, y] = [c * a * along - s * b * across, s * a * along + c * b * across];
      const found = amplitudes.reduce(
        (sum, amplitude, k) => sum + (amplitude ** 2 / 2) * cos(kx[k] * x + ky[k] * y),
        0,
      );
      expect(Math.abs(found - expected(hypot(a, b)))).toBeLessThan(0.02);
    }
  });

  test('is one field on every mesh, and in any unit of length', () => {
    const [coarse, fine] = [1, 3].map((k) => fieldOf(model, [21 * k, 10 * k]));
    expectClose(
      coarse,
      coarse.map((_, cell) => fine[(3 * Math.floor(cell / 21) + 1) * 63 + 3 * (cell % 21) + 1]),
      1e-4,
    );
    expectClose(fieldOf({ ...model, correlationLength: 1000 / 32 }, [21, 10], [1000, 1000]), coarse, 1e-6);
  });
});

test.each([
  ['correlationLength', 0.03],
  ['correlationLength', 0.5],
  ['crossLength', 0.1],
  ['angle', 30],
  ['smoothness', 1],
])('the field changes in proportion to a small change of %s from %d', (key, value) => {
  const at = (factor) => fieldOf({ covariance: 'matern', crossLength: 0.05, [key]: value * factor }, [48, 48]);
  const [base, near, far] = [1, 1.01, 1.1].map(at);
  const change = (other) => sqrt(mean(other.map((z, k) => (z - base[k]) ** 2)));
  expect(change(far)).toBeLessThan(0.25);
  expect(change(far) / change(near)).toBeGreaterThan(6);
});

test('seeds give unrelated fields', () => {
  expect(
    Math.abs(correlation(...[1, 2].map((seed) => fieldOf({ seed, correlationLength: 0.01 }, [96, 96])))),
  ).toBeLessThan(0.06);
});

test('the fast sum of waves is the plain one', () => {
  const { uniform } = createRandom(3);
  const list = (size) => Array.from({ length: 40 }, () => size * (2 * uniform() - 1));
  const waves = { kx: list(300), ky: list(3000), phases: list(PI), amplitudes: list(1) };
  for (const [nx, ny] of [
    [2, 3],
    [16, 13],
  ]) {
    const plain = Array.from(
      { length: nx * ny },
      (_, cell) =>
        40 *
        mean(
          waves.amplitudes.map(
            (a, k) =>
              a *
              cos(
                waves.phases[k] -
                  waves.kx[k] * 0.1 * ((cell % nx) + 0.5) -
                  waves.ky[k] * 0.3 * (Math.floor(cell / nx) + 0.5),
              ),
          ),
        ),
    );
    expectClose(sumOfWaves({ nx, ny, hx: 0.1, hy: 0.3, element: 'p1' }, waves), plain, 1e-4);
  }
});

test.each([0, 0.13, 0.5, 0.9, 1])('a clipped field has the volume fraction %d', (fraction) => {
  for (const spectral of [false, true])
    expect(mean(alphaOf({ kind: 'clipped', contrast: 2, fraction, spectral }, { cells: [20, 10] })) - 1).toBeCloseTo(
      fraction,
      12,
    );
});

test('only the field that is drawn cell by cell is said to be redrawn', () => {
  const notes = (medium) =>
    redrawNotes(parseSetup({ medium: { kind: 'clipped', ...medium }, study: { parameter: 'cells', values: [8, 16] } }));
  expect(notes({})).toEqual([expect.stringContaining('"spectral": true')]);
  expect([{ spectral: true }, { covariance: 'gaussian' }, { crossLength: 0.1 }].flatMap(notes)).toEqual([]);
});

test('lengths that cannot be drawn are refused', () => {
  expect(() => parseSetup({ medium: { kind: 'clipped', crossLength: 100 } })).toThrow(/factor of 1000/);
  expect(() => parseSetup({ medium: { kind: 'clipped', spectral: true, correlationLength: 1e-20 } })).toThrow(
    /at least 1e-8/,
  );
});
