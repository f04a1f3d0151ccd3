// Tables that pandas and NumPy write must read back as the grids that they were given, with no choice made.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readMediumFile } from '../../src/formats/read/registry.ts';

const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-tables-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(import.meta.dirname, 'write_tables.py');
const cases = JSON.parse(execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8', maxBuffer: 2 ** 28 }));

test.each(cases)('$style', async ({ file, shape, values }) => {
  const [variable] = (await readMediumFile(readFileSync(join(folder, file)))).variables;
  expect(variable.shape).toEqual(shape);
  expect([...variable.values]).toEqual(values.map((value) => value ?? NaN));
});
