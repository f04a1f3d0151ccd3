import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import {
  BARE,
  button,
  counts,
  dragThrough,
  expect,
  linkTo,
  open,
  seriousFindings,
  setupOf,
  SMALL,
  test,
  testInOwnWindow,
} from './lab.ts';

const ONE_METHOD = { ...SMALL, solvers: [{ kind: 'schwarz' as const }] };

const QUICK = { ...ONE_METHOD, ...BARE };

/** A server of its own on loopback, and so another origin. */
async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, stop };
}

test('the embed code shows the chosen parts and the caption as text, in a page of another origin', async ({ page }) => {
  const [iterations] = await open(page, ONE_METHOD);
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /^default-src 'self'/,
  );
  await button(page, 'Share').click();
  const title = '"><img src=x> Week 3';
  await page.getByRole('textbox', { name: 'Title' }).fill(title);
  await page.getByRole('textbox', { name: 'Note' }).fill('<b>Paint</b> a line.');
  for (const name of ['Basis function', 'Residual history', 'Spectrum of M⁻¹A', 'Mesh', 'Menus and other pages'])
    await page.getByRole('checkbox', { name }).uncheck();
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  await expect(button(page, 'Copy embed code')).toBeEnabled();
  expect(await seriousFindings(page, '.dialog')).toEqual([]);
  const snippet = await page.getByRole('textbox', { name: 'Embed code' }).inputValue();

  const course = await serve((_, response) => response.setHeader('Content-Type', 'text/html').end(snippet));
  await page.goto(course.address).finally(course.stop);
  await expect(page.locator('iframe')).toHaveAttribute('title', title);
  const lab = page.frames()[1];
  await expect(lab.locator('[data-column=iterations]')).toHaveText(String(iterations));
  expect(await lab.evaluate(() => crossOriginIsolated)).toBe(false);
  await expect(lab.locator('.caption')).toHaveText(`${title} <b>Paint</b> a line.`);
  await expect(lab.locator('.pane')).toHaveCount(2);
  await expect(lab.getByRole('button', { name: /^(Mesh|Share|Import)$/ })).toHaveCount(0);
  await lab.locator('.paint-surface').click();
  await expect(lab.getByRole('button', { name: 'Clear paint' })).toBeVisible();
});

test('the projector enlarges two panes, and paint lands under the pointer', async ({ page }) => {
  await open(page, ONE_METHOD);
  const drawLine = () => dragThrough(page, [0.265, 0.265], [0.765, 0.515]);
  await page.keyboard.press('l');
  await drawLine();
  await page.keyboard.press('p');
  await expect(page.locator('.projected .pane')).toHaveCount(2);
  await page.keyboard.press('4');
  await expect(page.locator('.pane')).toHaveCount(1);
  await expect.poll(async () => (await page.locator('.medium h2').boundingBox())!.height).toBeGreaterThan(26);
  await drawLine();
  await expect.poll(() => setupOf(page).paint).toHaveLength(2);
  const [small, enlarged] = setupOf(page).paint.map(({ points }) => points.flat());
  enlarged.forEach((coordinate, k) => expect(Math.abs(coordinate - small[k])).toBeLessThan(0.5));
  await page.keyboard.press('p');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Projector mode');
});

test('a named experiment outlasts the visit, and full or blocked storage loses nothing', async ({ page }) => {
  const first = await open(page, QUICK);
  const saveAs = async (name: string) => {
    await page.getByRole('textbox', { name: 'Name' }).fill(name);
    await button(page, 'Save').click();
  };
  await page.keyboard.press('Control+s');
  await saveAs('Week 1');
  await expect(button(page, /^Week 1/)).toBeVisible();
  await page.goto(linkTo({ ...QUICK, medium: { kind: 'blank' } }));
  await page.reload();
  expect(await counts(page)).not.toEqual(first);

  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await button(page, 'Saved experiments').click();
  await saveAs('Week 2');
  await expect(page.getByRole('alert')).toHaveText('Nothing was saved. This browser’s storage is full.');
  await button(page, /^Week 1/).click();
  await expect.poll(() => counts(page)).toEqual(first);

  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) Object.defineProperty(window, name, { get });
  });
  await page.reload();
  expect(await counts(page)).toEqual(first);
  await button(page, 'Saved experiments').click();
  await expect(page.getByRole('alert')).toContainText('storage is blocked');
  await expect(button(page, 'Save as a file')).toBeVisible();
});

testInOwnWindow.describe('with its service worker', () => {
  testInOwnWindow.use({ serviceWorkers: 'allow' });

  testInOwnWindow(
    'the lab updates without losing work, and then works with the server gone',
    { tag: '@long' },
    async ({ page }) => {
      let release = '';
      const serveFile = sirv('dist/site', { dev: true });
      const worker = await readFile('dist/site/sw.js', 'utf8');
      const site = await serve((request, response) => {
        response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
        response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
        if (request.url !== '/sw.js') return serveFile(request, response);
        response.setHeader('Content-Type', 'text/javascript').end(worker + release);
      });
      let painted: number[];
      try {
        await page.goto(site.address + linkTo(QUICK));
        await expect
          .poll(() => page.evaluate(() => !!navigator.serviceWorker.controller), { intervals: [200] })
          .toBe(true);
        release = '// The next release';
        await page.evaluate(async () => (await (await navigator.serviceWorker.ready).update()).scope);
        await dragThrough(page, [0.2, 0.3], [0.8, 0.6]);
        painted = await counts(page);
        await Promise.all([page.waitForEvent('load'), button(page, 'Update').click()]);
      } finally {
        site.stop();
      }
      await page.reload();
      expect(await counts(page)).toEqual(painted);
      expect(setupOf(page).paint).toHaveLength(1);
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
      await button(page, 'Export').click();
      await Promise.all([page.waitForEvent('download'), button(page, 'Setup as JSON').click()]);
    },
  );
});
