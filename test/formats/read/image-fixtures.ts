// Small TIFFs with the tags of GeoTIFF, GDAL, ImageJ, OME and tifffile, built from the formats' definitions.
import { deflateSync } from 'node:zlib';
import jpegJs from 'jpeg-js';
import { bytesOf, doubles, VALUES } from './fixtures.ts';

export const raw = (Type, ...numbers) => Buffer.from(Type.from(numbers).buffer);
const u16 = (...numbers) => raw(Uint16Array, ...numbers);
const u32 = (...numbers) => raw(Uint32Array, ...numbers);

/** A tag's value is text, a list of whole numbers, or one of these. */
export const reals = (...numbers) => ({ type: 12, count: numbers.length, content: doubles(...numbers) });
export const ratio = (...terms) => ({ type: 5, count: 1, content: u32(...terms) });
const octets = (bytes) => ({ type: 7, count: bytes.length, content: bytes });

function fieldOf(value) {
  if (typeof value === 'string') return { ...octets(Buffer.from(`${value}\0`)), type: 2 };
  return Array.isArray(value) ? { type: 4, count: value.length, content: u32(...value) } : value;
}

/** Each page is its tags and then its strips, with null for one left out. By default it has 3 × 2 bytes. */
export function tiffPages(...pages) {
  let file = bytesOf('II*\0', u32(8));
  for (const [k, [own, ...strips]] of pages.entries()) {
    const sizes = strips.map((strip) => strip?.length ?? 0);
    const tags = { 256: [3], 257: [2], 258: [8], 273: sizes, 279: sizes, ...own };
    const isLong = ({ content }) => content.length > 4;
    const tail = () =>
      bytesOf(
        ...Object.values(tags)
          .map(fieldOf)
          .filter(isLong)
          .map(({ content }) => content),
      );
    let offset = file.length + 6 + 12 * Object.keys(tags).length;
    let end = offset + tail().length;
    tags[273] = sizes.map((size) => size && (end += size) - size);
    const entries = Object.entries(tags).map(([tag, value]) => {
      const { type, count, content } = fieldOf(value);
      const place = content.length > 4 ? u32((offset += content.length) - content.length) : content;
      return bytesOf(u16(Number(tag), type), u32(count), place, Buffer.alloc(4 - place.length));
    });
    const next = u32(k + 1 < pages.length ? end : 0);
    file = bytesOf(file, u16(entries.length), ...entries, next, tail(), ...strips.filter(Boolean));
  }
  return file;
}

export const tiffPage = (tags, ...strips) => tiffPages([tags, ...strips]);

/** From binary digits, among which spaces are ignored. */
export const bitsOf = (digits) =>
  digits
    .replaceAll(' ', '')
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2));

export const matrix = (xByColumn, xByRow, yByColumn, yByRow) =>
  reals(xByColumn, xByRow, 0, 0, yByColumn, yByRow, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);
export const gdalItem = (role, band, value) => `<Item name="A" sample="${band}" role="${role}">${value}</Item>`;
export const imageJ = (...lines) => ({ 270: ['ImageJ=1.54f', ...lines, ''].join('\n') });
export const ome = (pixels, runs = '<TiffData/>') => ({
  270: `<OME UUID="a"><Image><Pixels ${pixels}>${runs}</Pixels></Image></OME>`,
});
export const MASK = { 254: [4], 258: [1], 262: [4] };
export const FLOAT32 = { 258: [32], 339: [3] };
export const FLOAT64 = { 258: [64], 339: [3] };

/** The rows 0111 1100, 0011 1110 and 0000 0000 in each fax coding, with 1 for black. */
export const FAX_PIXELS = [0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0];
const END = '000000000001';
const RUNS = ['000111 0011 0111', '0111 0011 000111', '10011'];
const RELATIVE = ['001 000111 0011 1', '011 011 1', '0001 1'];
export const faxPage = (tags, strip) => tiffPage({ 256: [8], 257: [3], 258: [1], ...tags }, strip);
const lowestBitFirst = (bytes) =>
  bytes.map((byte) => bitsOf(byte.toString(2).padStart(8, '0').split('').toReversed().join(''))[0]);
