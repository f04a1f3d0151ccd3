import { describe, expect, test } from 'vitest';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { matV4 } from '../../../src/formats/read/formats/mat-v4.ts';
import { readMediumFile } from '../../../src/formats/read/registry.ts';
import {
  BY_COLUMN,
  GRID_NPY,
  inGridOrder,
  OCTAVE_GRID,
  octaveFile,
  octaveValue,
  samples,
  v4Matrix,
  zipFile,
} from './array-fixtures.ts';
import { bytesOf, doubles, matCompressed, matDoubles, matFile, npyFile, read, VALUES } from './fixtures.ts';

const sample = (format) => samples.find((candidate) => candidate.format === format).bytes;
const names = async (file) => (await read(file)).variables.map(({ name }) => name);
const flipped = (bytes, at) => bytes.with(at, bytes.at(at) ^ 1);
const indexOf = (bytes, text) => Buffer.from(bytes).indexOf(text);

describe.each(samples)('$label', ({ format, bytes }) => {
  test('holds the grid', async () => {
    const contents = await readMediumFile(bytes);
    expect(contents.format).toBe(format);
    expect(contents.variables[0].shape).toEqual([3, 2, 1]);
    expect(inGridOrder(contents.variables[0])).toEqual(VALUES);
  });

  test.each([0.7, 0.9])('is called truncated when cut to %f of its length', async (part) => {
    await expect(readMediumFile(bytes.subarray(0, Math.floor(part * bytes.length)))).rejects.toThrow(/truncated/);
  });
});

test('a compressed MAT variable may declare four bytes too many, as Octave does', async () => {
  const matrix = matDoubles('K', [2, 3], BY_COLUMN);
  expect(await names(matFile(matCompressed(matrix.with(4, matrix[4] + 4))))).toEqual(['K']);
});

describe('MAT version 4', () => {
  const matrix = v4Matrix('K', [2, 3], BY_COLUMN);

  test('a complex matrix is skipped with both its parts', async () => {
    expect(await names(bytesOf(v4Matrix('z', [1, 2], [1, 2, 3, 4], 0, 1), matrix))).toEqual(['K']);
  });

  test('raw volumes are not taken for it', () => {
    const lookalike = bytesOf(v4Matrix('A', [1, 1], [0]), Buffer.alloc(100));
    const volumes = [Buffer.alloc(4096), Buffer.alloc(4096, 1), doubles(0, 0, 1, 2, 3), lookalike];
    expect(volumes.filter((volume) => matV4.recognises(volume, 'core.raw'))).toEqual([]);
    expect(matV4.recognises(matrix, 'core.dat')).toBe(true);
  });

  test('an entry outside a sparse matrix is refused', async () => {
    await expect(read(v4Matrix('S', [2, 3], [3, 2, 1, 2, 5, 0], 2))).rejects.toThrow(/outside "S"/);
  });
});

describe('HDF5', () => {
  test('coordinates give the size of the cells and the side of the first row', async () => {
    const { mesh, medium, notes } = importMedium(await readMediumFile(sample('hdf5')));
    expect(mesh.size).toEqual([15, 20]);
    expect(medium.values).toEqual([4, 55, 6, 7, 2, 30]);
    expect(notes.join()).toContain('scale_factor 0.5');
  });

  test('a damaged chunk is refused', async () => {
    const bytes = sample('mat-v73');
    await expect(read(flipped(bytes, indexOf(bytes, 'x^') + 8))).rejects.toThrow(/a chunk of "rock.perm"/);
  });

  test('an index that points at itself is refused', async () => {
    const bytes = Buffer.from(sample('mat-v73'));
    const node = indexOf(bytes, 'TREE');
    bytes[node + 5] = 1;
    bytes.writeUInt32LE(node - 512, node + 32);
    await expect(read(bytes)).rejects.toThrow(/points back at itself/);
  });

  test('dimensions beyond the limit are refused', async () => {
    const bytes = Buffer.from(sample('mat-v73'));
    const extent = indexOf(bytes, Buffer.from(BigUint64Array.of(2n, 6n, 2n, 6n).buffer));
    bytes[extent + 12] = bytes[extent + 28] = 1;
    await expect(read(bytes)).rejects.toThrow(/200 MB/);
  });
});

