import { expect, test } from 'vitest';
import { followPage, workspace } from './workspace.ts';

const { lab, read, shell, write } = workspace();

test('the manual’s study runs, and gives the published counts', () => {
  expect(followPage('studies.md', { shell, write })).toBe(1);
  // Van lent, Scheichl and Graham, Example 1 at N = 32.
  expect(read('runs.csv')).toMatch(/^1000000,,Linear,converged,18,.*\n1000000,,Multiscale,converged,13,/m);
  expect(lab(['run', 'contrast.json']).stderr).toContain('schwarz-lab study');
});

test('a point that cannot run is reported, and the rest run', () => {
  const setup = { solvers: [{ kind: 'direct' }], study: { parameter: 'cells', values: [16, 16384] } };
  const { status, stdout } = lab(['study', '-', '--json', '--threads', '1'], setup);
  expect(JSON.parse(stdout).runs.map((run) => run.status)).toEqual(['converged', 'cannot-run']);
  expect(status).toBe(1);
  expect(lab(['study', '-'], {})).toMatchObject({ status: 2, stderr: expect.stringContaining('no study') });
});

test('threads give the same runs in the same order', () => {
  const study = { parameter: 'variance', values: [1, 4, 8], seeds: 8 };
  const setup = { mesh: { cells: [32, 32] }, medium: { kind: 'log-normal' }, study };
  const [alone, together] = ['1', '2'].map((threads) =>
    JSON.parse(lab(['study', '-', '--json', '--threads', threads], setup).stdout, (key, value) =>
      key === 'seconds' ? undefined : value,
    ),
  );
  expect(alone.runs).toHaveLength(3 * 8 * 3);
  expect(together).toEqual(alone);
});
