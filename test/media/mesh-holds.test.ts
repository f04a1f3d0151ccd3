// The medium that is solved is the one that was meant, or a note says how it differs.
import { describe, expect, test } from 'vitest';
import { piecesOf } from '../../src/core/media/pieces.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { redrawNotes } from '../../src/experiment/setup/redraw-notes.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { tables } from '../../src/papers/registry.ts';
import { shelves } from '../../src/ui/pages/gallery/examples.ts';
import { startOf } from '../../src/ui/pages/lessons/script/lesson.ts';
import { changed } from '../../src/ui/pages/lessons/script/paths.ts';
import { lessons } from '../../src/ui/pages/lessons/registry.ts';
import { runs, solution } from '../support/lab.ts';

const on = (nx, more = {}, ny = nx) => ({
  mesh: { cells: [nx, ny] },
  medium: { kind: 'blank' },
  solvers: [{ kind: 'direct' }],
  ...more,
});
const notesOf = (input) => buildMedium(parseSetup(input)).notes.join(' ');
const cellsOf = (input) => buildMedium(parseSetup(input)).alpha.filter((_, triangle) => triangle % 2 === 0);
const pointsOf = (...flat) => flat.flatMap((x, k) => (k % 2 ? [] : [[x, flat[k + 1]]]));

const { uniform } = createRandom(5);
const integer = (from, to) => from + Math.floor(uniform() * (to - from + 1));

/** The pieces of the chosen cells by flood fill, as lists of (i, j). */
function pieces(values, nx, chosen, byCorners) {
  const left = new Set([...values.keys()].filter((cell) => chosen(values[cell])));
  const steps = pointsOf(1, 0, -1, 0, 0, 1, 0, -1, ...(byCorners ? [1, 1, 1, -1, -1, 1, -1, -1] : []));
  const found = [];
  for (const start of left) {
    left.delete(start);
    const piece = [[start % nx, Math.floor(start / nx)]];
    for (const [i, j] of piece) {
      for (const [x, y] of steps.map(([di, dj]) => [i + di, j + dj])) {
        if (x >= 0 && x < nx && left.delete(y * nx + x)) piece.push([x, y]);
      }
    }
    found.push(piece);
  }
  return found;
}

/** Whether unpainted cells lead from the left side to the right. */
const isOpen = (input, byCorners) => {
  const [nx] = input.mesh.cells;
  return pieces(cellsOf(input), nx, (value) => value === 1, byCorners).some((piece) =>
    [0, nx - 1].every((side) => piece.some(([i]) => i === side)),
  );
};

/** The outflow on the unit square, where α = 1 along the right side. */
async function flowOf(input) {
  const [n] = input.mesh.cells;
  const u = await solution({ ...input, boundary: { kind: 'left-to-right' } });
  let flow = 0;
  for (let j = 0; j <= n; j++) flow += u[j * (n + 1) + n - 1] * (j % n ? 1 : 0.5);
  return flow;
}

describe('a wall', () => {
  // In series, k = 1 / (1 - h + h / α).
  test.each([
    ['slanted', { points: pointsOf(20, 0, 23, 39) }],
    ['slanted and connected', { points: pointsOf(20, 0, 23, 39), connected: true }],
    ['as a box from a finer mesh', { tool: 'box', points: pointsOf(60, 0, 60, 119), cells: [120, 120] }],
    ['as a brush from a finer mesh', { points: pointsOf(40, 0, 44, 79), cells: [80, 80] }],
  ])('holds, %s', async (_, stroke) => {
    const share = (await flowOf(on(40, { paint: [{ ...stroke, value: 1e-6 }] }))) * (39 / 40 + 1e6 / 40);
    expect(share).toBeGreaterThan(0.85);
    expect(share).toBeLessThan(1.15);
  });

  test.each([true, undefined])('holds at any slant and width on any mesh, with connected: %s', (connected) => {
    for (let trial = 0; trial < 200; trial++) {
      const [drawnX, drawnY] = [integer(40, 130), integer(40, 130)];
      const x = () => integer(drawnX >> 2, (3 * drawnX) >> 2);
      const points = pointsOf(x(), 0, x(), integer(1, drawnY - 2), x(), drawnY - 1);
      const stroke = { points, width: integer(1, 5), value: 1e-6, cells: [drawnX, drawnY], connected };
      const input = on(integer(12, 90), { paint: [stroke] }, integer(12, 90));
      expect(isOpen(input, true), JSON.stringify(input)).toBe(false);
    }
  });

  test('that is not connected keeps its cells inside the domain, and a note names the key', () => {
    const stroke = { points: pointsOf(2, 2, 9, 9), value: 1e-3 };
    const count = (input) => cellsOf(input).filter((value) => value < 1).length;
    const [plain, joined] = [stroke, { ...stroke, connected: true }].map((each) => on(16, { paint: [each] }));
    expect([count(plain), count(joined)]).toEqual([8, 15]);
    expect([notesOf(plain), notesOf(joined)]).toEqual([expect.stringContaining('"connected": true'), '']);
    expect(notesOf(on(16, { paint: [{ ...stroke, value: 'high' }] }))).toBe('');
    expect(decodeLink(encodeLink(parseSetup(joined))).paint[0].connected).toBe(true);
  });
});

