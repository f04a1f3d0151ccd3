import { expect, test } from 'vitest';
import { solveAccurately } from '../../src/core/accuracy/accurate-solve.ts';
import { errorChecker } from '../../src/core/accuracy/error-check.ts';
import { referenceOf } from '../../src/core/accuracy/reference.ts';
import { solvers } from '../../src/core/catalogue.ts';
import { groundingOf } from '../../src/core/fem/grounding.ts';
import { hasSolved } from '../../src/core/krylov/status.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { run } from '../../src/experiment/engine/run.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { solve } from '../../src/experiment/solving/solve.ts';
import { errorOf, exactSolution } from '../support/exact-solution.ts';
import { engine, examine, expectClose, inspect, runs, schwarz, solution } from '../support/lab.ts';
import { namedVariants } from '../support/variants.ts';

const flow = (medium, more = {}) => ({
  mesh: { cells: [32, 32] },
  medium,
  boundary: { kind: 'left-to-right' },
  solvers: [{ kind: 'cg' }],
  ...more,
});
const walls = (contrast) => ({ kind: 'layers', direction: 'vertical', count: 7, contrast });
const atUnknowns = ({ nodes }, field) => Float64Array.from(nodes, (node) => field[node]);

async function trueError(input, index = 0) {
  const field = await solution(input, index);
  return examine(input, ({ problem }) => errorOf(problem, atUnknowns(problem, field)), index);
}

async function stagesOf(input) {
  const stages = [];
  await engine.clear();
  await run(parseSetup(input), { engine, onEvent: ({ stage }) => stage !== stages.at(-1) && stages.push(stage) });
  return stages;
}

test.each([
  [
    'a dipole inside one island',
    flow(
      { kind: 'blank' },
      {
        boundary: { kind: 'dirichlet', source: 0 },
        paint: [
          {
            tool: 'box',
            points: [
              [5, 7],
              [25, 20],
            ],
            value: Math.PI * 1e14,
          },
        ],
        wells: [1, -1].map((rate) => ({ at: [0.5 + rate / 5, 0.4], rate })),
      },
    ),
  ],
  ['floating layers at 1e16', flow(walls(1e16))],
  ['islands at 1e18, scaled', flow({ kind: 'fine-islands', contrast: 1e18 }, { scale: 1e-15, boundary: undefined })],
  ['stretched Q1 cells', flow(walls(1e11), { mesh: { cells: [20, 24], size: [30, 1], element: 'q1' } })],
  [
    'opposite wells',
    flow({ kind: 'clipped', contrast: 1e13 }, { wells: [1, -1].map((rate) => ({ at: [0.5 + rate / 4, 0.4], rate })) }),
  ],
])('the reference has twelve digits on %s', async (_, input) => {
  const error = await examine(input, ({ problem, arena }) =>
    errorOf(problem, finish(referenceOf(arena, problem)).values),
  );
  expect(error).toBeLessThan(1e-12);
});

test('multigrid gives the same reference, or none', async () => {
  const byMultigrid = (contrast) =>
    examine(flow({ kind: 'clipped', contrast }), ({ problem, arena }) => {
      const network = { matrix: problem.system.matrix, grounding: groundingOf(arena, problem) };
      const found = finish(solveAccurately(arena, network, [problem.system.load], false));
      return found && errorOf(problem, found[0].values);
    });
  for (const contrast of [1e-10, 1e6, 1e12]) expect(await byMultigrid(contrast)).toBeLessThan(1e-12);
  expect(await byMultigrid(1e17)).toBeUndefined();
});

test.each(namedVariants(solvers, [32, 32]))('%s claims no wrong flow', async (_, method) => {
  const input = flow(walls(1e-7), { solvers: [method], maxIterations: 400 });
  const [result] = await runs(input, { errors: true });
  const error = await trueError(input);
  expect(Math.abs(result.error - error)).toBeLessThanOrEqual(1e-10 * Math.max(1, error));
  expect(error).toBeLessThanOrEqual(hasSolved(result.status) ? 1e-3 : Infinity);
});

test('a method goes on past the papers’ count, at which it was wrong', async () => {
  const input = flow({ kind: 'fine-islands' }, { solvers: [schwarz('multiscale')] });
  const [result] = await runs(input);
  const byResidual = await engine.examine(parseSetup(input), 0, (prepared) => solve(prepared, 'residual'));
  expect(result).toMatchObject({ status: 'converged', residualIterations: byResidual.iterations, notes: [] });
  expect(await trueError(input)).toBeLessThanOrEqual(1e-3);
  expect(await trueError({ ...input, maxIterations: byResidual.iterations })).toBeGreaterThan(1e-2);

  const [cut] = await runs({ ...input, maxIterations: byResidual.iterations });
  expect(cut.status).toBe('max-iterations');
  expect(cut.notes).toEqual([expect.stringMatching(/met the tolerance at step \d+, but the error is 0\.\d+ times/)]);

  const history = await inspect(input, 'errorHistory');
  expect(history.maximum).toHaveLength(result.iterations + 1);
  expect(history.maximum.at(-1)).toBeCloseTo(await trueError(input), 10);
  // CG minimises the energy of the error.
  expect(history.energy.every((error, k) => k === 0 || error <= history.energy[k - 1] * (1 + 1e-9))).toBe(true);
  const replayed = await inspect(input, 'replay', { step: 5000 });
  expect(replayed.step).toBe(result.iterations);
  expect(replayed.energyError / history.energy.at(-1)).toBeCloseTo(1, 6);
});

