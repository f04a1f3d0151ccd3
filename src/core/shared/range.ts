export interface Range {
  min: number;
  max: number;
}

export function rangeOf(values: ArrayLike<number>): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (values[k] < min) min = values[k];
    if (values[k] > max) max = values[k];
  }
  return { min, max };
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** max |value|, which is NaN if any value is. */
export function largestSize(values: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

/** A copy that is scaled so that its largest entry in size is +1. */
export function withUnitPeak(values: Float64Array): Float64Array {
  const { min, max } = rangeOf(values);
  const peak = max >= -min ? max : min;
  return values.map((value) => value / (peak || 1));
}
