import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  cells,
  dense,
  denseOfMap,
  distance,
  examine,
  inspect,
  productEigenvalues,
  runs,
  schwarz,
} from '../support/lab.ts';

describe.each([
  ['one-level Schwarz', schwarz('none', cells(1))],
  ['linear coarsening', schwarz('linear')],
  ['the hybrid correction', schwarz('multiscale', { correction: 'hybrid' })],
  ['Jacobi', { kind: 'jacobi' }],
  ['algebraic multigrid', { kind: 'amg' }],
])('the spectrum of %s', async (_, solver) => {
  const medium = { kind: 'clipped', contrast: 1e4, correlationLength: 0.1 };
  const input = { mesh: { cells: [16, 16] }, coarseMesh: { ratio: 4 }, medium, solvers: [solver] };
  const { A, M, nodes } = await examine(input, ({ problem, method, arena }) => ({
    A: dense(problem.system.matrix),
    M: denseOfMap(arena, problem.system.matrix.rows, method.solver.preconditioner),
    nodes: [...problem.nodes],
  }));
  const exact = productEigenvalues(M, A);
  const nearest = (value) =>
    exact.reduce((best, other) => (Math.abs(other - value) < Math.abs(best - value) ? other : best));

  test('is that of a symmetric preconditioner', () => expect(distance(M, M.transpose())).toBeLessThan(1e-9));

  test('is found whole', async () => {
    const { values } = await inspect(input, 'spectrum', { kind: 'whole' });
    expect(
      distance(
        values.map((value, k) => value / exact[k]),
        Array(exact.length).fill(1),
      ),
    ).toBeLessThan(1e-6);
  });

  test('settles on true eigenvalues, none of them twice', async () => {
    const { kind, values, condition } = await inspect(input, 'spectrum', { kind: 'settled' });
    expect(kind).toBe('settled');
    expect(condition / (exact.at(-1) / exact[0])).toBeCloseTo(1, 2);
    for (const value of values) expect(Math.abs(value / nearest(value) - 1)).toBeLessThan(2e-3);
    expect(new Set(values.map(nearest)).size).toBe(values.length);
  });

  test("contains the solve's Ritz values", async () => {
    const [{ spectrum }] = await runs(input);
    expect(spectrum.kind).toBe('ritz');
    expect(spectrum.values[0]).toBeGreaterThan(exact[0] * (1 - 1e-6));
    expect(spectrum.values.at(-1)).toBeLessThan(exact.at(-1) * (1 + 1e-6));
  });

  test('has a slowest mode that is an eigenvector', async () => {
    const { values, eigenvalue } = await inspect(input, 'mode', {});
    const v = Matrix.columnVector(nodes.map((node) => values[node]));
    const energy = (x) => x.transpose().mmul(A).mmul(x).get(0, 0);
    const residual = M.mmul(A.mmul(v)).sub(Matrix.mul(v, eigenvalue));
    expect(eigenvalue / exact[0]).toBeCloseTo(1, 2);
    expect(Math.sqrt(energy(residual) / energy(v))).toBeLessThan(0.01 * eigenvalue);
  });
});
