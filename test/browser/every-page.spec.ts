import { gzipSync } from 'node:zlib';
import { readFileSync } from 'node:fs';
import { expect, linkTo, seriousFindings, SMALL, test } from './lab.ts';

test('no page has a serious axe finding, in either theme', { tag: '@long' }, async ({ page }) => {
  await page.goto(linkTo(SMALL));
  for (const name of ['Lab', 'Studies', 'Lessons', 'Gallery', 'Papers']) {
    await page.getByRole('navigation').first().getByText(name, { exact: true }).click();
    await expect(page.getByRole('main').getByRole('heading').first()).toBeAttached();
    await expect(page.locator('.stale')).toHaveCount(0);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      expect(await seriousFindings(page), `${name}, ${colorScheme}`).toEqual([]);
    }
  }
});

test('the scripts that the page needs before painting are at most 250 kB gzipped', () => {
  const scripts = [...readFileSync('dist/site/index.html', 'utf8').matchAll(/(?:src|href)="\.\/([^"]+\.js)"/g)];
  const bytes = scripts.reduce((sum, [, path]) => sum + gzipSync(readFileSync(`dist/site/${path}`)).length, 0);
  expect(bytes).toBeGreaterThan(50e3);
  expect(bytes).toBeLessThanOrEqual(250e3);
});
