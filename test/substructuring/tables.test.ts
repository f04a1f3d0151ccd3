// The figures are those of an independent implementation in SciPy.
import { describe, expect, test } from 'vitest';
import { cells, runs, schwarz } from '../support/lab.ts';
import { expectCount, expectFigures, onSquares } from './figures.ts';

const settled = (input) => runs(input, { condition: true });

// prettier-ignore
test.each([
  [4, 4, [[15, 35.3], [6, 37.1], [4, 2.45], [4, 1.628], [3, 1.044]], [2.079, 1.118]],
  [4, 8, [[23, 75.1], [7, 61.1], [5, 3.3], [5, 2.219], [4, 1.153]], [2.793, 1.278]],
  [4, 16, [[34, 155], [7, 86.4], [5, 4.32], [6, 2.96], [5, 1.318]], [3.647, 1.484]],
  [4, 32, [[48, 316], [8, 113], [6, 5.5], [6, 3.842], [5, 1.532]], [4.64, 1.733]],
  [8, 8, [[45, 290], [22, 2126], [9, 3.21], [9, 2.452], [4, 1.175]], [3.095, 1.315]],
  [16, 8, [[84, 1152], [74, 42780], [10, 3.21], [10, 2.513], [4, 1.18]], [3.17, 1.323]],
])('a blank medium in %i² pieces of %i² cells', async (n, m, figures, bilinear) => {
  const medium = { kind: 'blank' };
  const bddc = ['vertices', 'edges'].map((primal) => ({ kind: 'bddc', primal }));
  const solvers = [{ kind: 'schur' }, { kind: 'neumann-neumann', coarse: 'none' }, { kind: 'neumann-neumann' }, ...bddc];
  const sizes = [0, 0, (n - 2) ** 2, (n - 1) ** 2, (n - 1) ** 2 + 2 * n * (n - 1)];
  (await settled({ ...onSquares(n, m), medium, solvers })).forEach((run, k) => expectFigures(run, [...figures[k], sizes[k]]));
  const onQ1 = await settled({ ...onSquares(n, m, 'q1'), medium, solvers: bddc });
  onQ1.forEach(({ condition }, k) => expect(Math.abs(condition / bilinear[k] - 1)).toBeLessThan(0.01));
});

const checkerboard = (count) => ({ medium: { kind: 'checkerboard', count } });
const PROBLEMS = [
  checkerboard(8),
  checkerboard(10),
  ...['layers', 'l-shapes', 'fine-islands'].map((kind) => ({ medium: { kind } })),
  { ...checkerboard(10), boundary: { kind: 'left-to-right' } },
].map((problem) => ({ ...onSquares(8, 8), ...problem }));

