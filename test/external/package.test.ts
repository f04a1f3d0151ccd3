// The package as users get it, installed outside the checkout.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { build, createServer, preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.js';
import { run } from '../../src/api/index.ts';
import { ROOT, temporaryFolder } from '../cli/workspace.ts';

const outside = temporaryFolder();
const source = join(outside, 'source');
const exec = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const setup = { mesh: { cells: [32, 32] } };
const countsOf = ({ runs }) => runs.map(({ iterations }) => iterations);
const counts = countsOf(await run(setup));

const APP = `
import { decodeLink, encodeLink, parseSetup, run, type Status } from 'schwarz-lab';
const setup = decodeLink(encodeLink(parseSetup(${JSON.stringify(setup)})));
const stages = new Set<string>();
const { runs } = await run(setup, { onProgress: ({ stage }) => stages.add(stage) });
const stopped = await run(setup, { signal: AbortSignal.abort() }).catch((error: Error) => error.name);
const status: Status = runs[0].status;
console.log(JSON.stringify([runs.map((result) => result.iterations), status, stages.has('Iterating'), stopped]));
// @ts-expect-error: the types know the kinds of media.
export const mistyped = () => run({ medium: { kind: 'cheese' } });
`;
const appOutput = JSON.stringify([counts, 'converged', true, 'AbortError']);

// A repository of the working files: nothing that is built or installed comes along.
beforeAll(() => {
  for (const path of exec(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(source, path));
  }
  exec(source, 'git', 'init');
  exec(source, 'git', 'add', '.');
  exec(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Test');
}, 60_000);

const origins = {
  tarball() {
    symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
    exec(source, 'npm', 'pack', '--pack-destination', outside);
    return `../${readdirSync(outside).find((name) => name.endsWith('.tgz'))}`;
  },
  git: () => `git+${pathToFileURL(source).href}`,
};

describe.each(Object.keys(origins))('installed from %s', (origin) => {
  const project = join(outside, origin);
  const write = (name, text) => writeFileSync(join(project, name), text);

  beforeAll(() => {
    mkdirSync(project);
    write('package.json', '{ "type": "module" }');
    write('setup.json', JSON.stringify(setup));
    write('app.ts', APP);
    write('index.html', '<script type="module" src="/app.ts"></script>');
    exec(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--allow-git=all', origins[origin]());
  }, 900_000);

  test('runs and exports', () => {
    const lab = (...args) => exec(project, 'npx', '--no', 'schwarz-lab', ...args);
    expect(countsOf(JSON.parse(lab('run', 'setup.json', '--json', '--threads', '2')))).toEqual(counts);
    lab('export', 'setup.json', '--out', 'bundle');
    expect(readdirSync(join(project, 'bundle'))).toContain('solve_petsc.py');
  });

  test('serves the built site, and nothing else', async () => {
    const server = spawn('npx', ['--no', '--', 'schwarz-lab', '--port', '0'], { cwd: project, detached: true });
    onTestFinished(() => void process.kill(-Number(server.pid)));
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
    const [, script] = /<script[^>]* src="(.+?)"/.exec(await (await fetch(address)).text());
    expect((await fetch(new URL(script, address))).headers.get('content-type')).toMatch(/javascript/);
    for (const path of ['setup.json', 'package.json', '..%2fnode/cli.js']) {
      expect((await fetch(address + path)).status).toBe(404);
    }
  });

  test('has types, and imports in Node', () => {
    const tsc = join(ROOT, 'node_modules/.bin/tsc');
    exec(project, tsc, ...'--strict --module nodenext --target es2023 --outDir out app.ts'.split(' '));
    expect(exec(project, process.execPath, 'out/app.js').trim()).toBe(appOutput);
  });

  test.each(['development', 'production'])('imports in a Vite app, in %s', async (mode) => {
    const local = { host: '127.0.0.1', port: 0 };
    const config = { root: project, configFile: false, logLevel: 'error', server: local, preview: local };
    if (mode === 'production') await build(config);
    const server = mode === 'production' ? await preview(config) : await (await createServer(config)).listen();
    onTestFinished(() => server.close());
    const browser = await chromium.launch(await findBrowser());
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const messages = [];
    page.on('console', (message) => messages.push(message.text()));
    page.on('pageerror', (error) => messages.push(error.message));
    await page.goto(server.resolvedUrls.local[0]);
    await expect.poll(() => messages, { timeout: 60_000 }).toContain(appOutput);
  });
});
