import { unzipSync } from 'fflate';
import { readFile } from 'node:fs/promises';
import { createRandom } from '../../src/core/shared/random.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import {
  alphaAt,
  BARE,
  button,
  counts,
  expect,
  importFile,
  LONG,
  NO_PLOTS,
  open,
  results,
  seriousFindings,
  setupOf,
  test,
  type,
} from './lab.ts';

const choose = async (page, menu, item) => {
  await button(page, new RegExp(`^${menu}:`))
    .last()
    .click();
  await page.getByRole('menuitemradio', { name: item }).click();
};

/** The worker that finds an experiment too large for a link has stored its parts before. */
async function reloadKept(page) {
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  await expect(page).toHaveURL(/#kept\./);
  await page.reload();
}

test('a formula is typeset as it is typed, gets its sliders, and keeps the last good run through a fault', async ({
  page,
}) => {
  await open(page, { ...BARE, solvers: [{ kind: 'jacobi' }] });
  await button(page, 'Blank, or a formula').click();
  const field = page.getByRole('textbox', { name: 'α', exact: true });
  await field.fill('');
  await field.pressSequentially('2 + c*(x > 1/2)');
  await expect(page.locator('.typeset .mfrac')).toBeVisible();
  await expect.poll(() => alphaAt(page, [0.8, 0.5])).toBe('3');
  await expect(field).toBeFocused();
  await page.getByRole('slider', { name: 'c', exact: true }).press('End');
  await expect.poll(() => alphaAt(page, [0.8, 0.5])).toBe('12');
  const good = await counts(page);

  await field.fill('2 + c*(x > <img src=x>');
  await expect(page.locator('.formula-field mark')).toHaveText('=');
  await type(page, 'α', 'x - 0.5');
  await expect(page.locator('.formula-field .danger')).toContainText(/positive.* at x = 0.02083, y = 0.01042/);
  await expect(field).toHaveValue('x - 0.5');
  await field.press('Escape');
  await type(page, 'c', '-2');
  await expect(page.getByRole('alert')).toContainText('With c = -2: α must be positive');
  expect(await counts(page)).toEqual(good);
  expect(setupOf(page)).toMatchObject({ medium: { alpha: '2 + c*(x > 1/2)' }, parameters: { c: 10 } });
  expect(await seriousFindings(page, '.sidebar')).toEqual([]);

  await button(page, 'Studies').click();
  await expect(button(page, 'Sweep: c')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Figures' }).getByRole('button')).toHaveCount(5);
});

test(
  'a click on a side sets its condition, the flows balance, and an exact solution gets its order',
  LONG,
  async ({ page }) => {
    await open(page, { ...BARE, medium: { kind: 'blank' }, solvers: [{ kind: 'direct' }] });
    for (const side of ['Left', 'Bottom', 'Top', 'Right']) {
      await button(page, `${side} side: value`).click();
      await choose(page, `${side} side`, side === 'Right' ? 'Flux' : 'No flow');
      if (side !== 'Right') await page.keyboard.press('Escape');
    }
    await expect(results(page)).toContainText('they add up to 1.');
    await type(page, 'Inflow q', '-1');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('status', { name: 'right' })).toHaveText('−1');
    await expect(page.getByRole('status', { name: 'sources' })).toHaveText('1');
    expect(setupOf(page).boundary).toEqual({ kind: 'sides', source: 1, right: { flux: -1 } });

    await button(page, 'Problem and stopping').click();
    await type(page, 'Exact solution', '-x^2/2');
    await button(page, 'Find its order').click();
    await expect(page.getByRole('row', { name: /^Order in L²/ })).toContainText(/(1\.9\d|2\.0\d){3}/);
  },
);

test('PERMY comes with PERMX, and the imported medium keeps its contrast through a reload', LONG, async ({ page }) => {
  await open(page, { ...BARE, boundary: { kind: 'left-to-right' }, solvers: [{ kind: 'direct' }] });
  const { uniform } = createRandom(1);
  const columns = Array.from({ length: 100 * 100 }, (_, cell) => (cell % 100 < 50 ? 1 : 100));
  const deck = `DIMENS\n100 100 1 /\nPERMX\n${columns.join('\n')} /\nPERMY\n${columns.map(() => 5 + 1e-4 * uniform()).join('\n')} /\n`;
  await importFile(page, 'rock.grdecl', deck);
  await expect(button(page, 'Vertical α: PERMY')).toBeVisible();
  await button(page, 'Use this medium').click();
  const [across, up] = ['Effective', 'Vertical'].map((word) =>
    page.getByRole('status', { name: `${word} conductivity` }),
  );
  await expect(across).toHaveText('1.98');
  await expect(up).toHaveText('5');
  await type(page, 'Contrast α̂', '3');
  await expect(across).toHaveText('1.5');
  await reloadKept(page);
  await expect(across).toHaveText('1.5');
  await button(page, 'Contrast α̂: back to its own').click();
  await expect(up).toHaveText('5');
});

test(
  'an exported basis is loaded beside its original, gives the same count, and survives a reload',
  LONG,
  async ({ page }) => {
    const [count] = await open(page, {
      mesh: { cells: [64, 64] },
      medium: { kind: 'log-normal' },
      view: NO_PLOTS,
      solvers: [{ kind: 'schwarz', correction: 'hybrid' }],
    });
    await button(page, 'Export').click();
    const download = page.waitForEvent('download');
    await button(page, /Matrix Market/).click();
    const files = unzipSync(await readFile(await (await download).path()));
    await page.keyboard.press('Escape');
    await importFile(page, 'load.mtx', '%%MatrixMarket matrix array real general\n1 1\n1\n');
    await expect(page.getByRole('alert')).toContainText('3969 unknowns');
    await importFile(page, '<b>$x$.mtx', Buffer.from(files['coarse-basis.mtx']));
    await expect.poll(() => counts(page)).toEqual([count, count]);
    await expect(page.getByRole('img', { name: 'Basis function of Own basis' })).toBeVisible();
    await reloadKept(page);
    await expect.poll(() => counts(page)).toEqual([count, count]);
  },
);

test('dragging a function level across an island brings its energy and the count down', LONG, async ({ page }) => {
  const method = {
    kind: 'schwarz',
    coarseSpace: { kind: 'multiscale', edges: 'linear' },
    subdomains: { kind: 'extended-cells', layers: 1 },
  } as const;
  const [before] = await open(page, {
    mesh: { cells: [64, 64] },
    medium: { kind: 'diagonal-islands', contrast: 1e4 },
    solvers: [method],
    view: { ...NO_PLOTS, stage: 'edges' },
  });
  await button(page, /^↙/).click();
  await button(page, 'All like it').click();
  const [from, to] = await Promise.all(
    [3, 5].map(async (k) => (await page.getByRole('slider', { name: `Value ${k}` }).boundingBox())!),
  );
  await page.mouse.move(from.x + 5, from.y + 20);
  await page.mouse.down();
  await page.mouse.move(to.x + 5, from.y + 22, { steps: 6 });
  await page.mouse.up();
  await expect(page.getByRole('status', { name: 'Energy' })).toHaveText(/^\d(\.\d+)?$/);
  await button(page, 'Compare').click();
  await expect.poll(async () => (await counts(page)).map((count) => Math.sign(count - before))).toEqual([-1, 0]);
  expect(await seriousFindings(page, '.stage')).toEqual([]);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  await expect.poll(() => setupOf(page).solvers).toEqual(parseSetup({ solvers: [method] }).solvers);
});
