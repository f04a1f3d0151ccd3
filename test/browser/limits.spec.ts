// Browsers that lack something, as far as Chromium can be made to.
import type { BrowserContext, Page } from '@playwright/test';
import { BARE, button, counts, expect, linkTo, open, results, test } from './lab.ts';

const MB = 2 ** 20;

async function beforeWorkers(context: BrowserContext, code: string) {
  await context.route(/\/(solver|export)-[^/]*\.js$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: code + (await response.text()) });
  });
}

/** All workers share so many bytes of addresses. A memory takes its maximum, until its worker is ended. */
async function limitAddresses(page: Page, budget: number) {
  const held = new Map<string, number>();
  const total = () => [...held.values()].reduce((sum, bytes) => sum + bytes, 0);
  await page.context().route('**/addresses/**', (route) => {
    const [name, bytes] = route.request().url().split('/').slice(-2);
    const fits = bytes === 'free' || total() + Number(bytes) <= budget;
    if (fits) held.set(name, bytes === 'free' ? 0 : (held.get(name) ?? 0) + Number(bytes));
    return route.fulfill({ status: fits ? 200 : 507 });
  });
  const ask = `const ask = (path) => { const request = new XMLHttpRequest();
    request.open('GET', '/addresses/' + path, false); request.send(); return request.status === 200; };`;
  await page.addInitScript(`{ ${ask}
    Object.defineProperty(navigator, 'hardwareConcurrency', { value: 6 });
    Worker = class extends Worker {
      constructor(script, options) { const name = String(Math.random()); super(script, { ...options, name }); this.name = name; }
      terminate() { super.terminate(); ask(this.name + '/free'); }
    }; }`);
  await beforeWorkers(
    page.context(),
    `{ ${ask} WebAssembly.Memory = new Proxy(WebAssembly.Memory, { construct(Memory, [limits]) {
      if (!ask(self.name + '/' + 65536 * limits.maximum)) throw new RangeError('Out of memory');
      return new Memory(limits); } }); }`,
  );
  return total;
}

async function exportBundle(page: Page) {
  await button(page, 'Export').click();
  await Promise.all([page.waitForEvent('download'), button(page, /^PETSc bundle/).click()]);
}

test('the opening experiment leaves most of 2 GB of addresses free', { tag: '@long' }, async ({ page }) => {
  const reserved = await limitAddresses(page, 2048 * MB);
  await open(page, { view: BARE.view });
  expect(reserved()).toBeGreaterThan(0);
  expect(reserved()).toBeLessThanOrEqual(768 * MB);
  await exportBundle(page);
});

test('methods and exports that do not fit side by side take turns', { tag: '@long' }, async ({ page }) => {
  await limitAddresses(page, 256 * MB);
  await open(page, { mesh: { cells: [256, 256] }, view: BARE.view });
  await expect(results(page).getByText('Converged')).toHaveCount(3);
  await exportBundle(page);
});

test('an isolated page without SharedArrayBuffer solves an imported medium', async ({ page, context }) => {
  await page.addInitScript('delete self.SharedArrayBuffer');
  await beforeWorkers(context, 'delete self.SharedArrayBuffer;');
  await open(page, { ...BARE, solvers: [{ kind: 'direct' }] });
  const choosing = page.waitForEvent('filechooser');
  await button(page, 'Import').click();
  const chooser = await choosing;
  expect(await chooser.element().evaluate((input) => input.isConnected)).toBe(true);
  const buffer = Buffer.from(`${'1,2,'.repeat(63)}1,2\n`.repeat(128));
  await chooser.setFiles({ name: 'k.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Use this medium').click();
  await expect(page).toHaveTitle(/^k.csv/);
  expect(await counts(page)).toEqual([1]);
});

test('without WebAssembly the page says so, and keeps its address', async ({ page }) => {
  await page.addInitScript('delete self.WebAssembly');
  await page.goto(linkTo(BARE));
  await expect(page.getByRole('alert')).toContainText(/needs WebAssembly.*Safari and iOS 16.4/);
  expect(page.url()).toContain(linkTo(BARE).slice(2));
});
