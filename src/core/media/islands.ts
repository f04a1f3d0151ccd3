// The papers' four binary media. Each repeats one pattern in every coarse square.
import { citations } from '../shared/citations.ts';
import { contrast } from './contrast.ts';
import { byCell, defineMedium, type MediumContext } from './medium-kind.ts';

/** With fewer cells along a coarse square, a feature is narrower than a cell. */
const FEWEST_CELLS = 4;

/**
 * Repeats a pattern drawn on an 8 x 8 grid. An element belongs to the eighth in which its centroid lies,
 * which gives Van lent, Scheichl and Graham's counts for H = 4h.
 */
function repeated(isHigh: (x: number, y: number) => boolean) {
  return (options: { contrast: number }, { grid, coarse: { ratio }, note }: MediumContext<'grid' | 'coarse'>) => {
    if (ratio < FEWEST_CELLS) {
      note(
        `The mesh does not resolve the pattern: its features are H/4 wide, so with H = ${ratio}h they vanish, merge ` +
          'or change shape. Take a coarse ratio of 8 or a multiple.',
      );
    } else if (ratio > Math.min(grid.nx, grid.ny)) {
      note(
        `The pattern is cut off, and features may vanish: its coarse square of ${ratio} cells is larger than the mesh.`,
      );
    }
    const eighth = (index: number, offset: number) => Math.floor((8 * ((index % ratio) + offset)) / ratio);
    const at = (x: number, y: number) =>
      byCell(grid, (i, j) => (isHigh(eighth(i, x), eighth(j, y)) ? options.contrast : 1));
    if (grid.element === 'q1') return at(1 / 2, 1 / 2);
    const alpha = at(2 / 3, 1 / 3);
    const upper = at(1 / 3, 2 / 3);
    for (let triangle = 1; triangle < alpha.length; triangle += 2) alpha[triangle] = upper[triangle];
    return alpha;
  };
}

const within = (eighth: number, from: number, to: number) => eighth >= from && eighth < to;

export const interiorIslands = defineMedium({
  kind: 'interior-islands',
  label: 'Interior islands',
  summary: 'A square of side $H/4$ inside every coarse triangle, clear of its edges.',
  citation: citations.grahamScheichl,
  requires: ['grid', 'coarse'],
  options: { contrast },
  build: repeated((x, y) => (within(x, 5, 7) && within(y, 1, 3)) || (within(x, 1, 3) && within(y, 5, 7))),
});

export const diagonalIslands = defineMedium({
  kind: 'diagonal-islands',
  label: 'Diagonal islands',
  summary: 'A square of side $H/4$ across the diagonal of every coarse square.',
  citation: citations.vanLent,
  requires: ['grid', 'coarse'],
  options: { contrast },
  build: repeated((x, y) => within(x, 3, 5) && within(y, 3, 5)),
});

export const fineIslands = defineMedium({
  kind: 'fine-islands',
  label: 'Fine islands',
  summary: 'Every second cell of every second row: features as small as the mesh.',
  citation: citations.grahamScheichl,
  requires: ['grid'],
  options: { contrast },
  build: (options, { grid }) => byCell(grid, (i, j) => (i % 2 === 0 && j % 2 === 0 ? options.contrast : 1)),
});

export const lShapes = defineMedium({
  kind: 'l-shapes',
  label: 'L-shapes',
  summary: 'An L that touches two edges of a coarse triangle, so that no choice of edge data alone is flat on it.',
  citation: citations.vanLent,
  requires: ['grid', 'coarse'],
  options: { contrast },
  build: repeated((x, y) => (within(x, 2, 6) && within(y, 4, 6)) || (within(x, 2, 4) && within(y, 6, 8))),
});
