// These run the built command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LINK_LIMITS } from '../../src/experiment/link/link.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { BUNDLE_ENTRY } from '../../src/formats/bundle/manifest.ts';
import { CLI, followPage, projectText, workspace } from './workspace.ts';

const { folder, lab, read, shell, write } = workspace();
const small = { mesh: { cells: [32, 32] }, solvers: [{ kind: 'schwarz' }] };
const page = (name) => projectText(`docs/${name}`);

describe('run', () => {
  test('prints the agreed JSON, with the solution of the Poisson problem', () => {
    const { status, stdout, stderr } = lab(['run', '-', '--json'], { ...small, medium: { kind: 'blank' } });
    expect([status, stderr]).toEqual([0, '']);
    const { unknowns, runs } = JSON.parse(stdout);
    const number = expect.any(Number);
    expect(unknowns).toBe(31 ** 2);
    expect(runs).toMatchObject([
      {
        status: 'converged',
        iterations: number,
        coarseDimension: 9,
        trueResidual: expect.closeTo(0, 5),
        condition: number,
        // The centre value of the double sine series.
        solution: { min: 0, max: expect.closeTo(0.07367, 3) },
        seconds: { setup: number, solve: number },
      },
    ]);
    for (const key of Object.keys(runs[0])) expect(page('command-line.md')).toContain(`| \`${key}\``);
  });

  test('exits with 1 when a solver fails, prints the rest, and keeps a name from the terminal', () => {
    const solvers = [{ kind: 'schwarz', name: '\x1b[2Jslow' }, { kind: 'direct' }];
    const { status, stdout, stderr } = lab(['run', '-'], { ...small, solvers, maxIterations: 3 });
    expect(status).toBe(1);
    expect(stdout).toMatch(/slow +max-iterations +3 .*\n.*converged/);
    expect(stderr).toMatch(/^[^\n]*slow \(max-iterations at iteration 3\)\n$/);
    expect(stdout + stderr).not.toContain('\x1b');
  });

  test('exits with 0 at the rounding limit', () => {
    const { status, stdout } = lab(['run', '-'], { ...small, tolerance: 1e-20 });
    expect([status, stdout]).toEqual([0, expect.stringContaining('rounding-limit')]);
  });

  const hasScript = process.platform === 'linux' && spawnSync('script', ['--version']).status === 0;
  test.runIf(hasScript)('shows progress on a terminal, and ends at Ctrl+C', async () => {
    write('long.json', { mesh: { cells: [600, 600] }, tolerance: 1e-30, solvers: Array(32).fill({ kind: 'schwarz' }) });
    const command = `exec "${process.execPath}" "${CLI}" run long.json --threads 2`;
    const terminal = spawn('script', ['-qec', command, '/dev/null'], {
      cwd: folder,
      env: { ...process.env, TERM: 'xterm' },
    });
    let shown = '';
    const exited = once(terminal, 'exit');
    terminal.stdout.on('data', (text) => (shown += text));
    await expect.poll(() => shown, { timeout: 60_000 }).toMatch(/\[K\w.*\(Multiscale\)/);
    terminal.stdin.write('\x03');
    expect((await exited)[0]).toBe(130);
    expect(shown).not.toMatch(/unknowns|Error/);
  });
});

write('in-the-way', '');

test.each([
  [['run', 'absent.json'], {}, /absent\.json.*no such file/],
  [['run', '-'], { mesh: { cels: [8, 8] } }, /cels/],
  [['run', '-'], { mesh: { cells: [16000, 16000] } }, /memory/],
  [['run', '-', '--threads', '0'], small, /--threads must be/],
  [['run', 'https://example.org/#v1.zz.abc'], {}, /cut short/],
  [['export', '-'], small, /--out/],
  [['export', '-', '--out', 'in-the-way'], small, /a file is in the way/],
  [['walk'], {}, /no command "walk"/],
  [['help', 'walk'], {}, /no command "walk"/],
  [['run', 'v2.txt'], {}, /no such file/],
])('%j with %j exits with 2 and one line', (args, setup, cause) => {
  const { status, stdout, stderr } = lab(args, setup);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^schwarz-lab: [^\n]+\n$/);
  expect(stderr).toMatch(cause);
});

test('a closed pipe keeps the exit status, and ends a long reproduction', async () => {
  const statusOf = async (stream, ...args) => {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: folder, timeout: 60_000 });
    child[stream].destroy();
    return (await once(child, 'exit'))[0];
  };
  expect(await statusOf('stderr', 'run', 'absent.json')).toBe(2);
  expect(await statusOf('stdout', 'reproduce', 'kl', '--full', '--realisations', '2')).toBe(0);
});

test('a link is read from between angle brackets', () => {
  const link = lab(['link', '-'], small).stdout;
  write('mail.txt', `<${link.trim()}>\n`);
  expect(lab(['link', 'mail.txt']).stdout).toBe(link);
});

describe('export', () => {
  test("spares the user's own archive, and replaces its own", () => {
    const tiny = { mesh: { cells: [4, 4] }, solvers: [{ kind: 'direct' }] };
    const statusWith = (...flags) => lab(['export', '-', '--out', 'own.zip', ...flags], tiny).status;
    write('own.zip', 'mine');
    expect([statusWith(), read('own.zip')]).toEqual([2, 'mine']);
    expect([statusWith('--force'), statusWith()]).toEqual([0, 0]);
  });

  test("spares the user's own files, replaces its own, and says what PETSc will not run", () => {
    const setup = { ...small, solvers: [{ kind: 'direct', name: '../../é' }] };
    write('own/setup.json', 'mine\n');
    expect(lab(['export', '-', '--out', 'own'], setup).stderr).toMatch(/overwrite "own.setup\.json"/);
    expect(read('own/setup.json')).toBe('mine\n');
    expect(lab(['export', '-', '--out', 'own', '--force'], small).status).toBe(0);
    expect(lab(['export', '-', '--out', 'own'], setup).stdout).toMatch(/will not run .*Schwarz only/);
    expect(JSON.parse(read('own/setup.json'))).toEqual(parseSetup(setup));
    expect(readdirSync(join(folder, 'own/1-e')).sort()).toEqual(['solution.npy', 'solution.vtk']);
  });

  test('follows docs/export.md, and writes the files that it lists, to a folder and to a zip', () => {
    expect(followPage('export.md', { shell, write })).toBe(1);
    const zip = unzipSync(readFileSync(join(folder, 'bundle.zip')));
    for (const [path, bytes] of Object.entries(zip)) {
      expect(page('export.md')).toContain(`\`${path.split('/').at(-1)}\``);
      expect(BUNDLE_ENTRY.test(path)).toBe(!path.includes('/'));
      // The results hold times.
      expect(path.startsWith('results.') || strFromU8(bytes) === read(`bundle/${path}`), path).toBe(true);
    }
    const listed = [...page('export.md').matchAll(/^\| `(\S+\.\w+)`/gm)].map(([, name]) => name);
    expect(Object.keys(zip).map((path) => path.split('/').at(-1))).toEqual(expect.arrayContaining(listed));
  });
});

test('the examples and limits in docs/command-line.md hold', () => {
  expect(followPage('command-line.md', { shell, write })).toBe(4);
  expect(JSON.parse(read('results.json')).runs[0].condition).toBeGreaterThan(1);
  for (const [what, limit] of Object.entries(LINK_LIMITS)) {
    expect(page('command-line.md')).toContain(`${limit.toLocaleString('en')} | ${what}`);
  }
});
