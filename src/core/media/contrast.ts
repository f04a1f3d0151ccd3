// Every medium has a contrast. One of two phases is built from it, and any other is stretched to it.
import { numberOption, optionalNumber, type Kind } from '../shared/options.ts';
import { rangeOf, type Range } from '../shared/range.ts';

const CONTRAST = { label: 'Contrast α̂', min: 1e-20, max: 1e20, slider: [1, 1e10], logarithmic: true } as const;

export const contrast = numberOption({
  ...CONTRAST,
  help: 'The coefficient is $\\hat\\alpha$ in the features and $1$ around them.',
  default: 1e6,
});

export const optionalContrast = optionalNumber({
  ...CONTRAST,
  help: 'Stretches $\\log\\alpha$ evenly, so that the least $\\alpha$ stays and the greatest becomes $\\hat\\alpha$ times it.',
  otherwise: 'its own',
});

export const hasTwoPhases = ({ options }: Kind): boolean => options.contrast === contrast;

/** For the options that a contrast overrides. */
export const withoutContrast = (siblings: Record<string, unknown>): boolean => siblings.contrast === undefined;

/** Values closer than this differ by rounding, which must not be stretched into a pattern. */
export const isUniform = ({ min, max }: Range): boolean => max <= min * (1 + 1e-12);

/** Stretches the values in place, if there is a contrast to stretch them to. */
export function stretched(
  values: Float64Array,
  wanted: number | undefined,
  note: (text: string) => void,
): Float64Array {
  if (wanted === undefined) return values;
  const { min, max } = rangeOf(values);
  if (isUniform({ min, max })) {
    note('The medium is uniform, so its contrast bears only on high paint.');
    return values;
  }
  const span = Math.log(max / min);
  for (let k = 0; k < values.length; k++) values[k] = min * wanted ** (Math.log(values[k] / min) / span);
  return values;
}
