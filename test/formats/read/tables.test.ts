import { describe, expect, test } from 'vitest';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { first, read, VALUES } from './fixtures.ts';

const gridOf = async (text, choices = {}) => {
  const { shape, slice } = previewImport(await read(text), { firstRow: 'bottom', ...choices });
  return { shape, values: [...slice.values] };
};
const RIGHT = { shape: [3, 2, 1], values: VALUES };

/** A line for each of the 3 × 2 cells. */
const points = (header, lineOf) =>
  [header, ...VALUES.map((value, k) => lineOf({ i: k % 3, j: Math.floor(k / 3), k, value }))].join('\n');
const xy = ({ i, j, value }) => `${5 + 10 * i},${2 + 4 * j},${value}`;

describe('tables of points', () => {
  test.each([
    'x [m],y [m],k [mD]',
    'X(m),Y(m),Perm',
    'x_m,y_m,k_mD',
    'x_coord,y_coord,v',
    'CoordX,CoordY,v',
    'xc,yc,v',
    'Easting,Northing,v',
    '"Points:0","Points:1","v"',
    '# x, z, k',
    '% x (m)   y (m)   k (m^2)',
    '# made by a program\n# x y k\n# second run',
    'x,depth,k',
    'Ost,Nord,Wert',
    '',
  ])('headed %j', async (header) => {
    expect(await first(points(header, xy))).toMatchObject({ ...RIGHT, spacing: [10, 4, undefined] });
  });

  test.each([
    ["pandas' index", ',x,y,value', (cell) => `${cell.k},${xy(cell)}`],
    ["R's index", '"x" "y" "value"', ({ i, j, k, value }) => `"${k + 1}" ${i} ${j} ${value}`],
    ['an identifier', 'id,well,x,y,v', (cell) => `${cell.k + 1},A,${xy(cell)}`],
    ['an index without a header', '', (cell) => `${cell.k},${xy(cell)}`],
    ['a layer K', 'I,J,K,NTG', ({ i, j, value }) => `${i + 1},${j + 1},1,${value}`],
    ['a permeability K', 'i,j,K,phi', ({ i, j, value }) => `${i},${j},${value},0.2`],
    ['indices and lengths', 'i,j,k,x,y,z,v', ({ i, j, value }) => `${i},${j},0,${5 * i},${3 * j},9,${value}`],
    ['a sloping layer', 'x,y,z,perm', ({ i, j, k, value }) => `${i},${j},${100 + k * 1.7},${value}`],
    ['turned axes', 'i,j,x,y,perm', ({ i, j, value }) => `${i},${j},${3 * i - j / 3},${i / 3 + 3 * j},${value}`],
    ['an index last', 'v,y,x,', ({ i, j, k, value }) => `${value},${j},${i},${k}`],
    ['units after the names', 'x,y,phi [-],k [mD]', (cell) => `${cell.i},${cell.j},0.2,${cell.value}`],
    ['the value first', 'k,y,x', ({ i, j, value }) => `${value},${j},${i}`],
    ['rounded coordinates', 'x,y,k', ({ i, j, value }) => `${i + j * 1e-7},${j - i * 1e-7},${value}`],
    ['no names, with a constant z', '', ({ i, j, value }) => `${i} ${j} 0 ${value}`],
    ['many properties', `x,y,${'p,'.repeat(12)}perm`, ({ i, j, value }) => `${i},${j},${'.5,'.repeat(12)}${value}`],
  ])('with %s', async (_, header, lineOf) => expect(await gridOf(points(header, lineOf))).toEqual(RIGHT));

  test('depth runs down, and the direction of an index is only assumed', async () => {
    expect(importMedium(await read(points('x,depth,k', xy))).medium.values).toEqual([4, 55, 6, 7, 2, 30]);
    expect(previewImport(await read(points('col,row,k', xy))).assumed).toHaveProperty('firstRow');
    expect(previewImport(await read(points('x,y,k', xy))).assumed).not.toHaveProperty('firstRow');
  });

  test.each([
    ['an empty value', 'x,y,k\n0,0,7\n1,0,\n2,0,30\n0,1,4\n1,1,55\n2,1,6'],
    ['no value between spaces', 'x y k\n0 0 7\n1 0\n2 0 30\n0 1 4\n1 1 55\n2 1 6'],
    ['no row', 'x,y,k\n0,0,7\n2,0,30\n0,1,4\n1,1,55\n2,1,6'],
    ['an empty row', 'x,y,k\n0,0,7\n,,\n2,0,30\n0,1,4\n1,1,55\n2,1,6'],
  ])('a point with %s is a missing cell', async (_, text) => {
    expect(await gridOf(text)).toEqual({ ...RIGHT, values: VALUES.with(1, NaN) });
  });

  test('a line without points is missing cells, and graded lines are not', async () => {
    const lines = (xs) => `x,y,k\n${xs.map((x) => `${x},0,7\n${x},1,5`).join('\n')}`;
    expect((await gridOf(lines([0, 1, 3, 4]))).values.slice(0, 5)).toEqual([7, 7, NaN, 7, 7]);
    expect((await gridOf(lines([0, 1, 2, 4, 6]))).shape).toEqual([5, 2, 1]);
  });

  test.each([
    ['x,y,k\n0,0,7\n1,0,2\n2,0,30\n0,1,4\n1,1,55', /may be truncated/],
    ['x,y,k\n0,0,7\n1,0,2\n,1,3\n1,1,4', /lacks one of its coordinates/],
    ['x,y,k\n0,0,7\n1,0,2\n0,1,3\n1,1,4\n1,1,5', /Several rows give the same point/],
    ['# x y k\n0.3 9 7\n1 0 2\n2.9 4 3\n7 1 4\n5 6 5', /scattered/],
  ])('%j is refused with its cause', (text, cause) => expect(gridOf(text)).rejects.toThrow(cause));

  test('a narrow grid of labels is not taken for points', async () => {
    expect((await gridOf('0 1 1\n1 0 2\n2 0 1\n0 0 1\n1 1 0\n2 1 1')).shape).toEqual([3, 6, 1]);
  });
});

