// TIFF's compression schemes. Those of geotiff.js 3.0 unpack without a bound: a Deflate tile of 0.6 MB took 1.2 GB, and
// LZW data in fill order 2 ended the process.
import { InputError } from '../../../../core/shared/errors.ts';
import { concatenate, take } from '../binary.ts';
import { inflate } from '../inflate.ts';
import { decodeJpeg, jpegHeaderOf, loadJpegDecoder } from '../jpeg-stream.ts';
import { damaged, truncated } from '../limits.ts';
import type { Directory } from './directory.ts';
import { decodeFax, type FaxCoding } from './fax.ts';
import { PHOTOMETRIC, type Block } from './samples.ts';

/** Unpacks a strip or tile to `block.size` bytes, and never holds more than `block.most`. */
export type Codec = (packed: Uint8Array, block: Block) => Uint8Array;

export const COMPRESSION = { none: 1, jpeg: 7 };

const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

const lzw: Codec = (packed, { size }) => {
  const bytes = new Uint8Array(size);
  // Each string of the table already stands in the output, so a start and a length describe it.
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint16Array(TABLE_SIZE);
  let free = END + 1;
  for (let bit = 0, at = 0; at < size;) {
    // The entry `free - 1` is still being completed, and TIFF widens its codes one entry early.
    const width = Math.min(12, 32 - Math.clz32(free));
    if (bit + width > 8 * packed.length) throw truncated('a strip ends early');
    const three = (packed[bit >> 3] << 16) | (packed[(bit >> 3) + 1] << 8) | packed[(bit >> 3) + 2];
    const code = (three >> (24 - width - (bit & 7))) & ((1 << width) - 1);
    bit += width;
    if (code === END || code >= free) throw damaged('a strip cannot be unpacked');
    if (code === CLEAR) {
      free = END + 1;
      continue;
    }
    const start = at;
    if (code < CLEAR) bytes[at++] = code;
    else for (let k = 0; k < lengths[code]; k++) bytes[at++] = bytes[starts[code] + k];
    if (free < TABLE_SIZE) {
      starts[free] = start;
      lengths[free++] = at - start + 1;
    }
  }
  return bytes;
};

const packBits: Codec = (packed, { size }) => {
  const bytes = new Uint8Array(size);
  for (let from = 0, at = 0; at < size;) {
    const [header] = take(packed, from++, 1, 'a strip');
    if (header < 128) {
      bytes.set(take(packed, from, Math.min(header + 1, size - at), 'a strip'), at);
      from += header + 1;
      at += header + 1;
    } else if (header > 128) bytes.fill(take(packed, from++, 1, 'a strip')[0], at, (at += 257 - header));
  }
  return bytes;
};

const stored: Codec = (packed, { size }) => take(packed, 0, size, 'a strip');
const deflate: Codec = (packed, { size, most }) => inflate(packed, size, 'a strip', most).subarray(0, size);

const fax =
  (coding: FaxCoding): Codec =>
  (packed, block) => {
    if (block.bits * block.channels !== 1) throw damaged('it has fax coding but more than one bit a pixel');
    return decodeFax(packed, block.width, block.rows, coding);
  };

async function zstandard(): Promise<Codec> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init().catch(() => {
    throw new InputError('The Zstandard decoder cannot be loaded: save the TIFF with LZW, Deflate or no compression');
  });
  return (packed, { size, most }) => {
    // The decoder gives nothing on any error.
    const bytes = decoder.decode(packed, most);
    if (bytes.length < size) throw damaged('a strip cannot be unpacked');
    return bytes.subarray(0, size);
  };
}

async function jpeg({ jpegTables, photometric }: Directory): Promise<Codec> {
  const decoder = await loadJpegDecoder();
  // The shared tables are a stream of their own, whose end marker and the strip's start marker are dropped.
  const tables = jpegTables instanceof Uint8Array && jpegTables.length > 4 ? jpegTables.subarray(0, -2) : undefined;
  return (packed, { width, channels, bits, size, most }) => {
    const stream = tables ? concatenate([tables, packed.subarray(2)]) : packed;
    const header = jpegHeaderOf(stream);
    if (channels !== 1 && channels !== 3) {
      throw new InputError(`The TIFF has JPEG compression of ${channels} bands: save it with LZW, Deflate or none`);
    }
    const length = header.shape[0] * header.shape[1] * header.channels;
    if (bits !== 8 || header.shape[0] !== width || header.channels !== channels || length < size || length > most) {
      throw damaged('a strip is not of its declared size');
    }
    const colours = decodeJpeg(decoder, stream, { ...header, isRgb: photometric?.[0] !== PHOTOMETRIC.yCbCr });
    return channels === 3 ? colours.subarray(0, size) : new Uint8Array(size).map((_, k) => colours[3 * k]);
  };
}

const CODECS: Record<number, ((page: Directory) => Codec | Promise<Codec>) | undefined> = {
  [COMPRESSION.none]: () => stored,
  2: () => fax('runs'),
  3: ({ faxOptions }) => fax((faxOptions?.[0] ?? 0) & 1 ? 'group 3, 2D' : 'group 3'),
  4: () => fax('group 4'),
  5: () => lzw,
  [COMPRESSION.jpeg]: jpeg,
  8: () => deflate,
  32773: () => packBits,
  32946: () => deflate,
  34926: zstandard,
  50000: zstandard,
};
// prettier-ignore
const OTHERS: Record<number, string> = {
  6: 'old-style JPEG', 33003: 'JPEG 2000', 33005: 'JPEG 2000', 34661: 'JBIG', 34712: 'JPEG 2000', 34887: 'LERC',
  34925: 'LZMA', 50001: 'WebP', 50002: 'JPEG XL', 52546: 'JPEG XL',
};

export const compressionOf = (page: Directory): number => page.compression?.[0] ?? COMPRESSION.none;

export async function codecOf(page: Directory): Promise<Codec> {
  const compression = compressionOf(page);
  const codec = CODECS[compression];
  if (codec) return codec(page);
  throw new InputError(
    `The TIFF has ${OTHERS[compression] ?? `type ${compression}`} compression: save it with LZW, Deflate or none`,
  );
}
