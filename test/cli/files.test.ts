// `inspect` and the `file` medium, on the built command.
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSetup } from '../../src/cli/shared/load-setup.ts';
import { workspace } from './workspace.ts';

const { folder, lab } = workspace();
mkdirSync(join(folder, 'data'));

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const inspect = (...args) => lab(['inspect', ...args]);

test('inspect prints the summary alone on standard output', () => {
  const { status, stdout } = inspect(write('list.dat', '5\n1e-15\nnan\n-2\n3\n4\n'), '--shape', '3,1,2', '--json');
  expect(status).toBe(0);
  expect(stdout).toBe('{"format":"text","shape":[3,1,2],"min":-2,"max":5,"missing":1}\n');
});

test('inspect refuses a truncated grid and a huge file, each in one line', () => {
  truncateSync(write('huge.csv', ''), 2 ** 30);
  for (const [path, cause] of [
    [write('cut.csv', '7,2,3\n4,5'), 'truncated'],
    [join(folder, 'huge.csv'), '200 MB'],
  ]) {
    const { status, stdout, stderr } = inspect(path, '--json');
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(new RegExp(`^schwarz-lab: .*${cause}.*\\n$`));
  }
});

test('a file medium lies beside its setup, and an INCLUDE beside its deck', async () => {
  write('data/deck.grdecl', "DIMENS\n2 2 2 /\nINCLUDE\n'perm.inc' /\n");
  write('data/perm.inc', 'PERMX\n4*1 5 6 7 8 /\n');
  const choices = { layer: 2, cellWidth: 20, cellHeight: 10, firstRow: 'bottom', meaning: 'alpha' };
  const setup = { medium: { kind: 'file', path: 'data/deck.grdecl', ...choices } };
  expect(await loadSetup(write('setup.json', JSON.stringify(setup)))).toMatchObject({
    mesh: { cells: [2, 2], size: [40, 20] },
    medium: { kind: 'values', values: [5, 6, 7, 8], name: 'deck.grdecl, layer 2' },
  });
});

test('PERMY is used where the setup asks for it, and is pointed out where it does not', () => {
  write('data/two.grdecl', 'DIMENS\n2 2 1 /\nPERMX\n1 100 1 100 /\nPERMY\n2 8 2 8 /\nPERMZ\n4*0 /\n');
  const run = (more) => {
    const medium = { kind: 'file', path: 'data/two.grdecl', ...more };
    return lab(['run', '-', '--json'], { medium, boundary: { kind: 'left-to-right' }, solvers: [{ kind: 'direct' }] });
  };
  expect(run({}).stderr).toMatch(/"PERMY" differs from "PERMX".* Set "vertical"/);
  const { flow } = JSON.parse(run({ vertical: 'permy' }).stdout);
  expect(flow.conductivity).toBeCloseTo(200 / 101, 12);
  expect(flow.vertical.conductivity).toBeCloseTo(5, 12);
  expect(JSON.parse(run({ contrast: 3 }).stdout).flow.conductivity).toBeCloseTo(1.5, 12);
  expect(run({ vertical: 'PERMZ' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"PERMZ": 4 of the slice's 4 cells are zero/),
  });
});

test.each([
  [{ path: 'data/none.mtx' }, /Cannot read.*no such file/],
  [{}, /solvers\[0\].coarseSpace.path must name/],
  [{ path: 'small.mtx', rows: 1 }, /unknown key "rows"/],
  [{ path: 'small.mtx' }, /"small.mtx": The matrix is 1 × 2, but .* 9 unknowns/],
])('the coarse space from the file %j is refused in one line', (space, cause) => {
  write('small.mtx', '%%MatrixMarket matrix array real general\n1 2\n1\n1\n');
  const setup = { mesh: { cells: [4, 4] }, solvers: [{ kind: 'schwarz', coarseSpace: { kind: 'file', ...space } }] };
  expect(lab(['run', '-'], setup)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});
