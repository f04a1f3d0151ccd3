// NumPy's .npy, versions 1 to 3. The last axis is x.
import { InputError } from '../../../core/shared/errors.ts';
import { npyFields } from '../../write/npy.ts';
import { ascii, isSampleType, samplesOf, sizeOf, startsWith, take, unsignedAt } from '../support/binary.ts';
import { product, showShape, type Format, type ReadContext, type Triple, type Variable } from '../support/contents.ts';
import { checkSize, damaged, truncated } from '../support/limits.ts';
import { quote } from '../support/text.ts';

const LONGEST_HEADER = 2 ** 16;
const REFUSED: Record<string, string> = { O: 'Python objects', c: 'complex numbers', S: 'text', U: 'text' };

/** A sound array that cannot be a medium. An archive skips it. */
export class UnusableArray extends InputError {}

function parseHeader(header: string) {
  const field = (key: string, pattern: string) => new RegExp(`['"]${key}['"]\\s*:\\s*${pattern}`).exec(header);
  if (field('descr', '\\['))
    throw new UnusableArray('The array is structured: save one of its fields as a plain array');
  const descr = field('descr', `['"]([<>|=]?)([^'"]+)['"]`);
  const order = field('fortran_order', '(True|False)');
  const axes = field('shape', '\\(([\\d\\s,L]*)\\)');
  if (!descr || !order || !axes) throw damaged('the header lacks descr, fortran_order or shape');
  const type = descr[2] === 'b1' ? 'u1' : descr[2];
  if (!isSampleType(type)) {
    throw new UnusableArray(`The array holds ${REFUSED[type[0]] ?? `the type ${quote(type)}`}: save it as float64`);
  }
  return {
    type,
    little: descr[1] !== '>',
    fortran: order[1] === 'True',
    axes: axes[1].match(/\d+/g)?.map(Number) ?? [],
  };
}

/** The values in the file's order. */
export function readArray(bytes: Uint8Array, note: ReadContext['note']) {
  const [version] = take(bytes, 6, 2, 'the header');
  if (version < 1 || version > 3) throw new InputError(`Version ${version} of the .npy format is not supported`);
  const start = version === 1 ? 10 : 12;
  const length = unsignedAt(bytes, 8, start - 8, true, 'the header');
  const header = take(bytes, start, length, 'the header').subarray(0, LONGEST_HEADER);
  const { type, little, fortran, axes } = parseHeader(ascii(header));
  if (axes.includes(0)) throw new UnusableArray('The array is empty');
  const size = product(axes) * sizeOf(type);
  checkSize(size, 'The array');
  const data = bytes.subarray(start + length);
  if (data.length < size) throw truncated(`the header declares ${size} bytes of data, but there are ${data.length}`);
  if (data.length > size) note(`${data.length - size} bytes after the array are ignored.`);
  return { values: samplesOf(data.subarray(0, size), type, little), axes, fortran, header };
}

/** `member` is the array's name within an archive. */
export function readNpy(bytes: Uint8Array, { note }: ReadContext, member?: string): Variable[] {
  const name = member ?? 'array';
  const { values, axes, fortran, header } = readArray(bytes, note);

  const sides = axes.length > 3 ? axes.filter((side) => side > 1) : axes;
  if (sides.length > 3)
    throw new UnusableArray(`The array is ${showShape(axes.slice(0, 8))}, but a grid has at most three axes`);
  if (sides.filter((side) => side > 1).length < 2) return [{ name, values }];
  const [nx, ny, nz = 1] = sides.toReversed();
  const strides: Triple | undefined = fortran ? [ny * nz, nz, 1] : undefined;
  const array: Variable = { name, values, shape: [nx, ny, nz], strides };
  const shapeNote = `${member ? `The shape of ${quote(member)}` : "The array's shape"} is (${axes.join(', ')}); its last axis`;
  // Only the header's spelling tells the lab's own medium from another array of that shape.
  const isOurs = ascii(header).trim() === npyFields([nz, ny, 2]) && axes.length === 3;
  note(`${shapeNote} ${isOurs ? 'holds the two triangles of each cell' : 'is taken as x'}.`);
  if (!isOurs) return [array];
  const shape: Triple = [ny, nz, 1];
  const triangles: Variable = { ...array, shape, strides: [2, 2 * ny, 0], byTriangle: true, firstRow: 'bottom' };
  return [{ ...triangles, name: member ? `${member} triangles` : 'triangles' }, array];
}

export const npy: Format<Uint8Array> = {
  format: 'npy',
  label: 'NumPy array',
  extensions: ['.npy'],
  recognises: (bytes) => startsWith(bytes, '\x93NUMPY'),
  read: (bytes, context) => readNpy(bytes, context),
};
