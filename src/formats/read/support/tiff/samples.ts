// The kind of sample in a TIFF page, and the samples of an unpacked strip or tile.
import { InputError } from '../../../../core/shared/errors.ts';
import { createSamples, isSampleType, samplesOf, sizeOf, unpackBits, type SampleType } from '../binary.ts';
import { checkedShape, type Samples } from '../contents.ts';
import type { Directory } from './directory.ts';

export const PHOTOMETRIC = { whiteIsZero: 0, grey: 1, rgb: 2, palette: 3, mask: 4, yCbCr: 6 };
const MOST_CHANNELS = 256;
/** By sample format: unsigned, signed, floating, and undefined, which is read as unsigned. */
const KINDS: Record<number, string | undefined> = { 1: 'u', 2: 'i', 3: 'f', 4: 'u' };
/** How many pixels back each predictor looks. Those past 3 come from DNG. */
const DIFFERENCES: Record<number, number | undefined> = { 2: 1, 34892: 2, 34893: 4 };
const FLOAT_DIFFERENCES: Record<number, number | undefined> = { 3: 1, 34894: 2, 34895: 4 };

export interface Layout {
  width: number;
  height: number;
  channels: number;
  bits: number;
  /** The smallest type that holds the bits. */
  type: SampleType;
}

/** A strip or tile, of which `rows` lie within the image. They take `size` bytes, and all its rows take `most`. */
export interface Block extends Omit<Layout, 'height'> {
  rows: number;
  size: number;
  most: number;
}

export function layoutOf(page: Directory): Layout {
  const [width, height, channels] = checkedShape(
    [page.width?.[0] ?? 0, page.height?.[0] ?? 0, page.channels?.[0] ?? 1],
    'the image',
  );
  const bits = page.bits?.[0] ?? 1;
  const format = page.sampleFormat?.[0] ?? 1;
  const refusal = (what: string, advice: string) => new InputError(`The TIFF ${what}: save it ${advice}`);
  if (format === 5 || format === 6) throw refusal('holds complex numbers', 'with real ones');
  if (channels > MOST_CHANNELS) throw refusal(`has ${channels} bands`, `with at most ${MOST_CHANNELS}`);
  if ((page.depth?.[0] ?? 1) > 1) throw refusal('keeps a volume in one page', 'with a page for each layer');
  if (page.bits?.some((other) => other !== bits) || page.sampleFormat?.some((other) => other !== format)) {
    throw refusal('has bands of different types', 'with one type');
  }
  const isPacked = KINDS[format] !== 'f' && Number.isInteger(bits) && bits > 0 && bits < 32;
  const type = `${KINDS[format]}${isPacked ? 2 ** Math.ceil(Math.log2(Math.ceil(bits / 8))) : bits / 8}`;
  if (!isSampleType(type)) {
    throw refusal(`has ${bits}-bit samples of format ${format}`, 'with integers or floats of 8, 16, 32 or 64 bits');
  }
  return { width, height, channels, bits, type };
}

/** Integers that do not fill their type, highest bit first. GDAL reverses the bytes of 24 bits in a big-endian file. */
function unpackIntegers(bytes: Uint8Array, { width, channels, rows, bits, type }: Block, little: boolean): Samples {
  const perRow = width * channels;
  if (type === 'u1' && 8 % bits === 0) return unpackBits(bytes, bits, perRow, rows);
  const samples = createSamples(type, perRow * rows);
  const rowBytes = Math.ceil((perRow * bits) / 8);
  const isReversed = !little && bits === 24;
  for (let row = 0, k = 0; row < rows; row++) {
    for (let start = 0; start < perRow * bits; start += bits) {
      let word = 0;
      for (let bit = start; bit < start + bits; bit++) {
        const byte = isReversed ? (start >> 2) + 2 - (bit >> 3) : bit >> 3;
        word = (word << 1) | ((bytes[row * rowBytes + byte] >> (7 - (bit & 7))) & 1);
      }
      samples[k++] = type[0] === 'i' ? (word << (32 - bits)) >> (32 - bits) : word;
    }
  }
  return samples;
}

/** The differences are of the bit patterns, whatever those stand for, so they are summed byte by byte. */
function undoDifferences(bytes: Uint8Array, rowBytes: number, back: number, size: number, little: boolean): Uint8Array {
  const sums = new Uint8Array(bytes);
  const lowest = little ? 0 : size - 1;
  for (let start = 0; start < sums.length; start += rowBytes) {
    for (let sample = start + back * size; sample < start + rowBytes; sample += size) {
      for (let k = 0, carry = 0; k < size; k++, carry >>= 8) {
        const at = sample + (k ^ lowest);
        carry += sums[at] + sums[at - back * size];
        sums[at] = carry;
      }
    }
  }
  return sums;
}

/** Each row's bytes are stored as differences, with all the highest bytes first. Gives big-endian floats. */
function undoFloatDifferences(bytes: Uint8Array, rowBytes: number, back: number, size: number): Uint8Array {
  const floats = new Uint8Array(bytes.length);
  const count = rowBytes / size;
  for (let start = 0; start < bytes.length; start += rowBytes) {
    const row = undoDifferences(bytes.subarray(start, start + rowBytes), rowBytes, back, 1, true);
    for (let k = 0; k < rowBytes; k++) floats[start + k] = row[(k % size) * count + Math.floor(k / size)];
  }
  return floats;
}

export function samplesOfBlock(bytes: Uint8Array, block: Block, predictor: number, little: boolean): Samples {
  const { width, channels, bits, type } = block;
  const size = sizeOf(type);
  const isWhole = bits === 8 * size;
  if (predictor <= 1) return isWhole ? samplesOf(bytes, type, little) : unpackIntegers(bytes, block, little);
  const pixelsBack = DIFFERENCES[predictor] ?? FLOAT_DIFFERENCES[predictor];
  if (!pixelsBack || !isWhole) {
    throw new InputError(`The TIFF has predictor ${predictor} for ${bits}-bit samples: save it without a predictor`);
  }
  const rowBytes = width * channels * size;
  const back = pixelsBack * channels;
  if (DIFFERENCES[predictor]) return samplesOf(undoDifferences(bytes, rowBytes, back, size, little), type, little);
  return samplesOf(undoFloatDifferences(bytes, rowBytes, back, size), type, false);
}
