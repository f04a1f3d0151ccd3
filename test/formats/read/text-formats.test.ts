import { describe, expect, test } from 'vitest';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { bytesOf, first, read, samples } from './fixtures.ts';

const savings = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank rows': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
  'no last line break': (text) => text.trimEnd(),
  'upper case': (text) => text.toUpperCase(),
  'lower case': (text) => text.replace(/[A-Z]{2,}/g, (word) => word.toLowerCase()),
};

describe.each(samples.filter(({ format, label }) => /text|esri|gslib|grdecl/.test(format) || label === 'plain PGM'))(
  '$label',
  ({ bytes }) => {
    test.each(Object.entries(savings))('with %s', async (_, save) => {
      const { values, shape } = await first(bytes);
      expect(await first(save(Buffer.from(bytes).toString()))).toMatchObject({ values, shape });
    });
  },
);

describe('tables', () => {
  test.each([
    ['tabs', '1.5\t2\t3000\n4\t0.25\t6'],
    ['aligned columns', '  1.5    2  3e3\n    4  .25   +6  '],
    ['tabs and padding', ' 1.5\t  2\t3000\t\n 4\t0.25\t  6\t'],
    ['semicolons and decimal commas', '1,5;2;3000\n4;0,25;6'],
    ['spaces and decimal commas', '1,5 2 3000\n4 0,25 6'],
    ['quoted decimal commas', '"1,5",2,3000\n4,"0,25",6'],
    ['thousands', '1.5,2,"3,000"\n4,0.25,6'],
    ['thousands and decimal commas', '1,5;2;3.000\n4;0,25;6'],
    ['Fortran exponents', '0.15D+01 2.d0 0.3+004\n4 25E-2 6'],
    ["a spreadsheet's margins", 'sep=;\nRun 12;;;;\n;;;;\n;1.5;2;3000;\n;4;0.25;6;\n;;;;'],
    ['a title with a number', 'Layer 85\n1.5 2 3000\n4 0.25 6'],
    ['comments and a footer', '# 2 rows\n1.5,2,3000\n% more\n4,0.25,6\nSource: a model'],
    ['a header', 'a,b,c\n1.5,2,3000\n4,0.25,6'],
    ["pandas' index", ',0,1,2\n0,1.5,2,3000\n1,4,0.25,6'],
    ["R's index", '"V1" "V2" "V3"\n"1" 1.5 2 3000\n"2" 4 0.25 6'],
    ['a named index', 'row,a,b,c\n1,1.5,2,3000\n2,4,0.25,6'],
    ['a named corner', 'y\\x,10,20,30\n5,1.5,2,3000\n15,4,0.25,6'],
    ['a column of remarks', 'a,b,c,remark\n1.5,2,3000,old\n4,0.25,6,new'],
    ['points with units', 'x,y,k\nm,m,mD\n0,0,1.5\n1,0,2\n2,0,3000\n0,1,4\n1,1,.25\n2,1,6'],
    ['row labels', 'name,a,b,c\ntop,1.5,2,3000\nbase,4,0.25,6'],
  ])('%s', async (_, text) =>
    expect(await first(text)).toMatchObject({ shape: [3, 2, 1], values: [1.5, 2, 3000, 4, 0.25, 6] }),
  );

  test('a row that counts is an index only beside values of another kind, and either way is reported', async () => {
    const indexed = await read('0,1,2,3\n.5,.5,.5,.5\n.5,.5,.5,.5');
    expect(indexed.variables.map(({ shape }) => shape[1])).toEqual([2, 3]);
    expect(indexed.notes.join()).toMatch(/skipped as an index/);
    const plain = await read('1,2,3\n4,5,6\n7,8,9');
    expect(plain.variables.map(({ shape }) => shape[1])).toEqual([3, 2]);
    expect(plain.notes.join()).toMatch(/may be an index/);
  });

  test('empty cells and NaN are missing', async () =>
    expect((await first('1,,3\nNA,5,nan')).values).toEqual([1, NaN, 3, NaN, 5, NaN]));

  test('a border of NaN stays, where an empty one goes', async () => {
    expect((await first('nan,7,nan,\nnan,5,nan')).values).toEqual([NaN, 7, NaN, NaN, 5, NaN]);
  });

  test('a column headed PERMX is a table if its name says so', async () => {
    expect((await first('PERMX\n7\n5\n', { name: 'k.csv' })).values).toEqual([7, 5]);
  });

  test('columns lettered up to J are not coordinates', async () => {
    expect((await first(`A,B,C,D,E,F,G,H,I,J\n${'5,5,5,5,5,5,5,5,5,5\n'.repeat(2)}`)).shape).toEqual([10, 2, 1]);
  });

  test('a list with decimal commas', async () => {
    expect((await first('0,05\n12,5\n3,25')).values).toEqual([0.05, 12.5, 3.25]);
    expect([...previewImport(await read('1,5\n2,5\n3,5\n4,5'), { shape: [2, 2] }).slice.values]).toEqual([
      1.5, 2.5, 3.5, 4.5,
    ]);
  });

  test.each(['1 2 3 4\n5 6', '1,2,3,4\n5,6,'])(
    'a short last row is refused, unless a shape shows %j to be a list',
    async (text) => {
      const contents = await read(text);
      expect(() => previewImport(contents)).toThrow(/Line 2 has . values, but line 1 has 4: the file is truncated/);
      expect([...previewImport(contents, { shape: [3, 2] }).slice.values]).toEqual([1, 2, 3, 4, 5, 6]);
    },
  );

  test("SPE10's spe_perm.dat is known by its size", async () => {
    const layer = (value) => `${value}\t${value}\t1\t1\t1\t1\t\n`.repeat(2200);
    const text = Array.from({ length: 255 }, (_, k) => layer(k + 1)).join('');
    const contents = await read(text);
    expect(contents.variables.map(({ name }) => name)).toEqual(['Kx', 'Ky', 'Kz']);
    const { mesh, medium } = importMedium(contents, { layer: 85, variable: 'Ky' });
    expect(mesh).toEqual({ cells: [60, 220], size: [1200, 2200] });
    expect(medium.values.slice(0, 3)).toEqual([170, 170, 1]);
    await expect(async () => read(layer(1), { name: 'spe_perm.dat' })).rejects.toThrow(/truncated/);
  });
});

