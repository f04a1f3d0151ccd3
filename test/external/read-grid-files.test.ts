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
  // The libraries round text to single precision where the type says so.
  const ratios = ascending(grid).map((value, k) =>
    Number.isNaN(value) ? null : value === values[k] ? 1 : value / values[k],
  );
  expect(ratios).toEqual(values.map((value) => (value === null ? null : expect.closeTo(1, 6))));
  expect(spacing.map((_, axis) => grid.spacing[axis])).toEqual(
    spacing.map((side, axis) => (side === null ? grid.spacing[axis] : expect.closeTo(side, 9))),
  );
});

test.each([...new Set(cases.map(({ file }) => file))])('%s is refused when it is cut short', async (file) => {
  const bytes = bytesOf(file);
  await expect(readMediumFile(bytes.subarray(0, Math.floor(0.45 * bytes.length)))).rejects.toThrow(/truncated/);
});
