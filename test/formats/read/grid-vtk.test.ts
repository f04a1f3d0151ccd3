import { describe, expect, test } from 'vitest';
import { writeVtk } from '../../../src/formats/write/vtk.ts';
import { bytesOf, doubles, first, read, VALUES } from './fixtures.ts';
import { appendedFile, ascending, dataArray, integers, legacyFile, piece, vtiFile, ZLIB } from './grid-fixtures.ts';

const text = VALUES.join(' ');
const k = dataArray('k', text);
const namesOf = async (file) => (await read(file)).variables.map(({ name }) => name);
const notesOf = async (file) => (await read(file)).notes.join(' ');

describe('XML', () => {
  test('the active scalars lead, and components are variables', async () => {
    const pair = dataArray('v', `${text} ${text}`, 'type="Int8" format="ascii" NumberOfComponents="2"');
    const points = `<PointData Scalars="b">${dataArray('b', `${text} ${text}`)}</PointData>`;
    const file = vtiFile(piece(pair + dataArray('a &amp; b', text) + dataArray('b', text), undefined, points));
    expect(await namesOf(file)).toEqual(['b', 'v[0]', 'v[1]', 'a & b', 'b #2']);
    expect(await first(file)).toMatchObject({ shape: [4, 3, 1] });
    expect(await first(vtiFile(piece(pair)))).toMatchObject({ values: [7, 30, 55, 7, 30, 55] });
    expect(await notesOf(file)).toMatch(/centre of a cell/);
  });

  test.each([
    ['Spacing="5 -2 1"', [4, 55, 6, 7, 2, 30], [5, 2, 1]],
    ['Spacing="-5 2 1"', [30, 2, 7, 6, 55, 4], [5, 2, 1]],
    ['Spacing="5 -2 1" Direction="1 0 0 0 -1 0 0 0 1"', VALUES, [5, 2, 1]],
    ['Spacing="5 2 1" Direction="0 -1 0 1 0 0 0 0 1"', [4, 7, 55, 2, 6, 30], [2, 5, 1]],
  ])('%s', async (image, values, spacing) => {
    const grid = await first(vtiFile(piece(k), { image }));
    expect(ascending(grid)).toEqual(values);
    expect(grid.spacing).toEqual(spacing);
  });

  test('an oblique direction is reported', async () => {
    expect(await notesOf(vtiFile(piece(k), { image: 'Direction=".6 -.8 0 .8 .6 0 0 0 1"' }))).toMatch(/not applied/);
  });

  test('blanked cells, cells at a blanked point and cells of no piece are missing', async () => {
    const points = `<PointData>${dataArray('vtkGhostType', '2 0 0 0 0 0 0 0 0')}</PointData>`;
    const file = vtiFile(
      piece(dataArray('k', '1 2 3 4') + dataArray('vtkGhostType', '0 32 0 8'), '0 2 0 2 0 0', points),
    );
    expect(await namesOf(file)).toEqual(['k']);
    expect((await first(file)).values).toEqual([NaN, NaN, NaN, 3, 4, NaN]);
  });

  test('comments, keys and CDATA may lie among the values', async () => {
    const content =
      '7 2<!-- <AppendedData> 9 --> 30 <InformationKey><Value>8</Value></InformationKey><![CDATA[4 55]]>6';
    expect((await first(vtiFile(piece(dataArray('k', content))))).values).toEqual(VALUES);
  });
});

