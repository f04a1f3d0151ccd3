import { expect, test, vi } from 'vitest';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { fileName } from '../../src/ui/features/export/file-name.ts';
import {
  inDialogWords,
  likelyShapes,
  onImported,
  readShape,
  withChoice,
} from '../../src/ui/features/import/choosing.ts';

/** Each import has a worker, and so a module, of its own. */
async function opened(files: Record<string, string>) {
  vi.resetModules();
  const { importer } = await import('../../workers/import/importer.ts');
  const result = await importer.open(Object.entries(files).map(([name, text]) => new File([text], name)));
  return { ...importer, ...result };
}

test('dimensions are read as people type them, and suggested only if they fit', () => {
  for (const text of ['60x220', ' 60 × 220 ', '60, 220', '60 220', '60*220'])
    expect(readShape(text)).toEqual([60, 220]);
  for (const text of ['60', '0x5', '1.5x2', '2x2x2x2', 'ax2']) expect(readShape(text)).toBeUndefined();
  expect(likelyShapes(26_400)).toEqual([[60, 220, 2]]);
  expect(likelyShapes(64)).toEqual([
    [8, 8],
    [4, 4, 4],
  ]);
  expect(likelyShapes(17)).toEqual([]);
});

test('a new plane forgets the layer, and keeps the meaning', () => {
  expect(withChoice({ layer: 85, meaning: 'ln' }, { plane: 'xz' })).toEqual({ meaning: 'ln', plane: 'xz' });
});

test('an Eclipse file is read again with the dimensions that its box needs', async () => {
  const { survey, take } = await opened({ 'a.inc': 'PERMX\n4*1 /\nBOX\n2 2 1 2 1 1 /\nPERMX\n2*7 /\nENDBOX\n' });
  expect(inDialogWords((await survey({})).problem!)).toContain('Give its dimensions');
  expect((await take({ shape: [2, 2] })).medium.values).toEqual([1, 7, 1, 7]);
});

test('a deck finds its include, and a setup its file, among those chosen with it', async () => {
  const deck = await opened({
    'perm.inc': 'PERMX\n1 2 3 4 /\n',
    'A.DATA': "DIMENS\n2 2 1 /\nINCLUDE\n'grid/PERM.INC' /\n",
  });
  expect((await deck.take({})).medium.values).toEqual([1, 2, 3, 4]);
  const setup = { 's.json': '{"medium": {"kind": "file", "path": "data/k.csv"}}' };
  expect((await opened({ 'k.csv': '5,6\n7,8\n', ...setup })).setup!.medium).toMatchObject({ values: [7, 8, 5, 6] });
  await expect(opened(setup)).rejects.toThrow('drop the two together');
});

test('a label that only another layer has still gets an α', async () => {
  const { take } = await opened({ 'labels.txt': '3\n5\n3\n5\n3\n9\n9\n9\n' });
  const { medium } = await take({ shape: [2, 2, 2], layer: 2, meaning: 'labels', phases: { 3: 2, 5: 4 } });
  expect(medium.values).toEqual([2, 1e6, 1e6, 1e6]);
});

test('an import keeps the methods, drops the paint, and leaves room for a coarse node', async () => {
  const { take } = await opened({ 'k.csv': '5,6,7,3\n'.repeat(6) });
  const before = parseSetup({ solvers: [{ kind: 'cg' }], paint: [{ points: [[1, 1]] }], scale: 1e-15 });
  const after = parseSetup(onImported(before, await take({})));
  expect(after).toMatchObject({ solvers: before.solvers, paint: [], scale: 1, coarseMesh: { ratio: 2 } });
});

test('a title gives a plain file name', () => {
  expect(fileName(['../<b>Week 3</b>', 'bundle'], 'zip')).toBe('b-week-3-b-bundle.zip');
  expect(fileName(['///'], 'json')).toBe('schwarz-lab.json');
});
