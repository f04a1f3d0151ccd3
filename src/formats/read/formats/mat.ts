// MATLAB's level 5 MAT-file, as `save -v6` and `save -v7` write it.
import { ascii, samplesOf, startsWith, take, unsignedAt, type SampleType } from '../support/binary.ts';
import { product, type Format, type Samples } from '../support/contents.ts';
import { inflate, inflateStart } from '../support/inflate.ts';
import { checkCount, damaged } from '../support/limits.ts';
import { variablesOf } from '../support/matlab/variables.ts';
import { fieldName, MAX_DEPTH, Workspace } from '../support/matlab/workspace.ts';
import { quote } from '../support/text.ts';

const HEADER_LENGTH = 128;
const MATRIX = 14;
const COMPRESSED = 15;
const CLASS = { cell: 1, struct: 2, sparse: 5, double: 6, uint64: 15 };
const LOGICAL_FLAG = 0x200;
const COMPLEX_FLAG = 0x800;
// prettier-ignore
const TYPES: Record<number, SampleType | undefined> = {
  1: 'i1', 2: 'u1', 3: 'i2', 4: 'u2', 5: 'i4', 6: 'u4', 7: 'f4', 9: 'f8', 12: 'i8', 13: 'u8',
};

interface Element {
  type: number;
  data: Uint8Array;
}

interface Reader {
  little: boolean;
  workspace: Workspace;
}

function* elementsOf(bytes: Uint8Array, little: boolean): Generator<Element, undefined> {
  for (let at = 0; at < bytes.length;) {
    const type = unsignedAt(bytes, at, 4, little, 'a variable');
    // An element of up to four bytes has its length in the upper half of its type.
    const small = type >>> 16;
    const length = small || unsignedAt(bytes, at + 4, 4, little, 'a variable');
    yield { type: type & 0xffff, data: take(bytes, at + (small ? 4 : 8), length, 'a variable') };
    at += small ? 8 : 8 + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
  }
}

function readArray(bytes: Uint8Array, path: string, depth: number, reader: Reader): void {
  const { workspace } = reader;
  workspace.countPart();
  if (bytes.length === 0) return;
  const elements = elementsOf(bytes, reader.little);
  const next = (): Element => {
    const { value } = elements.next();
    if (!value) throw damaged('a part of a variable is missing');
    return value;
  };
  const numbers = (): Samples => {
    const { type, data } = next();
    if (!TYPES[type]) throw damaged(`a variable has the unknown type ${type}`);
    return samplesOf(data, TYPES[type], reader.little);
  };
  const [flags] = numbers();
  const kind = flags & 0xff;
  if (kind > CLASS.uint64) return workspace.skipObject();
  const axes = [...numbers().subarray(0, 32)];
  if (!axes.every((side) => Number.isInteger(side) && side >= 0)) throw damaged('a variable has impossible dimensions');
  const ownName = ascii(next().data.subarray(0, 64));
  const name = path || ownName;
  // An array without a name holds the workspace's objects.
  if (!name) return;

  if (flags & COMPLEX_FLAG) workspace.skip(name, 'it is complex');
  else if (kind >= CLASS.double) {
    const values = numbers();
    checkCount(values.length, product(axes), quote(name));
    workspace.add(name, axes, values);
  } else if (kind === CLASS.sparse && axes.length === 2) {
    if (product(axes) === 0) return;
    const rows = numbers();
    const starts = numbers();
    // MATLAB labels a logical matrix's entries as doubles, but stores bytes.
    // MATLAB labels a logical matrix's entries as doubles, but stores bytes.
    workspace.addColumns(name, axes, rows, starts, flags & LOGICAL_FLAG ? undefined : numbers());
  } else if (depth >= MAX_DEPTH) workspace.skip(name, 'it is nested too deeply');
  else if (kind === CLASS.cell) {
    for (let k = 1; k <= product(axes); k++) readArray(next().data, `${name}{${k}}`, depth + 1, reader);
  } else if (kind === CLASS.struct) {
    const [width] = numbers();
    const names = next().data;
    for (let k = 1; width >= 1 && names.length > 0 && k <= product(axes); k++) {
      for (let at = 0; at < names.length; at += width) {
        const [field] = ascii(names.subarray(at, at + Math.min(width, 64))).split('\0');
        readArray(next().data, fieldName(name, k, product(axes), field), depth + 1, reader);
      }
    }
  }
}

function unpack(stream: Uint8Array, { little, workspace }: Reader): Element {
  const what = 'a compressed variable';
  const size = 8 + unsignedAt(inflateStart(stream, 8, what), 4, 4, little, what);
  workspace.spend(size, 'The unpacked file');
  // Octave declares four bytes too many for a small matrix of characters.
  const bytes = inflate(stream, Math.max(8, size - 4), what, size + 7);
  return { type: unsignedAt(bytes, 0, 4, little, what), data: bytes.subarray(8, size) };
}

export const mat: Format<Uint8Array> = {
  format: 'mat',
  label: 'MATLAB file',
  extensions: ['.mat'],
  recognises: (bytes) =>
    /^MATLAB \d\.\d MAT-file/.test(ascii(bytes.subarray(0, 20))) ||
    ['\x00\x01IM', '\x01\x00MI'].some((mark) => startsWith(bytes.subarray(124), mark)),
  read(bytes, context) {
    const little = ascii(take(bytes, HEADER_LENGTH - 2, 2, 'the header')) === 'IM';
    const reader: Reader = { little, workspace: new Workspace(context) };
    for (const stored of elementsOf(bytes.subarray(HEADER_LENGTH), little)) {
      const element = stored.type === COMPRESSED ? unpack(stored.data, reader) : stored;
      if (element.type !== MATRIX) throw damaged('it holds something other than variables');
      readArray(element.data, '', 0, reader);
    }
    return variablesOf(reader.workspace);
  },
};
