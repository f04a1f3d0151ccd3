// GDAL's mark for missing cells. It is kept as text, so it is often rounded otherwise than the samples that bear it.
import type { SampleType } from '../binary.ts';
import { textOf, type Directory } from './directory.ts';
import type { Layout } from './samples.ts';

const LARGEST_FLOAT32 = 3.4028234663852886e38;
/** Markers from here on stand for the end of a type's range, and are printed with as few as two digits. */
const HUGE = 1e30;

export interface NoData {
  /** A sample that is missing, if the type has one. */
  sample?: number;
  matches: (value: number) => boolean;
}

function forIntegers(marker: number, hasExponent: boolean, { type, bits }: Layout): NoData {
  const [least, most] = type[0] === 'i' ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  const end = marker < 0 ? least : most;
  // Such as -2.14748e+09.
  const sample = hasExponent && Math.abs(marker - end) < 1e-5 * Math.abs(end) ? end : marker;
  const fits = Number.isInteger(sample) && sample >= least && sample <= most;
  return { sample: fits ? sample : undefined, matches: (value) => value === sample || value === marker };
}

function floatMatcher(marker: number, type: SampleType): NoData['matches'] {
  if (Math.abs(marker) >= HUGE) {
    const end = Math.sign(marker) * Math.min(Math.abs(marker), type === 'f8' ? Number.MAX_VALUE : LARGEST_FLOAT32);
    return (value) => Math.abs(value / end - 1) < 1e-3;
  }
  const halfStep = 2 ** (Math.floor(Math.log2(Math.abs(marker))) - 10);
  // Writers of 16-bit floats round either way.
  if (type === 'f2' && marker % halfStep) return (value) => Math.abs(value - marker) < halfStep;
  // Either the samples or the marker may have passed through single precision.
  const single = Math.fround(marker) || marker;
  const wasSingle = single === marker && !Number.isInteger(marker);
  return (value) => value === marker || value === single || (wasSingle && Math.fround(value) === marker);
}

export function noDataOf(page: Directory, layout: Layout): NoData | undefined {
  const text = textOf(page.noData?.subarray(0, 400));
  // Windows prints 1.#INF, -1.#IND and 1.#QNAN.
  const isNotFinite = /nan|inf|#ind/i.test(text);
  const marker = isNotFinite ? NaN : parseFloat(text.replace(',', '.'));
  if (Number.isNaN(marker) && !isNotFinite) return undefined;
  if (layout.type[0] !== 'f') return forIntegers(marker, /e/i.test(text), layout);
  return { sample: NaN, matches: floatMatcher(marker, layout.type) };
}
