import { deflateSync } from 'node:zlib';
import jpegJs from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { previewImport } from '../../../src/formats/read/import.ts';
import { MAX_BYTES } from '../../../src/formats/read/support/limits.ts';
import { formats, readMediumFile } from '../../../src/formats/read/registry.ts';
import { writeNpy } from '../../../src/formats/write/npy.ts';
import {
  bytesOf,
  doubles,
  first,
  matCompressed,
  matDoubles,
  matFile,
  matSparseLogical,
  npyFile,
  pngFile,
  read,
  samples,
  tiffFile,
  VALUES,
} from './fixtures.ts';
import { allSamples } from './samples.ts';

const asStored = async (file, choices = {}) =>
  previewImport(await read(file), { firstRow: 'bottom', ...choices }).slice;
const jpegFile = bytesOf(
  jpegJs.encode({ width: 16, height: 8, data: Buffer.alloc(512).map((_, k) => (k % 64 < 32 ? 40 : 200)) }, 100).data,
);

test.each(samples)('$label gives the grid', async ({ format, bytes }) => {
  expect((await read(bytes)).format).toBe(format);
  expect(await asStored(bytes)).toEqual({ shape: [3, 2], values: Float64Array.from(VALUES) });
});

test('every format has a sample', () => {
  expect(new Set([...allSamples.map(({ format }) => format), 'jpeg', 'raw'])).toEqual(
    new Set(formats.map(({ format }) => format)),
  );
});

test.each([
  ...samples.filter(({ format, label }) => /npy|mat|png|tiff/.test(format) || label === 'raw PGM'),
  { label: 'JPEG', bytes: jpegFile },
])('$label is refused wherever it is cut', async ({ bytes }) => {
  for (let length = 0; length < bytes.length; length++) {
    await expect(async () => asStored(bytes.subarray(0, length)), `${length} bytes`).rejects.toThrow(
      expect.objectContaining({ name: 'InputError' }),
    );
  }
  await expect(async () => read(bytes.subarray(0, -1))).rejects.toThrow(/truncated/);
});

describe('arrays', () => {
  test('byte order and Fortran order', async () => {
    const file = npyFile('2, 3', doubles(7, 4, 2, 55, 30, 6).swap64(), "'>f8'", 'True');
    expect([...(await asStored(file)).values]).toEqual(VALUES);
  });

  test('an exported field comes back the same way up', async () => {
    expect([...previewImport(await read(writeNpy(VALUES, [2, 3]))).slice.values]).toEqual(VALUES);
  });

  test("MATLAB's sparse logical matrices", async () => {
    expect((await first(matFile(matSparseLogical('mask', [2, 2], [1, 0], [0, 1, 2])))).values).toEqual([0, 1, 1, 0]);
  });

  test('a vector leaves its dimensions open', async () => {
    for (const file of [npyFile('6,', doubles(...VALUES)), matFile(matDoubles('K', [6, 1], VALUES))]) {
      await expect(async () => asStored(file)).rejects.toThrow(/6 values and does not give their dimensions/);
      expect([...(await asStored(file, { shape: [3, 2] })).values]).toEqual(VALUES);
    }
  });

  test("a shape lays out a matrix's values in their stored order", async () => {
    expect([...(await asStored(matFile(matDoubles('K', [3, 2], VALUES)), { shape: [3, 2] })).values]).toEqual(VALUES);
  });
});

describe('images', () => {
  test('JPEG', async () => {
    const { shape, values } = await first(jpegFile);
    expect(shape).toEqual([16, 8, 1]);
    values.forEach((value, k) => expect(Math.abs(value - (k % 16 < 8 ? 40 : 200))).toBeLessThanOrEqual(1));
  });

  test('colour gives brightness and channels, and transparency gives missing cells', async () => {
    const { variables } = await read(pngFile([2, 1], [8, 6], [0, 100, 200, 0, 255, 1, 2, 3, 0]));
    expect(variables.map(({ name, values }) => [name, ...values])).toEqual([
      ['grey', 147, NaN],
      ['red', 100, NaN],
      ['green', 200, NaN],
      ['blue', 0, NaN],
    ]);
  });

  test('a 2-bit palette, and 16 bits with a transparent grey', async () => {
    const PLTE = [9, 9, 9, 50, 50, 50, 90, 90, 90];
    expect((await first(pngFile([3, 1], [2, 3], [0, 0b10_00_01_00], { PLTE }))).values).toEqual([90, 9, 50]);
    expect((await first(pngFile([2, 1], [16, 0], [0, 1, 2, 0, 5], { tRNS: [0, 5] }))).values).toEqual([258, NaN]);
  });

  test("GDAL's mark for missing cells, and separate planes", async () => {
    const tags = { 256: [2], 257: [1], 258: [8, 8], 277: [2], 284: [2], 273: [8, 10], 279: [2, 2], 42113: '255' };
    const { variables } = await read(tiffFile(tags, [1, 255, 3, 4]));
    expect(variables.map(({ name, values }) => [name, ...values])).toEqual([
      ['band 1', 1, NaN],
      ['band 2', 3, 4],
    ]);
  });
});

const flipped = (bytes, at) => bytes.with(at, bytes.at(at) ^ 1);
const page = { 256: [2], 257: [2], 258: [8], 273: [8] };
const bomb = deflateSync(Buffer.alloc(2 ** 20));

test.each([
  ['pickled objects', npyFile('2,', [], "'|O'"), /Python objects/],
  ['a structured array', npyFile('2,', [], "[('a', '<f8')]"), /structured/],
  ['four axes', npyFile('2, 2, 2, 2', Buffer.alloc(128)), /three axes/],
  ['a huge array', npyFile('100000, 100000', []), /200 MB/],
  ['MAT 7.3', `${'MATLAB 7.0 MAT-file'.padEnd(124)}\x00\x02IM`, /-v7/],
  ['a MAT stream that declares 2 GB', matFile(matCompressed(Buffer.from([14, 0, 0, 0, 0, 0, 0, 128]))), /200 MB/],
  [
    'a MAT stream with a wrong checksum',
    flipped(matFile(matCompressed(matDoubles('K', [2, 3], VALUES))), -1),
    /checksum/,
  ],
  ['a huge PNG', pngFile([60000, 60000], [8, 0], [0]), /200 MB/],
  ['a PNG stream longer than its image', pngFile([2, 2], [8, 0], Buffer.alloc(2 ** 20)), /more than its declared size/],
  ['a PNG with a changed bit', flipped(pngFile([1, 1], [8, 0], [0, 1]), 19), /checksum/],
  ['a huge PGM', 'P5 60000 60000 255\n', /200 MB/],
  ['a huge TIFF', tiffFile({ ...page, 256: [60000], 257: [60000] }, []), /200 MB/],
  ['a TIFF stream longer than its strip', tiffFile({ ...page, 259: [8], 279: [bomb.length] }, bomb), /more than/],
  ['TIFF pages in a loop', tiffFile(page, [1, 2, 3, 4], 12), /loop/],
  ['a zip archive', 'PK\x03\x04', /zip archive/],
  ['raw doubles', doubles(1, 2.1, 3.3e-9, 1e-300), /neither text nor/],
  ['an empty file', '', /empty/],
])('%s is refused', async (_, file, message) => await expect(async () => read(file)).rejects.toThrow(message));

test('a file past the limit is refused', async () =>
  await expect(async () => readMediumFile(new Uint8Array(MAX_BYTES + 1))).rejects.toThrow(/200 MB/));
