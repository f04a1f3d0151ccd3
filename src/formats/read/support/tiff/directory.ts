// The chain of tag directories in a TIFF or BigTIFF file, and in a JPEG's Exif data.
import { InputError } from '../../../../core/shared/errors.ts';
import { samplesOf, sizeOf, take, unsignedAt, type SampleType } from '../binary.ts';
import type { ReadContext, Samples } from '../contents.ts';
import { createBudget, damaged, MAX_PARTS } from '../limits.ts';

// prettier-ignore
const TAGS = {
  254: 'subfileType', 256: 'width', 257: 'height', 258: 'bits', 259: 'compression', 262: 'photometric',
  266: 'fillOrder', 270: 'description', 273: 'stripOffsets', 274: 'orientation', 277: 'channels', 278: 'rowsPerStrip',
  279: 'stripSizes', 282: 'xResolution', 283: 'yResolution', 284: 'planar', 292: 'faxOptions', 296: 'resolutionUnit',
  317: 'predictor', 320: 'palette', 322: 'tileWidth', 323: 'tileHeight', 324: 'tileOffsets', 325: 'tileSizes',
  338: 'extraSamples', 339: 'sampleFormat', 347: 'jpegTables', 32997: 'depth', 33550: 'pixelScale',
  33629: 'metaMorphPlanes', 33922: 'tiePoints', 34264: 'transformation', 34735: 'geoKeys', 42112: 'gdalMetadata',
  42113: 'noData',
} as const;
// prettier-ignore
const TYPES: Record<number, SampleType | undefined> = {
  1: 'u1', 2: 'u1', 3: 'u2', 4: 'u4', 5: 'u4', 7: 'u1', 8: 'i2', 9: 'i4', 11: 'f4', 12: 'f8', 16: 'u8',
};

/** Read as a numerator and then a denominator. */
const RATIONAL = 5;
const MOST_TEXT_BYTES = 2 ** 24;

type Tags = Partial<Record<(typeof TAGS)[keyof typeof TAGS] | 'secondDescription', Samples>>;
export type Directory = Tags & { little: boolean; start: number };

export function textOf(tag: Samples | undefined): string {
  if (!(tag instanceof Uint8Array)) return '';
  if (tag.length > MOST_TEXT_BYTES) throw new InputError("The TIFF's description is too large: the limit is 16 MB");
  return new TextDecoder().decode(tag);
}

export function* directoriesOf(bytes: Uint8Array): Generator<Directory, undefined> {
  const little = bytes[0] === 0x49;
  const number = (at: number, size: number) => unsignedAt(bytes, at, size, little, 'a page');
  const isBig = number(2, 2) === 43;
  const [word, countSize] = isBig ? [8, 8] : [4, 2];
  const entrySize = 4 + 2 * word;
  const seen = new Set<number>();
  const spend = createBudget();
  for (let at = number(word, word); at !== 0; at = number(at, word)) {
    if (seen.has(at)) throw damaged('its pages form a loop');
    if (seen.add(at).size > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} pages`);
    const directory: Directory = { little, start: at };
    const entries = number(at, countSize);
    spend(take(bytes, (at += countSize), entries * entrySize, 'a page').length, 'The list of tags');
    for (let k = 0; k < entries; k++, at += entrySize) {
      const name = TAGS[number(at, 2) as keyof typeof TAGS];
      const code = number(at + 2, 2);
      const type = TYPES[code];
      if (!name || !type) continue;
      const size = number(at + 4, word) * sizeOf(type) * (code === RATIONAL ? 2 : 1);
      const data = take(bytes, size > word ? number(at + 4 + word, word) : at + 4 + word, size, 'a page');
      spend(size, 'The list of tags');
      // tifffile may write a second description, after the one that other programs read.
      const isSecond = name === 'description' && directory.description;
      directory[isSecond ? 'secondDescription' : name] = samplesOf(data, type, little);
    }
    yield directory;
  }
}

export function reportOrientation(directory: Directory | undefined, { note }: ReadContext): void {
  const orientation = directory?.orientation?.[0] ?? 1;
  if (orientation > 1)
    note(`The image asks viewers to turn or mirror it (orientation ${orientation}); it is read as stored.`);
}
