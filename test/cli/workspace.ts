// A folder outside the checkout in which the built package is at hand, as a command and as an import.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/node/cli.js');

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const PROGRAMS = { 'schwarz-lab': [process.execPath, CLI], node: [process.execPath] };

export function workspace(env = process.env) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/schwarz-lab'), 'junction');
  const options = { cwd: folder, encoding: 'utf8', env } as const;
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  };

  /** Runs each line until one fails. It knows words, "quotes" and `> file`, and needs no shell, which Windows lacks. */
  function shell(script) {
    const all = { status: 0, stdout: '', stderr: '' };
    for (const line of script.trim().split('\n')) {
      const [command, file] = line.split(' > ');
      const [name, ...words] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const [program, ...args] = [...(PROGRAMS[name] ?? [name]), ...words];
      const { status, stdout, stderr, error } = spawnSync(program, args, options);
      if (error) throw error;
      if (file) write(file, stdout);
      else all.stdout += stdout;
      all.stderr += stderr;
      if (status !== 0) return { ...all, status };
    }
    return all;
  }

  return {
    folder,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    write,
    lab: (args, setup?) => spawnSync(process.execPath, [CLI, ...args], { ...options, input: JSON.stringify(setup) }),
    shell,
  };
}

/** A page of the manual or another of the project's texts, whatever line ends the checkout gave it. */
export const projectText = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');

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
  const blocks = projectText(`docs/${page}`).matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms);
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
