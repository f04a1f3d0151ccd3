import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import { rangeOf } from '../../../core/shared/range.ts';

/** The energy density's scale spans this ratio below its largest value. */
const DENSITY_SPAN = 1e8;

const jointRange = (lists: Float64Array[]) =>
  rangeOf(lists.map(rangeOf).flatMap(({ min, max }) => (min <= max ? [min, max] : [])));

/** One scale for all the fields' values, which includes zero. */
export function valueScale(fields: NodalField[]): ColourScale {
  const range = jointRange(fields.map(({ values }) => values));
  const min = Math.min(0, range.min);
  const max = Math.max(0, range.max);
  return { map: 'value', min, max: max > min ? max : 1 };
}

export function densityScale(fields: NodalField[]): ColourScale {
  const { max } = jointRange(fields.map(({ energyDensity }) => energyDensity));
  const top = max > 0 ? 10 ** Math.ceil(Math.log10(max)) : 1;
  return { map: 'energy', min: top / DENSITY_SPAN, max: top, logarithmic: true };
}
