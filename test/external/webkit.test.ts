// Debian's WebKitGTK, which has Safari's engine. Neither Playwright nor Puppeteer drives it, so this speaks WebDriver.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { run } from '../../src/experiment/engine/run.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { hostSite } from '../browser/host.ts';
import { temporaryFolder } from '../cli/workspace.ts';
import { freePort } from './free-port.ts';

const PATIENCE = { timeout: 120_000, interval: 300 };
const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
const port = await freePort();
const driver = spawn('xvfb-run', ['-a', '-s', '-screen 0 1366x900x24', 'WebKitWebDriver', `--port=${port}`], {
  detached: true,
  stdio: 'ignore',
});
let session = '';

async function send(path, body?, method = body ? 'POST' : 'GET') {
  const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
  return value;
}

beforeAll(async () => {
  for (let tries = 0; !(await send('/status').catch(() => false)) && tries < 300; tries++)
    await new Promise((resolve) => setTimeout(resolve, 100));
  session = `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
  await send('/timeouts', { implicit: PATIENCE.timeout });
  await send('/window/rect', { width: 1366, height: 900 });
}, PATIENCE.timeout);

afterAll(async () => {
  await send('', undefined, 'DELETE').catch(() => {});
  process.kill(-Number(driver.pid));
  await server.close();
});

const evaluate = (expression) => send('/execute/sync', { script: `return ${expression}`, args: [] });
const find = (value, using = 'css selector') => send('/element', { using, value });
const pathOf = (element) => `/element/${Object.values(element).join()}`;
const press = async (name) => send(`${pathOf(await find(`//button[normalize-space()="${name}"]`, 'xpath'))}/click`, {});
const linked = async () => decodeLink(await evaluate('location.href'));

async function open(setup, address = server.resolvedUrls.local[0]) {
  await send('/url', { url: 'about:blank' });
  await send('/url', { url: `${address}#${encodeLink(setup)}` });
}

/** Waits until the page shows the counts that Node finds. The engines' exp and log may differ in the last digit. */
async function expectCountsOf(setup) {
  const expected = (await run(setup)).runs.map(({ iterations }) => iterations);
  const cells = "document.querySelectorAll('.results[aria-busy=false] [data-column=iterations]')";
  const settled = async () =>
    (await evaluate(`[...${cells}].map((cell) => Number(cell.textContent))`)).map((count, k) =>
      Math.abs(count - expected[k]) <= 1 ? expected[k] : count,
    );
  await expect.poll(settled, PATIENCE).toEqual(expected);
}

test('a link opens and solves, and a painting makes a link that Node reads', async () => {
  const setup = parseSetup({ mesh: { cells: [48, 48] }, medium: { kind: 'log-normal', variance: 4 } });
  await open(setup);
  await expectCountsOf(setup);
  await find('.left-plot .scatterlayer .trace');

  const origin = await find('.paint-surface');
  const actions = [
    { type: 'pointerMove', origin, x: -60, y: -40 },
    { type: 'pointerDown', button: 0 },
    { type: 'pointerMove', origin, x: 60, y: 30 },
    { type: 'pointerUp', button: 0 },
  ];
  await send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  await expect.poll(async () => (await linked()).paint.length, PATIENCE).toBe(1);
  await expectCountsOf(await linked());
});

test('an imported medium of 128 × 128 cells is solved', async () => {
  const rows = Array.from({ length: 128 }, (_, j) => Array.from({ length: 128 }, (_, i) => 1 + ((i * j) % 7)));
  const file = join(temporaryFolder(), 'k.csv');
  writeFileSync(file, rows.join('\n'));
  const setup = parseSetup({ mesh: { cells: [32, 32] } });
  await open(setup);
  await find('.results');
  // The system's file dialog cannot be driven.
  await evaluate('void (HTMLInputElement.prototype.click = () => {})');
  await press('Import');
  await send(`${pathOf(await find('input[type=file]'))}/value`, { text: file });
  await press('Use this medium');
  await expect.poll(() => evaluate('document.title'), PATIENCE).toMatch(/^k.csv/);
  await expectCountsOf(parseSetup({ medium: { kind: 'values', values: rows.toReversed().flat() } }));
});

test('a mesh large enough for threads is solved', async () => {
  const setup = parseSetup({ mesh: { cells: [480, 480] }, solvers: [{ kind: 'auto' }] });
  await open(setup);
  expect(await evaluate('crossOriginIsolated')).toBe(true);
  await expectCountsOf(setup);
});

test('workers start without their headers, and the offline copy supplies them', async () => {
  const setup = parseSetup({ mesh: { cells: [32, 32] } });
  const site = await hostSite((path) => path === '/');
  await open(setup, site.address);
  await expectCountsOf(setup);
  await expect.poll(() => evaluate('!!navigator.serviceWorker.controller'), PATIENCE).toBe(true);
  site.stop();
  await open(setup, site.address);
  await expectCountsOf(setup);
  expect(await evaluate('crossOriginIsolated')).toBe(true);
});