describe('GRDECL', () => {
  const DECK = 'SPECGRID\n2 2 1 1 F /\nPERMX\n1 2 3 4 /\n';

  test.each([
    [
      'comments, and text after the slash',
      '-- see a/b PERMX\nNOECHO\nPERMX -- mD\n2*1.5D0 .5\n4/ 5 6',
      [1.5, 1.5, 0.5, 4],
    ],
    ['defaults', 'PERMX\n1 2* * /', [1, NaN, NaN, NaN]],
    ['no keyword', '3*2 1\n', [2, 2, 2, 1]],
    ['MULTIPLY and ADD', `${DECK}MULTIPLY\nPERMX 10 /\n/\nADD\n'PERMX' 1 2 2 4* /\nPERMX 1 /\n/`, [10, 22, 30, 42]],
    [
      'EQUALS in a BOX',
      `${DECK}BOX\n1 2 2 2 1 1 /\nEQUALS\nPERMX 9 /\n/\nENDBOX\nMAXVALUE\nPERMX 8 /\n/`,
      [1, 2, 8, 8],
    ],
    ['COPY', 'PERMY\n1 2 /\nCOPY\nPERMY PERMX /\n/\nMULTIPLY\nPERMY 2 /\n/', [1, 2]],
    ['ACTNUM', `${DECK}ACTNUM\n1 0 2*1 /`, [1, NaN, 3, 4]],
    [
      'keywords of other kinds',
      `TITLE\nPERMX\nMAPUNITS\nMETRES /\nFAULTS\nF1 1 1 1 1 1 1 X /\n/\n${DECK}SKIP\nPERMX\n4*0 /\nENDSKIP`,
      [1, 2, 3, 4],
    ],
  ])('%s', async (_, text, values) => expect((await first(text)).values).toEqual(values));

  test('what is not applied is reported', async () => {
    const { notes } = await read(
      `${DECK}MULTX\n4*0.5 /\nMULTIREG\nPERMX 2 1 /\n/\nINCLUDE\n'a/b.inc' /\nDX\n1 3 1 3 /`,
    );
    for (const name of ['MULTX', 'MULTIREG', 'INCLUDE "a/b.inc"'])
      expect(notes.join()).toContain(`${name} is not applied`);
    expect(notes.join()).toContain('DX varies from 1 to 3');
  });

  test('INCLUDE', async () => {
    const text = `${DECK}INCLUDE\n'more.inc' /`;
    expect((await first(text, { include: () => bytesOf('PERMX\n4*7 /') })).values).toEqual([7, 7, 7, 7]);
    await expect(async () => read(text, { include: () => bytesOf(text) })).rejects.toThrow(/include itself/);
  });

  test('a box in an include file waits for the dimensions', async () => {
    const text = 'PERMX\n4*1 /\nEQUALS\nPERMX 5 1 1 2 2 1 1 /\n/';
    await expect(async () => previewImport(await read(text))).rejects.toThrow(
      /cannot be applied without the dimensions/,
    );
    expect((await first(text, { shape: [2, 2, 1] })).values).toEqual([1, 1, 5, 1]);
  });

  test('corner points give the size of the cells', async () => {
    const pillars = [0, 10, 20].flatMap((y) => [0, 30, 60].map((x) => `${x} ${y} 0 ${x} ${y} 1`)).join('\n');
    expect((await first(`${DECK}COORD\n${pillars} /\nZCORN\n16*100 16*102 /`)).spacing).toEqual([30, 10, 2]);
  });
});

