// The first step of an import: from bytes to what the file holds.
import { InputError } from '../../core/shared/errors.ts';
import { esriAscii } from './formats/esri-ascii.ts';
import { geone } from './formats/geone.ts';
import { grdecl } from './formats/grdecl.ts';
import { gslib } from './formats/gslib.ts';
import { hdf5 } from './formats/hdf5.ts';
import { jpeg } from './formats/jpeg.ts';
import { matV4 } from './formats/mat-v4.ts';
import { matV73 } from './formats/mat-v73.ts';
import { mat } from './formats/mat.ts';
import { modflow } from './formats/modflow.ts';
import { npy } from './formats/npy.ts';
import { npz } from './formats/npz.ts';
import { octave } from './formats/octave.ts';
import { parflow } from './formats/parflow.ts';
import { pgm } from './formats/pgm.ts';
import { png } from './formats/png.ts';
import { hasRawType, mayBeRaw, raw } from './formats/raw.ts';
import { surfer } from './formats/surfer.ts';
import { textGrid } from './formats/text-grid.ts';
import { tiff } from './formats/tiff.ts';
import { vtkLegacy } from './formats/vtk-legacy.ts';
import { vtkXml } from './formats/vtk-xml.ts';
import { startsWith } from './support/binary.ts';
import { OptionsNeeded, type FileContents, type Format, type ReadOptions } from './support/contents.ts';
import { checkSize } from './support/limits.ts';
import { decodeText, looksBinary } from './support/text.ts';

/** The first format that recognises a file reads it. */
const binaryFormats: Format<Uint8Array>[] = [
  npy,
  npz,
  matV73,
  hdf5,
  mat,
  png,
  jpeg,
  tiff,
  pgm,
  vtkXml,
  vtkLegacy,
  surfer,
  matV4,
  parflow,
];
const textFormats: Format<string>[] = [octave, geone, modflow, esriAscii, gslib, grdecl, textGrid];

export const formats = [...textFormats, ...binaryFormats, raw];

/** Whether a file of this format must be read again when the `ReadOptions` change. */
export const dependsOnOptions = (id: string): boolean => [grdecl, modflow, raw].some(({ format }) => format === id);

/** Files that people try, by their first bytes. */
const UNSUPPORTED: Record<string, string> = {
  'PK\x03\x04': 'a zip archive, such as .xlsx: unpack it, or save one sheet as CSV',
  '\x1f\x8b': 'compressed with gzip: unpack it first',
  '\xd0\xcf\x11\xe0': 'an Excel or other Office file: save the sheet as CSV',
  ...Object.fromEntries(
    [1, 2, 5].map((version) => [`CDF${String.fromCharCode(version)}`, 'classic NetCDF: save it as NetCDF-4']),
  ),
  'Octave-1-': "in Octave's binary format: save it with -v7 or -text",
  GIF8: 'a GIF image: save it as PNG',
  RIFF: 'a WebP image or a recording: save the image as PNG',
  '%PDF': 'a PDF: save the picture as PNG',
  '%%MatrixMarket': 'a Matrix Market matrix, not a grid of values',
  NRRD: 'an NRRD volume: if it is not compressed, give its shape, type and offset to read it as a raw volume',
  ObjectType: 'a MetaImage header: read its data as a raw volume, with the shape and type that it gives',
};
const MOST_NOTES = 40;

async function readAs<Source>(format: Format<Source>, source: Source, options: ReadOptions): Promise<FileContents> {
  const notes = new Set<string>();
  const note = (text: string) =>
    void notes.add(notes.size < MOST_NOTES || notes.has(text) ? text : 'Further notes are left out.');
  const variables = await format.read(source, { ...options, note });
  if (variables.length === 0)
    throw new InputError(['The file holds no array of numbers.', ...[...notes].slice(0, 3)].join(' '));
  return { format: format.format, name: options.name, variables, notes: [...notes] };
}

const headText = (bytes: Uint8Array) => decodeText(bytes.subarray(0, Math.min(4096, bytes.length & ~3)));

/** Bytes that are no text at all may still decode, but hardly to mostly ASCII with digits and gaps. */
function startsAsNumbers(bytes: Uint8Array): boolean {
  try {
    const head = headText(bytes);
    const others = head.replace(/[\t\n -~]/g, '').length;
    return !looksBinary(head) && others < head.length / 4 && /\d/.test(head) && /[\s,;]/.test(head);
  } catch {
    return false;
  }
}

/** Reads a file of any format. Throws an InputError that names the cause. */
export async function readMediumFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<FileContents> {
  checkSize(bytes.length);
  if (hasRawType(options)) return readAs(raw, bytes, options);
  const binary = binaryFormats.find((format) => format.recognises(bytes, options.name));
  if (binary) return readAs(binary, bytes, options);
  const unsupported = Object.keys(UNSUPPORTED).find((magic) => startsWith(bytes, magic));
  if (unsupported) throw new InputError(`The file is ${UNSUPPORTED[unsupported]}`);
  if (mayBeRaw(bytes, options) && !startsAsNumbers(bytes)) return readAs(raw, bytes, options);
  if (looksBinary(headText(bytes))) {
    throw new OptionsNeeded(
      raw.format,
      'The file is neither text nor of a known format. If it is a raw volume, give its shape and type',
    );
  }
  const text = decodeText(bytes);
  if (!text.trim()) throw new InputError('The file is empty');
  // An editor may have put a byte-order mark before a plain PGM, or saved it as UTF-16.
  const encode = (length: number) => new TextEncoder().encode(text.slice(0, length).trimStart());
  if (/^\s*P[1-3]/.test(text) && pgm.recognises(encode(256))) return readAs(pgm, encode(text.length), options);
  return readAs(textFormats.find((format) => format.recognises(text, options.name)) ?? textGrid, text, options);
}
