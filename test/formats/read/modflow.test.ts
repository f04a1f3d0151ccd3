import { expect, test } from 'vitest';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { bytesOf, first, read, VALUES } from './fixtures.ts';

const npf = (arrays) =>
  `BEGIN options\nEND options\nBEGIN griddata\n icelltype\n  CONSTANT 1\n${arrays}\nEND griddata\n`;
const beside = (files) => (path) => (path in files ? bytesOf(files[path]) : undefined);

test.each([
  ['a factor', npf(' k\n  INTERNAL FACTOR 0.5 IPRN 1\n14 4 60\n8 110 12')],
  ['a factor of zero', 'INTERNAL 0 (FREE) -1\n7 2 30\n4 55 6'],
  ['an array outside its block', 'K\nINTERNAL FACTOR 2\n3.5 1 15\n2 27.5 3'],
  ['repeats, commas and labels', 'INTERNAL 1.0 (FREE) 3 HK\n1*7, 2, 30  row 1\n4,55,6  row 2'],
  ['wrapped rows', 'INTERNAL 1 (2F5.1) -1 #hk layer 1\n  7.0  2.0\n 30.0\n  4.0 55.0\n  6.0'],
  ['fields without points', '        11       1.0(3F3.1)                      0\n 70 20300\n 40550 60'],
  ['whole numbers that touch', 'INTERNAL 1 (3I2) 0\n 7 230\n 455 6'],
  ['a scale factor', 'INTERNAL 1 (1P,3F5.0) 0\n  70.  20. 3E+1\n  40. 550.  60.'],
  ['other arrays first', '# LPF\n53 -1e30 0\n0\n0\nCONSTANT 9 #chani\nINTERNAL 1 (FREE) 0 #hk\n7 2 30\n4 55 6\n'],
])('%s', async (_, text) => {
  expect(await first(text)).toMatchObject({ shape: [3, 2, 1], values: VALUES, firstRow: 'top' });
});

test('layers have factors of their own, and may be constant', async () => {
  const contents = await read(npf(' k LAYERED\n  CONSTANT 3\n  INTERNAL FACTOR 10\n7 2 30\n4 55 6'));
  expect([...contents.variables[0].values]).toEqual([...VALUES.map(() => 3), ...VALUES.map((value) => 10 * value)]);
  expect(contents.notes.join()).toMatch(/factor 10 is applied/);
  expect(previewImport(contents).assumed.shape).toMatch(/3 × 2 × 2 are taken from the file's lines/);
});

test('the DIS file gives the dimensions, the cells and the inactive ones', async () => {
  const dis = `BEGIN dimensions\nNLAY 1\nNROW 2\nNCOL 3\nEND dimensions\nBEGIN griddata\ndelr\nCONSTANT 50\ndelc
INTERNAL FACTOR 2\n10 10\nidomain\nINTERNAL\n1 0 1 1 1 1\nEND griddata`;
  const include = beside({ 'model.dis': dis, 'k.txt': '7 2 30 4 55 6' });
  const contents = await read(npf(" k\n  OPEN/CLOSE 'k.txt' FACTOR 2"), { name: 'model.npf', include });
  const { mesh, medium } = importMedium(contents, { missingValue: 1 });
  expect([mesh.size, medium.values]).toEqual([
    [150, 40],
    [8, 110, 12, 14, 1, 60],
  ]);
});

test('no other array stands in for a conductivity that cannot be read', async () => {
  const others = '\n k33\n  INTERNAL\n1 2\n3 4';
  await expect(read(npf(` k\n  OPEN/CLOSE k.txt${others}`))).rejects.toThrow(
    /"k" cannot be read.*"k.txt" is not at hand/,
  );
  await expect(read(npf(` k\n  OPEN/CLOSE k.bin (BINARY)${others}`))).rejects.toThrow(/binary file/);
  await expect(read(npf(' k\n  CONSTANT 5'))).rejects.toThrow(/constant.*give its shape/);
  await expect(read(npf(' k\n  INTERNAL\n1 2 3\n4 5'), { shape: [3, 2, 1] })).rejects.toThrow(/truncated/);
  expect((await read(npf(others))).notes.join()).toMatch(/No array .* is named as a hydraulic conductivity/);
});
