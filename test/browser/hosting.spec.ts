import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { hostSite } from './host.ts';
import {
  BARE,
  button,
  counts,
  dragThrough,
  expect,
  importFile,
  linkTo,
  setupOf,
  SMALL,
  test,
  testInOwnWindow,
} from './lab.ts';

const QUICK = { ...BARE, solvers: [{ kind: 'schwarz' as const }] };

const isIsolated = (page: Page) => page.evaluate(() => crossOriginIsolated);

const untilControlled = (page: Page) =>
  expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller), { intervals: [200] }).toBe(true);

async function exportSetup(page: Page) {
  await button(page, 'Export').click();
  await Promise.all([page.waitForEvent('download'), button(page, 'Setup as JSON').click()]);
}

test('every worker starts where only the page has the isolation headers', { tag: '@long' }, async ({ page }) => {
  const site = await hostSite((path) => !path.startsWith('/assets/'));
  await page.goto(site.address + linkTo({ ...QUICK, mesh: SMALL.mesh, medium: { kind: 'log-normal' }, view: {} }));
  expect(await isIsolated(page)).toBe(true);
  expect((await counts(page))[0]).toBeGreaterThan(0);
  await expect(page.locator('.surface canvas[data-drawn]')).toHaveCount(1);
  await exportSetup(page);
  await importFile(page, 'k.csv', `${'1,2,'.repeat(63)}1,2\n`.repeat(128));
  await button(page, 'Use this medium').click();
  await expect.poll(() => page.url().includes('#') && page.title()).toMatch(/^k.csv/);
  expect((await counts(page))[0]).toBeGreaterThan(0);
  site.stop();
});

testInOwnWindow.describe('with its service worker', { tag: '@long' }, () => {
  testInOwnWindow.use({ serviceWorkers: 'allow' });

  testInOwnWindow('a host without the headers gives threads, and still embeds', async ({ page }) => {
    const site = await hostSite(() => false);
    await page.goto(site.address + linkTo(QUICK));
    const first = await counts(page);
    await untilControlled(page);
    expect(await isIsolated(page)).toBe(false);
    await button(page, '512').click();
    await expect(page.getByText(/^Reload the page .* several threads/)).toBeVisible();
    await button(page, '32').click();
    await expect.poll(() => setupOf(page).mesh.cells).toEqual([32, 32]);
    await page.reload();
    expect(await isIsolated(page)).toBe(true);
    expect(await counts(page)).toEqual(first);

    site.files['/course.html'] = `<iframe width="1000" height="700" src="${linkTo(QUICK)}"></iframe>`;
    const other = await hostSite(() => false);
    other.files['/course.html'] = site.files['/course.html'].replace('./', site.address);
    for (const { address } of [site, other]) {
      await page.goto(`${address}course.html`);
      expect(await isIsolated(page)).toBe(false);
      await expect(page.frameLocator('iframe').locator('[data-column=iterations]')).toHaveText(String(first));
    }
    site.stop();
    other.stop();
  });

  testInOwnWindow('the lab updates amid requests, keeps its work, and then needs no server', async ({ page }) => {
    let sendsHeaders = false;
    const site = await hostSite(() => sendsHeaders);
    await page.goto(site.address + linkTo(QUICK));
    await untilControlled(page);

    // The next release has a new page and no assets, so those must come from the copy that had no headers.
    sendsHeaders = true;
    const [html, worker] = await Promise.all(
      ['index.html', 'sw.js'].map((name) => readFile(`dist/site/${name}`, 'utf8')),
    );
    site.files['/index.html'] = html.replace('<body', '<body data-release="next"');
    site.files['/sw.js'] = worker.replace(/"assets\/[^"]*",/g, '');
    await page.evaluate(async () => {
      // Requests would stall a handover from the old worker to the new.
      setInterval(() => void fetch('icon.svg'), 5);
      await (await navigator.serviceWorker.ready).update();
    });
    await dragThrough(page, [0.2, 0.3], [0.8, 0.6]);
    const painted = await counts(page);
    await Promise.all([page.waitForEvent('load'), button(page, 'Update').click()]);
    await expect(page.locator('body')).toHaveAttribute('data-release', 'next');
    expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state)).toBe('installed');

    site.stop();
    await page.reload();
    expect(await counts(page)).toEqual(painted);
    expect(setupOf(page).paint).toHaveLength(1);
    expect(await isIsolated(page)).toBe(true);
    await expect(button(page, 'Update')).toHaveCount(0);
    await exportSetup(page);
  });
});
