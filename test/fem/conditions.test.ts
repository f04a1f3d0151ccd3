import { Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { solvers } from '../../src/core/catalogue.ts';
import { SIDES } from '../../src/core/fem/conditions.ts';
import { datumOf } from '../../src/core/formula/evaluate.ts';
import { problemNotes } from '../../src/experiment/setup/problem-notes.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { cells, dense, engine, examine, expectClose, inspect, runs, schwarz, solution } from '../support/lab.ts';
import { CELLS, namedVariants } from '../support/variants.ts';
import { manufactured } from './manufactured.ts';

const direct = [{ kind: 'direct' }];
const findings = (input) => engine.findings(parseSetup(input));
const sum = (values) => values.reduce((total, value) => total + value, 0);

const KINDS = [
  ['value', 'value', 'value', 'value'],
  ['value', 'flux', 'flux', 'flux'],
  ['robin', 'robin', 'robin', 'robin'],
  ['flux', 'value', 'robin', 'value'],
  ['flux', 'flux', 'flux', 'flux'],
];
const TENSORS = [
  {},
  { anisotropy: 3 },
  { anisotropy: 0.1, direction: 30 },
  { anisotropy: '0.3 + x/4', direction: '-40 + 25y' },
];

/** By Simpson's rule. */
function integralAlong(side, formula, [width, height]) {
  const q = datumOf(formula);
  const length = side === 'left' || side === 'right' ? height : width;
  const place = (s) => ({ left: [0, s], right: [width, s], bottom: [s, 0], top: [s, height] })[side];
  return (
    (length / 1200) *
    sum(Array.from({ length: 401 }, (_, k) => (k % 400 ? 2 + 2 * (k % 2) : 1) * q(...place((k * length) / 400))))
  );
}

describe.each(['p1', 'q1'])('%s elements', (element) => {
  describe.each(TENSORS)('with %j', (tensor) => {
    test.each(KINDS)('are of second order with %s, %s, %s and %s, in u and in the flows', async (...kinds) => {
      const { input, inflows } = manufactured(kinds, tensor);
      const size = [1.5, 1];
      const setups = [1, 2, 4].map((k) => ({
        ...input,
        mesh: { cells: [15 * k, 12 * k], size, element },
        solvers: direct,
      }));
      const [coarse, fine] = await Promise.all(setups.slice(1).map(findings));
      const order = (errorOf) => Math.log2(errorOf(coarse) / errorOf(fine));
      expect(Math.abs(order(({ discretisationError }) => discretisationError.l2) - 2)).toBeLessThan(0.06);
      let misfit = Math.abs(order(({ discretisationError }) => discretisationError.maximum) - 2) / 0.05;
      if ([kinds.slice(0, 2), kinds.slice(2)].every((pair) => pair.some((kind) => kind !== 'value'))) {
        // Between two open sides, a corner's error is h² (a + b log h). Over h², it then takes equal steps.
        // At first order they would differ by a quarter of the last error.
        const u = datumOf(input.exact);
        const [a, b, c] = (await Promise.all(setups.map((setup) => solution(setup)))).map(
          (values, k) => 4 ** k * (values[15 * 2 ** k] - values[0] - u(1.5, 0) + u(0, 0)),
        );
        misfit = Math.abs(c - 2 * b + a) / (0.1 * 16 * fine.discretisationError.maximum);
      }
      expect(misfit).toBeLessThan(1);
      const exact = SIDES.map((side) => integralAlong(side, inflows[side], size));
      expect(order(({ balance }) => sum(SIDES.map((side, k) => Math.abs(balance[side] - exact[k]))))).toBeGreaterThan(
        1.7,
      );
      expect(Math.abs(sum(Object.values(fine.balance)))).toBeLessThan(1e-11);
    });
  });

  test('give a linear solution and its flows exactly, under a turned tensor', async () => {
    // K = [[5, 3], [3, 5]] / 8 and ∇u = (1, 2).
    const boundary = {
      kind: 'sides',
      left: { value: 'x + 2y' },
      bottom: { value: 'x + 2y' },
      right: { flux: 11 / 8 },
      top: { value: 'x + 2y + 13/16', transfer: 2 },
    };
    const { balance, discretisationError } = await findings({
      mesh: { cells: [7, 5], size: [3, 2], element },
      medium: { kind: 'blank' },
      anisotropy: 0.25,
      direction: 45,
      boundary,
      exact: 'x + 2y',
    });
    expect(discretisationError.maximum).toBeLessThan(1e-13);
    expectClose(Object.values(balance), [-22 / 8, 22 / 8, -39 / 8, 39 / 8, 0], 1e-13);
  });

  test('measure the error of x² by its interpolation error h² / √30', async () => {
    const boundary = { kind: 'sides', source: -2, left: { value: 0 }, right: { value: 1 } };
    const { discretisationError } = await findings({
      mesh: { cells: [10, 4], element },
      medium: { kind: 'blank' },
      boundary,
      exact: 'x^2',
    });
    // Bilinear elements are exact at the nodes.
    expect(discretisationError.maximum).toBeLessThan(element === 'q1' ? 1e-14 : 0.01);
    expect(discretisationError.l2 / (0.01 / Math.sqrt(30))).toBeCloseTo(1, element === 'q1' ? 10 : 1);
  });
});

test.each([1e-12, 1e6, 1e12, 1e16])(
  'layers in series pass what their resistances allow, at the contrast %d',
  async (high) => {
    for (const scale of [1, 1e-15]) {
      const medium = { kind: 'values', values: [high, 1, 3, high], shape: [4, 1] };
      const boundary = { kind: 'sides', left: { value: 7.3 }, right: { value: 2.1, transfer: 4 * scale } };
      const { balance } = await findings({ mesh: { cells: [24, 9] }, medium, scale, boundary });
      const flow = (scale * 5.2) / ((2 / high + 1 + 1 / 3) / 4 + 1 / 4);
      expectClose(Object.values(balance), [flow, -flow, 0, 0, 0], 1e-8);
    }
  },
);

test('where nothing drives a flow, there is none', async () => {
  const boundary = { kind: 'sides', left: { value: 0.7 }, top: { value: 0.7, transfer: 3 } };
  expect(await findings({ mesh: { cells: [24, 24] }, boundary })).toEqual({
    notes: [],
    balance: { left: 0, right: 0, bottom: 0, top: 0, sources: 0 },
  });
});

test('the two presets are sides like any others', async () => {
  const input = { mesh: { cells: [24, 16] }, solvers: direct };
  const zero = Object.fromEntries(SIDES.map((side) => [side, { value: 0 }]));
  expect(await solution({ ...input, boundary: { kind: 'sides', source: 1, ...zero } })).toEqual(await solution(input));
  const sides = { kind: 'sides', left: { value: 1 }, right: { value: '1 - 1' }, top: { flux: 0 } };
  expect(await findings({ ...input, boundary: sides })).toEqual(
    await findings({ ...input, boundary: { kind: 'left-to-right' } }),
  );
});

test('values that clash at a corner get a note, and rounding does not', () => {
  const notes = (left, top) =>
    problemNotes(parseSetup({ boundary: { kind: 'sides', left: { value: left }, top: { value: top } } }));
  expect(notes(1, 0)).toEqual([expect.stringContaining('corner (top left)')]);
  expect(notes('sin(pi y)', 0)).toEqual([]);
});

describe('with no fixed side', () => {
  const input = {
    mesh: { cells: [12, 9] },
    medium: { kind: 'log-normal', variance: 2, correlationLength: 0.2 },
    solvers: direct,
  };
  const wells = [1, -1].map((rate) => ({ at: [0.5 + rate / 3, 0.4], rate }));

  test('the solution is that of the singular system, with mean zero', async () => {
    const setup = { ...input, boundary: { kind: 'sides' }, wells };
    const [A, load] = await examine(setup, ({ problem }) => [dense(problem.neumann), [...problem.system.load]]);
    const u = pseudoInverse(A, 1e-13).mmul(Matrix.columnVector(load)).to1DArray();
    // Six triangles meet at an inner node, three on a side, and two or one at a corner.
    const weights = u.map((_, node) => {
      const [i, j] = [node % 13, Math.floor(node / 13)];
      return i % 12 && j % 9 ? 6 : i % 12 || j % 9 ? 3 : i / 12 === j / 9 ? 2 : 1;
    });
    const mean = sum(u.map((value, node) => value * weights[node])) / sum(weights);
    expectClose(
      await solution(setup),
      u.map((value) => value - mean),
      1e-10,
    );
    expect((await runs(setup))[0].notes).toEqual([
      expect.stringMatching(/^No side fixes u.*mean zero.*tied to zero.$/),
    ]);
  });

  test.each([
    [{ source: 1 }, '1'],
    [{ source: 1e-15, left: { flux: 2e-15 } }, '3e-15'],
    [{ source: 'x^2', left: { flux: -0.333 } }, '3.333e-4'],
    [{ source: 'cos(pi x) + 1e-4' }, '1e-4'],
    [{ source: 'x < 0.3 ? 7 : -2.5' }, '0.3'],
    [{ source: 1, top: { value: 5, transfer: 0 } }, '1'],
  ])('%j is refused, with the amount', async (sides, amount) => {
    await expect(runs({ ...input, boundary: { kind: 'sides', ...sides } })).rejects.toThrow(`they add up to ${amount}`);
  });

  test.each([
    'x^2 - 1/3',
    'x < 0.3 ? 7 : -3',
    'x < 0.5 ? 1 : -1',
    '(hypot(x - 0.4, y - 0.5) < 0.2) - 0.04pi',
    'cos(24pi x)',
  ])('the source %s balances, though not at the nodes, and the run says so', async (source) => {
    const [{ status, notes }] = await runs({ ...input, boundary: { kind: 'sides', source } });
    expect(status).toBe('converged');
    expect(notes.join()).toMatch(/taken off f evenly/);
  });

  test.each(['blank', 'l-shapes', 'clipped'])('the tie does not slow a robust method on %s', async (kind) => {
    const solvers = [schwarz('energy-minimising'), schwarz('geneo', cells(2)), { kind: 'amg' }];
    const problem = { mesh: { cells: [64, 64] }, medium: { kind, contrast: 1e4 }, solvers, wells };
    const [tied, fixed] = await Promise.all(
      [{}, { left: { value: 0 } }].map((sides) => runs({ ...problem, boundary: { kind: 'sides', ...sides } })),
    );
    tied.forEach(({ iterations }, k) => expect(iterations).toBeLessThanOrEqual(2 + 1.25 * fixed[k].iterations));
  });
});

describe.each([
  ['mixed conditions and a turned tensor', manufactured(KINDS[3], TENSORS[3]).input],
  ['Robin’s condition alone', manufactured(KINDS[2]).input],
  ['no fixed side', manufactured(KINDS[4], TENSORS[2]).input],
])('with %s', (name, { exact: __, ...problem }) => {
  const input = { ...problem, mesh: { cells: CELLS }, tolerance: 1e-10, maxIterations: 20000 };
  const floats = name === 'no fixed side';
  const able = solvers.filter(({ kind }) => !floats || kind !== 'dirichlet-neumann');
  test.each(namedVariants(able))('%s finds the solution', async (___, method) => {
    const both = { ...input, solvers: [method, ...direct] };
    expect(await engine.solve(parseSetup(both), 0)).toMatchObject({ status: 'converged' });
    expectClose(await solution(both), await solution(both, 1), 1e-7);
  });
  test.runIf(floats)('Dirichlet–Neumann says why it cannot run', async () => {
    const setup = parseSetup({ ...input, solvers: [{ kind: 'dirichlet-neumann' }] });
    await expect(engine.solve(setup, 0)).rejects.toThrow(/nothing fixes u in its last strip/);
  });
});

test.each([1e-4, 1, 1e8])('GenEO keeps its bound, and ASMG its pace, with the transfer %d', async (transfer) => {
  const robin = Object.fromEntries(SIDES.map((side) => [side, { value: 0, transfer }]));
  const solvers = [schwarz('geneo', cells(1)), { kind: 'asmg' }];
  const input = {
    mesh: { cells: [32, 32] },
    medium: { kind: 'clipped', contrast: 1e3 },
    boundary: { kind: 'sides', source: 1, ...robin },
    solvers,
  };
  const [geneo, asmg] = await runs(input, { condition: true });
  expect(geneo.condition).toBeLessThan(Math.min(20, (await inspect(input, 'geneoSummary')).bound.condition));
  expect(asmg.iterations).toBeLessThan(10);
});

test('the coarse solution carries boundary values that vary', async () => {
  const value = { value: '1 + x - 2y' };
  const boundary = { kind: 'sides', left: value, right: value, bottom: value, top: value };
  const [{ coarseError }] = await runs(
    { mesh: { cells: [24, 24] }, medium: { kind: 'blank' }, boundary, solvers: [schwarz('linear')] },
    { errors: true },
  );
  expect(coarseError).toBeLessThan(1e-12);
});
