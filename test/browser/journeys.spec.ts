// Long ways through several pages.
import {
  BARE,
  button,
  counts,
  dragThrough,
  expect,
  importFile,
  linkTo,
  LONG,
  open,
  results,
  setupOf,
  SMALL,
  test,
} from './lab.ts';

const firstLesson = (page) => button(page, /^1\. CG and the spectrum/);

test('Back and Forward retrace pages and lessons, with the edits made on the way', LONG, async ({ page }) => {
  await open(page, { ...BARE, title: 'Mine' });
  await dragThrough(page, [0.2, 0.3], [0.8, 0.6]);
  const own = await counts(page);
  const isAt = (view, paint) =>
    expect.poll(() => ({ ...setupOf(page).view, paint: setupOf(page).paint.length })).toMatchObject({ ...view, paint });
  const stops = [
    [() => button(page, 'Gallery'), { page: 'gallery' }, 1, 'Gallery'],
    [() => button(page, 'Lessons'), { page: 'lessons' }, 1, 'Challenges'],
    [() => firstLesson(page), { lessonStep: 0 }, 0, 'A finer mesh is a harder problem'],
    [() => button(page, 'Next step'), { lessonStep: 1 }, 0, 'CG gathers speed'],
    [() => button(page, 'Lab'), { page: 'lab' }, 1, 'Medium α'],
  ];
  const expectAt = async ([, view, paint, name]) => {
    await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
    await isAt(view, paint);
  };
  for (const stop of stops) {
    await stop[0]().click();
    await expectAt(stop);
  }
  // An edit counts, however soon Back follows it.
  await page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 200));
    [...document.querySelectorAll('button')].find(({ textContent }) => textContent === '64').click();
    setTimeout(() => history.back(), 20);
  });
  for (const stop of stops.slice(0, -1).toReversed()) {
    await expectAt(stop);
    await page.goBack();
  }
  expect(await counts(page)).toEqual(own);
  for (const stop of stops) {
    await page.goForward();
    await expectAt(stop);
  }
  await expect(page).toHaveTitle(/^Mine/);
  await expect(button(page, '64')).toHaveAttribute('aria-pressed', 'true');
});

test('a large medium is imported during a lesson, and waits through another and a reload', LONG, async ({ page }) => {
  await open(page, BARE);
  await button(page, 'Lessons').click();
  await firstLesson(page).click();
  const row = (j) => Array.from({ length: 120 }, (_, i) => Math.exp(Math.sin(i * i + j * j * j))).join();
  await importFile(page, 'rock.csv', Array.from({ length: 120 }, (_, j) => row(j)).join('\n'));
  await button(page, 'Use this medium').click();
  await expect(page).toHaveTitle(/^rock.csv/);
  await expect(page.getByRole('region', { name: 'Controls' })).toContainText('Given values');
  const imported = await counts(page);

  await button(page, 'Lessons').click();
  await firstLesson(page).click();
  await expect(page).toHaveURL(/#v1\./);
  await page.reload();
  await button(page, 'Your experiment').click();
  await expect(page).toHaveTitle(/^rock.csv/);
  expect(await counts(page)).toEqual(imported);
  await page.goBack();
  await expect(page.getByRole('region', { name: 'Lesson' })).toBeVisible();
  await page.goForward();
  await expect(page).toHaveTitle(/^rock.csv/);
  expect(await counts(page)).toEqual(imported);
});

test('with reduced motion a replay is a few slides', LONG, async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const [last] = await open(page, { ...SMALL, medium: { kind: 'blank' }, solvers: [{ kind: 'cg' }] });
  await button(page, 'Replay the solve').click();
  for (const slide of [1, 2]) {
    const name = `The error at step ${slide * Math.ceil(last / 10)}`;
    await expect(page.getByRole('img', { name, exact: true })).toBeVisible();
  }
  await button(page, 'Pause').click();
  await expect(button(page, 'Play')).toBeVisible();
});

test('an old result stands in for the same method, and for no other', async ({ page }) => {
  const [count] = await open(page, { ...BARE, solvers: [{ kind: 'cg' }, { kind: 'direct' }] });
  const endless = {
    mesh: { cells: [256, 256] },
    medium: { kind: 'clipped', contrast: 1e12 },
    tolerance: 1e-14,
  } as const;
  await page.goto(linkTo({ ...BARE, ...endless, maxIterations: 1e5, solvers: [{ kind: 'cg' }, { kind: 'jacobi' }] }));
  await expect(results(page)).toContainText('Jacobi');
  await expect(page.locator('[data-column=iterations].stale')).toHaveText([count.toLocaleString('en'), '']);
});
