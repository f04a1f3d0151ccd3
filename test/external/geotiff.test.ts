// TIFFs that GDAL, tifffile, libtiff and Pillow write must give the values, directions and cells that they were given.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { previewImport } from '../../src/formats/read/import.ts';
import { readMediumFile } from '../../src/formats/read/registry.ts';
import { variableOf } from '../../src/formats/read/slice.ts';

const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-tiffs-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(import.meta.dirname, 'write_tiffs.py');
const cases = JSON.parse(execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8' }));
const bytesOf = (file) => new Uint8Array(readFileSync(join(folder, file)));

/** From the top left, with the first row where the reader puts it. */
function layerOf(contents, variable, layer) {
  const { values, shape } = previewImport(contents, { variable, layer }).slice;
  const rows = Array.from({ length: shape[1] }, (_, j) => [...values.subarray(j * shape[0], (j + 1) * shape[0])]);
  return rows.toReversed().flat();
}

test.each(cases.filter(({ refusal }) => !refusal))(
  '$file gives $variable',
  async ({ file, variable, shape, expected, within = 0, cell = [], note = '' }) => {
    const contents = await readMediumFile(bytesOf(file));
    const grid = variableOf(contents, { variable });
    expect(grid.shape).toEqual(shape);
    expect((grid.spacing ?? []).filter(Boolean)).toEqual(cell);
    expect(contents.notes.join('\n')).toMatch(new RegExp(note));
    const read = Array.from({ length: shape[2] }, (_, k) => layerOf(contents, variable, k + 1)).flat();
    const values = new Float64Array(bytesOf(expected).buffer);
    const wrong = read.findIndex(
      (value, k) => !Object.is(value, values[k]) && !(Math.abs(value - values[k]) <= within),
    );
    expect(wrong, `${read[wrong]} for ${values[wrong]}`).toBe(-1);
  },
);

test.each([...new Set(cases.map(({ file }) => file))])('%s is called truncated when it is cut', async (file) => {
  const bytes = bytesOf(file);
  const { refusal = 'truncated' } = cases.find((one) => one.file === file);
  await expect(readMediumFile(bytes.subarray(0, Math.floor(0.6 * bytes.length)))).rejects.toThrow(
    new RegExp(`truncated|${refusal}`),
  );
});

test.each(cases.filter(({ refusal }) => refusal))('$file is refused', async ({ file, refusal }) => {
  await expect(readMediumFile(bytesOf(file))).rejects.toThrow(refusal);
});
