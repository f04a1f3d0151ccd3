// PNG of every colour type and depth, with or without interlacing. Samples are read as stored, with no gamma.
// fast-png 8.0 is not used: it fails on interlaced images of 1, 2 or 4 bits, pads a short stream with zeros, and took
// 1.9 GB for a file of 0.6 MB.
import { ascii, concatenate, samplesOf, startsWith, take, unpackBits, unsignedAt } from '../support/binary.ts';
import { checkedShape, withMissing, type Format, type Samples } from '../support/contents.ts';
import { crc32 } from '../support/crc.ts';
import { inflate } from '../support/inflate.ts';
import { checkSize, damaged } from '../support/limits.ts';
import { imageVariables, paletteVariables } from '../support/pixels.ts';

const PALETTE = 3;
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, [PALETTE]: 1, 4: 2, 6: 4 };
/** Each pass has a first pixel (x, y) and steps (dx, dy). */
const WHOLE = [[0, 0, 1, 1]];
// prettier-ignore
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

function readChunks(bytes: Uint8Array) {
  const chunks: Record<string, Uint8Array[]> = { IHDR: [], PLTE: [], tRNS: [], IDAT: [], acTL: [] };
  for (let at = 8, name = ''; name !== 'IEND';) {
    const length = unsignedAt(bytes, at, 4, false, 'the image');
    const chunk = take(bytes, at + 4, length + 4, 'the image');
    if (crc32(chunk) !== unsignedAt(bytes, at + length + 8, 4, false, 'the image')) throw damaged('a checksum fails');
    name = ascii(chunk.subarray(0, 4));
    if (Object.hasOwn(chunks, name)) chunks[name].push(chunk.subarray(4));
    at += length + 12;
  }
  return chunks;
}

function paeth(left: number, up: number, corner: number): number {
  const a = Math.abs(up - corner);
  const b = Math.abs(left - corner);
  const c = Math.abs(left + up - 2 * corner);
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

/** Each row starts with the number of the filter that predicts its bytes from those to the left and above. */
function unfilter(filtered: Uint8Array, rows: number, rowBytes: number, pixelBytes: number): Uint8Array {
  const bytes = new Uint8Array(rows * rowBytes);
  for (let row = 0, from = 0, at = 0; row < rows; row++) {
    const filter = filtered[from++];
    if (filter > 4) throw damaged(`a row has the unknown filter ${filter}`);
    for (let k = 0; k < rowBytes; k++, at++) {
      const left = k >= pixelBytes ? bytes[at - pixelBytes] : 0;
      const up = row > 0 ? bytes[at - rowBytes] : 0;
      let predicted = filter === 1 ? left : filter === 2 ? up : filter === 3 ? (left + up) >> 1 : 0;
      if (filter === 4) predicted = paeth(left, up, k >= pixelBytes && row > 0 ? bytes[at - rowBytes - pixelBytes] : 0);
      bytes[at] = filtered[from++] + predicted;
    }
  }
  return bytes;
}

function decode(
  stream: Uint8Array,
  [width, height]: number[],
  channels: number,
  bits: number,
  grids: number[][],
): Samples {
  const passes = grids
    .map(([x, y, dx, dy]) => ({
      x,
      y,
      dx,
      dy,
      columns: Math.ceil((width - x) / dx),
      rows: Math.ceil((height - y) / dy),
    }))
    .filter(({ columns, rows }) => columns > 0 && rows > 0)
    .map((pass) => ({ ...pass, rowBytes: Math.ceil((pass.columns * channels * bits) / 8) }));
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  let filtered = inflate(stream, size, 'the image');
  const image = new (bits === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  for (const { x, y, dx, dy, columns, rows, rowBytes } of passes) {
    const bytes = unfilter(filtered, rows, rowBytes, Math.ceil((channels * bits) / 8));
    filtered = filtered.subarray(rows * (rowBytes + 1));
    const samples =
      bits < 8 ? unpackBits(bytes, bits, columns * channels, rows) : samplesOf(bytes, bits === 8 ? 'u1' : 'u2', false);
    for (let row = 0, k = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const at = ((y + row * dy) * width + x + column * dx) * channels;
        for (let c = 0; c < channels; c++) image[at + c] = samples[k++];
      }
    }
  }
  return image;
}

export const png: Format<Uint8Array> = {
  format: 'png',
  label: 'PNG image',
  extensions: ['.png'],
  recognises: (bytes) => startsWith(bytes, '\x89PNG'),
  read(bytes, context) {
    const { IHDR, PLTE, tRNS, IDAT, acTL } = readChunks(bytes);
    if (IHDR[0]?.length !== 13) throw damaged('the image has no header');
    const shape = checkedShape([...samplesOf(IHDR[0].subarray(0, 8), 'u4', false)], 'the image');
    const [bits, colourType, , , interlaced] = IHDR[0].subarray(8);
    const channels = CHANNELS[colourType];
    if (!channels || ![1, 2, 4, 8, 16].includes(bits)) throw damaged('the image has an unknown kind of pixel');
    checkSize(shape[0] * shape[1] * channels * Math.ceil(bits / 8), 'The image');
    if (acTL.length > 0) context.note('Only the first frame of the animation is read.');
    const samples = decode(concatenate(IDAT), shape, channels, bits, interlaced ? ADAM7 : WHOLE);

    if (colourType === PALETTE) {
      const [colours = new Uint8Array()] = PLTE;
      if (samples.some((index) => 3 * index + 3 > colours.length)) throw damaged('a colour is not in the palette');
      if (tRNS.length === 0) return paletteVariables(samples, colours, 3, shape, context);
      const entry = (k: number) => (k % 4 < 3 ? colours[3 * (k >> 2) + (k % 4)] : (tRNS[0][k >> 2] ?? 255));
      return paletteVariables(
        samples,
        Uint8Array.from({ length: 1024 }, (_, k) => entry(k)),
        4,
        shape,
        context,
      );
    }
    const variables = imageVariables({ shape, samples, channels }, context);
    if (tRNS[0]?.length !== 2 * channels) return variables;
    const clear = samplesOf(tRNS[0], 'u2', false);
    const isClear = (_: number, k: number) => clear.every((value, c) => samples[k * channels + c] === value);
    context.note('Pixels of the transparent colour are missing cells.');
    return variables.map((variable) => ({ ...variable, values: withMissing(variable.values, isClear) }));
  },
};
