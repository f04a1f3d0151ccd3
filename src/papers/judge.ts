import type { Reading } from './cells/measure.ts';
import { samplingFactor, summarise } from './cells/sampling.ts';
import type { Amount, Cell } from './cells/table.ts';

export const verdicts = {
  agrees: { mark: '✓', label: 'agrees' },
  spread: { mark: '≈', label: 'within sampling spread' },
  known: { mark: '†', label: 'known difference' },
  differs: { mark: '≠', label: 'differs' },
  history: { mark: '', label: 'printed time' },
};

export type Verdict = keyof typeof verdicts;
export const verdictNames = Object.keys(verdicts) as Verdict[];

export interface Judgement {
  ours: Amount;
  verdict: Verdict;
  /** Our value in each realisation. */
  draws: number[];
  /** The known difference, or how a solver failed. */
  reason?: string;
  failed?: boolean;
}

/** Lets a value that lies on a limit count as inside it. */
const ROUNDING = 1 + 1e-12;

export function judge({ printed, tolerance, sampling, known }: Cell, readings: Reading[]): Judgement {
  const ours = summarise(readings, sampling?.statistic ?? 'median');
  const found = { ours, draws: readings.map(({ value }) => value) };
  const failure = readings.find((reading) => reading.failure)?.failure;
  if (failure) return { ...found, verdict: 'differs', reason: failure, failed: true };
  if (!tolerance) return { ...found, verdict: 'history' };

  const inside = ([least, most]: [number, number], factor = 1) =>
    ours.value * factor * ROUNDING >= least && (printed.atLeast || ours.value <= most * factor * ROUNDING);
  const limits = tolerance.limits(printed.value);
  if (inside(limits)) return { ...found, verdict: 'agrees' };
  if (sampling && inside(limits, samplingFactor(found.draws, sampling))) return { ...found, verdict: 'spread' };
  if (known && inside(known.limits(printed.value))) return { ...found, verdict: 'known', reason: known.reason };
  return { ...found, verdict: 'differs' };
}
