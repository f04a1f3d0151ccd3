// Archives, MAT-files and HDF5 files must read as NumPy, SciPy, h5py and hdf5storage read them.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { variableOf } from '../../src/formats/read/slice.ts';
import { readMediumFile } from '../../src/formats/read/registry.ts';
import { inGridOrder } from '../formats/read/array-fixtures.ts';

const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-arrays-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(import.meta.dirname, 'write_arrays.py');
const output = execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8', maxBuffer: 2 ** 28 });
const { cases, twins, refused } = JSON.parse(output);

const bytesOf = (file) => new Uint8Array(readFileSync(resolve(folder, file)));
const opened = new Map();
const open = (file) => opened.get(file) ?? opened.set(file, readMediumFile(bytesOf(file))).get(file);

test.each(cases)('$variable of $file', async ({ file, variable, shape, values }) => {
  const found = variableOf(await open(file), { variable: variable ?? undefined });
  expect(found.shape ?? null).toEqual(shape);
  expect(inGridOrder(found)).toEqual(values.map((value) => value ?? NaN));
});

test.each(twins)('%s reads the same as %s', async (...files) => {
  const [old, recent] = await Promise.all(files.map(open));
  const plain = ({ variables }) => variables.map((variable) => ({ ...variable, values: [...variable.values] }));
  expect(plain(recent)).toEqual(plain(old));
  expect(recent.notes).toEqual(old.notes);
});

test.each(refused)('$file is refused', async ({ file, cause }) => await expect(open(file)).rejects.toThrow(cause));

test.each([...new Set(cases.map(({ file }) => file))])('%s is refused when it is cut short', async (file) => {
  await expect(readMediumFile(bytesOf(file).subarray(0, -11))).rejects.toThrow(/truncated/);
});
