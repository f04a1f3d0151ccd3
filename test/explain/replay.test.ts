import { solve as solveDense, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { REPLAY_BYTES } from '../../src/experiment/inspections/replay.ts';
import { cells, dense, distance, engine, inspect, runs, schwarz } from '../support/lab.ts';

const small = (solver, more = {}) => ({
  mesh: { cells: [16, 16] },
  coarseMesh: { ratio: 4 },
  medium: { kind: 'log-normal', variance: 4, correlationLength: 0.1 },
  solvers: [solver],
  ...more,
});

async function system(setup) {
  const { matrix, load, nodes, basis } = await inspect(setup, 'matrices');
  const [A, f] = [dense(matrix), Matrix.columnVector([...load])];
  const unknowns = ({ values }) => Matrix.columnVector([...nodes].map((node) => values[node]));
  return { A, f, R: basis && dense(basis), unknowns };
}

test.each([
  ['CG', schwarz('linear')],
  ['deflation', schwarz('linear', { correction: 'deflation' })],
  ['GMRES', schwarz('linear', { localSolves: 'restricted' })],
  ['the interface iteration', { kind: 'substructuring' }],
  ['multigrid', { kind: 'amg' }],
])('%s: each iterate has the residual that the solve recorded, in any order', async (_, solver) => {
  const setup = small(solver);
  const [{ iterations, history }] = await runs(setup);
  const { A, f, unknowns } = await system(setup);
  const residualAt = async (step) => {
    const { field } = await inspect(setup, 'replay', { step });
    return Matrix.sub(f, A.mmul(unknowns(field))).norm();
  };
  const first = await residualAt(0);
  for (const step of [3, iterations, 1, iterations - 1]) {
    expect((await residualAt(step)) / first / history.true.residuals[step]).toBeCloseTo(1, 3);
  }
  const last = await inspect(setup, 'replay', { step: 4000 });
  expect(last.step).toBe(iterations);
  expect(last.field.values).toEqual((await inspect(setup, 'solution')).values);
});

test('CG’s energy error falls at every step, and is that of a dense solve', async () => {
  const setup = small(schwarz('none'));
  const { A, f, unknowns } = await system(setup);
  const u = solveDense(A, f);
  const [{ iterations }] = await runs(setup);
  let previous = Infinity;
  for (let step = 0; step <= iterations; step++) {
    const { field, error, energyError } = await inspect(setup, 'replay', { step });
    const e = Matrix.sub(u, unknowns(field));
    expect(distance(unknowns(error), e)).toBeLessThan(1e-4);
    expect(energyError / Math.sqrt(e.dot(A.mmul(e)) / u.dot(f))).toBeCloseTo(1, 4);
    expect(energyError).toBeLessThan(previous);
    previous = energyError;
  }
});

test('the coarse solution’s error is orthogonal to the coarse space', async () => {
  const setup = small(schwarz('multiscale'), { scale: 1e-15 });
  const { A, f, R, unknowns } = await system(setup);
  const { field, error, fine, energyError } = await inspect(setup, 'coarseSolution');
  expect(R.mmul(A.mmul(unknowns(error))).norm() / R.mmul(f).norm()).toBeLessThan(1e-10);
  expect(energyError ** 2).toBeCloseTo(1 - field.energy / fine.energy, 10);
  expect(await inspect(small(schwarz('none')), 'coarseSolution')).toBeNull();
});

test('linear coarse functions carry a uniform flow exactly', async () => {
  const setup = small(schwarz('linear'), { medium: { kind: 'blank' }, boundary: { kind: 'left-to-right' } });
  const { fine, energyError } = await inspect(setup, 'coarseSolution');
  expect(fine.energy).toBeCloseTo(1, 10);
  expect(energyError).toBeLessThan(1e-10);
});

test('memory stays bounded, and a forgotten iterate comes back the same', async () => {
  const setup = { mesh: { cells: [128, 128] }, medium: { kind: 'clipped' }, solvers: [schwarz('none', cells(1))] };
  const early = await inspect(setup, 'replay', { step: 5 });
  const before = engine.bytesInUse;
  const steps = 600;
  expect(steps * 8 * 127 ** 2).toBeGreaterThan(2 * REPLAY_BYTES);
  expect((await inspect(setup, 'replay', { step: steps })).step).toBe(steps);
  expect(engine.bytesInUse - before).toBeLessThan(REPLAY_BYTES);
  expect(distance((await inspect(setup, 'replay', { step: 5 })).field.values, early.field.values)).toBe(0);
});