describe('at contrast 1e6', () => {
  // BDDC's iterations, κ and coarse size, and FETI-DP's iterations.
  // For edges and stiffness on fine islands, SciPy's Lanczos gave 2.20, but the whole spectrum ends at 2.2316.
  // prettier-ignore
  test.each([
    ['vertices', 'multiplicity', [[-49, 1.55e6, 49], [-68, 5.94e5, 49], [-41, 3.03e5, 49], [-64, 2.25e5, 49], [-86, 2.6e5, 49], [-78, 5.94e5, 63]]],
    ['vertices', 'stiffness', [[2, 1, 49, 2], [16, 23.6, 49, 16], [-41, 3.03e5, 49], [16, 5.41, 49, 17], [22, 6.82, 49, 19], [18, 33.8, 63, 19]]],
    ['vertices', 'deluxe', [[2, 1, 49, 2], [12, 13.2, 49, 13], [-41, 3.03e5, 49], [12, 3.4, 49, 12], [12, 3.19, 49, 12], [14, 19, 63, 14]]],
    ['edges', 'stiffness', [[2, 1, 161, 2], [15, 23.6, 161, 17], [9, 2.1, 161, 9], [5, 1.23, 161, 6], [10, 2.23, 161, 9], [18, 33.8, 175, 20]]],
    ['edges', 'deluxe', [[2, 1, 161, 2], [13, 13.2, 161, 15], [8, 2.1, 161, 9], [5, 1.14, 161, 5], [6, 1.45, 161, 6], [14, 19, 175, 14]]],
    ['adaptive', 'multiplicity', [[1, 1, 833, 1], [11, 2.52, 157, 11], [10, 2.1, 63, 11], [14, 4.31, 161, 14], [10, 2.06, 497, 10], [9, 2.46, 173, 9]]],
    ['adaptive', 'stiffness', [[2, 1, 49, 2], [11, 3.32, 61, 12], [10, 2.1, 63, 11], [16, 5.41, 49, 17], [22, 6.82, 49, 19], [9, 3.24, 77, 10]]],
    ['adaptive', 'deluxe', [[2, 1, 49, 2], [10, 2.46, 61, 11], [10, 2.13, 63, 11], [12, 3.4, 49, 12], [12, 3.19, 49, 12], [9, 2.41, 77, 9]]],
  ])('BDDC and FETI-DP with %s and %s', async (primal, scaling, figures) => {
    for (const [k, problem] of PROBLEMS.entries()) {
      const [bddc, feti] = await settled({ ...problem, solvers: ['bddc', 'feti-dp'].map((kind) => ({ kind, primal, scaling })) });
      expectFigures(bddc, figures[k]);
      expectFigures(feti, figures[k].with(0, figures[k][3] ?? feti.residualIterations));
    }
  });

  // prettier-ignore
  test.each([
    [{ kind: 'neumann-neumann' }, [[6, 2.86, 36], [13, 8.82, 36], [-32, 1.05e6, 36], [15, 4.55, 36], [19, 10.2, 36], [15, 7.04, 48]]],
    [schwarz('agdsw', cells(2)), [[21, 9.52, 161], [25, 12.4, 161], [27, 13.1, 161], [21, 8.39, 161], [16, 5, 497], [21, 12.5, 161]]],
  ])('%j', async (solver, figures) => {
    for (const [k, problem] of PROBLEMS.entries()) expectFigures((await settled({ ...problem, solvers: [solver] }))[0], figures[k]);
  });
});

test.each([1e-6, 1e2, 1e4, 1e8, 1e10, 1e12])('adaptive deluxe is the same at contrast %d', async (contrast) => {
  const medium = { kind: 'checkerboard', count: 10, contrast };
  for (const run of await settled({ ...onSquares(8, 8), medium, solvers: [{ kind: 'bddc' }, { kind: 'feti-dp' }] })) {
    expectFigures(run, [11, contrast === 1e2 ? 2.43 : 2.46, 61]);
  }
});

// prettier-ignore
test.each([
  ['clipped', [[20, 6.28, 336], [11, 1.97, 666]], [31, 939]],
  ['channels', [[17, 4.42, 327], [12, 2.03, 634]], [35, 722]],
  ['log-normal', [[24, 9.29, 269], [10, 1.99, 628]], [27, 853]],
])('at 256², adaptive BDDC has a small coarse space on %s', async (kind, figures, [iterations, functions]) => {
  const problem = { ...onSquares(16, 16), medium: { kind } };
  const found = await settled({ ...problem, solvers: [0.1, 0.5].map((threshold) => ({ kind: 'bddc', threshold })) });
  found.forEach((run, k) => expectFigures(run, figures[k]));
  const [agdsw] = await runs({ ...problem, solvers: [schwarz('agdsw', { ...cells(2), correction: 'hybrid' })] });
  expect(agdsw.coarseDimension).toBe(functions);
  expectCount(agdsw.iterations, iterations);
});

test.each([
  [{ kind: 'blank' }, [34, 20, 130, 26, 15, 12]],
  [{ kind: 'l-shapes' }, [56, 39, 71, 43, 26, 23]],
  [{ kind: 'checkerboard', count: 10 }, [55, 30, 72, 40, 19, 15]],
])('optimised Schwarz on %j', async (medium, expected) => {
  const both = ['restricted', 'optimised'];
  const solvers = [
    ...both.map((localSolves) => schwarz('none', { ...cells(1), localSolves })),
    ...[0.3, 10].map((robin) => schwarz('none', { ...cells(1), localSolves: 'optimised', robin })),
    ...both.map((localSolves) => schwarz('gdsw', { ...cells(1), localSolves, correction: 'hybrid' })),
  ];
  const found = await runs({ ...onSquares(8, 8), medium, solvers });
  expect(found).toHaveLength(6);
  found.forEach((run, k) => expectCount(run.residualIterations, expected[k]));
});
