// A run's results as tables, for the CSV and LaTeX writers and the terminal.
import type { Bracket } from '../../core/analysis/flow.ts';
import { SIDES } from '../../core/fem/conditions.ts';
import { wentOn } from '../../core/krylov/status.ts';
import { explainBracket } from '../../experiment/setup/flow.ts';
import type { Findings, History, RunResult, SolveResult } from '../../experiment/solving/results.ts';
import { flowColumns, furtherColumns } from './finding-columns.ts';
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

type Results = Findings & Pick<RunResult, 'runs'>;

const BY_RESIDUAL: Column<SolveResult> = ['residual iterations', (run) => run.residualIterations];

/** ρ, if some method has it in place of κ. */
const factorColumns = (runs: SolveResult[]): Column<SolveResult>[] =>
  runs.some((run) => run.convergenceFactor !== null) ? [['factor', (run) => run.convergenceFactor]] : [];

/** With the same columns first, for a program to read. */
export function resultsForCsv({ runs, ...findings }: Results): Table {
  const more: Column<SolveResult>[] = [
    BY_RESIDUAL,
    ...flowColumns(() => findings),
    ['notes', (run) => notesCell(run.notes)],
    ...furtherColumns(() => findings, runs),
    ...factorColumns(runs),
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

const bracketText = ({ conductivity, lowerBound }: Bracket) =>
  `k = ${showCell(conductivity)}, with lower bound ${showCell(lowerBound)}.`;

function findingLines({ flow, balance, discretisationError: error }: Findings): string[] {
  return [
    flow && `Inflow ${showCell(flow.in)}, outflow ${showCell(flow.out)}, effective conductivity ${bracketText(flow)}`,
    flow?.vertical && `From bottom to top, ${bracketText(flow.vertical)}`,
    flow && explainBracket(flow),
    balance &&
      `Inflow through the sides: ${SIDES.map((side) => `${side} ${showCell(balance[side])}`).join(', ')}. ` +
        `The sources add ${showCell(balance.sources)}.`,
    error &&
      `Discretisation error: ${showCell(error.maximum)} at the worst node, and ${showCell(error.l2)} in the L2 norm.`,
  ].filter((line) => line !== undefined);
}

const ERROR_COLUMNS: Column<SolveResult>[] = [
  ['error', (run) => run.error ?? null],
  ['coarse error', (run) => run.coarseError ?? null],
];

/** For people to read: the findings and the notes stand under the table, and a column that adds nothing is left out. */
export function resultsForPrint({ runs, ...findings }: Results): Table {
  const columns = [
    ...Object.entries(RESULT_COLUMNS),
    ...(runs.some(wentOn) ? [BY_RESIDUAL] : []),
    ...(runs.some((run) => run.error !== undefined) ? ERROR_COLUMNS : []),
    ...factorColumns(runs),
  ];
  return { ...tableOf(columns, runs), foot: [...findingLines(findings), ...noteLines(runs)] };
}

/** One row for each iteration of each method. The true residual is empty where it was not recomputed. */
export function historyTable(runs: { name: string; history: History }[]): Table {
  const rows = runs.flatMap(({ name, history }) => {
    const recomputed = new Map(history.true.iterations.map((iteration, k) => [iteration, history.true.residuals[k]]));
    return history.updated.map((residual, iteration) => [name, iteration, residual, recomputed.get(iteration) ?? null]);
  });
  return { columns: ['method', 'iteration', 'updated residual', 'true residual'], rows };
}
