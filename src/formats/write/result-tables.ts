// A run's results as tables, for the CSV and LaTeX writers and the terminal.
import type { History, SolveResult } from '../../experiment/results.ts';
import type { Cell, Table } from './table.ts';

const RESULT_COLUMNS: Record<string, (run: SolveResult) => Cell> = {
  method: (run) => run.name,
  status: (run) => run.status,
  iterations: (run) => run.iterations,
  condition: (run) => run.condition,
  'coarse size': (run) => run.coarseDimension,
  'largest energy': (run) => run.largestEnergy,
  'true residual': (run) => run.trueResidual,
  'setup (s)': (run) => run.seconds.setup,
  'solve (s)': (run) => run.seconds.solve,
};

/** One row for each method. */
export const resultsTable = (runs: SolveResult[]): Table => ({
  columns: Object.keys(RESULT_COLUMNS),
  rows: runs.map((run) => Object.values(RESULT_COLUMNS).map((cellOf) => cellOf(run))),
});

/** One row for each iteration of each method. The true residual is empty where it was not recomputed. */
export function historyTable(runs: { name: string; history: History }[]): Table {
  const rows = runs.flatMap(({ name, history }) => {
    const recomputed = new Map(history.true.iterations.map((iteration, k) => [iteration, history.true.residuals[k]]));
    return history.updated.map((residual, iteration) => [name, iteration, residual, recomputed.get(iteration) ?? null]);
  });
  return { columns: ['method', 'iteration', 'updated residual', 'true residual'], rows };
}
