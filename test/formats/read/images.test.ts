import { describe, expect, test } from 'vitest';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { doubles, first, read, VALUES } from './fixtures.ts';
import {
  bitsOf,
  FAX_PIXELS,
  faxes,
  faxPage,
  FLOAT32,
  FLOAT64,
  gdalItem,
  imageJ,
  MASK,
  matrix,
  ome,
  otherSamples,
  ratio,
  raw,
  reals,
  samples,
  tiffPage,
  tiffPages,
} from './image-fixtures.ts';

const notesOf = async (file) => (await read(file)).notes.join('\n');
const variablesOf = async (file) => (await read(file)).variables.map(({ name, values }) => [name, ...values]);
/** Pages of one pixel, which holds the page's number. */
const numbered = (tags, count) =>
  tiffPages(...Array.from({ length: count }, (_, k) => [{ 256: [1], 257: [1], ...(k === 0 && tags) }, [k]]));

test.each(samples)('$label gives the grid', async ({ bytes }) => {
  expect([...previewImport(await read(bytes), { firstRow: 'bottom' }).slice.values]).toEqual(VALUES);
});

test.each([...samples, ...otherSamples].filter(({ label }) => label !== 'ImageJ hyperstack'))(
  '$label is called truncated wherever it is cut',
  async ({ bytes }) => {
    await expect(read(bytes)).resolves.toMatchObject({ format: 'tiff' });
    for (let length = 4; length < bytes.length; length++) {
      await expect(read(bytes.subarray(0, length)), `${length} bytes`).rejects.toThrow(/truncated/);
    }
  },
);

test.each(faxes)('%s gives its pixels', async (_, bytes) => expect((await first(bytes)).values).toEqual(FAX_PIXELS));

describe('the place on the map', () => {
  test.each([
    [10, -20, [4, 55, 6, 7, 2, 30]],
    [10, 20, VALUES],
    [-10, 20, [30, 2, 7, 6, 55, 4]],
    [-10, -20, [6, 55, 4, 30, 2, 7]],
  ])('steps of %d east and %d north', async (east, north, values) => {
    const { mesh, medium, assumed } = importMedium(await read(tiffPage({ 34264: matrix(east, 0, 0, north) }, VALUES)));
    expect([mesh.size, medium.values, assumed.firstRow]).toEqual([[30, 40], values, undefined]);
  });

  test('a negative pixel scale in y leaves the first row assumed', async () => {
    const { mesh, assumed, notes } = importMedium(await read(tiffPage({ 33550: reals(10, -20, 0) }, VALUES)));
    expect(mesh.size).toEqual([30, 40]);
    expect(assumed.firstRow).toMatch(/top/);
    expect(notes.join()).toMatch(/negative/);
  });

  test.each([
    [{ 34264: matrix(0, 20, 10, 0) }, /turned 90° anticlockwise/],
    [{ 34264: matrix(10, 10, 0, -10) }, /sheared by 45°/],
    [{ 33922: reals(0, 0, 0, 5, 5, 0) }, /control points/],
  ])('%# is stated', async (tags, note) => expect(await notesOf(tiffPage(tags, VALUES))).toMatch(note));

  test('degrees are stated', async () => {
    expect(await notesOf(samples[1].bytes)).toMatch(/1 × 1 degrees.*latitude 60°.*0\.5 times/);
  });
});

describe('missing cells and scales', () => {
  const pair = { 256: [2], 257: [1] };
  const LARGEST = 3.4028234663852886e38;

  test.each([
    ['-3.4028e+38', FLOAT32, raw(Float32Array, -LARGEST, LARGEST), LARGEST],
    ['3,4028e+38', FLOAT32, raw(Float32Array, LARGEST, 3), 3],
    ['-1.79769313486232e+308', FLOAT64, doubles(-Number.MAX_VALUE, 1), 1],
    ['-9999.9', FLOAT64, doubles(Math.fround(-9999.9), -9999.9001), -9999.9001],
    ['0', FLOAT64, doubles(0, 1e-55), 1e-55],
    ['1.#QNAN', FLOAT64, doubles(NaN, 1), 1],
    ['-2.14748e+09', { 258: [32], 339: [2] }, raw(Int32Array, -(2 ** 31), -1), -1],
  ])('the marker %s takes its cell and no other', async (marker, tags, strip, kept) => {
    expect((await first(tiffPage({ ...pair, ...tags, 42113: marker }, strip))).values).toEqual([NaN, kept]);
  });

  test('each band has its own scale, and the marker is a stored value', async () => {
    const tags = { ...pair, 277: [2], 42112: gdalItem('scale', 1, 2) + gdalItem('description', 1, 'K'), 42113: '4' };
    const file = tiffPage(tags, [2, 2, 4, 4]);
    expect(await variablesOf(file)).toEqual([
      ['band 1', 2, NaN],
      ['band 2', 4, NaN],
    ]);
    expect(await notesOf(file)).toMatch(/band 2 "K"[^]*of band 2 are read as 2 × the stored value/);
  });

  test('each page has its own scale and mask', async () => {
    const file = tiffPages(
      [pair, [1, 2]],
      [{ ...pair, ...MASK }, [128]],
      [{ ...pair, 42112: gdalItem('offset', 0, 5) }, [1, 2]],
    );
    expect((await first(file)).values).toEqual([1, NaN, 6, 7]);
  });

  test('a colour is missing only if all its bands are', async () => {
    const { values } = await first(tiffPage({ ...pair, 262: [2], 277: [3], 42113: '0' }, [0, 0, 0, 255, 0, 0]));
    expect(values).toEqual([NaN, 76]);
  });

  test('a strip that is left out is missing, or 0 without a marker', async () => {
    const sparse = (tags) => tiffPage({ 278: [1], ...tags }, [7, 2, 30], null);
    expect((await first(sparse({ 42113: '9' }))).values).toEqual([7, 2, 30, NaN, NaN, NaN]);
    expect((await first(sparse({}))).values).toEqual([7, 2, 30, 0, 0, 0]);
    expect(await notesOf(sparse({}))).toMatch(/read as 0/);
  });
});

