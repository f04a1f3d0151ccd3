import type { Page } from '@playwright/test';
import {
  counts,
  expect,
  LONG,
  onCurve,
  open,
  results,
  seriousFindings,
  setupOf,
  SMALL,
  spot,
  testInOwnWindow as test,
} from './lab.ts';

test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

/** Fingers and a pen, by way of the browser's own input. */
async function handsOn(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  const pen = (type, at) =>
    devtools.send('Input.dispatchMouseEvent', { type, ...at, pointerType: 'pen', button: 'left', clickCount: 1 });
  /** Each path is one finger's, from its start to its end. */
  async function swipe(...paths) {
    const at = (share) =>
      paths.map(([from, to]) => ({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }));
    await touch('touchStart', ...at(0));
    for (const share of [0.25, 0.5, 0.75, 1]) await touch('touchMove', ...at(share));
    await touch('touchEnd');
  }
  return { touch, pen, swipe };
}

test('on a phone the panes stack, and fingers and a pen paint, zoom and replay', LONG, async ({ page }) => {
  await open(page, { ...SMALL, medium: { kind: 'blank' }, solvers: [{ kind: 'schwarz' }] });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await results(page).evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);
  // iOS zooms in on a smaller field.
  const sizes = await page
    .getByRole('textbox')
    .evaluateAll((all) => all.map((field) => getComputedStyle(field).fontSize));
  expect(new Set(sizes)).toEqual(new Set(['16px']));
  await expect(page.locator('.caption')).not.toContainText('click');
  const { touch, pen, swipe } = await handsOn(page);
  const path = (...places) => Promise.all(places.map((place) => spot(page, place)));
  const strokes = () => setupOf(page).paint.map(({ points }) => points.flat());

  await swipe(await path([0.25, 0.25], [0.25, 0.75]));
  await expect.poll(strokes).toEqual([[7, 7, 7, 23]]);

  // The pinch paints nothing, and doubles the size: the pen then covers half as many cells.
  await swipe(await path([0.4, 0.5], [0.3, 0.5]), await path([0.6, 0.5], [0.7, 0.5]));
  const [from, to, palm] = await path([0.25, 0.25], [0.75, 0.25], [0.9, 0.1]);
  await pen('mousePressed', from);
  await touch('touchStart', palm);
  await pen('mouseMoved', to);
  await pen('mouseReleased', to);
  await touch('touchEnd');
  await expect.poll(strokes).toEqual([
    [7, 7, 7, 23],
    [11, 11, 19, 11],
  ]);

  const [last] = await counts(page);
  await expect(page.locator('.stale')).toHaveCount(0);
  expect(await seriousFindings(page)).toEqual([]);

  // A swipe upwards from a curve scrolls the page, and one along it replays the solve.
  await page.locator('.left-plot').scrollIntoViewIfNeeded();
  const scrolled = await page.evaluate(() => scrollY);
  let start = await onCurve(page);
  await swipe([start, { ...start, y: start.y - 80 }]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(scrolled);
  await expect(page.getByRole('tab', { name: 'Replay' })).toHaveCount(0);
  // The page may still be gliding.
  await expect(async () => {
    await page.locator('.left-plot').evaluate((pane) => pane.scrollIntoView({ block: 'center' }));
    start = await onCurve(page);
    await swipe([start, { ...start, x: 355 }]);
    await expect.poll(() => setupOf(page).view, { timeout: 1000 }).toMatchObject({ stage: 'replay', step: last });
  }).toPass();
});
