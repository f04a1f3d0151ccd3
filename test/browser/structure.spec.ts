import type { Page } from '@playwright/test';
import { button, counts, expect, NO_PLOTS, open, seriousFindings, setupOf, SMALL, test, type } from './lab.ts';

const stage = (page: Page) => page.getByRole('region', { name: 'Fields' });
const picture = (page: Page, name: string | RegExp) => stage(page).getByRole('img', { name });

async function choose(
  page: Page,
  opener: string | RegExp,
  item: string | RegExp,
  role: 'menuitem' | 'menuitemradio' = 'menuitem',
) {
  await button(page, opener).click();
  await page.getByRole(role, { name: item, exact: true }).click();
}

test('GenEO’s threshold moves by pointer and by key, and its bound holds', async ({ page }) => {
  await open(page, { ...SMALL, medium: { kind: 'clipped' }, solvers: [{ kind: 'direct' }], view: NO_PLOTS });
  await expect(stage(page)).toContainText('The Cholesky factor holds');
  await expect(page.getByRole('tab', { name: 'GenEO' })).toHaveCount(0);
  await choose(page, 'Add a method', 'GenEO');
  await page.getByRole('tab', { name: 'GenEO' }).click();
  const kept = async () => {
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    const size = await page.locator('[data-column=coarse]').last().textContent();
    await expect(page.locator('[data-fact=kept]')).toHaveText(`${size} functions kept`);
    return Number(size);
  };
  const threshold = page.getByRole('slider', { name: 'Threshold on the eigenvalues' });
  await threshold.waitFor();
  const before = await kept();
  const [measured, bound] = (await page.locator('[data-fact=bound] strong').allTextContents()).map(Number);
  expect(measured).toBeLessThan(bound);

  await threshold.press('ArrowUp');
  await expect.poll(() => setupOf(page).solvers[1]).toMatchObject({ coarseSpace: { threshold: 0.6 } });
  expect(await kept()).toBeGreaterThan(before);
  await button(page, 'Next function').click();
  await expect(picture(page, /^Function 2 of subdomain/)).toBeVisible();
  await expect.poll(() => setupOf(page).view.geneoFunction).toBe(true);

  const { x, y } = (await threshold.boundingBox())!;
  await page.mouse.move(x + 20, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + 20, y + 70, { steps: 2 });
  await page.mouse.up();
  expect(Number(await threshold.getAttribute('aria-valuetext'))).toBeLessThan(0.1);
  expect(await kept()).toBeLessThan(before);
  expect(await seriousFindings(page, '.stage')).toEqual([]);
});

test('the multipliers, the indicators and the 1D case answer their controls', async ({ page }) => {
  await open(page, { ...SMALL, view: { flat: true, leftPlot: 'multipliers', hidden: ['rightPlot'] } });
  const steps = async () => Number(await page.locator('[data-fact=multipliers] strong').textContent());
  const tight = await steps();
  await type(page, 'Multiplier tolerance', '0.1');
  await counts(page);
  expect(await steps()).toBeLessThan(tight);

  await choose(page, 'More: Fields', /^1D case/);
  const nodalError = (name: string) => stage(page).getByRole('row', { name }).getByRole('cell').nth(1);
  await expect(nodalError('Multiscale')).toHaveText(/^0$|10−1[4-7]$/);
  await expect(nodalError('Linear')).toHaveText('1');

  await choose(page, 'More: Fields', /^Indicators/);
  await button(page, 'Show the worst function of Multiscale').click();
  await expect(picture(page, 'Basis function of Multiscale')).toBeVisible();
  await expect.poll(() => setupOf(page).view).toMatchObject({ method: 1, stage: 'basis' });
});

test('each kind of solver shows its structure', async ({ page }) => {
  await open(page, {
    ...SMALL,
    medium: { kind: 'l-shapes', contrast: 100 },
    solvers: [
      { kind: 'schwarz', coarseSpace: { kind: 'aggregation' }, subdomains: { kind: 'aggregates' } },
      { kind: 'substructuring' },
      { kind: 'amg' },
      { kind: 'direct' },
      { kind: 'asmg' },
      { kind: 'cg' },
    ],
    view: { ...NO_PLOTS, stage: 'structure', overlays: ['aggregates', 'subdomains', 'coarse-points', 'windows'] },
  });
  await expect(picture(page, 'The aggregates and the subdomains')).toBeVisible();
  const pictures = {
    Interface: /the star/,
    'Algebraic multigrid': /points of level 1/,
    'Sparse direct': /^Green/,
    'Plain CG': /one step reaches/,
    ASMG: /window of level 1/,
  };
  for (const [method, name] of Object.entries(pictures)) {
    await choose(page, /^Method shown/, method, 'menuitemradio');
    await expect(picture(page, name)).toBeVisible();
  }
  await button(page, 'Level 2').click();
  await button(page, 'Basis function').click();
  await expect(picture(page, 'A basis function of level 2')).toBeVisible();
  await expect.poll(() => setupOf(page).view).toMatchObject({ level: 2, levelFunction: true });
});
