// The arrays of a legacy VTK file: as text, or as big-endian bytes after their heading.
import { InputError } from '../../../../core/shared/errors.ts';
import { samplesOf, sizeOf, unpackBits, unsignedAt, type SampleType } from '../binary.ts';
import type { ReadContext, Samples } from '../contents.ts';
import type { Cursor } from '../cursor.ts';
import { damaged, MAX_PARTS, truncated, type Budget } from '../limits.ts';
import { quote } from '../text.ts';

export interface LegacyFile {
  cursor: Cursor;
  binary: boolean;
  budget: Budget;
  note: ReadContext['note'];
}

const TYPES = new Map(
  Object.entries<SampleType>({
    char: 'i1',
    signed_char: 'i1',
    unsigned_char: 'u1',
    short: 'i2',
    unsigned_short: 'u2',
    int: 'i4',
    unsigned_int: 'u4',
    vtkidtype: 'i4',
    long: 'i8',
    unsigned_long: 'u8',
    float: 'f4',
    double: 'f8',
  }),
);
/** The line that ends a METADATA block: a keyword, or the heading of a field's next array. */
const AFTER_METADATA =
  /^(\w*SCALARS|VECTORS|NORMALS|TENSORS6?|TEXTURE_COORDINATES|\w+_IDS|EDGE_FLAGS|LOOKUP_TABLE|FIELD|NULL_ARRAY|(CELL|POINT)_DATA|[XYZ]_COORDINATES|DIMENSIONS|EXTENT|SPACING|ASPECT_RATIO|ORIGIN|DIRECTION)(\s|$)|^\S+\s+\d+\s+\d+\s+[a-z]\w+$/i;

function sampleTypeOf(type: string): SampleType | undefined {
  const [, kind, bits] = /^vtktype(u?int|float)(8|16|32|64)$/.exec(type) ?? [];
  const sized = [...TYPES.values()].find((name) => name === `${kind?.[0]}${Number(bits) / 8}`);
  return sized ?? TYPES.get(type);
}

/** Names hold spaces and other awkward bytes as %20. */
export const decodeName = (word: string): string =>
  word.replace(/(%[\da-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (digits) => parseInt(digits, 16))),
  );

/** A count in a heading. */
export function countOf({ cursor }: LegacyFile, word: string | undefined, what: string): number {
  if (word && /^\d{1,15}$/.test(word)) return Number(word);
  if (!cursor.hasMore()) throw truncated(`it ends in the heading of ${what}`);
  throw damaged(`${what} has ${quote(word ?? '')} in place of a count`);
}

function skipStrings({ cursor, binary, budget }: LegacyFile, count: number, what: string): void {
  budget(64 * count, `With ${what}, the file`);
  for (let k = 0; k < count; k++) {
    if (cursor.at === cursor.bytes.length) throw truncated(`it ends before the end of ${what}`);
    if (!binary) cursor.line();
    else {
      // The two highest bits tell how many bytes the length takes.
      const size = 8 >> (cursor.bytes[cursor.at] >> 6);
      const length = cursor.take(size, what).map((byte, at) => (at === 0 ? byte & 63 : byte));
      cursor.take(unsignedAt(length, 0, size, false, what), what);
    }
  }
}

/** A C long has 4 bytes on Windows and 8 elsewhere. Only what follows the array shows which. */
function hasShortLongs({ cursor }: LegacyFile, count: number): boolean {
  const endsAt = (size: number) => {
    const rest = cursor.bytes.subarray(cursor.at + size * count);
    return rest.length > 0 && /^\r?\n\s*([!-~]{1,200}\s|$)/.test(String.fromCharCode(...rest.subarray(0, 256)));
  };
  return endsAt(4) && !endsAt(8) && cursor.at + 8 * count !== cursor.bytes.length;
}

/** Nothing for an array of strings. */
export function readValues(file: LegacyFile, typeName: string, count: number, what: string): Samples | undefined {
  const { cursor, binary, budget } = file;
  const name = typeName.toLowerCase();
  if (name === 'string' || name === 'utf8_string') {
    skipStrings(file, count, what);
    return undefined;
  }
  let type = name === 'bit' ? 'u1' : sampleTypeOf(name);
  if (!type && !cursor.hasMore()) throw truncated(`it ends in the heading of ${what}`);
  if (!type) throw new InputError(`The type ${quote(typeName)} of ${what} is not one of VTK's types of number`);
  if (name.endsWith('long') && binary && hasShortLongs(file, count)) type = name === 'long' ? 'i4' : 'u4';
  if (!binary) {
    const values = cursor.numbers(count, what);
    budget(values.byteLength, `With ${what}, the file`);
    return values;
  }
  const bytes = cursor.take(name === 'bit' ? Math.ceil(count / 8) : count * sizeOf(type), what);
  budget(count * sizeOf(type), `With ${what}, the file`);
  return name === 'bit' ? unpackBits(bytes, 1, count, 1) : samplesOf(bytes, type, false);
}

/** Passes the METADATA that may follow an array, and gives the names of the components. */
export function readMetadata({ cursor, budget }: LegacyFile, components: number): string[] | undefined {
  if (!cursor.accept('METADATA')) return undefined;
  const nextLine = () => {
    budget(1024, 'With its METADATA, the file');
    return cursor.line();
  };
  let names: string[] | undefined;
  cursor.line();
  // A blank line is a component without a name, unless every line is followed by one.
  const start = cursor.at;
  const isDoubleSpaced = cursor.line() === '';
  cursor.at = start;
  if (cursor.accept('COMPONENT_NAMES')) {
    cursor.line();
    names = Array.from({ length: Math.min(components, MAX_PARTS) }, () => {
      if (isDoubleSpaced) nextLine();
      return decodeName(nextLine());
    });
  }
  while (cursor.hasMore()) {
    const { at } = cursor;
    if (!AFTER_METADATA.test(nextLine())) continue;
    cursor.at = at;
    break;
  }
  return names;
}
