// A study's results as tables, for the CSV and LaTeX writers and the terminal.
import { noteLines } from '../../experiment/study/notes.ts';
import type { Outcome, Plan, Point, Reading } from '../../experiment/study/plan.ts';
import {
  ERROR_AMOUNTS,
  groupsOf,
  knows,
  ordersOf,
  spreadOf,
  statusesOf,
  wentOn,
  type Amount,
  type Group,
  type Outcomes,
  type Spread,
} from '../../experiment/study/summary.ts';
import { FLOW_HEADINGS, flowColumns, FURTHER_HEADINGS, furtherColumns } from './finding-columns.ts';
import { notesCell, showCell, tableOf, type Cell, type Column, type Table } from './table.ts';

type Run = Point & { outcome: Outcome };

const readingOf = ({ outcome }: Run) => (outcome.status === 'cannot-run' ? undefined : outcome);

const read = (cellOf: (reading: Reading) => Cell) => (run: Run) => {
  const reading = readingOf(run);
  return reading ? cellOf(reading) : null;
};

const conditionSource = ({ condition, settled }: Reading) => (condition === null ? null : settled ? 'settled' : 'ritz');

/** One row for each run that has ended. */
export function studyRuns({ study, names, points }: Plan, outcomes: Outcomes): Table {
  const runs = points.flatMap((point, k): Run[] => {
    const outcome = outcomes[k];
    return outcome ? [{ ...point, outcome }] : [];
  });
  const columns: Column<Run>[] = [
    [study.parameter, ({ value }) => value],
    ['seed', ({ seed }) => seed],
    ['method', ({ method }) => names[method]],
    ['status', ({ outcome }) => outcome.status],
    ['iterations', read(({ iterations }) => iterations)],
    ['condition', read(({ condition }) => condition)],
    ['condition from', read(conditionSource)],
    ['coarse size', read(({ coarseDimension }) => coarseDimension)],
    ['setup (s)', read(({ seconds }) => seconds.setup)],
    ['solve (s)', read(({ seconds }) => seconds.solve)],
    ['reason', ({ outcome }) => ('reason' in outcome ? outcome.reason : null)],
    ['residual iterations', read(({ residualIterations }) => residualIterations)],
    ...flowColumns(readingOf),
    ['notes', read(({ notes }) => notesCell(notes))],
    ...furtherColumns(readingOf, runs),
  ];
  return tableOf(columns, runs);
}

function footOf(plan: Plan, outcomes: Outcomes): string[] {
  const reasons = outcomes.flatMap((outcome, k) =>
    outcome && 'reason' in outcome ? `Cannot run at ${plan.points[k].value}: ${outcome.reason}` : [],
  );
  const done = outcomes.filter(Boolean).length;
  return [
    ...(plan.seeds.length > 1 ? ['Medians over the seeds, with the spread of the iterations.'] : []),
    ...(done < plan.points.length ? [`Only ${done} of the ${plan.points.length} runs have ended.`] : []),
    ...new Set(reasons),
    ...noteLines(plan, groupsOf(plan, outcomes), showCell),
  ];
}

const statistic = (heading: string, amount: Amount, part: keyof Spread = 'median'): Column<Group> => [
  heading,
  (group) => spreadOf(group, amount)?.[part] ?? null,
];

/** One row for each method at each value, with medians over the seeds. Columns with nothing to add are left out. */
export function studySummary(plan: Plan, outcomes: Outcomes): Table {
  const byValue = groupsOf(plan, outcomes);
  const groups = byValue.flat();
  const orderColumn = (amount: (typeof ERROR_AMOUNTS)[number]): Column<Group>[] => {
    const orders = ordersOf(plan, byValue, amount);
    const heading = amount === 'l2Error' ? 'L2 order' : 'order';
    return orders.some((order) => order !== null) ? [[heading, ({ value }) => orders[plan.values.indexOf(value)]]] : [];
  };
  const only = (wanted: boolean, ...columns: Column<Group>[]) => (wanted ? columns : []);
  const repeated = plan.seeds.length > 1;
  const columns: Column<Group>[] = [
    [plan.study.parameter, ({ value }) => value],
    ['method', ({ method }) => plan.names[method]],
    ['status', (group) => statusesOf(group) || 'converged'],
    ...only(repeated, ['runs', ({ runs }) => runs.length]),
    statistic('iterations', 'iterations'),
    ...only(
      repeated,
      statistic('least', 'iterations', 'least'),
      statistic('25%', 'iterations', 'lower'),
      statistic('75%', 'iterations', 'upper'),
      statistic('most', 'iterations', 'greatest'),
    ),
    statistic('condition', 'condition'),
    statistic('time (s)', 'seconds'),
    ...only(groups.some(wentOn), statistic('residual iterations', 'residualIterations')),
    ...[...FLOW_HEADINGS, ...FURTHER_HEADINGS]
      .filter(([, amount]) => groups.some((group) => knows(group, amount)))
      .map(([heading, amount]) => statistic(heading, amount)),
    ...ERROR_AMOUNTS.flatMap(orderColumn),
  ];
  const ended = groups.filter(({ runs }) => runs.length > 0);
  return { ...tableOf(columns, ended), stubs: 2, foot: footOf(plan, outcomes) };
}