describe('GSLIB and ESRI', () => {
  test.each([
    ['SGeMS', 'grid (2x2x1)\n1\nk\n'],
    ['dimensions after the count', 'Realisation\n1 2 2 1\nk\n'],
    ['spacing and origin', '2 2 1 5.0 5.0 1.0 0 0 0\n1\nk\n'],
    ['GslibIO.jl', '# made by a program\ngrid\n2 2 1\n0 0 0\n1 1 1\n1\nk\n'],
  ])('%s', async (_, header) => {
    expect(await first(`${header}1\n-999\n1e22\n4,5\n`)).toMatchObject({
      shape: [2, 2, 1],
      values: [1, NaN, NaN, 4.5],
    });
  });

  test('realisations are variables', async () => {
    expect((await read('2 1 1\n1\nk\n1\n2\n3\n4')).variables.map(({ name, values }) => [name, ...values])).toEqual([
      ['k #1', 1, 2],
      ['k #2', 3, 4],
    ]);
  });

  test('ESRI with DX, DY, decimal commas and the default NODATA', async () => {
    const raster = await first('NCOLS 2\nNROWS 1\nXLLCENTER 0,5\nYLLCENTER 0\nDX 2\nDY 0,5\n1,5 -9999');
    expect(raster).toMatchObject({ values: [1.5, NaN], spacing: [2, 0.5], firstRow: 'top' });
  });
});

test.each([
  ['1,2,3\n4,5x,6', /Line 2: "5x" is not a number/],
  ['1,2O,3\n4,5,6', /Line 1: "2O" is not a number/],
  ['#DIV/0!,2,3\n4,5,6', /Line 1: "#DIV/],
  ['about 1,2,3\n4,5,6', /Line 1: "about 1"/],
  ['1,2,3\n4,five,6', /Column 2 holds text, but "2" on line 1/],
  ['1 2\n0x10 4', /"0x10" is not a number/],
  ['1,2\nSecond layer\n3,4', /Line 2: "Second layer"/],
  ['1,5;2.5\n3;4', /mixes decimal commas/],
  ['1,234\t5\n6\t7', /decimals or thousands/],
  ['\x02', /no rows of numbers/],
  ['Just some words', /no rows of numbers/],
  ['PERMX\n1 2 3', /truncated: PERMX has no closing/],
  ['PERMX\n1 2\nPERMY\n1 2 /', /Line 3: PERMX has no closing/],
  ['DIMENS\n2 2 1 /\nPERMX\n1 2 3 /', /declares 4 values, but there are 3/],
  ['PERMX\n0*5 /', /positive count/],
  ['PERMX\n*5 /', /positive count/],
  ['PERMX\n99999999999*1 /', /repeat count on line 2.*200 MB/],
  ['DIMENS\n9999 9999 9999 /\nEQUALS\nPERMX 1 /\n/', /200 MB/],
  ['DIMENS\n2 2 1 /\nBOX\n1 3 1 1 1 1 /', /not within the 2 × 2 × 1 grid/],
  ['2 2 1\n1\nk\n1\n2\n3', /truncated/],
  ['title\n2\na\nb\n1 2\n3', /truncated/],
  ['ncols 2\nnrows 2\ncellsize 1\n1 2 3', /truncated/],
  ['ncols 2\ncellsize 1\n1 2', /no NROWS/],
  ['P2 2 2 9 1 2 3', /truncated/],
])('%j is refused', async (text, message) => await expect(async () => read(text)).rejects.toThrow(message));
