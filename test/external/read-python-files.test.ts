// Files that NumPy, SciPy and Pillow write must read back as the arrays that they were given.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { previewImport } from '../../src/formats/read/import.ts';
import { readMediumFile } from '../../src/formats/read/registry.ts';

const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-media-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(import.meta.dirname, 'write_media.py');
const cases = JSON.parse(execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8', maxBuffer: 2 ** 28 }));

test.each(cases)('case %#: $file', async ({ file, variable, shape, values, within = 0 }) => {
  const bytes = new Uint8Array(readFileSync(join(folder, file)));
  const contents = await readMediumFile(bytes);
  const layers = Array.from({ length: shape[2] }, (_, k) =>
    previewImport(contents, { variable, layer: k + 1, firstRow: 'bottom' }),
  );
  expect(layers[0].shape).toEqual(shape);
  const read = layers.flatMap(({ slice }) => [...slice.values]);
  expect(read.reduce((worst, value, k) => Math.max(worst, Math.abs(value - values[k])), 0)).toBeLessThanOrEqual(within);
  await expect(async () => previewImport(await readMediumFile(bytes.subarray(0, bytes.length - 61)))).rejects.toThrow(
    /truncated|not a number/,
  );
});
