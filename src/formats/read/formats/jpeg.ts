// Baseline and progressive JPEG.
import jpegJs from 'jpeg-js';
import { InputError } from '../../../core/errors.ts';
import { checkedShape, type Format } from '../contents.ts';
import { checkSize, damaged, truncated } from '../limits.ts';
import { startsWith, take, unsignedAt } from '../support/binary.ts';
import { imageVariables } from '../support/pixels.ts';
import { directoriesOf, reportOrientation } from '../support/tiff-directory.ts';

const MARKER = { baseline: 0xc0, progressive: 0xc2, huffman: 0xc4, lastFrame: 0xcf, scan: 0xda, exif: 0xe1 };
/** The decoder keeps four bytes for each sample. */
const BYTES_PER_SAMPLE = 4;

/** The segments before the first scan, and where that scan starts. */
function readSegments(bytes: Uint8Array) {
  let frame: Uint8Array | undefined;
  let exif: Uint8Array | undefined;
  for (let at = 2; ;) {
    while (bytes[at + 1] === 0xff) at++;
    const [, marker] = take(bytes, at, 2, 'the header');
    if (marker === MARKER.scan) return { frame, exif, scan: at };
    const segment = take(bytes, at + 2, unsignedAt(bytes, at + 2, 2, false, 'the header'), 'the header').subarray(2);
    if (marker >= MARKER.baseline && marker <= MARKER.lastFrame && marker !== MARKER.huffman) {
      if (marker > MARKER.progressive || segment[0] !== 8) {
        throw new InputError('Lossless, arithmetic-coded and 12-bit JPEG are not supported: save the image as PNG');
      }
      frame = segment;
    }
    if (marker === MARKER.exif && startsWith(segment, 'Exif')) exif = segment.subarray(6);
    at += 4 + segment.length;
  }
}

export const jpeg: Format<Uint8Array> = {
  format: 'jpeg',
  label: 'JPEG image',
  extensions: ['.jpg', '.jpeg'],
  recognises: (bytes) => startsWith(bytes, '\xff\xd8\xff'),
  read(bytes, context) {
    const { frame, exif, scan } = readSegments(bytes);
    if (!frame || frame.length < 6) throw damaged('the image has no header');
    const shape = checkedShape(
      [3, 1].map((at) => unsignedAt(frame, at, 2, false, 'the header')),
      'the image',
    );
    const pixels = shape[0] * shape[1];
    checkSize(pixels * frame[5] * BYTES_PER_SAMPLE, 'The image');
    const isEnded = bytes.subarray(scan).some((byte, at, rest) => byte === 0xff && rest[at + 1] === 0xd9);
    // Each 8 × 8 block takes at least one bit.
    if (!isEnded || 8 * (bytes.length - scan) < pixels / 64) throw truncated('it ends before the end of the image');

    let samples: Uint8Array;
    try {
      const limits = { maxResolutionInMP: (pixels + 1) / 1e6, maxMemoryUsageInMB: 16 + (40 * pixels) / 2 ** 20 };
      samples = jpegJs.decode(bytes, { useTArray: true, formatAsRGBA: false, tolerantDecoding: false, ...limits }).data;
    } catch {
      throw damaged('the image cannot be decoded');
    }
    if (samples.length !== 3 * pixels) throw damaged('the image is not of its declared size');
    try {
      if (exif) reportOrientation(directoriesOf(exif).next().value, context);
    } catch {
      context.note('The Exif data is damaged and is ignored.');
    }
    return imageVariables({ shape, samples, channels: 3 }, context);
  },
};
