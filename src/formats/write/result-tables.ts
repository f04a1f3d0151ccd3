// A run's results as tables, for the CSV and LaTeX writers and the terminal.
import { explainBracket } from '../../experiment/flow.ts';
import type { Flow, History, RunResult, SolveResult } from '../../experiment/results.ts';
import { flowColumns } from './flow-columns.ts';
import { notesCell, showCell, tableOf, type Cell, type Column, type Table } from './table.ts';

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

type Results = Pick<RunResult, 'runs' | 'flow'>;

const BY_RESIDUAL: Column<SolveResult> = ['residual iterations', (run) => run.residualIterations];

/** Always with the same columns, for a program to read. */
export function resultsForCsv({ runs, flow }: Results): Table {
  const more: Column<SolveResult>[] = [
    BY_RESIDUAL,
    ...flowColumns(() => flow),
    ['notes', (run) => notesCell(run.notes)],
  ];
  return tableOf([...Object.entries(RESULT_COLUMNS), ...more], runs);
}

/** Each note once, with the methods that it is about unless it is about all. */
function noteLines(runs: SolveResult[]): string[] {
  return [...new Set(runs.flatMap((run) => run.notes))].map((note) => {
    const names = runs.filter((run) => run.notes.includes(note)).map((run) => run.name);
    return `Note${names.length === runs.length ? '' : ` on ${names.join(' and ')}`}: ${note}`;
  });
}

const flowLine = (flow: Flow) =>
  `Inflow ${showCell(flow.in)}, outflow ${showCell(flow.out)}, ` +
  `effective conductivity k = ${showCell(flow.conductivity)}, with lower bound ${showCell(flow.lowerBound)}. ` +
  (explainBracket(flow) ?? '');

/** For a page of print: the flow and the notes stand under the table, and a column that adds nothing is left out. */
export function resultsForLatex({ runs, flow }: Results): Table {
  const wentOn = runs.some((run) => (run.residualIterations ?? Infinity) < run.iterations);
  const table = tableOf([...Object.entries(RESULT_COLUMNS), ...(wentOn ? [BY_RESIDUAL] : [])], runs);
  return { ...table, foot: [...(flow ? [flowLine(flow).trim()] : []), ...noteLines(runs)] };
}

/** One row for each iteration of each method. The true residual is empty where it was not recomputed. */
export function historyTable(runs: { name: string; history: History }[]): Table {
  const rows = runs.flatMap(({ name, history }) => {
    const recomputed = new Map(history.true.iterations.map((iteration, k) => [iteration, history.true.residuals[k]]));
    return history.updated.map((residual, iteration) => [name, iteration, residual, recomputed.get(iteration) ?? null]);
  });
  return { columns: ['method', 'iteration', 'updated residual', 'true residual'], rows };
}
