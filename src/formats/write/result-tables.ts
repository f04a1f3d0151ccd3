// A run's results as tables, for the CSV and LaTeX writers and the terminal.
import type { History, RunResult, SolveResult } from '../../experiment/results.ts';
import { notesCell, tableOf, type Cell, type Column, type Table } from './table.ts';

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
export const resultsTable = (runs: SolveResult[]): Table => tableOf(Object.entries(RESULT_COLUMNS), runs);

type Results = Omit<RunResult, 'unknowns'>;

/** Always with the same columns, for a program to read. */
export function resultsForCsv({ runs }: Results): Table {
  const more: Column<SolveResult>[] = [['notes', (run) => notesCell(run.notes)]];
  return tableOf([...Object.entries(RESULT_COLUMNS), ...more], runs);
}

/** Each note once, with the methods that it is about unless it is about all. */
function noteLines(runs: SolveResult[]): string[] {
  return [...new Set(runs.flatMap((run) => run.notes))].map((note) => {
    const names = runs.filter((run) => run.notes.includes(note)).map((run) => run.name);
    return `Note${names.length === runs.length ? '' : ` on ${names.join(' and ')}`}: ${note}`;
  });
}

/** For a page of print, with the notes under the table. */
export const resultsForLatex = ({ runs }: Results): Table => ({ ...resultsTable(runs), foot: noteLines(runs) });

/** One row for each iteration of each method. The true residual is empty where it was not recomputed. */
export function historyTable(runs: { name: string; history: History }[]): Table {
  const rows = runs.flatMap(({ name, history }) => {
    const recomputed = new Map(history.true.iterations.map((iteration, k) => [iteration, history.true.residuals[k]]));
    return history.updated.map((residual, iteration) => [name, iteration, residual, recomputed.get(iteration) ?? null]);
  });
  return { columns: ['method', 'iteration', 'updated residual', 'true residual'], rows };
}