describe('legacy', () => {
  const cells = (body, encoding) => legacyFile(bytesOf('CELL_DATA 6\n', body), encoding);

  test.each(['\n', '\n\n'])('every kind of attribute, with lines ended by %j', async (end) => {
    const body = [
      ['VECTORS flow%20rate float', text, text, text, 'METADATA', 'COMPONENT_NAMES', 'u', '', 'w', ''],
      ['scalars a int 1', 'lookup_table mine', text, 'LOOKUP_TABLE mine 1', '0 0 0 1'],
      ['TENSORS t double', ...Array(9).fill(text), 'FIELD f 3', 'NULL_ARRAY', 'b 1 6 float', text],
      ['METADATA', 'INFORMATION 1', 'NAME R LOCATION vtkDataArray', 'DATA 2 1 9', '', 'c 1 6 bit', '1 0 1 0 1 0'],
    ];
    const tensor = Array.from({ length: 9 }, (_, component) => `t[${component}]`);
    const names = ['a', 'flow rate[u]', 'flow rate[1]', 'flow rate[w]', ...tensor, 'b', 'c'];
    expect(await namesOf(cells(body.flat().join(end)))).toEqual(names);
  });

  test('colour scalars are bytes in both encodings', async () => {
    const fractions = VALUES.map((value) => (value / 255).toPrecision(6)).join(' ');
    expect((await first(cells(`COLOR_SCALARS c 1\n${fractions}`))).values).toEqual(VALUES);
    expect((await first(cells(bytesOf('COLOR_SCALARS c 1\n', VALUES), 'BINARY'))).values).toEqual(VALUES);
  });

  test('binary values may start with the bytes of white space', async () => {
    const values = [10, 32, 13, 9, 10, 1];
    const file = cells(bytesOf('SCALARS k char\nLOOKUP_TABLE default\n', values), 'BINARY');
    expect((await first(file)).values).toEqual(values);
  });

  test.each([4, 8])('a long of %d bytes', async (size) => {
    const longs = integers(...VALUES.flatMap((value) => (size === 8 ? [0, value] : [value]))).swap32();
    expect((await first(cells(bytesOf('FIELD f 1\nk 1 6 long\n', longs), 'BINARY'))).values).toEqual(VALUES);
  });

  test('ASPECT_RATIO, on an image that is flat in y', async () => {
    const grid = 'STRUCTURED_POINTS\nDIMENSIONS 4 1 3\nASPECT_RATIO 5 1 2';
    const file = legacyFile(`CELL_DATA 6\nSCALARS k float\n${text}`, 'ASCII', grid);
    expect(await first(file)).toMatchObject({ shape: [3, 1, 2], spacing: [5, 1, 2], firstLayer: 'bottom' });
  });

  test('an uneven grid is reported', async () => {
    const grid = 'RECTILINEAR_GRID\nDIMENSIONS 4 3 1\nX_COORDINATES 4 float 0 1 2 9\nY_COORDINATES 3 float 0 1 2';
    const file = legacyFile(`CELL_DATA 6\nSCALARS k float\n${text}`, 'ASCII', grid);
    expect((await first(file)).spacing).toEqual([3, 1, undefined]);
    expect(await notesOf(file)).toMatch(/unevenly spaced along x/);
  });
});

const huge = '0 99999 0 99999 0 0';
test.each([
  [/"UNSTRUCTURED_GRID" data set/, writeVtk({ nx: 2, ny: 2, hx: 1, hy: 1, element: 'p1' }, new Float64Array(8))],
  [/"PolyData" data set/, vtiFile('', { type: 'PolyData' })],
  [/lists other files/, vtiFile('', { type: 'PImageData' })],
  [/compressed with LZ4/, appendedFile('', { file: 'compressor="vtkLZ4DataCompressor"' })],
  [/compressed with LZMA/, appendedFile('', { file: 'compressor="vtkLZMADataCompressor"' })],
  [/declares 40 bytes/, appendedFile(bytesOf(integers(40), doubles(...VALUES)))],
  [/truncated/, appendedFile(bytesOf(integers(48), doubles(1, 2, 3, 4, 5)))],
  [/damaged/, appendedFile(integers(2 ** 30, 0, 48), { file: ZLIB })],
  [/There are 7 values/, vtiFile(piece(dataArray('k', `${text} 1`)))],
  [/outside the whole extent/, vtiFile(piece(k, '1 4 0 2 0 0'))],
  [/200 MB/, vtiFile(piece(k), { extent: huge })],
  [/200 MB/, vtiFile(piece(dataArray('k', '', 'type="Int8" format="binary"'), huge), { extent: huge })],
  [/declares 12 cells.*make 6/, legacyFile('CELL_DATA 12\nSCALARS k float\n1')],
  [/more values than/, legacyFile(`CELL_DATA 6\nSCALARS k float\n${text} 1`)],
])('refuses with %s', async (message, file) => await expect(read(file)).rejects.toThrow(message));
