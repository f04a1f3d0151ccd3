// The logarithmic axis of local eigenvalues, along which the threshold moves.
import { THRESHOLDS } from '../../../core/methods/threshold.ts';
import { clamp } from '../../../core/shared/range.ts';

/** Smaller eigenvalues, among them the zeros of floating subdomains, are drawn at the foot of the axis. */
const DEEPEST_DECADE = -8;

/** The power of ten at the foot of the axis. Its top is 1. */
export function lowestDecade(eigenvalues: number[][], threshold: number): number {
  const least = eigenvalues
    .flat()
    .reduce((min, value) => (value > 10 ** DEEPEST_DECADE ? Math.min(min, value) : min), 0.05);
  return Math.floor(Math.log10(Math.min(least, threshold)));
}

export const roundThreshold = (value: number) => clamp(Number(value.toPrecision(2)), THRESHOLDS.min, THRESHOLDS.max);

/** The next value with one digit: 0.09, 0.1, 0.2 and so on. */
export function stepThreshold(value: number, direction: 1 | -1): number {
  const nudged = value * (1 + direction * 1e-9);
  const unit = 10 ** Math.floor(Math.log10(nudged));
  return roundThreshold(unit * (direction > 0 ? Math.ceil : Math.floor)(nudged / unit));
}

export const countsBelow = (eigenvalues: number[][], threshold: number) =>
  eigenvalues.map((values) => values.filter((value) => value < threshold).length);
