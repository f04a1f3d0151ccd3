import { existsSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportFolder } from '../../src/cli/shared/export-folder.ts';
import { workspace } from './workspace.ts';

const { folder, lab, read, write } = workspace();

const linear = { kind: 'schwarz', coarseSpace: { kind: 'linear' } };
const first = { mesh: { cells: [16, 16] }, solvers: [linear, { kind: 'direct' }] };
// One coarse cell has no inner vertex, so this has no coarse basis.
const second = { mesh: { cells: [8, 8] }, solvers: [linear] };

const exportTo = (out, setup) => lab(['export', '-', '--out', out], setup);
const listing = (out) => readdirSync(join(folder, out), { recursive: true, encoding: 'utf8' }).sort();
const editManifest = (out, change) =>
  write(`${out}/methods.json`, JSON.stringify(change(JSON.parse(read(`${out}/methods.json`))), null, 2));

test.each([
  ['lists its files', (manifest) => manifest],
  ['lists none', (manifest) => ({ ...manifest, files: undefined })],
])('nothing stays of an export that %s', (out, change) => {
  exportTo(out, first);
  editManifest(out, change);
  expect(exportTo(out, second)).toMatchObject({ status: 0, stderr: '' });
  exportTo('fresh', second);
  expect(listing(out)).toEqual(listing('fresh'));
});

test('files that no export wrote stay, whatever their names', () => {
  exportTo('mixed', first);
  const own = ['plot.py', '1-linear/coarse-basis.mtx', '2-sparse-direct/notes.txt', '2-sparse-direct/subdomains.mtx'];
  for (const name of own) write(`mixed/${name}`, 'mine');
  expect(exportTo('mixed', second).stderr).toMatch(/Kept ".*coarse-basis\.mtx", which has changed/);
  expect(own.map((name) => read(`mixed/${name}`))).toEqual(own.map(() => 'mine'));
  expect(listing('mixed/2-sparse-direct')).toEqual(['notes.txt', 'subdomains.mtx']);
});

test('neither an edited manifest nor a link leads to files elsewhere', () => {
  exportTo('edited', first);
  const [inside, outside] = [join(folder, 'edited/2-sparse-direct'), join(folder, 'kept')];
  renameSync(inside, outside);
  symlinkSync(outside, inside, 'junction');
  editManifest('edited', ({ methods, ...manifest }) => ({
    ...manifest,
    files: undefined,
    methods: [...methods, { folder: '../kept', coarseDimension: 0 }],
  }));
  exportTo('edited', second);
  expect(listing('kept')).toEqual(['solution.npy', 'solution.vtk']);
});

test('a setup that cannot run leaves the earlier export whole', () => {
  exportTo('whole', first);
  const before = listing('whole');
  expect(exportTo('whole', { mesh: { cells: [16384, 16384] } }).status).toBe(2);
  expect(listing('whole')).toEqual(before);
});

test('an export that was cut short has no old results, and is cleared by the next', async () => {
  exportTo('short', first);
  await exportFolder(join(folder, 'short')).save({ '1-geneo/solution.npy': 'u' });
  expect(existsSync(join(folder, 'short/results.csv'))).toBe(false);
  expect(exportTo('short', second).status).toBe(0);
  expect(existsSync(join(folder, 'short/1-geneo'))).toBe(false);
});

test('notes reach the tables and the manifest, and names stay text', () => {
  exportTo('noted', { ...second, solvers: [{ ...linear, name: '=1 & \\x' }, { kind: 'direct' }] });
  const note = JSON.parse(read('noted/methods.json')).methods[0].notes.find((text) => text.includes('is empty'));
  expect(read('noted/results.csv').split('\r\n')[1]).toMatch(/^"'=1 & \\x",converged,.*is empty/);
  expect(read('noted/results.tex')).toContain(`Note on =1 \\& \\textbackslash{}x: ${note}`);
});

test('the flow reaches the tables and the manifest', () => {
  exportTo('flow', { ...first, medium: { kind: 'blank' }, scale: 3, boundary: { kind: 'left-to-right' } });
  const { flow, methods } = JSON.parse(read('flow/methods.json'));
  expect(flow.conductivity).toBeCloseTo(3, 9);
  const cells = [methods[0].residualIterations, flow.in, flow.out, flow.conductivity, flow.lowerBound];
  expect(read('flow/results.csv')).toContain(cells.join());
  expect(read('flow/results.tex')).toContain('effective conductivity k = 3');
});

test('a folder states only what tells its method from namesakes', () => {
  const hybrid = { kind: 'schwarz', correction: 'hybrid' };
  exportTo('named', { ...first, solvers: [linear, hybrid, { kind: 'schwarz' }, { kind: 'auto' }] });
  expect(JSON.parse(read('named/methods.json')).methods).toMatchObject([
    { name: 'Linear, additive', folder: '1-linear' },
    { folder: '2-multiscale-hybrid' },
    { folder: '3-multiscale-additive' },
    { folder: expect.stringMatching(/^4-automatic-\w/) },
  ]);
});
