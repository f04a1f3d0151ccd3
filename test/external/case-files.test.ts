// Small files that readers are apt to get wrong, with their right readings. They are not part of the repository.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openMediumFile } from '../../src/cli/shared/medium-file.ts';
import { readOptionsOf, statisticsOf } from '../../src/formats/read/support/contents.ts';
import { importMedium, previewImport } from '../../src/formats/read/import.ts';
import { variableOf } from '../../src/formats/read/slice.ts';

const folder = process.env.CASE_FILES ?? join(import.meta.dirname, '../../../shared/cases/files');
const list = join(folder, 'cases.json');
const cases = existsSync(list) ? JSON.parse(readFileSync(list, 'utf8')) : [];

/** Files that cannot give their own dimensions, and how each says so until it is given them. */
const AMBIGUOUS = {
  'empty-last-column.csv': /Empty rows or columns around the table are skipped/,
  'modflow-wrapped.ref': /Each line is taken as a whole row/,
  'segmented.raw': /does not say what its dimensions are/,
};

/** Some of the files hold single precision. */
const rounded = (value) => Number((value ?? NaN).toPrecision(6));

describe.skipIf(cases.length === 0)('case files', () => {
  test.each(cases)('$file is read rightly', async ({ file, right }) => {
    const given = file in AMBIGUOUS ? { shape: right.shape } : {};
    const contents = await openMediumFile(join(folder, file), readOptionsOf(given));
    const variable = variableOf(contents, given);
    const { min, max, missing } = statisticsOf(variable.values);
    expect([min, max, missing].map(rounded)).toEqual([right.min, right.max, right.missing].map(rounded));
    expect(variable.name).toBe(right.variable ?? variable.name);
    for (const [i, j, layer, value] of right.values) {
      const { shape, slice } = previewImport(contents, { ...given, layer, firstRow: 'bottom' });
      expect(shape).toEqual(right.shape);
      expect(rounded(slice.values[(j - 1) * shape[0] + i - 1])).toBe(rounded(value));
    }
    const { mesh, medium } = importMedium(contents, { ...given, zeros: 'smallest', missing: 'smallest' });
    const { firstRow } = previewImport(contents, given).choices;
    const found = { firstRow, size: mesh.size, mediumNpyRow0: medium.values.slice(0, mesh.cells[0]) };
    expect({ ...found, ...right }).toMatchObject(found);
  });

  test.each(Object.entries(AMBIGUOUS))('%s says what it leaves open', async (file, words) => {
    const { notes, variables } = await openMediumFile(join(folder, file), {});
    expect([...notes, variables[0].assumedShape, variables[0].doubt].join()).toMatch(words);
  });
});
