// Statistics over a study's seeds.
import { quantileSorted } from 'd3-array';
import type { Flow } from '../../core/analysis/flow.ts';
import { hasSolved } from '../../core/krylov/status.ts';
import type { Findings } from '../solving/results.ts';
import { sweeps } from './parameters.ts';
import type { Outcome, Plan, Point, Reading } from './plan.ts';

/** One for each of the plan's points. Those that have not run yet are undefined. */
export type Outcomes = readonly (Outcome | undefined)[];

type Found = Omit<Findings, 'flow'> & { flow?: Flow | null };

/** The figures of the problem itself. */
const OF_PROBLEM = {
  in: ({ flow }) => flow?.in,
  out: ({ flow }) => flow?.out,
  conductivity: ({ flow }) => flow?.conductivity,
  lowerBound: ({ flow }) => flow?.lowerBound,
  verticalConductivity: ({ flow }) => flow?.vertical?.conductivity,
  verticalLowerBound: ({ flow }) => flow?.vertical?.lowerBound,
  left: ({ balance }) => balance?.left,
  right: ({ balance }) => balance?.right,
  bottom: ({ balance }) => balance?.bottom,
  top: ({ balance }) => balance?.top,
  sources: ({ balance }) => balance?.sources,
  maximumError: ({ discretisationError }) => discretisationError?.maximum,
  l2Error: ({ discretisationError }) => discretisationError?.l2,
} satisfies Record<string, (found: Found) => number | undefined>;

export type ProblemAmount = keyof typeof OF_PROBLEM;

export const findingOf = (found: Found | undefined, amount: ProblemAmount): number | null =>
  (found && OF_PROBLEM[amount](found)) ?? null;

/** What can be read from a run. */
export type Amount = 'iterations' | 'residualIterations' | 'condition' | 'seconds' | ProblemAmount;

const OF_METHOD = {
  iterations: ({ iterations }) => iterations,
  condition: ({ condition }) => condition,
  seconds: ({ seconds }) => seconds.setup + seconds.solve,
} satisfies Record<string, (reading: Reading) => number | null>;

const isOfMethod = (amount: Amount): amount is keyof typeof OF_METHOD => amount in OF_METHOD;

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
export function amountOf(outcome: Outcome, amount: Amount): number | null {
  if (outcome.status === 'cannot-run') return null;
  const { status, iterations, residualIterations } = outcome;
  const isCutShort = status === 'max-iterations';
  if (amount === 'residualIterations') return residualIterations ?? (isCutShort ? iterations : null);
  if (!isOfMethod(amount)) return findingOf(outcome, amount);
  return hasSolved(status) || isCutShort ? OF_METHOD[amount](outcome) : null;
}

export const amountsOf = ({ runs }: Group, amount: Amount): number[] =>
  runs.flatMap(({ outcome }) => amountOf(outcome, amount) ?? []).sort((a, b) => a - b);

export function spreadOf(group: Group, amount: Amount): Spread | null {
  const sorted = amountsOf(group, amount);
  if (sorted.length === 0) return null;
  const [least, lower, median, upper, greatest] = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    quantileSorted(sorted, share)!,
  );
  return { least, lower, median, upper, greatest };
}

/** Whether the true figures may be higher than those measured. */
export const isLowerBound = ({ runs }: Group, amount: Amount): boolean =>
  runs.some(({ outcome }) => {
    if (amount === 'condition') return 'settled' in outcome && !outcome.settled;
    if (outcome.status !== 'max-iterations') return false;
    return amount === 'residualIterations' ? outcome.residualIterations === null : isOfMethod(amount);
  });

export const knows = ({ runs }: Group, amount: ProblemAmount): boolean =>
  runs.some(({ outcome }) => amountOf(outcome, amount) !== null);

/** From all the methods at one value, one run for each seed that has this finding. */
export function problemGroup(row: Group[], amount: ProblemAmount): Group {
  const runs = row.flatMap((group) => group.runs.filter(({ outcome }) => amountOf(outcome, amount) !== null));
  return { ...row[0], runs: runs.filter((run, k) => runs.findIndex(({ seed }) => seed === run.seed) === k) };
}

export const ERROR_AMOUNTS = ['maximumError', 'l2Error'] as const;
/** An error below this share of u is that of rounding, and has no order. */
const EXACT = 1e-11;

/** In a study of the mesh size, the p of error ∝ hᵖ between each value and the one before. */
export function ordersOf(plan: Plan, groups: Group[][], amount: (typeof ERROR_AMOUNTS)[number]): (number | null)[] {
  const errors = groups.map((row) => {
    const group = problemGroup(row, amount);
    const errorsFound = group.runs.flatMap(
      ({ outcome }) => ('discretisationError' in outcome && outcome.discretisationError) || [],
    );
    const isExact = errorsFound.some(({ maximum, size }) => maximum <= EXACT * size);
    return sweeps(plan, 'cells') && !isExact ? spreadOf(group, amount)?.median : undefined;
  });
  return errors.map((error, k) => {
    const before = errors[k - 1];
    return before && error ? Math.log(before / error) / Math.log(plan.values[k] / plan.values[k - 1]) : null;
  });
}

/** Whether some run went on after its residual had met the tolerance. */
export const wentOn = ({ runs }: Group): boolean =>
  runs.some(({ outcome }) => 'iterations' in outcome && (outcome.residualIterations ?? Infinity) < outcome.iterations);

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
  const least = Math.min(...all);
  const greatest = Math.max(...all);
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
