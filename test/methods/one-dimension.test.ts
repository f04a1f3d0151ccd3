import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { solveLine } from '../../src/core/analysis/one-dimension.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { engine, expectClose, solution } from '../support/lab.ts';

function rough(cells: number, exponent: number) {
  const random = createRandom(7);
  return Array.from({ length: cells }, () => 10 ** (exponent * random.uniform()));
}

test('for constant α the solution is the parabola, and the two bases agree', () => {
  const { x, fine, linear, multiscale } = solveLine({
    alpha: Array(12).fill(4),
    ratio: 3,
    length: 2,
    source: 8,
    ends: [1, 3],
  });
  expectClose(
    fine,
    x.map((at) => 1 + at + at * (2 - at)),
    1e-14,
  );
  expectClose(linear.solution, multiscale.solution, 1e-14);
  expectClose(linear.basis[1].values, [0, 1 / 3, 2 / 3, 1, 2 / 3, 1 / 3, 0], 1e-15);
});

test.each(['linear', 'multiscale'] as const)('the %s solution is the Galerkin one in its basis', (kind) => {
  const [cells, alpha] = [23, rough(23, 3)];
  const line = solveLine({ alpha, ratio: 5 });
  const { basis, solution, energyError } = line[kind];
  const nodes = [...Array(cells - 1).keys()].map((k) => k + 1);
  const entry = (i: number, j: number) =>
    i === j ? alpha[i - 1] + alpha[i] : Math.abs(i - j) === 1 ? -alpha[Math.min(i, j)] : 0;
  const A = new Matrix(nodes.map((i) => nodes.map((j) => cells * entry(i, j))));
  const b = Matrix.columnVector(nodes.map(() => 1 / cells));
  const R = new Matrix(basis.slice(1, -1).map(({ first, values }) => nodes.map((node) => values[node - first] ?? 0)));
  const coarse = R.mmul(A).mmul(R.transpose());
  const [u, galerkin] = [solve(A, b), R.transpose().mmul(solve(coarse, R.mmul(b)))];
  expectClose(line.fine, [0, ...u.to1DArray(), 0], 1e-11);
  expectClose(solution, [0, ...galerkin.to1DArray(), 0], 1e-11);
  expectClose(
    basis.slice(1, -1).map(({ energy }) => energy),
    coarse.diag(),
    1e-11,
  );
  expectClose([energyError], [Math.sqrt(1 - galerkin.dot(b) / u.dot(b))], 1e-9);
});

test.each([1, 8, 13, 500])(
  'at ratio %i multiscale coarsening is exact at the coarse nodes, at any contrast and scale',
  (ratio) => {
    for (const scale of [1, 1e-15]) {
      const { multiscale } = solveLine({ alpha: rough(128, 12).map((value) => scale * value), ratio, ends: [1, 0] });
      expect(multiscale.nodalError).toBeLessThan(1e-14);
    }
  },
);

test('linear coarsening is not', () => {
  expect(solveLine({ alpha: rough(128, 6), ratio: 8 }).linear.nodalError).toBeGreaterThan(0.9);
});

test('a row of a medium that varies only with x has the solution of the 2D flow problem', async () => {
  const row = rough(16, 4);
  const input = {
    mesh: { cells: [16, 3] as [number, number], size: [2, 1] as [number, number] },
    medium: { kind: 'values' as const, values: [...row, ...row, ...row] },
    boundary: { kind: 'left-to-right' as const, source: 30 },
    solvers: [{ kind: 'direct' as const }],
  };
  const line = await engine.inspect(parseSetup(input), 0, 'oneDimension', { at: [5, 3] });
  expect(line.row).toBe(2);
  expectClose(line.alpha, row, 1e-15);
  const flow = await solution({ ...input, mesh: { ...input.mesh, element: 'q1' } });
  expectClose(line.fine, flow.subarray(17, 34), 1e-10);
});
