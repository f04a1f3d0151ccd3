import { button, counts, dragThrough, expect, open, seriousFindings, setupOf, SMALL, test, type } from './lab.ts';

const FLOW = { ...SMALL, boundary: { kind: 'left-to-right' } } as const;

test('k follows the brush, and a slanted wall holds', async ({ page }) => {
  const strip = page.getByRole('region', { name: 'Flow' });
  const k = page.getByRole('status', { name: 'Effective conductivity' });
  await open(page, { ...FLOW, medium: { kind: 'blank' }, solvers: [{ kind: 'direct' }] });
  await expect(k).toHaveText('1');
  const before = await page.locator('.paint-surface').boundingBox();

  await button(page, 'Paint value and brush width').click();
  await type(page, 'Paint α', '1e-6');
  await page.keyboard.press('Escape');
  await dragThrough(page, [0.3, 0.005], [0.7, 0.995]);
  await expect(k).toContainText(/10−[56]$/);
  expect(await page.locator('.paint-surface').boundingBox()).toEqual(before);
  expect(await seriousFindings(page, '.flow')).toEqual([]);

  await open(page, { ...FLOW, medium: { kind: 'checkerboard', count: 4, contrast: 100 } });
  await expect(strip).toContainText('touch only at a corner');
  expect(await page.locator('.bench').evaluate((bench) => bench.scrollHeight - bench.clientHeight)).toBe(0);
  await open(page, SMALL);
  await expect(strip).toBeHidden();
});

test('the history shows the error, and where the residual alone would have stopped', async ({ page }) => {
  await open(page, { ...FLOW, medium: { kind: 'fine-islands' }, solvers: [{ kind: 'schwarz' }] });
  const rings = page.locator('.left-plot .scatterlayer .point');
  await expect(rings).toHaveCount(1);
  const [iterations] = await counts(page);
  await button(page, 'About: this run').click();
  await expect(page.getByText(/the error was still too large, so the method went on/)).toBeVisible();
  await page.keyboard.press('Escape');

  await button(page, 'Show the error').click();
  await page.getByRole('menuitemcheckbox', { name: 'Error in the maximum norm' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Error in the energy norm' }).click();
  await expect(rings).toHaveCount(3);
  await expect.poll(() => setupOf(page).view.errors).toEqual(['maximum', 'energy']);
  const maximum = await page.locator('.left-plot .js-plotly-plot').evaluate((plot) => plot['data'][1].y);
  expect(maximum).toHaveLength(iterations + 1);
  expect(maximum.at(-1)).toBeLessThanOrEqual(1e-3);
  expect(await page.locator('.left-plot .js-plotly-plot').evaluate((plot) => plot['data'][2].y[0])).toBeGreaterThan(
    1e-2,
  );
});
