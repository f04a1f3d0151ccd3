import type { Page } from '@playwright/test';
import { BARE, button, counts, expect, linkTo, open, results, SMALL, test } from './lab.ts';

const workersNamed = (page: Page, name: string) =>
  page.workers().filter((worker) => worker.url().includes(`/${name}-`));

test('rapid edits end on the result of the last, also after the workers crash', async ({ page }) => {
  const first = await open(page, BARE);
  const slider = page.getByRole('slider', { name: 'Contrast α̂' });
  await button(page, '64').click();
  for (const key of ['ArrowLeft', 'ArrowRight']) for (let step = 0; step < 5; step++) await slider.press(key);
  await button(page, '32').click();
  expect(await counts(page)).toEqual(first);

  await slider.press('Home');
  expect(await counts(page)).not.toEqual(first);
  for (const worker of workersNamed(page, 'solver')) {
    // The worker may be gone before it answers.
    await worker.evaluate(() => void setTimeout(() => reportError(new Error('crash')))).catch(() => {});
  }
  await button(page, 'Undo').click();
  expect(await counts(page)).toEqual(first);
});

test('a costly link asks first, and a long run shows its stage and stops', async ({ page }) => {
  await page.goto(linkTo({ ...SMALL, mesh: { cells: [1024, 1024] }, solvers: [{ kind: 'cg' }] }));
  await expect(page.getByRole('dialog')).toContainText('1,046,529 unknowns');
  await button(page, 'Open without running').click();
  await expect(results(page)).toContainText('Stopped');
  await button(page, 'Run').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  // The curve is sketched as it grows, and plotted in full under the pointer.
  await expect(page.locator('.left-plot .sketch')).toBeVisible();
  await page.locator('.left-plot .plot').hover();
  await expect(page.locator('.left-plot .scatterlayer .trace').first()).toBeAttached();
  await expect(page.locator('.left-plot .sketch')).toBeHidden();
  await button(page, 'Stop').click();
  await expect(results(page)).toContainText('Stopped');
  await button(page, '32').click();
  expect((await counts(page))[0]).toBeGreaterThan(0);
});

test('works without isolation, without WebGL, and after the plots fail to load', async ({ page, context }) => {
  await page.route('**/lab/', async (route) =>
    route.fulfill({ contentType: 'text/html', body: await (await route.fetch()).text() }),
  );
  await context.route('**/surface-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `OffscreenCanvas.prototype.getContext = () => null;${await response.text()}`,
    });
  });
  await page.route('**/plotly-*', (route) => route.abort());
  const solved = await open(page, { mesh: SMALL.mesh });
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(Math.min(...solved)).toBeGreaterThan(0);
  await expect(page.getByText('3D needs WebGL')).toBeVisible();
  await expect(page.getByRole('img', { name: /^Basis function of/ })).toHaveCount(3);

  await expect(button(page, 'Try again')).toHaveCount(2);
  await page.unroute('**/plotly-*');
  await button(page, 'Try again').first().click();
  await expect(page.locator('.left-plot .scatterlayer .trace')).toHaveCount(6);
});

test('the surfaces share one WebGL context, turn together, and come back when it is lost', async ({
  page,
  context,
}) => {
  const spy = `self.contexts = new Set(); { const get = OffscreenCanvas.prototype.getContext;
    OffscreenCanvas.prototype.getContext = function (kind, options) {
      const made = get.call(this, kind, options); if (kind === 'webgl2') self.contexts.add(made); return made; }; }`;
  await context.route('**/surface-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: spy + (await response.text()) });
  });
  await open(page, { mesh: SMALL.mesh });
  await expect(page.locator('.gallery [aria-busy=false] canvas[data-drawn]')).toHaveCount(3);
  const lastPicture = () =>
    page
      .locator('.surface canvas')
      .last()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const home = await lastPicture();
  const [worker] = workersNamed(page, 'surface');
  expect(await worker.evaluate('contexts.size')).toBe(1);

  await worker.evaluate(`[...contexts][0].getExtension('WEBGL_lose_context').loseContext()`);
  await page.locator('.surface').first().press('ArrowLeft');
  await expect.poll(async () => (await lastPicture()) === home).toBe(false);
  await page.locator('.surface').first().dblclick();
  await expect.poll(async () => (await lastPicture()) === home).toBe(true);
  expect(await worker.evaluate('contexts.size')).toBe(2);
});
