// Numbers from bytes, with every read checked against the end of the file.
import { joinBytes } from '../../write/bytes.ts';
import type { Samples } from './contents.ts';
import { truncated } from './limits.ts';

/** NumPy's names: signed, unsigned or floating, then the size in bytes. */
export type SampleType = `${'i' | 'u'}${1 | 2 | 4 | 8}` | `f${2 | 4 | 8}`;

export const isSampleType = (name: string): name is SampleType => /^([iu][1248]|f[248])$/.test(name);
export const sizeOf = (type: SampleType): number => Number(type[1]);

export function take(bytes: Uint8Array, start: number, length: number, what: string): Uint8Array {
  if (!(start + length <= bytes.length)) throw truncated(`it ends before the end of ${what}`);
  return bytes.subarray(start, start + length);
}

export function unsignedAt(bytes: Uint8Array, start: number, size: number, little: boolean, what: string): number {
  const digits = take(bytes, start, size, what);
  const shift = (number: number, digit: number) => number * 256 + digit;
  return little ? digits.reduceRight(shift, 0) : digits.reduce(shift, 0);
}

export const ascii = (bytes: Uint8Array): string => new TextDecoder('windows-1252').decode(bytes);

export const startsWith = (bytes: Uint8Array, magic: string): boolean =>
  magic.split('').every((character, at) => bytes[at] === character.charCodeAt(0));

export const concatenate = (parts: Uint8Array[]): Uint8Array => (parts.length === 1 ? parts[0] : joinBytes(parts));

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return NaN;
  return (bits >> 15 ? -1 : 1) * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

const VIEWS: Record<SampleType, (buffer: ArrayBuffer) => Samples> = {
  i1: (buffer) => new Int8Array(buffer),
  u1: (buffer) => new Uint8Array(buffer),
  i2: (buffer) => new Int16Array(buffer),
  u2: (buffer) => new Uint16Array(buffer),
  i4: (buffer) => new Int32Array(buffer),
  u4: (buffer) => new Uint32Array(buffer),
  i8: (buffer) => widen(new BigInt64Array(buffer)),
  u8: (buffer) => widen(new BigUint64Array(buffer)),
  f2: (buffer) => new Float32Array(new Uint16Array(buffer)).map(fromHalf),
  f4: (buffer) => new Float32Array(buffer),
  f8: (buffer) => new Float64Array(buffer),
};

function widen(integers: BigInt64Array | BigUint64Array): Float64Array {
  const doubles = new Float64Array(integers.buffer);
  for (let k = 0; k < doubles.length; k++) doubles[k] = Number(integers[k]);
  return doubles;
}

/** A copy of the whole samples in `bytes`. Like WebAssembly, this takes the machine to be little-endian. */
export function samplesOf(bytes: Uint8Array, type: SampleType, little: boolean): Samples {
  const size = sizeOf(type);
  const copy = new Uint8Array(bytes.subarray(0, bytes.length - (bytes.length % size)));
  if (!little && size > 1) for (let at = 0; at < copy.length; at++) copy[at] = bytes[at ^ (size - 1)];
  return VIEWS[type](copy.buffer);
}

/** Zeros, in the kind of array that `samplesOf` gives for this type. */
export function createSamples(type: SampleType, count: number): Samples {
  const held = type === 'f2' ? 'f4' : sizeOf(type) === 8 ? 'f8' : type;
  return VIEWS[held](new ArrayBuffer(count * sizeOf(held)));
}

/** Rows of 1, 2 or 4-bit samples, highest bit first, each row padded to a whole byte. */
export function unpackBits(bytes: Uint8Array, bits: number, perRow: number, rows: number): Uint8Array {
  const samples = new Uint8Array(perRow * rows);
  const rowBytes = Math.ceil((perRow * bits) / 8);
  for (let row = 0, k = 0; row < rows; row++) {
    for (let bit = 0; bit < perRow * bits; bit += bits) {
      samples[k++] = (bytes[row * rowBytes + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
    }
  }
  return samples;
}
