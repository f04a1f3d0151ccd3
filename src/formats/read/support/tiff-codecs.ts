// TIFF's compression schemes. Each unpacks a strip or tile to `size` bytes, and never holds more than `most`.
import { InputError } from '../../../core/errors.ts';
import { damaged, truncated } from '../limits.ts';
import { take } from './binary.ts';
import { inflate } from './inflate.ts';

type Codec = (packed: Uint8Array, size: number, most: number) => Uint8Array;

const [CLEAR, END, TABLE_SIZE] = [256, 257, 4096];

const lzw: Codec = (packed, size) => {
  const bytes = new Uint8Array(size);
  // Each string of the table already stands in the output, so a start and a length describe it.
  const [starts, lengths] = [new Uint32Array(TABLE_SIZE), new Uint16Array(TABLE_SIZE)];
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

const packBits: Codec = (packed, size) => {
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

const stored: Codec = (packed, size) => take(packed, 0, size, 'a strip');
const deflate: Codec = (packed, size, most) => inflate(packed, size, 'a strip', most).subarray(0, size);

const CODECS: Record<number, Codec | undefined> = { 1: stored, 5: lzw, 8: deflate, 32773: packBits, 32946: deflate };
const OTHERS: Record<number, string> = {
  2: 'fax',
  3: 'fax',
  4: 'fax',
  6: 'JPEG',
  7: 'JPEG',
  34925: 'LZMA',
  50000: 'Zstandard',
};

export function codecOf(compression: number): Codec {
  const codec = CODECS[compression];
  if (codec) return codec;
  throw new InputError(
    `The TIFF has ${OTHERS[compression] ?? `type ${compression}`} compression: save it with LZW, Deflate or none`,
  );
}

/** Predictor 3 stores each row's bytes as differences, with all the highest bytes first. Gives big-endian floats. */
export function undoFloatPredictor(bytes: Uint8Array, rowBytes: number, channels: number, size: number): Uint8Array {
  const floats = new Uint8Array(bytes.length);
  const count = rowBytes / size;
  for (let start = 0; start < bytes.length; start += rowBytes) {
    const row = new Uint8Array(bytes.subarray(start, start + rowBytes));
    for (let k = channels; k < rowBytes; k++) row[k] += row[k - channels];
    for (let k = 0; k < rowBytes; k++) floats[start + k] = row[(k % size) * count + Math.floor(k / size)];
  }
  return floats;
}
