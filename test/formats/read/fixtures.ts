// Small files of every format, built from the formats' definitions.
import { crc32, deflateSync } from 'node:zlib';
import { readMediumFile } from '../../../src/formats/read/registry.ts';

export const bytesOf = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
export const read = (file, options = {}) => readMediumFile(bytesOf(file), options);

/** The first variable, with plain arrays. */
export async function first(file, options = {}) {
  const [variable] = (await read(file, options)).variables;
  return { ...variable, values: [...variable.values] };
}

const raw = (array) => Buffer.from(array.buffer);
const u32 = (...numbers) => raw(Uint32Array.from(numbers));
const u16 = (...numbers) => raw(Uint16Array.from(numbers));
export const doubles = (...numbers) => raw(Float64Array.from(numbers));

export function npyFile(shape, data, descr = "'<f8'", fortran = 'False') {
  const header = `{'shape': (${shape}), 'fortran_order': ${fortran}, 'descr': ${descr}}\n`;
  return bytesOf([0x93], 'NUMPY', [1, 0], u16(header.length), header, data);
}

const element = (type, data) => bytesOf(u32(type, data.length), data, Buffer.alloc(-data.length & 7));
const matArray = (kind, name, axes, ...rest) =>
  element(14, bytesOf(element(6, u32(kind, 0)), element(5, u32(...axes)), element(1, name), ...rest));
export const matDoubles = (name, axes, values) => matArray(6, name, axes, element(9, doubles(...values)));
const matStruct = (name, field, content) =>
  matArray(2, name, [1, 1], element(5, u32(8)), element(1, field.padEnd(8, '\0')), content);
export const matSparseLogical = (name, axes, rows, starts) =>
  matArray(
    0x205,
    name,
    axes,
    element(5, u32(...rows)),
    element(5, u32(...starts)),
    element(
      9,
      rows.map(() => 1),
    ),
  );
export function matCompressed(content) {
  const packed = deflateSync(content);
  return bytesOf(u32(15, packed.length), packed);
}
export const matFile = (...arrays) => bytesOf('MATLAB 5.0 MAT-file'.padEnd(124), [0, 1], 'IM', ...arrays);

/** `rows` are the filtered bytes; `extra` maps the names of further chunks to their data. */
export function pngFile([width, height], [bits, colourType, interlaced = 0], rows, extra = {}) {
  const header = bytesOf(u32(width, height).swap32(), [bits, colourType, 0, 0, interlaced]);
  const chunks = Object.entries({ IHDR: header, ...extra, IDAT: deflateSync(Buffer.from(rows)), IEND: [] });
  const chunk = ([name, data]) =>
    bytesOf(u32(data.length).swap32(), name, data, u32(crc32(bytesOf(name, data))).swap32());
  return bytesOf([0x89], 'PNG\r\n\x1a\n', ...chunks.map(chunk));
}

/** One page. `tags` maps numbers to lists of whole numbers or to text; the data starts at byte 8. */
export function tiffFile(tags, data, next = 0) {
  const entries = Object.entries(tags);
  let offset = 8 + data.length + 6 + 12 * entries.length;
  const tail = [];
  const directory = entries.map(([tag, value]) => {
    const content = typeof value === 'string' ? Buffer.from(value.padEnd(4, '\0')) : u32(...value);
    const head = bytesOf(u16(Number(tag), typeof value === 'string' ? 2 : 4), u32(value.length));
    if (content.length === 4) return bytesOf(head, content);
    tail.push(content);
    return bytesOf(head, u32((offset += content.length) - content.length));
  });
  return bytesOf('II*\0', u32(8 + data.length), data, u16(entries.length), ...directory, u32(next), ...tail);
}

/** Every sample is this grid of 3 × 2 cells, in the order of its file. */
export const VALUES = [7, 2, 30, 4, 55, 6];
const strip = (compression, data) =>
  tiffFile({ 256: [3], 257: [2], 258: [8], 259: [compression], 273: [8], 279: [data.length] }, data);
const nineBitCodes = (codes) =>
  codes
    .map((code) => code.toString(2).padStart(9, '0'))
    .join('')
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2));

export const samples = [
  ['text', 'CSV', '7,2,30\n4,55,6\n'],
  ['text', 'labelled table', 'Permeability\n;a;b;c\nr1;7,0;2;30\nr2;4;55;6\n'],
  ['text', 'table of points', 'x,y,k\n0,0,7\n0,1,4\n1,0,2\n1,1,55\n2,0,30\n2,1,6\n'],
  ['esri-ascii', 'ESRI ASCII', 'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\n7 2\n30 4 55 6\n'],
  ['gslib', 'GSLIB', '3 2 1\n2\nporo\nperm\n.1 7\n.1 2\n.1 30\n.1 4\n.1 55\n.1 6\n'],
  [
    'grdecl',
    'GRDECL',
    "DIMENS\n3 2 1 /\nDX\n6*5 /\nPERMX\n7 2 30 2*2 6/\nMULTIPLY\n'PERMX' 2 1 1 2 2 1 1 /\n/\nBOX\n2 2 2 2 1 1 /\nPERMX\n55 /\nENDBOX\n",
  ],
  ['text', 'points under a comment', '# x [m], z [m], k\n0,0,7\n1,0,2\n2,0,30\n0,1,4\n1,1,55\n2,1,6\n'],
  ['text', 'touching fields', '7.0E+002.0E+00\n3.0E+01\n4.0E+005.5E+01\n6.0E+00\n'],
  [
    'modflow',
    'MODFLOW 6',
    'BEGIN griddata\nk LAYERED\nINTERNAL FACTOR 0.5\n14 4 1*60\n8 110 12\nk33\nCONSTANT 1\nEND griddata\n',
  ],
  ['modflow', 'MODFLOW-2005', 'INTERNAL 1 (3F3.1) -1 #hk layer 1\n 70 20300\n 40550 60\n'],
  ['npy', 'NumPy', npyFile('2, 3', doubles(...VALUES))],
  ['mat', 'MAT', matFile(matStruct('rock', 'perm', matDoubles('', [2, 3], [7, 4, 2, 55, 30, 6])))],
  ['mat', 'compressed MAT', matFile(matCompressed(matDoubles('K', [2, 3], [7, 4, 2, 55, 30, 6])))],
  ['png', 'PNG', pngFile([3, 2], [8, 0], [1, 7, -5, 28, 2, -3, 53, -24])],
  ['png', 'interlaced PNG', pngFile([3, 2], [8, 0, 1], [0, 7, 0, 30, 0, 2, 0, 4, 55, 6])],
  ['pgm', 'plain PGM', 'P2\n# a comment\n3 2\n255\n7 2 30\n4 55 6\n'],
  ['pgm', 'raw PGM', bytesOf('P5 3 2 255\n', VALUES)],
  ['tiff', 'TIFF', strip(1, VALUES)],
  ['tiff', 'LZW TIFF', strip(5, nineBitCodes([256, ...VALUES, 257]))],
  ['tiff', 'Deflate TIFF', strip(8, deflateSync(Buffer.from(VALUES)))],
  ['tiff', 'PackBits TIFF', strip(32773, [5, ...VALUES])],
  [
    'tiff',
    'tiled TIFF',
    tiffFile(
      { 256: [3], 257: [2], 258: [8], 322: [2], 323: [2], 324: [8, 12], 325: [4, 4] },
      [7, 2, 4, 55, 30, 0, 6, 0],
    ),
  ],
].map(([format, label, file]) => ({ format, label, bytes: bytesOf(file) }));
