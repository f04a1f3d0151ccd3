// How near the print a number of ours must be. No rule depends on what the lab computes.

export interface Tolerance {
  /** The rule in words. */
  text: string;
  /** The least and greatest values that agree with this printed one. */
  limits: (printed: number) => [number, number];
}

/** A difference with a known reason. It excuses only values inside its own limits. */
export interface KnownDifference {
  reason: string;
  limits: Tolerance['limits'];
}

export const plus =
  (below: number, above: number): Tolerance['limits'] =>
  (printed) => [printed + below, printed + above];

export const times =
  (least: number, most: number): Tolerance['limits'] =>
  (printed) => [printed * least, printed * most];

const counting =
  (slack: number): Tolerance['limits'] =>
  (printed) => {
    const allowed = Math.max(slack, 0.04 * printed);
    return [printed - allowed, printed + allowed];
  };

/** Rounding moves long runs of CG a little. */
export const COUNT: Tolerance = { text: 'within 1 iteration, or 4%', limits: counting(1) };
/** For the multiplier preconditioners D and E, whose residuals fall unevenly. */
export const UNEVEN_COUNT: Tolerance = { text: 'within 2 iterations, or 4%', limits: counting(2) };
/** For random runs of a few steps, where a slack of 1 would hide a steady gap. */
export const SAME_COUNT: Tolerance = { text: 'the same count', limits: plus(0, 0) };
export const THREE_PERCENT: Tolerance = { text: 'within 3%', limits: times(0.97, 1.03) };
export const TWO_DECIMALS: Tolerance = { text: 'equal to two decimals', limits: plus(-0.005, 0.005) };

/** A count that a second implementation of the same method does not get either. It excuses only that one's count. */
export const secondImplementation = (count: number): KnownDifference => ({
  reason: `An independent SciPy implementation of the method as described takes ${count} iterations.`,
  limits: () => COUNT.limits(count),
});