export const faxes = [
  ['CCITT RLE', faxPage({ 259: [2] }, RUNS.flatMap(bitsOf))],
  ['Group 3', faxPage({ 259: [3] }, bitsOf(RUNS.map((row) => `00 ${END} ${row}`).join('')))],
  [
    'Group 3, 2D',
    faxPage({ 259: [3], 292: [1] }, bitsOf(`${END} 1 ${RUNS[0]} ${END} 0 ${RELATIVE[1]} ${END} 0 ${RELATIVE[2]}`)),
  ],
  ['Group 4', faxPage({ 259: [4] }, bitsOf(RELATIVE.join('')))],
  ['Group 4, lowest bit first', faxPage({ 259: [4], 266: [2] }, lowestBitFirst(bitsOf(RELATIVE.join(''))))],
];

function differences64(numbers) {
  const words = new BigUint64Array(Float64Array.from(numbers).buffer);
  return Buffer.from(words.map((word, k) => (k % 3 ? word - words[k - 1] : word)).buffer);
}

/** A frame of one block that is stored as it is. */
const zstandard = (bytes) => [0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length, 8 * bytes.length + 1, 0, 0, ...bytes];
const jpegStrip = jpegJs.encode({ width: 3, height: 2, data: Buffer.alloc(24, 90) }, 90).data;
const labelled = ([label, bytes]) => ({ format: 'tiff', label, bytes });

export const samples = [
  ['GeoTIFF from east to west', tiffPage({ 34264: matrix(-10, 0, 0, -20) }, [30, 2, 7, 6, 55, 4])],
  [
    'GeoTIFF in degrees',
    tiffPage({ 33550: reals(1, 1, 0), 33922: reals(0, 0, 0, 5, 61, 0), 34735: [1, 1, 0, 1, 1024, 0, 1, 2] }, VALUES),
  ],
  [
    'scaled TIFF',
    tiffPage(
      { 42112: gdalItem('scale', 0, 0.5) + gdalItem('offset', 0, 1), 42113: '0' },
      VALUES.map((value) => 2 * value - 2),
    ),
  ],
  ['TIFF with a mask', tiffPages([{}, VALUES], [{ 254: [1], 256: [1], 257: [1] }, [9]], [MASK, [224, 224]])],
  ['TIFF with 64-bit differences', tiffPage({ ...FLOAT64, 259: [8], 317: [2] }, deflateSync(differences64(VALUES)))],
  [
    '12-bit TIFF',
    tiffPage(
      { 258: [12], 278: [1] },
      ...[VALUES.slice(0, 3), VALUES.slice(3)].map((row) =>
        bitsOf(row.map((value) => value.toString(2).padStart(12, '0')).join('')),
      ),
    ),
  ],
  ['Zstandard TIFF', tiffPage({ 259: [50000] }, zstandard(VALUES))],
  [
    'calibrated ImageJ TIFF',
    tiffPage(
      {
        ...imageJ('unit=mm', 'cf=0', 'c0=-32768', 'c1=1', 'vunit=Gray Value'),
        258: [16],
        282: ratio(4, 1),
        283: ratio(2, 1),
      },
      u16(...VALUES.map((value) => value + 32768)),
    ),
  ],
  ['OME-TIFF', tiffPages([ome('DimensionOrder="XYCZT" SizeC="2" PhysicalSizeX="2"'), VALUES], [{}, VALUES])],
  ['shaped TIFF', tiffPages([{ 270: '{"shape": [2, 1, 2, 3], "axes": "ZCYX"}' }, VALUES], [{}, VALUES])],
].map(labelled);

export const otherSamples = [
  ...faxes,
  ['sparse TIFF', tiffPage({ 278: [1], 42113: '9' }, [7, 2, 30], null)],
  [
    'JPEG TIFF',
    tiffPage({ 259: [7], 262: [6], 277: [3], 347: octets([0xff, 0xd8, 0xff, 0xfe, 0, 2, 0xff, 0xd9]) }, jpegStrip),
  ],
  [
    'ImageJ hyperstack',
    tiffPage({ ...imageJ('images=4', 'channels=2', 'slices=2'), 279: [6] }, [VALUES, VALUES, VALUES, VALUES].flat()),
  ],
].map(labelled);
