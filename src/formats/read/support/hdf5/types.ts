// What the elements of an HDF5 array are, and how many it has.
import { isSampleType, type SampleType } from '../binary.ts';
import { damaged } from '../limits.ts';
import type { Cursor } from './cursor.ts';

const CLASS = { integer: 0, float: 1, string: 3, bits: 4, compound: 6, reference: 7, enumeration: 8, variable: 9 };
/** IEEE's, by the size in bytes. */
const MANTISSA_BITS: Record<number, number | undefined> = { 2: 10, 4: 23, 8: 52 };
const MOST_AXES = 32;

export type Datatype =
  | { kind: 'numbers' | 'references'; size: number; sample: SampleType; little: boolean }
  | { kind: 'text' | 'lists' | 'records' | 'values of an unusual type'; size: number };

export function datatypeOf(body: Cursor, isBase = false): Datatype {
  const typeClass = body.unsigned(1) & 15;
  const bits = body.unsigned(3);
  const size = body.unsigned(4);
  // h5py stores booleans as an enumeration.
  if (typeClass === CLASS.enumeration && !isBase) return datatypeOf(body, true);
  if (typeClass === CLASS.string) return { kind: 'text', size };
  if (typeClass === CLASS.variable) return { kind: 'lists', size };
  if (typeClass === CLASS.compound) return { kind: 'records', size };
  const isFloat = typeClass === CLASS.float;
  const sample = `${isFloat ? 'f' : typeClass === CLASS.integer && bits & 8 ? 'i' : 'u'}${size}`;
  const unusual = { kind: 'values of an unusual type', size } as const;
  if (!isSampleType(sample)) return unusual;
  if (typeClass === CLASS.reference && bits === 0) return { kind: 'references', size, sample, little: true };
  if (!isFloat && typeClass !== CLASS.integer && typeClass !== CLASS.bits) return unusual;
  const [offset, precision] = body.list(2, 2);
  const isVax = (bits & 64) > 0;
  if (offset !== 0 || precision !== 8 * size) return unusual;
  if (isFloat && (isVax || body.skip(3).unsigned(1) !== MANTISSA_BITS[size])) return unusual;
  return { kind: 'numbers', size, sample, little: (bits & 1) === 0 };
}

/** The dimensions, and those to which the array may grow. A scalar has none. */
export function extentOf(body: Cursor): { axes: number[]; limits: number[] } {
  const [version, rank, flags, kind] = body.list(4, 1);
  if (rank > MOST_AXES) throw damaged('an array has impossible dimensions');
  if (version > 1 && kind === 2) return { axes: [0], limits: [0] };
  const axes = body.skip(version === 1 ? 4 : 0).list(rank, body.file.lengthSize);
  const limits = flags & 1 ? body.list(rank, body.file.lengthSize) : axes;
  if (axes.some((side, axis) => side > limits[axis])) throw damaged('an array has impossible dimensions');
  return { axes, limits };
}
