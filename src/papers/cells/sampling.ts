// No text gives its random draws, so a random cell is compared with the spread of ours.
import type { Amount } from './table.ts';

export interface Sampling {
  statistic: 'median' | 'mean' | 'least' | 'greatest';
  /** How many realisations the printed value comes from. */
  printedDraws: number;
  /** How many we take in the quick part and in the whole table. */
  draws: { quick: number; full: number };
}

export const oneDraw: Sampling = { statistic: 'median', printedDraws: 1, draws: { quick: 3, full: 5 } };

export const ofHundred = (statistic: Sampling['statistic'], draws = { quick: 3, full: 10 }): Sampling => ({
  statistic,
  printedDraws: 100,
  draws,
});

const meanOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function deviationOf(values: number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

export function summarise(draws: Amount[], statistic: Sampling['statistic']): Amount {
  const sorted = draws.toSorted((a, b) => a.value - b.value);
  const used = {
    mean: sorted,
    median: sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1),
    least: sorted.slice(0, 1),
    greatest: sorted.slice(-1),
  }[statistic];
  const atLeast = used.some((draw) => draw.atLeast);
  return { value: meanOf(used.map((draw) => draw.value)), ...(atLeast && { atLeast }) };
}

/** The 97.5% point of Student's t: tabulated for 1 to 4 degrees of freedom, then by its expansion in 1/ν. */
export const studentT = (freedom: number): number =>
  [12.706, 4.303, 3.182, 2.776][freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;

/** The variance of a statistic of n normal draws, over that of one draw. For an extreme, n is about 100. */
function varianceOf(statistic: Sampling['statistic'], n: number): number {
  if (statistic === 'least' || statistic === 'greatest') return 0.185;
  return statistic === 'median' && n > 2 ? Math.PI / (2 * n + 1) : 1 / n;
}

/** The factor by which sampling alone may part our statistic from the printed one, 19 times in 20. */
export function samplingFactor(values: number[], { statistic, printedDraws }: Sampling): number {
  if (values.length < 2) return 1;
  const scatter = statistic === 'mean' ? deviationOf(values) / meanOf(values) : deviationOf(values.map(Math.log));
  const variance = varianceOf(statistic, values.length) + varianceOf(statistic, printedDraws);
  return Math.exp(studentT(values.length - 1) * scatter * Math.sqrt(variance));
}
