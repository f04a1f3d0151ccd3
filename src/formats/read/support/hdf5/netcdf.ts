// What NetCDF's conventions add to an HDF5 array: packing, marks for missing cells, and coordinates.
import { withMissing, type ReadContext, type Samples, type Variable } from '../contents.ts';
import { quote } from '../text.ts';
import type { Hdf5Object } from './objects.ts';
import { readStored, type Stored } from './values.ts';

const NAMED_Y = /^(y\w?|lat\w*|north\w*|south_north|rows?|j|ny)$/i;
const NAMED_X = /^(x\w?|lon\w*|east\w*|west_east|col\w*|i|nx)$/i;

export const isCoordinate = (dataset: Hdf5Object): boolean =>
  dataset.axes.length === 1 && dataset.text('CLASS') === 'DIMENSION_SCALE';

/** The marks and the valid range apply to the values as they are stored, before any scale. */
export function unpacked(dataset: Hdf5Object, stored: Stored, name: string, { note }: ReadContext): Samples {
  const { size } = dataset.datatype;
  const isSingle = stored.values instanceof Float32Array;
  const marks = [...dataset.numbers('_FillValue'), ...dataset.numbers('missing_value')];
  // Without a stated mark NetCDF has one for each type, except that every byte is valid.
  if (!dataset.has('_FillValue') && dataset.has('DIMENSION_LIST') && size > 1 && stored.fill) marks.push(stored.fill);
  if (stored.hasGaps && !marks.includes(stored.fill ?? 0))
    note(`Parts of ${quote(name)} were never written, and are read as ${stored.fill ?? 0}.`);

  const isUnsigned = dataset.text('_Unsigned')?.toLowerCase() === 'true' && !isSingle && size < 8;
  const meant = (value: number) => (isUnsigned && value < 0 ? value + 256 ** size : value);
  const limits = (key: string) => dataset.numbers(key).map((limit) => (isSingle ? Math.fround(limit) : meant(limit)));
  const [low = limits('valid_min')[0], high = limits('valid_max')[0]] = limits('valid_range');
  const missing = new Set(isSingle ? marks.map(Math.fround) : marks);
  const [scale = 1] = dataset.numbers('scale_factor');
  const [offset = 0] = dataset.numbers('add_offset');
  const isScaled = scale !== 1 || offset !== 0;
  const isMissing = (value: number) => missing.has(value) || meant(value) < low || meant(value) > high;
  const hasMissing = (missing.size > 0 || (low ?? high) !== undefined) && stored.values.some(isMissing);
  if (hasMissing)
    note(`The cells of ${quote(name)} that hold its fill value or lie outside its valid range are missing.`);
  if (!hasMissing && !isScaled && !isUnsigned) return stored.values;

  dataset.file.spend((8 - size) * stored.values.length, 'The unpacked file');
  if (!isScaled && !isUnsigned) return withMissing(stored.values, isMissing);
  if (isScaled)
    note(`${quote(name)} is multiplied by its scale_factor ${scale}, and its add_offset ${offset} is added.`);
  const values = stored.values instanceof Float64Array ? stored.values : new Float64Array(stored.values);
  for (let k = 0; k < values.length; k++) values[k] = isMissing(values[k]) ? NaN : meant(values[k]) * scale + offset;
  return values;
}

export interface Dimension {
  name: string;
  /** The mean distance from one coordinate to the next, if they all rise or all fall. */
  step?: number;
  uneven?: boolean;
}

export function dimensionAt(scale: Hdf5Object, name: string): Dimension {
  const isBare = scale.text('NAME')?.startsWith('This is a netCDF dimension but not');
  if (isBare || !isCoordinate(scale) || scale.datatype.kind !== 'numbers') return { name };
  const { values } = readStored(scale, name);
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const gaps = Float64Array.from(values.subarray(1), (value, k) => (value - values[k]) / step);
  if (!step || !gaps.every((gap) => gap > 0)) return { name };
  const [factor = 1] = scale.numbers('scale_factor');
  return { name, step: step * factor, uneven: gaps.some((gap) => Math.abs(gap - 1) > 0.01) };
}

/** `dimensions` are in the order x, y, z of the variable. */
export function withCoordinates(variable: Variable, dimensions: Dimension[], { note }: ReadContext): Variable {
  const [x, y] = dimensions;
  const names = dimensions.map(({ name }) => quote(name)).join(', ');
  note(`The dimensions ${names} of ${quote(variable.name)} are taken as ${dimensions[2] ? 'x, y and z' : 'x and y'}.`);
  if (NAMED_Y.test(x.name) || NAMED_X.test(y.name))
    note(`By their names, the axes of ${quote(variable.name)} may need swapping.`);
  if (x.step && x.step < 0)
    note(`${quote(x.name)} falls, so the first column lies on the right: choose that if it matters.`);
  for (const { name } of dimensions.filter(({ uneven }) => uneven))
    note(`${quote(name)} is uneven; its mean step is used.`);
  const [width, height, depth] = dimensions.map(({ step }) => step && Math.abs(step));
  // Depth grows downwards, so only an axis that is named like y settles which way is up.
  const firstRow = y.step && NAMED_Y.test(y.name) ? (y.step > 0 ? 'bottom' : 'top') : undefined;
  return { ...variable, spacing: [width, height, depth], firstRow };
}
