import { describe, expect, test } from 'vitest';
import { first, read, VALUES } from './fixtures.ts';
import { ascending, pfbFile, samples, surfer7File } from './grid-fixtures.ts';

const notesOf = async (file) => (await read(file)).notes.join(' ');

describe.each(samples)('$label', ({ format, bytes }) => {
  test('gives the grid', async () => {
    expect((await read(bytes)).format).toBe(format);
    expect(await first(bytes)).toMatchObject({ shape: [3, 2, 1], values: VALUES });
  });

  test('is called truncated wherever its second half is cut', async () => {
    // A cut within the last number or the closing tags loses nothing that could show.
    const closing = Buffer.from(bytes).indexOf('\n</AppendedData');
    for (let length = bytes.length >> 1; length < (closing < 0 ? bytes.length : closing) - 3; length++) {
      await expect(read(bytes.subarray(0, length)), `at ${length}`).rejects.toThrow(/truncated/);
    }
  });
});

const texts = samples.filter(({ bytes }) => bytes.every((byte) => byte >= 10 && byte < 127));
test.each(texts)('$label survives other encodings and line ends', async ({ format, bytes }) => {
  const text = Buffer.from(bytes).toString();
  const wide = (content) => Buffer.from(content, 'utf16le');
  const forms = [`\ufeff${text}`, `\n\n${text}`, wide(`\ufeff${text}`), wide(text).swap16()];
  for (const form of [...forms, ...['\r\n', '\r', '\n\n', '\r\r\n'].map((end) => text.replaceAll('\n', end))]) {
    expect((await read(form)).format).toBe(format);
    expect((await first(form)).values).toEqual(VALUES);
  }
});

describe('Surfer', () => {
  test('has blanks, the spacing of its nodes, and its first row at the bottom', async () => {
    expect(await first('DSAA\n3 2\n10 20\n0 2\n1 4\n1 1.70141e38 2\n3 4 1.701410009187828e+038')).toMatchObject({
      values: [1, NaN, 2, 3, 4, NaN],
      spacing: [5, 2, undefined],
      firstRow: 'bottom',
    });
  });

  test('follows ranges that fall', async () => {
    expect(ascending(await first('DSAA\n2 2\n1 0\n1 0\n1 4\n1 2 3 4'))).toEqual([4, 3, 2, 1]);
  });

  test.each([
    [1, 99, [7, NaN, NaN, -1, 55, 6]],
    [2, 99, [7, NaN, 100, -1, 55, 6]],
    [1, -1, [7, 99, 100, NaN, 55, 6]],
  ])('version %d with the blank %d', async (version, blank, values) => {
    expect((await first(surfer7File([7, 99, 100, -1, 55, 6], { version, blank }))).values).toEqual(values);
  });

  test('reports a rotation', async () => expect(await notesOf(surfer7File(VALUES, { rotation: 30 }))).toMatch(/30°/));
});

describe('geone', () => {
  const image = (sorting, rows) => `# NX 3\n# NY 2\n# SX 5\n# SY 2\n# SORTING ${sorting}\n${rows}`;

  test.each([
    ['+X-Y', [4, 55, 6, 7, 2, 30]],
    ['-x+y+z', [30, 2, 7, 6, 55, 4]],
    ['+Y+X+Z', [7, 4, 2, 55, 30, 6]],
    ['+Z-Y-X', [6, 30, 55, 2, 4, 7]],
  ])('sorted %s', async (sorting, stored) => {
    const grid = await first(image(sorting, `k\n${stored.join('\n')}`));
    expect(grid).toMatchObject({ shape: [3, 2, 1], spacing: [5, 2, undefined] });
    expect(ascending(grid)).toEqual(VALUES);
  });

  test.each([' ', ',', '; ', '\t', '|'])('delimited by %j, with missing values', async (delimiter) => {
    const rows = [['a', 'perm'], ...[1, 'nan', -9999999, 4, 5, 6].map((value) => [0, value])];
    const text = image('+x+y+z', rows.map((row) => row.join(delimiter)).join('\n'));
    expect(await first(text)).toMatchObject({ name: 'perm', values: [1, NaN, NaN, 4, 5, 6] });
  });

  test.each([
    ['a matrix', '# nx 3 ny 2\n7 2 30\n4 55 6'],
    ['a matrix with headings', '# nx 3 ny 2\na b c\n7 2 30\n4 55 6'],
    ['points', '# NX 3\n# NY 2\nx y k\n0 0 7\n0 1 4\n1 0 2\n1 1 55\n2 0 30\n2 1 6'],
  ])('sizes in comments above %s are left to the table reader', async (_, text) => {
    expect((await read(text)).format).toBe('text');
  });

  test('its GSLIB files', async () => {
    const text = '2 2 1   5.0 2.0 1.0   0.0 0.0 0.0\n2\ncode\nperm\n0 1\n1 nan\n0 -9999999\n1 4\n';
    expect(await first(text)).toMatchObject({ name: 'perm', values: [1, NaN, NaN, 4], spacing: [5, 2, 1] });
  });
});

