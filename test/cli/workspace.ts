// A folder outside the checkout in which the built package is at hand, as a command and as an import.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, expect } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/node/cli.js');

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function workspace(env = process.env) {
  const folder = temporaryFolder();
  const bin = join(folder, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/schwarz-lab'), 'junction');
  writeFileSync(join(bin, 'schwarz-lab'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  const options = { cwd: folder, encoding: 'utf8', env: { ...env, PATH: bin + delimiter + env.PATH } } as const;
  return {
    folder,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    write: (name, content) =>
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content)),
    lab: (args, setup?) => spawnSync(process.execPath, [CLI, ...args], { ...options, input: JSON.stringify(setup) }),
    shell: (script) => spawnSync('sh', ['-ec', script], options),
  };
}

/** Without residuals and times, whose last digits vary between machines. */
const stable = (output) =>
  output
    .replace(/ +\S+ +\S+ +\S+$/gm, (tail) => (/\de-\d/.test(tail) ? '' : tail))
    .replace(/ +/g, ' ')
    .trim();

/**
 * Goes through a page's code blocks: saves those that have a file name, runs the `sh` ones, and compares a `text` block
 * with the output of the one before. Blocks marked `sh python` run only with `python`. Returns how many it ran.
 */
export function followPage(page, { write, shell }, { python = false } = {}) {
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms);
  let [output, count] = [undefined, 0];
  for (const [, language, name, code] of blocks) {
    if (language === 'text') {
      if (output !== undefined) expect(stable(output)).toBe(stable(code));
    } else if (language !== 'sh') write(name, code);
    else if (name === 'python' && !python) output = undefined;
    else {
      const { status, stdout, stderr } = shell(code);
      expect(status, code + stderr).toBe(0);
      [output, count] = [stdout, count + 1];
    }
  }
  return count;
}
