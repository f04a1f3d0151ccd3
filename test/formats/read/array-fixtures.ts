// Small files of MATLAB's, Octave's and NumPy's formats, built from their definitions. h5py wrote the two HDF5 files.
import { readFileSync } from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import { bytesOf, doubles, matDoubles, matFile, npyFile, VALUES } from './fixtures.ts';

/** A variable's values with x fastest, and NaN where they are missing. */
export function inGridOrder({ values, shape: [nx, ny] = [1, 1], strides: [x, y, z] = [1, nx, nx * ny] }) {
  return Array.from(values, (_, k) => {
    const value = values[(k % nx) * x + (Math.floor(k / nx) % ny) * y + Math.floor(k / (nx * ny)) * z];
    return Number.isFinite(value) ? value : NaN;
  });
}

const u16 = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);
const u32 = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);

/** `members` maps names to contents. `declared` replaces each member's true size. */
export function zipFile(members, { deflate = false, declared = 0 } = {}) {
  const [body, directory] = [[], []];
  for (const [name, content] of Object.entries(members)) {
    const data = deflate ? deflateRawSync(content) : content;
    const sizes = u32(0, crc32(content), data.length, declared || content.length);
    const fields = bytesOf(u16(20, 0, deflate ? 8 : 0), sizes, u16(name.length, 0));
    directory.push(bytesOf('PK\x01\x02', u16(20), fields, u16(0, 0, 0), u32(0, bytesOf(...body).length), name));
    body.push(bytesOf('PK\x03\x04', fields, name, data));
  }
  const [front, list] = [bytesOf(...body), bytesOf(...directory)];
  return bytesOf(
    front,
    list,
    'PK\x05\x06',
    u16(0, 0, body.length, body.length),
    u32(list.length, front.length, 0).subarray(0, 10),
  );
}

/** A matrix of doubles in a version 4 MAT-file. A `code` from 1000 is big-endian. */
export function v4Matrix(name, [rows, columns], values, code = 0, imaginary = 0) {
  const [header, data] = [u32(code, rows, columns, imaginary, name.length + 1), doubles(...values)];
  return code < 1000 ? bytesOf(header, name, [0], data) : bytesOf(header.swap32(), name, [0], data.swap64());
}

const element = (type, data) => bytesOf(u32(type, data.length), data, Buffer.alloc(-data.length & 7));

/** A struct is an object, and a matrix is a list of its columns or, for one column, of its values. */
function matValue(name, value) {
  if (Array.isArray(value)) {
    const columns = Array.isArray(value[0]) ? value : [value];
    return matDoubles(name, [columns[0].length, columns.length], columns.flat());
  }
  const names = Object.keys(value).map((field) => field.padEnd(16, '\0'));
  const head = [element(6, u32(2, 0)), element(5, u32(1, 1)), element(1, name), element(5, u32(16))];
  const fields = Object.values(value).map((field) => matValue('', field));
  return element(14, bytesOf(...head, element(1, names.join('')), ...fields));
}

export const matWorkspace = (variables) =>
  matFile(...Object.entries(variables).map(([name, value]) => matValue(name, value)));

export const octaveValue = (name, type, body) => `# name: ${name}\n# type: ${type}\n${body}\n\n\n`;
export const octaveFile = (...values) => bytesOf('# Created by Octave 9.2.0\n', ...values);
export const OCTAVE_GRID = '# rows: 2\n# columns: 3\n 7 2 30\n 4 55 6';
export const BY_COLUMN = [7, 4, 2, 55, 30, 6];
export const GRID_NPY = npyFile('2, 3', doubles(...VALUES));

const stored = (name) => readFileSync(new URL(name, import.meta.url));
const SPARSE_TABLE = [1, 2, 1, 2, 1, 2, 2, 1, 1, 2, 2, 3, 3, 3, ...BY_COLUMN, 0];

export const samples = [
  ['npz', 'NumPy archive', zipFile({ 'n.npy': npyFile('', doubles(3)), 'k.npy': GRID_NPY })],
  ['npz', 'compressed NumPy archive', zipFile({ 'k.npy': GRID_NPY }, { deflate: true })],
  [
    'mat',
    'MRST grid and rock',
    matWorkspace({
      G: { cartDims: [3, 2], cells: { num: [6], indexMap: [2, 1, 3, 4, 5, 6] } },
      rock: { perm: [[2, 7, 30, 4, 55, 6], VALUES] },
    }),
  ],
  ['mat-v4', 'MAT version 4', bytesOf(v4Matrix('title', [1, 2], [104, 105], 1), v4Matrix('K', [2, 3], BY_COLUMN))],
  ['mat-v4', 'sparse big-endian MAT version 4', v4Matrix('K', [7, 3], SPARSE_TABLE, 1002)],
  ['mat-v73', 'MAT version 7.3', stored('array-rock-v73.mat')],
  ['hdf5', 'HDF5 with coordinates', stored('array-packed.h5')],
  ['octave', 'Octave text', octaveFile(octaveValue('K', 'matrix', OCTAVE_GRID))],
  [
    'octave',
    'nested Octave text',
    octaveFile(
      octaveValue('title', 'string', '# elements: 1\n# length: 9\n# name: K'),
      octaveValue('r', 'double_range', '# base, limit, increment\n1 3 1'),
      octaveValue('s', 'sparse matrix', '# nnz: 1\n# rows: 2\n# columns: 2\n1 2 5'),
      octaveValue('rock', 'struct', '# ndims: 2\n 1 1\n# length: 1'),
      octaveValue('perm', 'cell', '# rows: 1\n# columns: 1'),
      octaveValue('<cell-element>', 'int32 matrix', `# ndims: 2\n 2 3\n${BY_COLUMN.join('\n')}`),
    ),
  ],
].map(([format, label, file]) => ({ format, label, bytes: bytesOf(file) }));
