// The manual's nginx block, in Debian's nginx.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.js';
import { encodeLink } from '../../src/experiment/link/link.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { ROOT, temporaryFolder } from '../cli/workspace.ts';
import { freePort } from './free-port.ts';

const folder = temporaryFolder();
chmodSync(folder, 0o755);
cpSync(join(ROOT, 'dist/site'), join(folder, 'lab'), { recursive: true });
const [, block] = /```nginx\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/hosting.md'), 'utf8'));
const browser = await chromium.launch(await findBrowser());
afterAll(() => browser.close());

async function startNginx(locations) {
  const port = await freePort();
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const server = `server { listen 127.0.0.1:${port}; ${locations.replace('/var/www', folder)} }`;
  const http = `http { include /etc/nginx/mime.types; access_log off; ${paths.join(' ')} ${server} }`;
  writeFileSync(join(folder, 'nginx.conf'), `daemon off; pid nginx.pid; events {} ${http}`);
  const nginx = spawn('/usr/sbin/nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'inherit' });
  onTestFinished(async () => {
    if (nginx.kill()) await once(nginx, 'exit');
  });
  const address = `http://127.0.0.1:${port}/lab`;
  await expect.poll(async () => (await fetch(address)).status, { timeout: 30_000 }).toBe(200);
  return address;
}

/** Solves a mesh that is large enough for threads. Returns the addresses of the workers, threads included. */
async function workersOfSolve(address) {
  const context = await browser.newContext({ serviceWorkers: 'block' });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
  const setup = parseSetup({ mesh: { cells: [480, 480] }, solvers: [{ kind: 'auto' }], view: { flat: true } });
  await page.goto(`${address}#${encodeLink(setup)}`);
  await page.getByText('Converged').waitFor({ timeout: 120_000 });
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  const { targetInfos } = await (await context.newCDPSession(page)).send('Target.getTargets');
  return targetInfos.filter(({ type }) => type === 'worker').map(({ url }) => url);
}

test('the block isolates every file, and caches only the assets', async () => {
  const address = await startNginx(block);
  const [, script] = /src="\.(\/assets\/.+?)"/.exec(await (await fetch(address)).text());
  for (const path of ['/', '/sw.js', '/browser-check.js', script]) {
    expect(Object.fromEntries((await fetch(address + path)).headers), path).toMatchObject({
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
      'cache-control': expect.stringContaining(path === script ? 'immutable' : 'no-cache'),
      'content-encoding': 'gzip',
    });
  }
  expect(await workersOfSolve(address)).toContainEqual(expect.stringContaining('/thread-'));
});

test('the lab works when the assets lose the headers', async () => {
  const careless = block.replace(/^ {8}add_header Cross-Origin.*\n/gm, '');
  expect(careless).not.toBe(block);
  const workers = await workersOfSolve(await startNginx(careless));
  // Those of the medium, the solver and its thread.
  expect(workers.filter((url) => url.startsWith('blob:')).length).toBeGreaterThanOrEqual(3);
});
