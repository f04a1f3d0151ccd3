// From stored values to α.
import { ALPHA_LIMITS } from '../../core/media/medium-kind.ts';
import { InputError } from '../../core/shared/errors.ts';
import type { Choices } from './support/choices.ts';
import { statisticsOf } from './support/contents.ts';
import { quote } from './support/text.ts';

const MOST_PHASES = 32;
const BINS = 256;

/** The distinct values in rising order, unless there are too many to be phases. */
export function labelsOf(values: Float64Array): number[] | undefined {
  const labels = new Set<number>();
  for (const value of values) if (!Number.isNaN(value) && labels.add(value).size > MOST_PHASES) return undefined;
  return [...labels].sort((a, b) => a - b);
}

/** Otsu's threshold: the cut of the histogram that maximises n₀ n₁ (μ₀ − μ₁)². It lies midway between the classes. */
export function otsuThreshold(values: Float64Array): number {
  const { min, max, missing } = statisticsOf(values);
  if (!(max > min)) return Number.isFinite(min) ? min : 0;
  const bins = Array.from({ length: BINS }, () => ({ count: 0, sum: 0, min: Infinity, max: -Infinity }));
  let total = 0;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const share = (value / 2 - min / 2) / (max / 2 - min / 2) || 0;
    const bin = bins[Math.round(share * (BINS - 1))];
    bin.count++;
    bin.sum += share;
    bin.min = Math.min(bin.min, value);
    bin.max = Math.max(bin.max, value);
    total += share;
  }
  const filled = bins.filter(({ count }) => count > 0);
  let count = 0;
  let sum = 0;
  let best = -1;
  let threshold = min;
  for (let k = 0; k + 1 < filled.length; k++) {
    count += filled[k].count;
    sum += filled[k].sum;
    const rest = values.length - missing - count;
    const spread = count * rest * (sum / count - (total - sum) / rest) ** 2;
    if (spread > best) {
      best = spread;
      threshold = filled[k].max / 2 + filled[k + 1].min / 2;
    }
  }
  return threshold;
}

function byLabel(phases: Record<string, number> = {}): (label: number) => number {
  const alphas = new Map(Object.entries(phases).map(([label, alpha]) => [Number(label), alpha]));
  const stray = Object.keys(phases).find((label) => !label.trim() || Number.isNaN(Number(label)));
  if (stray !== undefined)
    throw new InputError(`The keys of "phases" are the file's labels, which are numbers, not ${quote(stray)}`);
  return (label) => {
    const alpha = alphas.get(label);
    if (alpha !== undefined) return alpha;
    throw new InputError(
      alphas.size > 0
        ? `"phases" gives no α for the label ${label}`
        : `There are more than ${MOST_PHASES} labels: use a threshold instead`,
    );
  };
}

const CONVERSIONS: Record<Choices['meaning'], (choices: Choices) => (value: number) => number> = {
  alpha: () => (value) => value,
  ln: () => Math.exp,
  log10: () => (value) => 10 ** value,
  labels: ({ phases }) => byLabel(phases),
  threshold:
    ({ threshold, below, above }) =>
    (value) =>
      value > threshold ? above : below,
};

/** Markers such as 1e30 and 3.4e38 stand alone, far above values that vary. */
function isLikeMarker(largest: number, alpha: Float64Array): boolean {
  if (!(largest >= 1e20)) return false;
  const { min, max } = statisticsOf(alpha.filter((value) => value < largest));
  return min < max && max < 1e-10 * largest;
}

export function alphaOf(stored: Float64Array, choices: Choices, note: (text: string) => void): Float64Array {
  const convert = CONVERSIONS[choices.meaning](choices);
  const isZero = (value: number) => value === 0 && choices.meaning === 'alpha';
  const alpha = stored.map((value) => (Number.isNaN(value) || isZero(value) ? NaN : convert(value)));
  const at = alpha.findIndex((value) => value < ALPHA_LIMITS.min || value > ALPHA_LIMITS.max);
  if (at >= 0 && alpha[at] < 0) {
    throw new InputError(
      `α must be positive, but the file has ${stored[at]}. If the values are logarithms or labels, set "meaning"`,
    );
  }
  if (at >= 0)
    throw new InputError(
      `The value ${stored[at]} gives an α outside ${ALPHA_LIMITS.min} to ${ALPHA_LIMITS.max}: check "meaning"`,
    );

  const { min, max } = statisticsOf(alpha);
  if (choices.meaning === 'alpha' && isLikeMarker(max, alpha))
    note(`Cells that hold ${max} are read as α, though programs mark missing cells with such a value.`);
  const replace = (key: 'zeros' | 'missing', value: number, matches: (value: number) => boolean) => {
    const count = stored.reduce((sum, cell) => sum + Number(matches(cell)), 0);
    if (count === 0) return;
    const what = `${count} of the slice's ${stored.length} cells ${count > 1 ? 'are' : 'is'} ${key === 'zeros' ? 'zero' : 'missing'}`;
    const choice = choices[key];
    if (choice === 'refuse') {
      const otherwise = key === 'zeros' ? ', or "meaning" to "labels" if the values name phases' : '';
      throw new InputError(
        `${what}, but α must be positive: set "${key}" to "smallest", "largest" or "value"${otherwise}`,
      );
    }
    const replacement = { smallest: min, largest: max, value }[choice];
    if (!Number.isFinite(replacement)) throw new InputError(`${what}, and no cell has an α to put there`);
    stored.forEach((cell, k) => matches(cell) && (alpha[k] = replacement));
    note(`${what}; α is ${replacement} there.`);
  };
  replace('zeros', choices.zeroValue, isZero);
  replace('missing', choices.missingValue, Number.isNaN);
  return alpha;
}
