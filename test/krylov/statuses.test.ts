// Cases that users of other solver libraries have reported.
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { conjugateGradients } from '../../src/core/krylov/cg.ts';
import { gmres } from '../../src/core/krylov/gmres.ts';
import { iterate } from '../../src/core/krylov/iterate.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { cells, dense, distance, examine, runs, schwarz } from '../support/lab.ts';

const mesh = { cells: [32, 32] };
const assorted = [
  schwarz('multiscale'),
  schwarz('linear', { correction: 'hybrid', start: 'coarse' }),
  { kind: 'amg' },
  { kind: 'direct' },
];
const statuses = async (input) => (await runs({ mesh, ...input })).map(({ status }) => status);
const withMap = (krylov, mapOf, maxIterations = 500) =>
  examine(
    { mesh: { cells: [12, 12] }, medium: { kind: 'log-normal' }, solvers: [{ kind: 'cg' }] },
    ({ problem, arena }) => {
      const iteration = krylov(arena, problem.system, mapOf);
      const outcome = finish(iterate(iteration, { tolerance: 1e-10, maxIterations }));
      const exact = solve(dense(problem.system.matrix), Matrix.columnVector([...problem.system.load])).to1DArray();
      return { ...outcome, error: distance(iteration.solution(), exact) };
    },
  );

test('a zero initial residual is converged at once', async () => {
  for (const result of await runs({ mesh, boundary: { kind: 'dirichlet', source: 0 }, solvers: assorted })) {
    expect(result).toMatchObject({ status: 'converged', iterations: 0, trueResidual: 0, solution: { min: 0, max: 0 } });
  }
});

test('so is a coarse start that is already exact', async () => {
  const solvers = ['additive', 'deflation'].map((correction) => schwarz('linear', { start: 'coarse', correction }));
  for (const result of await runs({ mesh, coarseMesh: { ratio: 1 }, medium: { kind: 'blank' }, solvers })) {
    expect(result).toMatchObject({ status: 'converged', iterations: 0 });
  }
});

test('a tolerance below rounding ends at the rounding limit', async () => {
  expect(await statuses({ tolerance: 1e-25, solvers: assorted })).toEqual(Array(4).fill('rounding-limit'));
});

test('too few iterations are reported as that', async () => {
  const [result] = await runs({ mesh, maxIterations: 3, solvers: [{ kind: 'cg' }] });
  expect(result).toMatchObject({ status: 'max-iterations', iterations: 3 });
  expect(result.history.true.iterations).toEqual([0, 1, 2, 3]);
});

test('deflation diverges below rounding, where the hybrid holds', async () => {
  const solvers = ['deflation', 'hybrid'].map((correction) =>
    schwarz('multiscale', { ...cells(4), correction, start: 'coarse' }),
  );
  const medium = { kind: 'log-normal', variance: 20, correlationLength: 1 / 16 };
  expect(await statuses({ mesh: { cells: [64, 64] }, medium, tolerance: 1e-16, solvers })).toEqual([
    'diverged',
    'rounding-limit',
  ]);
});

test('an indefinite preconditioner is a breakdown', async () => {
  const { status, error } = await withMap(conjugateGradients, (r, z) =>
    z.set(r.map((entry, k) => (k % 3 ? entry : -entry))),
  );
  expect(status).toBe('breakdown');
  expect(error).not.toBeNaN();
});

test('a preconditioner that is not symmetric fails honestly in CG, and works in GMRES', async () => {
  const skewed = (r, z) => z.set(r.map((entry, k) => entry + 0.9 * (r[k + 1] ?? 0)));
  expect((await withMap(conjugateGradients, skewed)).status).toBe('max-iterations');
  const { status, error, history } = await withMap(gmres, skewed);
  expect(status).toBe('converged');
  expect(error).toBeLessThan(1e-8);
  expect(history.updated).toEqual(history.updated.toSorted((a, b) => b - a));
});

test('methods that are not symmetric show a convergence factor and no κ', async () => {
  for (const result of await runs({
    mesh,
    solvers: ['restricted', 'multiplicative'].map((localSolves) => schwarz('multiscale', { localSolves })),
  })) {
    expect(result).toMatchObject({ status: 'converged', condition: null });
    expect(result.convergenceFactor ** result.iterations).toBeCloseTo(result.history.updated.at(-1), 12);
  }
});

test('one subdomain with an empty coarse space is a direct solve', async () => {
  const [result] = await runs({
    mesh,
    coarseMesh: { ratio: 64, shape: 'squares' },
    solvers: [schwarz('linear', cells(1))],
  });
  expect(result).toMatchObject({ status: 'converged', iterations: 1, coarseDimension: 0 });
  expect(result.notes.join()).toMatch(/coarse space is empty/);
});

test('overlap wider than the domain makes every local solve exact', async () => {
  expect((await runs({ mesh, solvers: [schwarz('none', cells(100))] }))[0]).toMatchObject({
    status: 'converged',
    iterations: 1,
  });
});

test('multigrid and aggregation cope with no strong connections', async () => {
  const solvers = [{ kind: 'amg', threshold: 1 }, schwarz({ kind: 'aggregation', threshold: 1 })];
  expect(await statuses({ medium: { kind: 'log-normal' }, solvers })).toEqual(['converged', 'converged']);
});

test('contrast 1e-12 is solved, and contrast 1e16 comes with a warning', async () => {
  const on = (contrast) => runs({ mesh, medium: { kind: 'interior-islands', contrast }, solvers: assorted });
  const low = await on(1e-12);
  for (const { status, solution } of low) {
    expect(status).toBe('converged');
    expect(solution.max / low[3].solution.max).toBeCloseTo(1, 4);
  }
  for (const { status, notes } of await on(1e16)) {
    expect(`${status}: ${notes.join()}`).toMatch(/^(breakdown|diverged|max-iterations)|^rounding-limit.*beyond double/);
  }
});