describe('a fill', () => {
  test.each([true, undefined])('stays inside its outline on a coarser mesh, with connected: %s', (connected) => {
    const cells = [120, 120];
    for (let trial = 0; trial < 200; trial++) {
      const [low, high, lean] = [integer(20, 35), integer(80, 95), integer(0, 1) * integer(0, 9)];
      const corners = pointsOf(low, low, high, low + lean, high - lean, high, low, high, low, low);
      const paths = trial % 2 ? [corners] : [0, 1, 2, 3].map((k) => corners.slice(k, k + 2));
      const outline = paths.map((points) => ({ points, cells, connected }));
      // Pressed right beside the outline.
      const fill = { tool: 'fill', value: 7, points: [[low + 1, 60]], cells };
      const n = integer(24, 119);
      const input = on(n, { paint: [...outline, fill] });
      const share = cellsOf(input).filter((value) => value === 7).length / n ** 2;
      const area = ((high - low) * (high - low - lean)) / 120 ** 2;
      expect(Math.abs(share - area), JSON.stringify(input)).toBeLessThan(3 / n);
    }
  });

  test('paints nothing, and says so, if its outline has closed up', () => {
    const cells = [64, 64];
    const outline = { points: pointsOf(30, 30, 33, 30, 33, 33, 30, 33, 30, 30), cells };
    const input = on(8, { paint: [outline, { tool: 'fill', value: 7, points: [[31, 31]], cells }] });
    expect(cellsOf(input)).not.toContain(7);
    expect(notesOf(input)).toMatch(/Nothing is painted by stroke 2/);
  });
});

test.each([
  [64, { count: 2, thickness: 0.05 }],
  [48, { count: 1, thickness: 0.02, seed: 4 }],
  [64, { count: 8, connected: true }],
  [96, { count: 5, thickness: 0.05, seed: 9, connected: true }],
])('on %i² cells, each channel of %j is one piece', (n, options) => {
  const input = on(n, { medium: { kind: 'channels', ...options } });
  expect(pieces(cellsOf(input), n, (value) => value > 1, false)).toHaveLength(options.count);
});

test('pieces are counted as a flood fill counts them', () => {
  for (let trial = 0; trial < 100; trial++) {
    const [nx, ny] = [integer(1, 12), integer(1, 12)];
    const labels = Uint8Array.from({ length: nx * ny }, () => integer(0, 1 + (trial % 2)));
    const expected = [0, 1, 2].map((label) => pieces(labels, nx, (value) => value === label, label > 0).length);
    expect(piecesOf(labels, [nx, ny]).split(',', 3).map(Number)).toEqual(expected);
  }
});

test.each([
  [50, 0.25],
  [50, 0.29],
  [10, 0.35],
])('on %i² cells, wells at %d from each side are mirror images', async (n, x) => {
  const wells = [x, 1 - x].map((at, k) => ({ at: [at, 0.5], rate: k ? -1 : 1 }));
  const [{ solution: u }] = await runs(on(n, { wells, boundary: { kind: 'dirichlet', source: 0 } }));
  expect(u.max).toBeCloseTo(-u.min, 10);
});

