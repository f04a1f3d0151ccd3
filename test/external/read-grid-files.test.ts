// Grids that VTK and GDAL write must lie in space as those libraries read them back.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readMediumFile } from '../../src/formats/read/registry.ts';
import { variableOf } from '../../src/formats/read/slice.ts';
import { ascending } from '../formats/read/grid-fixtures.ts';

const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-grids-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(import.meta.dirname, 'write_grids.py');
const cases = JSON.parse(execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8', maxBuffer: 2 ** 28 }));
const bytesOf = (file) => new Uint8Array(readFileSync(join(folder, file)));

test.each(cases)('$file: $variable', async ({ file, variable, shape, values, spacing }) => {
  const grid = variableOf(await readMediumFile(bytesOf(file)), { variable: variable ?? undefined });
  expect(grid.shape).toEqual(shape);
  const differs = (value, expected, within) =>
    expected === null ? !Number.isNaN(value) : !(Math.abs(value - expected) <= within * Math.abs(expected));
  // The libraries round text to single precision where the type says so.
  expect(ascending(grid).filter((value, k) => differs(value, values[k], 1e-6))).toEqual([]);
  expect(spacing.filter((side, axis) => side !== null && differs(grid.spacing[axis], side, 1e-9))).toEqual([]);
});

test.each([...new Set(cases.map(({ file }) => file))])('%s is refused when it is cut short', async (file) => {
  const bytes = bytesOf(file);
  await expect(readMediumFile(bytes.subarray(0, Math.floor(0.45 * bytes.length)))).rejects.toThrow(/truncated/);
});
