// Small files that readers are apt to get wrong, with their right readings. They are not part of the repository.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openMediumFile } from '../../src/cli/medium-file.ts';
import { readOptionsOf, statisticsOf } from '../../src/formats/read/contents.ts';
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

describe.skipIf(cases.length === 0)('case files', () => {
  test.each(cases)('$file is read rightly', async ({ file, right }) => {
    const given = file in AMBIGUOUS ? { shape: right.shape } : {};
    const contents = await openMediumFile(join(folder, file), readOptionsOf(given));
    const variable = variableOf(contents, given);
    const near = (value) => (value === null ? NaN : expect.closeTo(value, 6 - Math.log10(value || 1)));
    expect(statisticsOf(variable.values)).toEqual({
      min: near(right.min),
      max: near(right.max),
      missing: right.missing,
    });
    expect(variable.name).toBe(right.variable ?? variable.name);
    for (const [i, j, layer, value] of right.values) {
      const { shape, slice } = previewImport(contents, { ...given, layer, firstRow: 'bottom' });
      expect(shape).toEqual(right.shape);
      expect(slice.values[(j - 1) * shape[0] + i - 1]).toEqual(near(value));
    }
    if (right.firstRow) expect(previewImport(contents, given).choices.firstRow).toBe(right.firstRow);
    const { mesh, medium } = importMedium(contents, { ...given, zeros: 'smallest', missing: 'smallest' });
    expect(mesh.size).toEqual(right.size ?? mesh.size);
    if (right.mediumNpyRow0) expect(medium.values.slice(0, mesh.cells[0])).toEqual(right.mediumNpyRow0);
  });

  test.each(Object.entries(AMBIGUOUS))('%s says what it leaves open', async (file, words) => {
    const { notes, variables } = await openMediumFile(join(folder, file), {});
    expect([...notes, variables[0].assumedShape, variables[0].doubt].join()).toMatch(words);
  });
});
