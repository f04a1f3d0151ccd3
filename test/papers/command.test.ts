// These run the built command.
import { expect, test } from 'vitest';
import { tables } from '../../src/papers/registry.ts';
import { workspace } from '../cli/workspace.ts';

const { lab, read, write } = workspace();

test('lists every table', () => {
  const { stdout } = lab(['reproduce']);
  for (const { id } of tables) expect(stdout).toContain(`  ${id} `);
});

test('refuses an unknown table in one line', () => {
  expect(lab(['reproduce', 'gs-99'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^.*"gs-99".*\n$/) });
});

test('computes the quick part, and takes up a run that was cut short', () => {
  const args = ['reproduce', 'ah-1', '--realisations', '2', '--out', 'run'];
  const first = lab([...args, '--json']);
  const [report] = JSON.parse(first.stdout).tables;
  expect(first.status).toBe(0);
  expect(report.tally.pending).toBe(54);
  expect(report.cells[0]).toMatchObject({ printed: '5', draws: [expect.any(Number), expect.any(Number)] });
  expect(JSON.parse(read('run/ah-1.json'))).toEqual(report);

  const { version } = JSON.parse(read('run/runs.jsonl').split('\n')[0]);
  write('run/runs.jsonl', `${JSON.stringify({ version })}\n${read('run/runs.jsonl').slice(0, -20)}`);
  expect(lab([...args, '--tally']).stdout).toMatch(/\| all +\| +108 \|.* 55 \|/);
  expect(lab(args).stdout).toContain('medians of 2 realisations');
  expect(JSON.parse(read('run/ah-1.json'))).toEqual(report);
  expect(read('run/runs.jsonl').trim().split('\n')).toHaveLength(110);
});