describe('Octave text', () => {
  const grid = octaveValue('K', 'matrix', OCTAVE_GRID);

  test.each([
    ['global float matrix', '# rows: 2\n# columns: 2\n 1 NA\n -Inf 4', [1, NaN, NaN, 4]],
    ['bool matrix', '# ndims: 3\n 2 1 2\n 1\n 0\n 0\n 1', [1, 0, 0, 1]],
    ['diagonal matrix', '# rows: 2\n# columns: 3\n5\n6', [5, 0, 0, 0, 6, 0]],
    ['permutation matrix', '# size: 3\n# orient: c\n2\n3\n1', [0, 0, 1, 1, 0, 0, 0, 1, 0]],
    ['sparse bool matrix', '# nnz: 1\n# rows: 2\n# columns: 2\n1 2 1', [0, 1, 0, 0]],
    ['range', '# base, limit, increment\n0 0.3 0.1', [0, 0.1, 0.2, 3 * 0.1]],
  ])('%s', async (type, body, values) => {
    expect(inGridOrder((await read(octaveFile(octaveValue('A', type, body)))).variables[0])).toEqual(values);
  });

  test('neither a string nor what a function captures passes for a variable', async () => {
    const text = `é\n${octaveValue('perm', 'matrix', OCTAVE_GRID)}`;
    const string = octaveValue('s', 'string', `# elements: 1\n# length: ${Buffer.byteLength(text)}\n${text}`);
    const handle = octaveValue('f', 'function handle', `@<anonymous>\n@(x) x + a\n# length: 1\n${grid}`);
    expect(await names(octaveFile(string, handle, octaveValue('phi', 'matrix', OCTAVE_GRID)))).toEqual(['phi']);
  });

  test('a variable that was appended replaces the earlier one', async () => {
    const { variables } = await read(octaveFile(octaveValue('K', 'matrix', OCTAVE_GRID.replace('7', '8')), grid));
    expect(variables.map(inGridOrder)).toEqual([VALUES]);
  });

  test('cartDims lays out a list', async () => {
    const row = (name, values) =>
      octaveValue(name, 'matrix', `# rows: 1\n# columns: ${values.length}\n${values.join(' ')}`);
    expect(previewImport(await read(octaveFile(row('cartDims', [3, 2]), row('K', VALUES)))).shape).toEqual([3, 2, 1]);
  });

  test('a table with a name and a type in its comments is still a table', async () => {
    expect((await read('# name: layer 3\n# type: permeability\n1 2\n3 4\n')).format).toBe('text');
  });

  test.each([
    ['too few values', grid.replace(' 55', '') + grid, /damaged: "K" declares 6 values/],
    ['too many values', grid.replace('55', '5 5'), /7 values/],
    ['a word', grid.replace('55', 'five'), /Line 7: "five" is not a number/],
    ['a huge matrix', grid.replace('rows: 2', 'rows: 2000000000'), /200 MB/],
    ['endless nesting', octaveValue('c', 'cell', '# rows: 1\n# columns: 1').repeat(5000), /nested too deeply/],
  ])('%s is refused', async (_, text, message) => await expect(read(octaveFile(text))).rejects.toThrow(message));
});

describe('NumPy archives', () => {
  const list = npyFile('8,', doubles(1, 2, 3, 4, 5, 6, 7, 8));

  test('the likeliest array comes first, and what is not a field is skipped with a note', async () => {
    const members = { 'x.npy': list, 'phi.npy': GRID_NPY, 'o.npy': npyFile('2,', [], "'|O'"), 'perm.npy': GRID_NPY };
    const { variables, notes } = await read(zipFile(members));
    expect(variables.map(({ name }) => name)).toEqual(['perm', 'phi', 'x']);
    expect(notes).toContain('"o" is skipped: it holds Python objects.');
  });

  const archive = zipFile({ 'k.npy': GRID_NPY });
  const sparse = Object.fromEntries(['indptr', 'format', 'shape', 'data'].map((part) => [`${part}.npy`, list]));
  test.each([
    ['a workbook', zipFile({ '[Content_Types].xml': bytesOf('<Types/>') }), /zip archive/],
    ['a sparse matrix', zipFile(sparse), /SciPy sparse matrix/],
    ['a changed value', flipped(archive, indexOf(archive, 'PK\x01\x02') - 1), /checksum/],
    ['a member that declares 1 GB', zipFile({ 'k.npy': GRID_NPY }, { declared: 2 ** 30 }), /200 MB/],
    [
      'a member that outgrows its size',
      zipFile({ 'k.npy': Buffer.alloc(2 ** 22) }, { deflate: true, declared: 99 }),
      /declared size/,
    ],
  ])('%s is refused', async (_, file, message) => await expect(read(file)).rejects.toThrow(message));
});
