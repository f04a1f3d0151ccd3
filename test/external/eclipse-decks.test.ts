// Random Eclipse decks must give the arrays and the volume that OPM reads from them.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openMediumFile } from '../../src/cli/shared/medium-file.ts';
import { product } from '../../src/formats/read/support/contents.ts';

const { DECK_SEED = '1', DECK_COUNT = '300' } = process.env;
const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-decks-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(import.meta.dirname, 'write_decks.py');
const cases = JSON.parse(
  execFileSync('/usr/bin/python3', [script, folder, DECK_SEED, DECK_COUNT], { encoding: 'utf8', maxBuffer: 2 ** 28 }),
);

test.each(cases)('deck %#', async ({ file, shape, volume, active }) => {
  const { variables } = await openMediumFile(file);
  expect(variables[0]).toMatchObject({ name: 'PERMX', shape });
  expect(product([...shape, ...variables[0].spacing]) / volume).toBeCloseTo(1, 9);
  for (const [name, expected] of Object.entries(active)) {
    const values = [...variables.find((variable) => variable.name === name).values].filter(Number.isFinite);
    const ratios = values.map((value, cell) => value / expected[cell]);
    expect(ratios, `${name} of ${file}`).toEqual(expected.map(() => expect.closeTo(1, 9)));
  }
});
