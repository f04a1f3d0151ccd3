// A study's results as tables, for the CSV writer and the terminal.
import type { Plan } from '../../experiment/study/plan.ts';
import { groupsOf, spreadOf, troubleOf, type Outcomes } from '../../experiment/study/summary.ts';
import type { Cell, Table } from './table.ts';

const READINGS = ['iterations', 'condition', 'condition from', 'coarse size', 'setup (s)', 'solve (s)'];

/** One row for each run that has ended. */
export function studyRuns({ study, names, points }: Plan, outcomes: Outcomes): Table {
  const rows = points.flatMap(({ value, seed, method }, k): Cell[][] => {
    const outcome = outcomes[k];
    if (!outcome) return [];
    const head = [value, seed, names[method], outcome.status];
    if (outcome.status === 'cannot-run') return [[...head, ...READINGS.map(() => null), outcome.reason]];
    const { iterations, condition, settled, coarseDimension, seconds } = outcome;
    const source = condition === null ? null : settled ? 'settled' : 'ritz';
    return [[...head, iterations, condition, source, coarseDimension, seconds.setup, seconds.solve, null]];
  });
  return { columns: [study.parameter, 'seed', 'method', 'status', ...READINGS, 'reason'], rows };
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
        troubleOf(group) || 'solved',
        ...repeated([group.runs.length]),
        counts?.median,
        ...repeated(quartiles),
        spreadOf(group, 'condition')?.median,
        spreadOf(group, 'seconds')?.median,
      ].map((cell) => cell ?? null);
    });
  const counts = [...repeated(['runs']), 'iterations', ...repeated(['least', '25%', '75%', 'most'])];
  return { columns: [plan.study.parameter, 'method', 'status', ...counts, 'condition', 'time (s)'], rows };
}