test.each(['direct', 'amg'])('%s refines its way past the rounded diagonal', async (kind) => {
  const input = flow({ kind: 'fine-islands', contrast: Math.PI * 1e13 }, { solvers: [{ kind }] });
  const [result] = await runs(input);
  expect(hasSolved(result.status)).toBe(true);
  expect(result.iterations).toBeGreaterThan(result.residualIterations);
  expect(await trueError(input)).toBeLessThanOrEqual(1e-3);
});

test.each([4, 32])('so does the interface iteration, with coarse cells of %i', async (ratio) => {
  const more = {
    coarseMesh: { ratio },
    tolerance: 1e-24,
    solvers: [{ kind: 'substructuring', acceleration: 'gmres' }],
  };
  const input = flow({ kind: 'fine-islands', contrast: Math.PI * 1e7 }, more);
  expect(hasSolved((await runs(input))[0].status)).toBe(true);
  expect(await trueError(input)).toBeLessThanOrEqual(1e-12);
});

test('where u is zero, the error is measured against the start', async () => {
  const input = { mesh: { cells: [16, 16] }, boundary: { kind: 'dirichlet', source: 0 }, scale: 1e-15 };
  const methods = [{ kind: 'asmg', start: 'random' }, { kind: 'jacobi' }];
  const [random, zero] = await runs({ ...input, solvers: methods }, { errors: true });
  expect(zero).toMatchObject({ status: 'converged', iterations: 0, error: 0 });
  expect(random).toMatchObject({ status: 'converged', notes: [] });
  expect(Math.max(random.solution.max, -random.solution.min)).toBeLessThanOrEqual(1e-3);
  const history = await inspect({ ...input, solvers: methods }, 'errorHistory');
  expectClose([history.maximum[0], history.energy[0]], [1, 1], 1e-12);
});

test('without a reference nothing is claimed', async () => {
  const values = Array.from(
    { length: 1024 },
    (_, cell) => (2 + Math.cos(cell)) * (Math.sin(cell * cell) > 0.7 ? 1e20 : 1e-20),
  );
  const input = flow({ kind: 'values', values }, { solvers: [{ kind: 'jacobi' }] });
  const found = await run(parseSetup(input), { engine, errors: true });
  expect(found.flow).toBeUndefined();
  expect(found.runs[0]).toMatchObject({ status: 'breakdown', error: null });
  expect(found.runs[0].notes.join()).toMatch(/the error is unknown: .* double precision.*The flow is not given/);
});

test('a source of one sign needs no reference, and a flow needs one for all its methods', async () => {
  const references = async (input) => (await stagesOf(input)).filter((stage) => stage === 'Solving accurately').length;
  for (const source of [1, -2]) {
    expect(await references({ mesh: { cells: [32, 32] }, boundary: { kind: 'dirichlet', source } })).toBe(0);
  }
  expect(await references(flow(walls(1e6), { solvers: undefined }))).toBe(1);
});

test('the certificate passes no iterate that is wrong', async () => {
  const input = { mesh: { cells: [16, 16] }, medium: { kind: 'clipped' } };
  const verdicts = await examine(input, ({ problem, method, arena }) =>
    [0.99e-3, 1.01e-3].map((share) => {
      const checker = errorChecker(arena, problem, 1e-6, method.solver.begin(arena));
      const found = finish(checker.check(arena.f64From(exactSolution(problem).map((u) => u * (1 + share)))));
      return [found === 'small', checker.reference === undefined];
    }),
  );
  expect(verdicts).toEqual([
    [true, true],
    [false, false],
  ]);
});

test('the coarse solution’s conductivity is k (1 + coarseError²)', async () => {
  const input = flow({ kind: 'log-normal', variance: 2 }, { solvers: [schwarz('multiscale'), { kind: 'jacobi' }] });
  const { flow: found, runs: results } = await run(parseSetup(input), { engine, errors: true });
  const { field } = await inspect(input, 'coarseSolution');
  expect(field.energy / found.conductivity).toBeCloseTo(1 + results[0].coarseError ** 2, 9);
  expect(results[1].coarseError).toBeNull();
});