describe('grids', () => {
  test.each([
    ['row labels', '7 2 30 row 1\n4 55 6 row 2'],
    ['row labels in front', 'Row 1 7 2 30\nRow 2 4 55 6'],
    ['remarks', '7 2 30 # 1\n4 55 6 ! last of 2 rows'],
    ['uneven coordinates', ',1,2,8\n3,7,2,30\n50,4,55,6'],
    ['uneven coordinates under a name', 'y,1,2,8\n50,7,2,30\n3,4,55,6'],
    ['touching exponents', '7.00E+002.00E+003.00E+01\n4.00E+005.50E+016.00E+00'],
    ['touching three-digit exponents', ' 7.0E+0002.0E+0003.0E+001\n 4.0E+0005.5E+0016.0E+000'],
    ['some touching decimals', ' 7.00 2.0030.00\n 4.0055.00 6.00'],
    ['a title of three words', '# permeability field mD\n7 2 30\n4 55 6'],
    ['a remark on the axes', '# x and y\n7 2 30\n4 55 6'],
    ['wrapped rows', '7 2\n30\n4 55\n6'],
  ])('%s', async (_, text) => expect(await gridOf(text)).toEqual(RIGHT));

  test.each([',', ';', '\t'])('an empty row between %j is missing cells', async (mark) => {
    const contents = await read('7,2\n,\n4,5\n'.replaceAll(',', mark));
    expect([...contents.variables[0].values]).toEqual([7, 2, NaN, NaN, 4, 5]);
  });

  test('empty margins are reported, and kept by a shape that needs them', async () => {
    const text = '7,2,\n4,5,\n,,\n';
    expect((await read(text)).notes.join()).toMatch(/around the table are skipped/);
    expect((await gridOf(text)).values).toEqual([7, 2, 4, 5]);
    expect((await gridOf(text, { shape: [3, 3] })).values).toEqual([7, 2, NaN, 4, 5, NaN, NaN, NaN, NaN]);
  });

  test.each([
    'True,False,False\nFalse,True,True',
    '0,1,2\nTrue,False,False\nFalse,True,True',
    '"","V1","V2","V3"\n"1",TRUE,FALSE,FALSE\n"2",FALSE,TRUE,TRUE',
    'x,y,pore\n0,0,true\n1,0,false\n2,0,false\n0,1,false\n1,1,true\n2,1,true',
  ])('booleans in %j are two phases', async (text) => {
    expect(importMedium(await read(text), { firstRow: 'bottom' }).medium.values).toEqual([1e6, 1, 1, 1, 1e6, 1e6]);
  });

  test('a column of flags beside a grid is no part of it', async () => {
    expect(await gridOf('a,b,c,ok\n7,2,30,True\n4,55,6,False')).toEqual(RIGHT);
  });

  test.each(['poro,perm', '# poro perm'])('the columns %j are not a picture', async (header) => {
    const text = `${header}\n${VALUES.map((value) => `0.2,${value}`).join('\n')}`;
    await expect(gridOf(text)).rejects.toThrow(/does not give their dimensions/);
    expect(await gridOf(text, { shape: [3, 2] })).toEqual(RIGHT);
  });

  test('equal blocks are reported, and can be read as layers', async () => {
    const text = '# first\n9 9 9\n8 8 8\n# second\n7 2 30\n4 55 6';
    expect((await read(text)).notes.join()).toMatch(/2 blocks of 2 rows/);
    expect(await gridOf(text, { variable: 'layers', layer: 2 })).toEqual({ shape: [3, 2, 2], values: VALUES });
  });

  test('lines that may be parts of rows are said to be taken whole', async () => {
    const contents = await read('5 7 9\n'.repeat(4), { name: 'hk.ref' });
    expect(previewImport(contents).assumed.shape).toMatch(/whole row.*3 × 4/);
    const { assumed, choices } = previewImport(contents, { shape: [6, 2] });
    expect([assumed.shape, choices.firstRow]).toEqual([undefined, 'top']);
  });

  test('a value that looks like a marker is pointed out', async () => {
    expect(importMedium(await read('7,2\n1e30,5')).notes.join()).toMatch(/hold 1e\+30 are read as α/);
    expect(importMedium(await read('1,1\n1e30,1')).notes.join()).not.toMatch(/are read as α/);
  });

  test.each(['1.5.2,3\n4,5', '7 1.5.25\n4 5', '7,2\n--,5'])('%j is not read as something else', (text) =>
    expect(gridOf(text)).rejects.toThrow(/is not a number/),
  );
});

test.each(['Kh', 'HK (m/d)', 'Ksat', 'log_k'])('%s comes before a column of another name', async (name) => {
  const text = points(`x,y,head,${name}`, ({ i, j, value }) => `${i},${j},${0.5 + value},${value}`);
  expect(await gridOf(text)).toEqual(RIGHT);
});

test.each([
  '3 2\n7 2 30\n4 55 6',
  '2 3\n7 2 30\n4 55 6',
  `3 2\n${VALUES.join('\n')}`,
  `3,2\n${VALUES.join()}`,
  `3,2,1\n${VALUES.join()}`,
])('a first line may give the dimensions: %j', async (text) => {
  expect(await gridOf(text)).toEqual(RIGHT);
  expect((await read(text)).notes.join()).toContain('dimensions');
});
