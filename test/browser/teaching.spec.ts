import { openingOf } from '../../src/ui/pages/lessons/script/challenge.ts';
import { challenges } from '../../src/ui/pages/lessons/content/challenges.ts';
import { changed } from '../../src/ui/pages/lessons/script/paths.ts';
import {
  BARE,
  button,
  counts,
  dragThrough,
  expect,
  linkTo,
  LONG,
  open,
  seriousFindings,
  setupOf,
  SMALL,
  test,
} from './lab.ts';

test('a lesson quotes the run on screen, notices the task, and gives the own experiment back after a reload', async ({
  page,
}) => {
  const own = await open(page, {
    ...BARE,
    title: 'Mine',
    paint: [
      {
        points: [
          [3, 3],
          [20, 9],
        ],
      },
    ],
  });
  await button(page, 'Lessons').click();
  await button(page, /^1\. CG and the spectrum/).click();
  const lesson = page.getByRole('region', { name: 'Lesson' });
  const [before] = await counts(page);
  await expect(lesson).toContainText(`CG takes ${before} iterations`);

  await lesson.getByRole('radio', { name: 'double' }).check();
  await lesson.getByRole('button', { name: '64', exact: true }).click();
  await expect(lesson).toContainText('As you predicted.');
  const [after] = await counts(page);
  await expect(lesson).toContainText(`${after} iterations against ${before}`);
  expect(await seriousFindings(page, '.lesson-column')).toEqual([]);

  await button(page, 'Next step').click();
  await expect.poll(() => setupOf(page).view.lessonStep).toBe(1);
  await page.reload();
  await expect(lesson.getByRole('heading', { name: 'CG gathers speed' })).toBeVisible();
  await page.keyboard.press('p');
  await expect(page.locator('.projected .lesson-text h3')).toBeInViewport();
  await expect(page.locator('.projected .right-plot')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('p');
  await button(page, 'Lab').click();
  await expect(page).toHaveTitle(/^Mine/);
  expect(await counts(page)).toEqual(own);
});

test('a challenge is won by painting, and a link with a looser tolerance is not', LONG, async ({ page }) => {
  const opening = openingOf(challenges.find(({ id }) => id === 'five-stragglers'));
  await open(page, opening);
  const challenge = page.getByRole('region', { name: 'Challenge' });
  await expect(challenge.getByRole('status')).toHaveText('Not won yet');
  for (const across of [0.15, 0.32, 0.48, 0.65, 0.82]) await dragThrough(page, [across, 0.52]);
  await expect(challenge.getByRole('status')).toContainText('Won with');

  await expect.poll(() => setupOf(page).paint.length).toBe(5);
  await page.goto(linkTo(changed(setupOf(page), { tolerance: 0.1 })));
  await expect(challenge).toContainText('you changed the tolerance');
  await expect(challenge.getByRole('status')).toContainText('Not won yet');
});

test('the gallery draws its thumbnails and opens an example', async ({ page }) => {
  await page.goto(linkTo({ ...SMALL, view: { page: 'gallery' } }));
  await expect(page.locator('.card canvas').nth(23)).toBeAttached();
  await expect(page.locator('.card canvas[width="1"]')).toHaveCount(0);
  const isBlank = await page.$$eval('.card canvas', (all: HTMLCanvasElement[]) =>
    all.map((canvas) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).every((pixel, _, pixels) => pixel === pixels[0]);
    }),
  );
  expect(isBlank).not.toContain(true);
  await button(page, /^One eigenvalue for each island/).click();
  expect(await counts(page)).toHaveLength(2);
  await expect(page.locator('.caption')).toContainText('exactly three tiny eigenvalues');
});
