import { expect } from 'vitest';

export const onSquares = (pieces, ratio, element = 'p1') => ({
  mesh: { cells: [pieces * ratio, pieces * ratio], element },
  coarseMesh: { ratio, shape: 'squares' },
});

/** Rounding moves a count by 1 up to 20, and by 5% above. A negative one is so ill-conditioned that only its size is given. */
export function expectCount(found, expected) {
  expect(Math.abs(found - Math.abs(expected))).toBeLessThanOrEqual(
    expected < 0 ? -0.15 * expected : Math.max(1, 0.05 * expected),
  );
}

/** Iterations, κ and the coarse size. */
export function expectFigures(run, [iterations, condition, functions = run.coarseDimension]) {
  expect(run).toMatchObject({ status: 'converged', coarseDimension: functions });
  expectCount(run.residualIterations, iterations);
  expect(Math.abs(run.condition / condition - 1)).toBeLessThan(0.01);
}
