import { expect, test } from 'vitest';
import { resolveFileMedium } from '../../../src/formats/read/file-medium.ts';
import { previewImport } from '../../../src/formats/read/import.ts';
import { bytesOf, first, read, VALUES } from './fixtures.ts';

const stored = (Type) => Buffer.from(Type.from(VALUES).buffer);
const shape = [3, 2, 1];

test.each([
  ['uint8', Uint8Array],
  ['uint16', Uint16Array],
  ['int32', Int32Array],
  ['float32', Float32Array],
  ['float64', Float64Array],
])('a shape shows the type to be %s, and a note says so', async (type, Type) => {
  const { variables, notes } = await read(stored(Type), { name: 'scan.dat', shape });
  expect([...variables[0].values]).toEqual(VALUES);
  expect(notes[0]).toContain(`taken to be ${type}`);
});

test("a setup's type, byte order and offset are used", async () => {
  const file = bytesOf('P5 hd', stored(Int16Array).swap16());
  const medium = { kind: 'file', path: 'a', shape, type: 'int16', byteOrder: 'big', offset: 5 };
  const { setup } = await resolveFileMedium(
    { medium: { ...medium, meaning: 'alpha', firstRow: 'bottom' } },
    (_, options) => read(file, options),
  );
  expect(setup).toMatchObject({ medium: { values: VALUES } });
});

test('the name may give the shape and the type', async () => {
  const contents = await read(stored(Int16Array), { name: 'rock_3x2x1_int16.raw' });
  expect(previewImport(contents)).toMatchObject({ shape, assumed: { shape: expect.stringMatching(/from the name/) } });
});

test('text stays text, whatever its name and length', async () => {
  expect((await first('1 0 1\n0 1 1\n', { name: 'a.raw', shape })).values).toEqual([1, 0, 1, 0, 1, 1]);
});

test.each([
  [{ name: 'a.raw' }, /does not say what its dimensions are/],
  [{ name: 'a.raw', shape: [5, 1, 1] }, /12 bytes, which is not 1, 2, 4 or 8 for each/],
  [{ shape, raw: { type: 'float32' } }, /need 24: it may be truncated/],
  [{ shape, raw: { type: 'uint8' } }, /need 6: check the shape/],
  [{ shape, raw: { type: 'uint8', offset: 12 } }, /ends before byte 13/],
  [{}, /If it is a raw volume, give its shape/],
])('with %j it is refused', (options, cause) =>
  expect(async () => previewImport(await read(stored(Uint16Array), options))).rejects.toThrow(cause),
);
