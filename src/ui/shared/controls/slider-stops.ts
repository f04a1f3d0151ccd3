import type { NumberControl } from '../../../core/shared/options.ts';

/** The round values at which a slider stops, ascending. */
export function sliderStops(
  [low, high]: readonly [number, number],
  { integer, logarithmic }: Pick<NumberControl, 'integer' | 'logarithmic'>,
): number[] {
  const series = (steps: number, at: (k: number) => number) =>
    Array.from({ length: Math.round(steps) + 1 }, (_, k) => at(k));
  let stops: number[];
  if (logarithmic && Number.isInteger(Math.log10(high))) {
    stops = series(2 * Math.log10(high / low), (k) => Number((high / 10 ** (k / 2)).toPrecision(1))).reverse();
  } else if (logarithmic && low < 1 && Number.isInteger(Math.log10(low))) {
    const decades = series(Math.log10(high / low), (k) => low * 10 ** k);
    stops = decades.flatMap((decade) => [1, 2, 3, 5, 7].map((digit) => Number((digit * decade).toPrecision(1))));
  } else if (logarithmic) {
    stops = series(2 * Math.log2(high / low), (k) => low * 2 ** (k >> 1) * (k % 2 ? 1.5 : 1));
  } else {
    const step = Math.max(integer ? 1 : 0, 10 ** Math.ceil(Math.log10((high - low) / 100)));
    stops = series((high - low) / step, (k) => Number((low + k * step).toPrecision(10)));
  }
  const inside = stops.map((stop) => (integer ? Math.round(stop) : stop)).filter((stop) => stop > low && stop < high);
  return [...new Set([low, ...inside, high])];
}

/** The index of the last stop that the value has reached. */
export const stopAt = (stops: number[], value: number) =>
  Math.max(
    0,
    stops.findLastIndex((stop) => stop <= value),
  );
