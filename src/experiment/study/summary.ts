// Statistics over a study's seeds.
import { hasSolved } from '../../core/krylov/status.ts';
import type { View } from '../view.ts';
import type { Outcome, Plan, Point, Reading } from './plan.ts';

/** One for each of the plan's points. Those that have not run yet are undefined. */
export type Outcomes = readonly (Outcome | undefined)[];

export type Measure = View['measure'];

const measures: Record<Measure, (reading: Reading) => number | null> = {
  iterations: ({ iterations }) => iterations,
  condition: ({ condition }) => condition,
  seconds: ({ seconds }) => seconds.setup + seconds.solve,
};

/** By linear interpolation between the sorted values. */
function quantile(sorted: number[], share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}

export interface Spread {
  least: number;
  lower: number;
  median: number;
  upper: number;
  greatest: number;
}

/** The runs so far of one method at one value. */
export interface Group {
  value: number;
  method: number;
  runs: (Point & { outcome: Outcome })[];
}

/** By value, and within that by method. */
export function groupsOf({ values, names, points }: Plan, outcomes: Outcomes): Group[][] {
  const groups = values.map((value) => names.map((_, method): Group => ({ value, method, runs: [] })));
  points.forEach((point, k) => {
    const outcome = outcomes[k];
    if (outcome) groups[values.indexOf(point.value)][point.method].runs.push({ ...point, outcome });
  });
  return groups;
}

export const isSolved = ({ status }: Outcome): boolean => status !== 'cannot-run' && hasSolved(status);

/** A run that reached the limit of iterations counts, as a lower bound: leaving it out would flatter the method. */
export function amountOf(outcome: Outcome, measure: Measure): number | null {
  if (outcome.status === 'cannot-run') return null;
  return hasSolved(outcome.status) || outcome.status === 'max-iterations' ? measures[measure](outcome) : null;
}

export const amountsOf = ({ runs }: Group, measure: Measure): number[] =>
  runs.flatMap(({ outcome }) => amountOf(outcome, measure) ?? []).sort((a, b) => a - b);

export function spreadOf(group: Group, measure: Measure): Spread | null {
  const sorted = amountsOf(group, measure);
  if (sorted.length === 0) return null;
  const [least, lower, median, upper, greatest] = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(sorted, share));
  return { least, lower, median, upper, greatest };
}

/** Whether the true figures may be higher than those measured. */
export const isLowerBound = ({ runs }: Group, measure: Measure): boolean =>
  runs.some(({ outcome }) =>
    measure === 'condition' ? 'settled' in outcome && !outcome.settled : outcome.status === 'max-iterations',
  );

/** How many runs ended with each status. */
export function statusCounts({ runs }: Group): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { outcome } of runs) counts[outcome.status] = (counts[outcome.status] ?? 0) + 1;
  return counts;
}

/** Each status other than `converged`, with how often it came. */
export const statusesOf = (group: Group): string =>
  Object.entries(statusCounts(group))
    .filter(([status]) => status !== 'converged')
    .map(([status, count]) => (group.runs.length > 1 ? `${count} ${status}` : status))
    .join(', ');

export const isAllSolved = ({ runs }: Group): boolean => runs.every(({ outcome }) => isSolved(outcome));

/** Bins of one round width that cover all the lists, with each list's counts. Bin k begins at start + k width. */
export function histogram(lists: number[][], wholeNumbers = false) {
  const all = lists.flat();
  const [least, greatest] = [Math.min(...all), Math.max(...all)];
  const rough = (greatest - least || greatest / 4 || 1) / Math.min(30, 4 + 2 * Math.sqrt(all.length));
  const unit = 10 ** Math.floor(Math.log10(rough));
  const width = Math.max(Number(wholeNumbers), unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10));
  const first = Math.floor(least / width);
  const counts = lists.map((list) => {
    const bins = Array.from({ length: Math.floor(greatest / width) - first + 1 }, () => 0);
    for (const value of list) bins[Math.floor(value / width) - first]++;
    return bins;
  });
  return { start: first * width, width, counts };
}
