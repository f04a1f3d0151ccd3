// A raw volume: samples of one type with x fastest, and nothing that says what they are.
import { samplesOf, sizeOf, type SampleType } from '../support/binary.ts';
import { RAW_TYPES } from '../support/choices.ts';
import { OptionsNeeded, product, showShape, type Format, type ReadOptions, type Triple } from '../support/contents.ts';

type RawType = keyof typeof RAW_TYPES;

const EXTENSION = /\.(raw|bin|vol)$/i;
const USUAL_TYPES: Record<number, RawType | undefined> = { 1: 'uint8', 2: 'uint16', 4: 'float32', 8: 'float64' };

const sampleTypeOf = (type: RawType) => `${type[0]}${Number(/\d+/.exec(type)) / 8}` as SampleType;

/** Collections of scans name their files as in rock_400x400x200_uint8.raw. */
function shapeIn(name = ''): Triple | undefined {
  const found = /(?<!\d)([1-9]\d{0,4})x([1-9]\d{0,4})(?:x([1-9]\d{0,4}))?(?!\d)/i.exec(name);
  return found ? [Number(found[1]), Number(found[2]), Number(found[3] ?? 1)] : undefined;
}

const typeIn = (name = '') =>
  name
    .toLowerCase()
    .split(/[^a-z\d]/)
    .find((word): word is RawType => Object.hasOwn(RAW_TYPES, word));

/** The type that makes the file as long as the grid. Whole numbers, read as floats, are all but zero. */
function typeBySize(data: Uint8Array, shape: Triple, little: boolean): RawType {
  const type = USUAL_TYPES[data.length / product(shape)];
  if (!type) {
    throw new OptionsNeeded(
      'raw',
      `The file has ${data.length} bytes, which is not 1, 2, 4 or 8 for each of ${showShape(shape)} cells: it is truncated, has a header, or has another shape`,
    );
  }
  if (!type.startsWith('float')) return type;
  const least = type === 'float32' ? 2 ** -126 : 2 ** -1022;
  const areWhole = samplesOf(data, sampleTypeOf(type), little).every((value) => !(Math.abs(value) >= least));
  return areWhole ? (type === 'float32' ? 'int32' : 'int64') : type;
}

export const hasRawType = ({ raw }: ReadOptions): boolean => (raw?.type ?? 'auto') !== 'auto';

/** Whether the file's name or the given shape speak for a raw volume, once its first bytes have named no format. */
export function mayBeRaw(bytes: Uint8Array, { name = '', shape, raw }: ReadOptions): boolean {
  if (EXTENSION.test(name)) return true;
  return shape !== undefined && USUAL_TYPES[(bytes.length - (raw?.offset ?? 0)) / product(shape)] !== undefined;
}

export const raw: Format<Uint8Array> = {
  format: 'raw',
  label: 'Raw volume',
  extensions: ['.raw', '.bin', '.vol'],
  recognises: () => false,
  read(bytes, { name, note, raw: given = {}, shape: givenShape }) {
    const { offset = 0, byteOrder } = given;
    const little = byteOrder !== 'big';
    const data = bytes.subarray(offset);
    if (data.length === 0)
      throw new OptionsNeeded('raw', offset ? `The file ends before byte ${offset + 1}` : 'The file is empty');
    const shape = givenShape ?? shapeIn(name);
    const chosen = given.type === 'auto' ? undefined : given.type;
    const named = typeIn(name);
    const type = chosen ?? named ?? (shape ? typeBySize(data, shape, little) : 'uint8');
    const size = sizeOf(sampleTypeOf(type));
    if (data.length % size !== 0 || (shape && data.length !== size * product(shape))) {
      const needed = shape
        ? `${showShape(shape)} cells of ${type} need ${size * product(shape)}`
        : `one ${type} has ${size}`;
      const cause =
        shape && data.length > size * product(shape)
          ? 'check the shape, the type and the offset'
          : 'it may be truncated';
      throw new OptionsNeeded('raw', `The file has ${data.length} bytes of data, but ${needed}: ${cause}`);
    }
    if (!chosen && (named ?? shape)) note(`By the file's ${named ? 'name' : 'size'}, its type is taken to be ${type}.`);
    if (size > 1 && !byteOrder) note('The byte order is taken to be little-endian.');
    const isScan = !type.startsWith('float');
    return [
      {
        name: 'values',
        values: samplesOf(data, sampleTypeOf(type), little),
        shape,
        assumedShape: givenShape ? undefined : shape && `The dimensions ${showShape(shape)} are taken from the name.`,
        doubt: shape ? undefined : 'A raw volume does not say what its dimensions are',
        picture: isScan,
        asSeen: isScan,
      },
    ];
  },
};
