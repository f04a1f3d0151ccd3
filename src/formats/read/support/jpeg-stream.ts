// A JPEG stream, whether it is a file or a strip of a TIFF.
import type { decode } from 'jpeg-js';
import { InputError } from '../../../core/shared/errors.ts';
import { startsWith, take, unsignedAt } from './binary.ts';
import { checkedShape, type Triple } from './contents.ts';
import { checkSize, damaged, truncated } from './limits.ts';

// prettier-ignore
const MARKER = {
  baseline: 0xc0, progressive: 0xc2, huffman: 0xc4, lastFrame: 0xcf, scan: 0xda, jfif: 0xe0, exif: 0xe1, adobe: 0xee,
};
/** The decoder keeps four bytes for each sample. */
const BYTES_PER_SAMPLE = 4;

export interface JpegHeader {
  shape: Triple;
  channels: number;
  /** Three channels are red, green and blue already, not brightness and two colour differences. */
  isRgb: boolean;
  exif?: Uint8Array;
  /** Where the first scan starts. */
  scan: number;
}

function readSegments(bytes: Uint8Array) {
  const found: Partial<Record<'frame' | 'exif' | 'jfif' | 'adobe', Uint8Array>> = {};
  for (let at = 2; ;) {
    while (bytes[at + 1] === 0xff) at++;
    const [, marker] = take(bytes, at, 2, 'the header');
    if (marker === MARKER.scan) return { ...found, scan: at };
    const segment = take(bytes, at + 2, unsignedAt(bytes, at + 2, 2, false, 'the header'), 'the header').subarray(2);
    if (marker >= MARKER.baseline && marker <= MARKER.lastFrame && marker !== MARKER.huffman) {
      if (marker > MARKER.progressive || segment[0] !== 8) {
        throw new InputError('Lossless, arithmetic-coded and 12-bit JPEG are not supported: save the image as PNG');
      }
      found.frame = segment;
    }
    if (marker === MARKER.exif && startsWith(segment, 'Exif')) found.exif = segment.subarray(6);
    if (marker === MARKER.jfif && startsWith(segment, 'JFIF')) found.jfif = segment;
    if (marker === MARKER.adobe && startsWith(segment, 'Adobe')) found.adobe = segment;
    at += 4 + segment.length;
  }
}

export function jpegHeaderOf(bytes: Uint8Array): JpegHeader {
  const { frame, exif, jfif, adobe, scan } = readSegments(bytes);
  if (!frame || frame.length < 6) throw damaged('the image has no header');
  const shape = checkedShape(
    [3, 1].map((at) => unsignedAt(frame, at, 2, false, 'the header')),
    'the image',
  );
  const names = String.fromCharCode(frame[6], frame[9], frame[12]);
  const isRgb = !jfif && (adobe ? adobe[11] === 0 : names === 'RGB');
  return { shape, channels: frame[5], isRgb, exif, scan };
}

export const loadJpegDecoder = async (): Promise<typeof decode> => (await import('jpeg-js')).default.decode;

/** Red, green and blue for each pixel, even of a grey image. */
export function decodeJpeg(decoder: typeof decode, bytes: Uint8Array, header: JpegHeader): Uint8Array {
  const { shape, channels, isRgb, scan } = header;
  const pixels = shape[0] * shape[1];
  checkSize(pixels * channels * BYTES_PER_SAMPLE, 'The image');
  const isEnded = bytes.subarray(scan).some((byte, at, rest) => byte === 0xff && rest[at + 1] === 0xd9);
  // Each 8 × 8 block takes at least one bit.
  if (!isEnded || 8 * (bytes.length - scan) < pixels / 64) throw truncated('it ends before the end of the image');

  let samples: Uint8Array;
  try {
    samples = decoder(bytes, {
      useTArray: true,
      formatAsRGBA: false,
      tolerantDecoding: false,
      colorTransform: channels === 3 ? !isRgb : undefined,
      maxResolutionInMP: (pixels + 1) / 1e6,
      maxMemoryUsageInMB: 16 + (40 * pixels) / 2 ** 20,
    }).data;
  } catch {
    throw damaged('the image cannot be decoded');
  }
  if (samples.length !== 3 * pixels) throw damaged('the image is not of its declared size');
  return samples;
}
