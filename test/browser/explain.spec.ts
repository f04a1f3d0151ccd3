import { readFileSync } from 'node:fs';
import { button, counts, expect, linkTo, onCurve, open, setupOf, SMALL, test, type } from './lab.ts';

const linear = { kind: 'schwarz', coarseSpace: { kind: 'linear' }, subdomains: { kind: 'extended-cells', layers: 1 } };
const ISLANDS = { ...SMALL, medium: { kind: 'interior-islands' }, solvers: [linear] };

async function centreOf(locator) {
  await expect(locator).toBeAttached();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test('explains a slow method, runs a remedy beside it, and shows a clicked mode', async ({ page }) => {
  await open(page, ISLANDS);
  await button(page, 'Why is this slow?').click();
  await expect(page.getByRole('group', { name: 'Verdict' })).toContainText('cannot be flat');
  await button(page, /^Multiscale coarse space/).click();
  await expect(page.locator('[data-column=iterations]')).toHaveCount(2);
  const [before, after] = await counts(page);
  expect(after).toBeLessThan(before);

  await expect(page.locator('.right-plot .trace')).toHaveCount(4);
  await page.mouse.click(...(await centreOf(page.locator('.right-plot .trace').nth(1).locator('.js-line').first())));
  await expect(page.locator('.explain output')).toContainText(/, 1 of \d+ settled/);
  await expect.poll(() => setupOf(page).view).toMatchObject({ stage: 'mode', method: 1 });
  await button(page, 'Larger eigenvalue').click();
  await expect(page.locator('.explain output')).toContainText(', 2 of');
});

test('replays a solve by drag, by keyboard and by play', async ({ page }) => {
  const [last] = await open(page, ISLANDS);
  const { x, y } = await onCurve(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 600, y, { steps: 3 });
  await page.mouse.up();
  const errorAt = (step) =>
    expect(page.getByRole('img', { name: `The error at step ${step}`, exact: true })).toBeVisible();
  await errorAt(last);
  await page.getByRole('slider', { name: 'Iteration', exact: true }).press('PageDown');
  await errorAt(last - 10);
  await button(page, 'Play').press('Enter');
  await errorAt(last);
  await expect(button(page, 'Play')).toBeVisible();
});

test('a study stops with partial results, exports them, and opens a point in the lab', async ({ page }) => {
  const study = { parameter: 'variance', values: [1, 8], seeds: 200 };
  await page.goto(linkTo({ ...ISLANDS, medium: { kind: 'log-normal' }, study, view: { page: 'studies', flat: true } }));
  const figures = page.getByRole('region', { name: 'Figures' }).getByRole('button');
  await expect(figures).toHaveCount(2);
  await button(page, 'Stop').click();
  await expect(button(page, 'Continue')).toBeVisible();
  await expect(figures).toHaveCount(2);

  await type(page, 'Seeds', '3');
  await expect(page.locator('.study-count')).toHaveText('6 runs');
  const saved = page.waitForEvent('download');
  await button(page, 'Save as CSV').click();
  const lines = readFileSync(await (await saved).path(), 'utf8')
    .trim()
    .split('\r\n');
  expect(lines).toHaveLength(7);

  await figures.last().click();
  await page.getByRole('menuitem', { name: /^Seed 3/ }).click();
  expect(lines[6]).toContain(`8,3,Linear,converged,${(await counts(page))[0]},`);
  await page.goBack();
  await expect(page.locator('.study-count')).toHaveText('6 runs');
});
