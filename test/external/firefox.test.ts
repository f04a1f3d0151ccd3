// Debian's firefox-esr, which Playwright cannot drive.
import puppeteer from 'puppeteer-core';
import { preview } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { run } from '../../src/experiment/engine/run.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { hostSite } from '../browser/host.ts';

const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath: '/usr/bin/firefox-esr',
  timeout: 120_000,
});
afterAll(async () => {
  await browser.close();
  await server.close();
});

async function open(fragment, address = server.resolvedUrls.local[0]) {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(`${address}#${fragment}`);
  return page;
}

/** Waits until the page shows the counts that Node finds. The engines' exp and log may differ in the last digit. */
async function expectCountsOf(page, setup) {
  const expected = (await run(setup)).runs.map(({ iterations }) => iterations);
  const shown = () =>
    page.$$eval('.results[aria-busy=false] [data-column=iterations]', (cells) =>
      cells.map((cell) => Number(cell.textContent)),
    );
  const settled = async () =>
    (await shown()).map((count, k) => (Math.abs(count - expected[k]) <= 1 ? expected[k] : count));
  await expect.poll(settled, { timeout: 120_000 }).toEqual(expected);
}

test('a link opens and solves, and a painting makes a link that Node reads', async () => {
  const setup = parseSetup({ mesh: { cells: [48, 48] }, medium: { kind: 'log-normal', variance: 4 } });
  const page = await open(encodeLink(setup));
  await expectCountsOf(page, setup);
  await page.waitForSelector('.left-plot .scatterlayer .trace');

  const { x, y, width } = await (await page.$('.paint-surface')).boundingBox();
  await page.mouse.move(x + 0.2 * width, y + 0.3 * width);
  await page.mouse.down();
  await page.mouse.move(x + 0.8 * width, y + 0.6 * width, { steps: 5 });
  await page.mouse.up();
  const linked = async () => decodeLink(await page.evaluate(() => location.href));
  await expect.poll(async () => (await linked()).paint.length, { timeout: 60_000 }).toBe(1);
  await expectCountsOf(page, await linked());
  await page.close();
});

test('a mesh large enough for threads is solved', async () => {
  const setup = parseSetup({ mesh: { cells: [480, 480] }, solvers: [{ kind: 'auto' }] });
  const page = await open(encodeLink(setup));
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await expectCountsOf(page, setup);
});

test('workers start without their headers, and the offline copy supplies them', async () => {
  const setup = parseSetup({ mesh: { cells: [32, 32] } });
  const site = await hostSite((path) => path === '/');
  const page = await open(encodeLink(setup), site.address);
  await expectCountsOf(page, setup);
  await page.waitForFunction(() => !!navigator.serviceWorker.controller);
  site.stop();
  await page.reload();
  await expectCountsOf(page, setup);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
});