describe('ParFlow', () => {
  test.each([
    ['text', '2 2 1\n1 2 3\n4 5 6\n'],
    ['gslib', '2 2 1\n1\nk\n1\n2\n3\n4\n'],
  ])('leaves a %s file alone, whatever its name', async (format, text) => {
    expect((await read(text, { name: 'a.sa' })).format).toBe(format);
  });

  test('takes several values to a line from a file named .sa', async () => {
    const grid = await first('3 2 1\n7 2 30\n4 55 6\n', { name: 'k.sa' });
    expect(grid).toMatchObject({ shape: [3, 2, 1], values: VALUES, firstRow: 'bottom', firstLayer: 'bottom' });
  });

  test('is known wherever the first 4096 bytes end', async () => {
    for (let shift = 0; shift < 8; shift++) {
      const text = `${' '.repeat(shift)}40 40 1\n${'1e-15\nnan\n'.repeat(800)}`;
      expect((await first(text)).shape).toEqual([40, 40, 1]);
    }
  });
});

describe('no-data markers', () => {
  const raster = (marker, row) => `ncols ${row.split(' ').length}\nnrows 1\nNODATA_value ${marker}\n${row}\n`;

  test.each([
    ['3.4028235e+38', '3.40282e+38'],
    ['-3.40282e+38', '-3.4028234663852886e+38'],
    ['-3.4e+38', '-3.402823e+38'],
    ['-1.79769313486232e+308', '-1.797693e+308'],
    ['1.175494351e-38', '1.17549e-38'],
    ['-9999.9', '-9999.900390625'],
    ['-9999.900390625', '-9999.9'],
    ['9999.9', '9999.9004'],
    ['-2147483647', '-2.14748e+09'],
    ['1e20', '1.00000002e+20'],
    ['0', '-0.0'],
    ['nan', 'nan'],
    ['-nan(ind)', '-1.#IND'],
    ['void', 'void'],
  ])('%s is found as %s', async (marker, cell) => {
    expect((await first(raster(marker, `${cell} 1e-15`))).values).toEqual([NaN, 1e-15]);
  });

  test.each([
    ['0', '1e-50'],
    ['1e-15', '1.000001e-15'],
    ['1e-15', '1.00000001e-15'],
    ['-9999', '-9999.001'],
    ['-9999', '9999'],
    ['9999999', '1e7'],
    ['-3.4028235e38', '3.4028235e38'],
    ['nan', '-9999'],
  ])('%s is not found in %s', async (marker, cell) => {
    expect((await first(raster(marker, cell))).values).toEqual([Number(cell)]);
  });

  test.each(['-9999.900391', '-999.25', '-9.9667e+06', '-1e+07', '3.40282e38'])('GSLIB knows %s', async (cell) => {
    const text = `2 1 1\n1\nk\n${cell}\n1e-15\n`;
    expect((await first(text)).values).toEqual([NaN, 1e-15]);
    expect(await notesOf(text)).toMatch(/missing/);
  });

  test('GSLIB keeps a value that lies among others like it', async () => {
    expect((await first('2 1 1\n1\ndepth\n-999.9\n-990\n')).values).toEqual([-999.9, -990]);
  });
});

test('GRASS with null cells, a multiplier and edges in degrees', async () => {
  const text = 'north: 0:30N\nsouth: 0:30S\neast: 3W\nwest: 9W\nrows: 2\ncols: 2\nnull: -1\nmultiplier: 2\n* 1\n-1 3';
  expect(await first(text)).toMatchObject({ values: [NaN, 2, NaN, 6], spacing: [3, 0.5], firstRow: 'top' });
});

const half = (start) => [start, [1, 2, 1], [1, 2]];
test.each([
  ['2 2 1\n1\n2\n3\n', /truncated.*4 values, but has 3/],
  ['2 2 1\n1\n2\n3\n4\n5\n', /There are 5 values/],
  ['99999 99999 99999\n1\n2\n', /truncated/],
  ['DSAA\n2 2\n0 1\n0 1\n0 1\n1 2 x 4', /"x" is not a number/],
  ['DSAA\n2 0\n0 1\n0 1\n0 1\n', /positive whole numbers/],
  [pfbFile([2, 2, 1], half([0, 0, 0]), half([0, 0, 0])), /overlap/],
  [pfbFile([2, 2, 1], half([0, 0, 0]), half([5, 0, 0])), /outside/],
  ['# NX 2\n# SORTING +x+x+z\nk\n1\n2', /SORTING/],
  ['# NX 3\n# SORTING +x+y\na b\n1 2\n3\n4 5', /line 5 has 1 values/],
  ['ncols 1\nnrows 1\nNODATA_value -99x9\n1', /Line 3: "-99x9"/],
])('faulty file %# is refused', async (file, message) => await expect(read(file)).rejects.toThrow(message));
