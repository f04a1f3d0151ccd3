// The values of an HDF5 array, in C order.
import { createSamples, samplesOf } from '../binary.ts';
import { product, type Samples } from '../contents.ts';
import { damaged } from '../limits.ts';
import { quote } from '../text.ts';
import { Unsupported, type Cursor } from './cursor.ts';
import { filtersOf, unfilter } from './filters.ts';
import { layoutOf, type Chunks } from './layout.ts';
import { MESSAGE, type Hdf5Object } from './objects.ts';
import { extentOf, type Datatype } from './types.ts';

type NumberType = Extract<Datatype, { little: boolean }>;

export interface Stored {
  values: Samples;
  /** What the cells hold that were never written, if the file states it. */
  fill?: number;
  /** Whole chunks, or the whole array, were never written. */
  hasGaps: boolean;
}

function fillOf(body: Cursor | undefined, { size, sample, little }: NumberType): number | undefined {
  if (!body) return undefined;
  const isDefined = body.unsigned(1) < 3 ? body.skip(2).unsigned(1) : body.unsigned(1) & 32;
  return isDefined && body.unsigned(4) === size ? samplesOf(body.take(size), sample, little)[0] : undefined;
}

/** A chunk is stored whole even where it reaches beyond the array. */
function place(chunk: Samples, sides: number[], corner: number[], values: Samples, axes: number[]): void {
  const copy = (axis: number, from: number, to: number): void => {
    const count = Math.min(sides[axis], axes[axis] - corner[axis]);
    const source = from * sides[axis];
    const target = to * axes[axis] + corner[axis];
    if (axis < axes.length - 1) for (let k = 0; k < count; k++) copy(axis + 1, source + k, target + k);
    else for (let k = 0; k < count; k++) values[target + k] = chunk[source + k];
  };
  copy(0, 0, 0);
}

function readChunks(dataset: Hdf5Object, { sides, each }: Chunks, type: NumberType, name: string, fill = 0): Stored {
  const { file, axes } = dataset;
  if (sides.length !== axes.length || sides.includes(0)) throw damaged(`${quote(name)} has impossible chunks`);
  const filters = filtersOf(dataset.message(MESSAGE.filters));
  const size = product(sides) * type.size;
  const counts = axes.map((side, axis) => Math.ceil(side / sides[axis]));
  file.spend(product(counts) * size, 'The unpacked file');
  const values = createSamples(type.sample, product(axes));
  if (fill !== 0) values.fill(fill);
  const what = `a chunk of ${quote(name)}`;
  const seen = new Set<number>();
  each(({ corner, address, length = size, mask }) => {
    // An array that was made smaller may keep chunks beyond its end.
    if (corner.some((start, axis) => start >= axes[axis])) return;
    const index = corner.reduce((sum, start, axis) => sum * counts[axis] + start / sides[axis], 0);
    if (seen.has(index) || corner.some((start, axis) => start % sides[axis])) throw damaged(`${what} is out of place`);
    seen.add(index);
    file.step();
    const applied = filters.filter((_, k) => !(mask & (1 << k)));
    const bytes = unfilter(file.at(address).take(length), applied, size, type.size, what);
    place(samplesOf(bytes, type.sample, type.little), sides, corner, values, axes);
  });
  return { values, hasGaps: seen.size < product(counts) };
}

/** References come as their addresses. */
export function readStored(dataset: Hdf5Object, name: string): Stored {
  const type = dataset.datatype;
  if (!('sample' in type)) throw new Unsupported(`it holds ${type.kind === 'lists' ? 'text or lists' : type.kind}`);
  if (dataset.message(MESSAGE.externalFiles)) throw new Unsupported('its values lie in another file');
  const { axes, limits } = extentOf(dataset.required(MESSAGE.dataspace));
  if (axes.includes(0)) return { values: new Uint8Array(), hasGaps: false };
  const layout = layoutOf(dataset.required(MESSAGE.layout), limits);
  const fill = fillOf(dataset.message(MESSAGE.fill), type);
  if ('sides' in layout) return { ...readChunks(dataset, layout, type, name, fill), fill };
  if (!layout.block) throw new Unsupported('its values were never written');
  const size = product(axes) * type.size;
  dataset.file.spend(size, 'The unpacked file');
  return { values: samplesOf(layout.block.take(size), type.sample, type.little), fill, hasGaps: false };
}

export const valuesOf = (dataset: Hdf5Object, name: string): Samples => readStored(dataset, name).values;

/** Calls `read`, and `skip` with the reason if that meets a part of HDF5 that is not supported. */
export function readOrSkip(read: () => void, skip: (reason: string) => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    skip(error.message);
  }
}
