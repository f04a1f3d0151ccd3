// A study's results as tables, for the CSV and LaTeX writers and the terminal.
import { noteLines } from '../../experiment/study/notes.ts';
import type { Plan } from '../../experiment/study/plan.ts';
import { groupsOf, spreadOf, statusesOf, type Outcomes } from '../../experiment/study/summary.ts';
import { notesCell, showCell, type Cell, type Table } from './table.ts';

const READINGS = ['iterations', 'condition', 'condition from', 'coarse size', 'setup (s)', 'solve (s)'];

/** One row for each run that has ended. */
export function studyRuns({ study, names, points }: Plan, outcomes: Outcomes): Table {
  const rows = points.flatMap(({ value, seed, method }, k): Cell[][] => {
    const outcome = outcomes[k];
    if (!outcome) return [];
    const head = [value, seed, names[method], outcome.status];
    if (outcome.status === 'cannot-run') return [[...head, ...READINGS.map(() => null), outcome.reason, null]];
    const { iterations, condition, settled, coarseDimension, seconds } = outcome;
    const source = condition === null ? null : settled ? 'settled' : 'ritz';
    return [
      [
        ...head,
        iterations,
        condition,
        source,
        coarseDimension,
        seconds.setup,
        seconds.solve,
        null,
        notesCell(outcome.notes),
      ],
    ];
  });
  return { columns: [study.parameter, 'seed', 'method', 'status', ...READINGS, 'reason', 'notes'], rows };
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

/** One row for each method at each value, with medians over the seeds. */
export function studySummary(plan: Plan, outcomes: Outcomes): Table {
  const repeated = <Item>(items: Item[]) => (plan.seeds.length > 1 ? items : []);
  const groups = groupsOf(plan, outcomes).flat();
  const rows = groups
    .filter(({ runs }) => runs.length > 0)
    .map((group) => {
      const counts = spreadOf(group, 'iterations');
      const quartiles = [counts?.least, counts?.lower, counts?.upper, counts?.greatest];
      return [
        group.value,
        plan.names[group.method],
        statusesOf(group) || 'converged',
        ...repeated([group.runs.length]),
        counts?.median,
        ...repeated(quartiles),
        spreadOf(group, 'condition')?.median,
        spreadOf(group, 'seconds')?.median,
      ].map((cell) => cell ?? null);
    });
  const counts = [...repeated(['runs']), 'iterations', ...repeated(['least', '25%', '75%', 'most'])];
  return {
    columns: [plan.study.parameter, 'method', 'status', ...counts, 'condition', 'time (s)'],
    rows,
    foot: footOf(plan, outcomes),
  };
}
