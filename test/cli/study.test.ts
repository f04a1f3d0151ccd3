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

test('a study gives the notes and statuses of run, as text, JSON and CSV', () => {
  const setup = { mesh: { cells: [32, 32] }, medium: { kind: 'interior-islands', contrast: 1e15 } };
  const solvers = [{ kind: 'direct' }];
  const [{ status, notes }] = JSON.parse(lab(['run', '-', '--json'], { ...setup, solvers }).stdout).runs;
  expect(notes).not.toEqual([]);
  const study = { parameter: 'contrast', values: [100, 1e15] };
  const output = (...flags) => lab(['study', '-', '--threads', '1', ...flags], { ...setup, solvers, study }).stdout;
  const { runs, summary } = JSON.parse(output('--json'));
  expect(runs).toMatchObject([{ notes: [] }, { status, notes }]);
  expect(summary[1]).toMatchObject({ statuses: { [status]: 1 }, notes });
  expect(output()).toMatch(new RegExp(`1.00e15 +Sparse direct +${status}`));
  expect(output()).toContain(`Note at 1.00e15: ${notes[0]}`);
  expect(output('--csv')).toContain(notes[0]);
});

test('a study of flow gives k and the residual’s count, as text, JSON and CSV', () => {
  const setup = {
    mesh: { cells: [32, 32] },
    medium: { kind: 'clipped' },
    boundary: { kind: 'left-to-right' },
    solvers: [{ kind: 'jacobi' }],
  };
  const alone = JSON.parse(
    lab(['run', '-', '--json'], { ...setup, medium: { kind: 'clipped', contrast: 1e8 } }).stdout,
  );
  const [{ iterations, residualIterations }] = alone.runs;
  expect(residualIterations).toBeLessThan(iterations);
  const study = { parameter: 'contrast', values: [1, 1e8] };
  const output = (...flags) => lab(['study', '-', '--threads', '1', ...flags], { ...setup, study }).stdout;
  const { runs, summary } = JSON.parse(output('--json'));
  expect(runs[1]).toMatchObject({ iterations, residualIterations, flow: alone.flow });
  expect(summary[0].flow.conductivity.median).toBeCloseTo(1, 9);
  expect(output()).toMatch(/residual iterations +inflow +outflow +k +k lower bound\n/);
  const { flow } = alone;
  expect(output('--csv')).toContain([residualIterations, flow.in, flow.out, flow.conductivity, flow.lowerBound].join());
});
