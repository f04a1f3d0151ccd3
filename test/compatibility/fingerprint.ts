import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { run } from '../../src/experiment/engine/run.ts';

/** What a Setup means, in a few numbers. Those of α change with any cell, and those of the run with any part of the method. */
export async function fingerprint(setup, engine) {
  const alpha = buildMedium(setup).alpha.reduce((sum, value, k) => sum + (2 + Math.sin(k)) * Math.log(value), 1);
  const { runs } = await run(setup, { engine });
  return {
    alpha,
    runs: runs.map(({ status, iterations, coarseDimension, solution, history }) => ({
      status,
      iterations,
      coarseDimension,
      peak: solution.max,
      firstResidual: iterations > 2 ? history.updated[1] : 1,
    })),
  };
}