describe('notes', () => {
  const medium = (kind, options = {}) => ({ medium: { kind, ...options } });
  const box = (...flat) => ({ tool: 'box', points: pointsOf(...flat), cells: [64, 64] });
  const stripe = (width) => Array.from({ length: 32 * 32 }, (_, k) => (k % 32 >= 8 && k % 32 < 8 + width ? 1e-4 : 1));
  const wells = (...flat) => ({ wells: pointsOf(...flat).map((at) => ({ at, rate: 1 })) });
  const q1 = (width, anisotropy = 1) => ({ mesh: { cells: [16, 16], size: [width, 1], element: 'q1' }, anisotropy });

  test.each([
    [medium('layers', { count: 32 }), /32 layers across 16 cells, some vanish/],
    [medium('checkerboard', { count: 11 }), /twice as wide/],
    [medium('channels', { count: 40 }), /channels: some vanish/],
    [medium('channels', { count: 4, thickness: 0.9 }), /channels: some merge/],
    [{ ...medium('channels', { contrast: 1e-4 }), mesh: { cells: [64, 64] } }, /"connected"/],
    [{ ...medium('l-shapes'), coarseMesh: { ratio: 2 } }, /H = 2h/],
    [{ ...medium('diagonal-islands'), coarseMesh: { ratio: 64 } }, /cut off/],
    [{ ...medium('periodic'), coarseMesh: { ratio: 2 } }, /core vanishes/],
    [{ ...medium('log-uniform'), mesh: { cells: [10, 10] } }, /inclusions/],
    [medium('clipped', { correlationLength: 0.01 }), /less than half a cell/],
    [medium('values', { values: stripe(1), shape: [32, 32] }), /32 × 32 given values/],
    [{ paint: [box(20, 0, 20, 63)] }, /stroke 1: paint that is thinner/],
    [{ paint: [box(8, 8, 23, 23), box(25, 8, 40, 23)] }, /strokes merge/],
    [{ paint: [box(24, 0, 31, 31), box(24, 33, 31, 63)] }, /gaps vanish/],
    [{ paint: [{ points: [[40, 3]] }] }, /outside the mesh/],
    [wells(0.5, 0.5, 0.01, 0.5), /no effect. Move well 2 /],
    [wells(0.5, 0.5, 0.51, 0.5), /wells 1 and 2/],
    [q1(1.5), /maximum principle/],
    [q1(1, 0.4), /maximum principle/],
  ])('unresolved case %# has one', (more, words) => expect(notesOf(on(16, more))).toMatch(words));

  test.each([
    medium('layers', { count: 16 }),
    medium('values', { values: stripe(6), shape: [32, 32] }),
    { paint: [box(8, 8, 23, 23), box(32, 8, 47, 23)] },
    { ...wells(0.5, 0), boundary: { kind: 'left-to-right' } },
    q1(Math.SQRT2),
    q1(10, 0.01),
  ])('healthy case %# has none', (more) => expect(notesOf(on(16, more))).toBe(''));

  test('u goes negative beside a source on stretched Q1 cells, and not at the limit', async () => {
    const least = async (width) => {
      const input = on(16, { ...q1(width), ...wells(0.5, 0.5), boundary: { kind: 'dirichlet', source: 0 } });
      return (await runs(input))[0].solution.min;
    };
    expect(await least(Math.SQRT2)).toBe(0);
    expect(await least(20)).toBeLessThan(0);
  });

  test('ASMG names strong anisotropy, and the method that it recommends copes', async () => {
    const solvers = [{ kind: 'asmg' }, { kind: 'amg' }];
    const [asmg, amg] = await runs(on(32, { ...medium('l-shapes'), anisotropy: 1e-4, maxIterations: 30, solvers }));
    expect(asmg.notes.join()).toMatch(/anisotropy.*\(amg\)/);
    expect(amg.status).toBe('converged');
  });

  test.each([
    ['log-normal', 'cells', [16, 32], 1],
    ['log-uniform', 'cells', [16, 32], 1],
    ['clipped', 'correlationLength', [0.2, 0.4], 1],
    ['periodic', 'ratio', [4, 8], 1],
    ['clipped', 'correlationLength', [0.02, 0.05], 0],
    ['clipped', 'contrast', [1, 10], 0],
    ['channels', 'cells', [16, 32], 0],
  ])('%s swept over %s %j is said to be redrawn %i times', (kind, parameter, values, count) => {
    expect(redrawNotes(parseSetup({ ...medium(kind), study: { parameter, values } }))).toHaveLength(count);
  });

  test('the default, the gallery, the lessons and the papers have none, but for the one turned tensor', () => {
    const steps = lessons.flatMap((lesson) =>
      lesson.steps.flatMap(({ task }, k) => [startOf(lesson, k), changed(startOf(lesson, k), task.set)]),
    );
    const papers = tables.flatMap(({ cells }) => cells.map(({ setup }) => setup));
    const setups = [{}, ...shelves.flatMap(({ examples }) => examples), ...steps, ...papers].map(parseSetup);
    const small = setups.filter(({ mesh }) => mesh.cells[0] <= 128);
    const distinct = new Map(small.map((setup) => [JSON.stringify({ ...setup, solvers: 0, view: 0 }), setup]));
    expect([...distinct.values()].flatMap((setup) => [...buildMedium(setup).notes, ...redrawNotes(setup)])).toEqual([
      expect.stringMatching(/^With this tensor/),
    ]);
  });
});
