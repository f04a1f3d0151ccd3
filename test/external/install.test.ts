// What `npm start` and `npm test` do first.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectText, ROOT, temporaryFolder } from '../cli/workspace.ts';

function install(cwd, version = process.versions.node) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '${version}' })`;
  return spawnSync(process.execPath, ['--import', pretend, join(ROOT, 'scripts/install.js')], {
    cwd,
    encoding: 'utf8',
  });
}

test('the stated range of Node is that of the bundler', () => {
  const rangeIn = (path) => JSON.parse(projectText(path)).engines.node;
  expect(rangeIn('package.json')).toBe(rangeIn('node_modules/rolldown/package.json'));
});

test.each(['18.20.8', '20.18.3', '21.7.3', '22.11.0'])('Node %s is refused by name', (version) => {
  expect(install(ROOT, version)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`22.12 or later. This is Node ${version}`),
  });
});

test.each(['20.19.0', '22.12.0', '24.0.0', '100.1.0'])('Node %s is accepted', (version) => {
  expect(install(ROOT, version)).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('a binary that an older Node left out is installed', () => {
  const folder = temporaryFolder();
  for (const name of ['package.json', 'package-lock.json', '.npmrc', 'node_modules'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const binding = join(folder, `node_modules/@rolldown/binding-linux-${process.arch}-gnu`);
  rmSync(binding, { recursive: true });
  expect(install(folder).status).toBe(0);
  expect(existsSync(binding)).toBe(true);
});