describe('stacks', () => {
  test('channels vary fastest in a hyperstack, and frames slowest', async () => {
    expect(await variablesOf(numbered(imageJ('images=8', 'channels=2', 'slices=2', 'frames=2'), 8))).toEqual([
      ['channel 1, frame 1', 0, 2],
      ['channel 2, frame 1', 1, 3],
      ['channel 1, frame 2', 4, 6],
      ['channel 2, frame 2', 5, 7],
    ]);
  });

  test('channels without slices are layers, unless the image is a composite', async () => {
    expect(await notesOf(numbered(imageJ('images=2', 'channels=2'), 2))).toMatch(/channels are taken as layers/);
    expect(await variablesOf(numbered(imageJ('images=2', 'channels=2', 'mode=composite'), 2))).toEqual([
      ['channel 1', 0],
      ['channel 2', 1],
    ]);
  });

  test('pages that share a directory are read, and their loss is seen', async () => {
    const file = tiffPage({ ...imageJ('images=3'), 279: [6] }, [VALUES, VALUES.toReversed(), VALUES].flat());
    expect(await first(file)).toMatchObject({ shape: [3, 2, 3], values: [VALUES, VALUES.toReversed(), VALUES].flat() });
    await expect(read(file.subarray(0, -1))).rejects.toThrow(/truncated: it declares 3 pages, but holds 2/);
    expect(await notesOf(file.subarray(0, -12))).toMatch(/declares 3 pages, but the file has 1.*truncated/);
  });

  test("MetaMorph's planes share a directory", async () => {
    const planes = { type: 5, count: 2, content: Buffer.alloc(16) };
    expect((await first(tiffPage({ 279: [6], 33629: planes }, [...VALUES, ...VALUES]))).shape).toEqual([3, 2, 2]);
  });

  test("OME's planes may lie in any order, and in other files", async () => {
    const runs = [
      '<TiffData IFD="1" FirstZ="0"><UUID>a</UUID></TiffData>',
      '<TiffData IFD="0" FirstZ="1"><UUID>a</UUID></TiffData>',
      '<TiffData IFD="0" FirstC="1" PlaneCount="2"><UUID>b</UUID></TiffData>',
    ];
    const file = numbered(ome('DimensionOrder="XYZCT" SizeZ="2" SizeC="2"', runs.join('')), 2);
    expect(await variablesOf(file)).toEqual([['channel 1', 1, 0]]);
    expect(await notesOf(file)).toMatch(/4 planes, but this file holds only 2/);
  });

  test("ImageJ's cells are given in the unit of x", async () => {
    const tags = {
      ...imageJ('images=2', 'unit=\\u00B5m', 'zunit=nm', 'spacing=300'),
      282: ratio(4, 1),
      283: ratio(1, 2),
    };
    expect(await first(numbered(tags, 2))).toMatchObject({ spacing: [0.25, 2, 0.3], picture: true });
  });

  test("ImageJ's calibration gives a quantity", async () => {
    const file = tiffPage(imageJ('cf=1', 'c0=1', 'c1=0', 'c2=2', 'vunit=mD'), VALUES);
    expect(await first(file)).toMatchObject({ values: VALUES.map((value) => 1 + 2 * value ** 2), picture: false });
  });
});

const large = { 256: [10000], 257: [10000] };

test.each([
  ['a fax row that is too long', faxPage({ 259: [2] }, bitsOf('10100')), /damaged: the fax coding/],
  ['a fax that ends early', faxPage({ 259: [4] }, bitsOf('11')), /truncated/],
  ['a fax of bytes', tiffPage({ 259: [4] }, VALUES), /more than one bit/],
  ['a damaged Zstandard strip', tiffPage({ 259: [50000] }, VALUES), /cannot be unpacked/],
  ['an unknown predictor', tiffPage({ 259: [32773], 317: [9] }, [5, ...VALUES]), /predictor 9/],
  ['complex samples', tiffPage({ 258: [64], 339: [6] }, VALUES), /complex/],
  ['CMYK', tiffPage({ 262: [5] }, VALUES), /colour space/],
  ['a scale that is not a number', tiffPage({ 42112: gdalItem('scale', 0, 'x') }, VALUES), /scale or offset/],
  ['an unknown calibration', tiffPage(imageJ('cf=21', 'vunit=OD'), VALUES), /calibration function 21/],
  ['a huge sparse image', tiffPage({ ...large, ...FLOAT32 }, null), /200 MB/],
  ['an image that is huge once it is scaled', tiffPage({ ...large, 42112: gdalItem('scale', 0, 2) }, null), /200 MB/],
])('%s is refused', async (_, file, message) => await expect(read(file)).rejects.toThrow(message));
