// Netpbm images: PGM, and its siblings PBM and PPM, each plain (P1 to P3) or raw (P4 to P6).
import { ascii, samplesOf, take, unpackBits } from '../support/binary.ts';
import { checkedShape, type Format, type Samples } from '../support/contents.ts';
import { checkCount, checkSize, damaged, truncated } from '../support/limits.ts';
import { imageVariables } from '../support/pixels.ts';

const HASH = 35;
const ZERO = 48;
const isDigit = (byte: number) => byte >= ZERO && byte < ZERO + 10;

/** Reads whole numbers, past spaces and comments. */
function createScanner(bytes: Uint8Array) {
  const scanner = {
    at: 2,
    next(mostDigits = Infinity): number | undefined {
      let { at } = scanner;
      for (let inComment = false; at < bytes.length && (inComment || !isDigit(bytes[at])); at++) {
        if (bytes[at] === HASH) inComment = true;
        else if (bytes[at] === 10 || bytes[at] === 13) inComment = false;
        else if (!inComment && bytes[at] > 32) throw damaged(`byte ${at + 1} is not part of a whole number`);
      }
      if (at >= bytes.length) return undefined;
      let number = 0;
      for (const end = at + mostDigits; at < end && isDigit(bytes[at]); at++) number = 10 * number + bytes[at] - ZERO;
      scanner.at = at;
      return number;
    },
  };
  return scanner;
}

export const pgm: Format<Uint8Array> = {
  format: 'pgm',
  label: 'PGM, PBM or PPM image',
  extensions: ['.pgm', '.pbm', '.ppm', '.pnm'],
  recognises: (bytes) => /^P[1-6]\s+(#|\d+\s+\d)/.test(ascii(bytes.subarray(0, 64))),
  read(bytes, context) {
    const kind = bytes[1] - ZERO;
    const isBitmap = kind % 3 === 1;
    const channels = kind % 3 === 0 ? 3 : 1;
    const scanner = createScanner(bytes);
    const width = scanner.next();
    const height = scanner.next();
    const white = isBitmap ? 1 : scanner.next();
    if (width === undefined || height === undefined || white === undefined) throw truncated('the header is incomplete');
    if (white < 1 || white > 65535) throw damaged(`the greatest grey must be from 1 to 65535, not ${white}`);
    const shape = checkedShape([width, height], 'the header');
    const count = width * height * channels;
    const depth = white > 255 ? 2 : 1;
    checkSize(count * depth, 'The image');

    const tooBright = () => damaged(`a pixel exceeds the declared greatest value, ${white}`);
    let samples: Samples;
    if (kind <= 3) {
      samples = new Uint16Array(Math.min(count, bytes.length));
      let found = 0;
      for (let value; (value = scanner.next(isBitmap ? 1 : Infinity)) !== undefined; samples[found++] = value) {
        if (value > white) throw tooBright();
      }
      checkCount(found, count, 'the header');
    } else {
      const size = isBitmap ? Math.ceil(width / 8) * height : count * depth;
      // One space ends the header, but Windows programs write two bytes for it.
      const isCrLf = bytes[scanner.at] === 13 && bytes[scanner.at + 1] === 10 && bytes.length >= scanner.at + 2 + size;
      const start = scanner.at + (isCrLf ? 2 : 1);
      const data = take(bytes, start, size, 'the image');
      if (bytes.length > start + size + 2)
        context.note(`${bytes.length - start - size} bytes after the image are ignored.`);
      samples = isBitmap ? unpackBits(data, 1, width, height) : samplesOf(data, depth === 1 ? 'u1' : 'u2', false);
      if (samples.some((value) => value > white)) throw tooBright();
    }
    if (isBitmap) context.note('In a PBM image 1 is black and 0 is white.');
    return imageVariables({ shape, samples, channels }, context);
  },
};
