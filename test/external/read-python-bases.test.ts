// Coarse bases must read as NumPy and SciPy wrote them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { isMatrixFile, readBasis } from '../../src/formats/read/basis-file.ts';
import { temporaryFolder } from '../cli/workspace.ts';
import { dense } from '../support/lab.ts';

const folder = temporaryFolder();
const script = join(import.meta.dirname, 'write_bases.py');
const rows = JSON.parse(execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8' }));

test.each(readdirSync(folder))('%s', (name) => {
  const bytes = new Uint8Array(readFileSync(join(folder, name)));
  const { basis } = readBasis(bytes, name, parseSetup({ mesh: { cells: [6, 4] } }));
  expect(dense({ ...basis, rows: basis.starts.length - 1 }).to2DArray()).toEqual(rows);
  expect(isMatrixFile(bytes)).toBe(/^(c..\.npz|.*\.mtx)$/.test(name));
});
