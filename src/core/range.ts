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
