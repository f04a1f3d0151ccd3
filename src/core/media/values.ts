import { z } from 'zod';
import type { Grid } from '../mesh/grid.ts';
import { numberList } from '../shared/lists.ts';
import type { Values } from '../shared/options.ts';
import { averaged, coarseningOption } from './averaging.ts';
import { optionalContrast, stretched } from './contrast.ts';
import { ALPHA_LIMITS, byCell, defineMedium } from './medium-kind.ts';
import { piecesOf } from './pieces.ts';

const positiveList = numberList(ALPHA_LIMITS, `a positive number from ${ALPHA_LIMITS.min} to ${ALPHA_LIMITS.max}`);

/** Each triangle of the mesh takes the value of the given triangle that holds its centroid. */
function sampleTriangles(given: ArrayLike<number>, nx: number, ny: number, grid: Grid): Float64Array {
  return new Float64Array(2 * grid.nx * grid.ny).map((_, triangle) => {
    const cell = triangle >> 1;
    const upper = triangle & 1;
    const x = (((cell % grid.nx) + (2 - upper) / 3) * nx) / grid.nx;
    const y = ((Math.floor(cell / grid.nx) + (1 + upper) / 3) * ny) / grid.ny;
    return given[2 * (Math.floor(y) * nx + Math.floor(x)) + Number(y % 1 > x % 1)];
  });
}

/** Each cell of the mesh takes the value of the given cell that holds its centre. */
function sampleCells(given: ArrayLike<number>, nx: number, ny: number, grid: Grid): Float64Array {
  const column = (i: number) => Math.floor(((i + 0.5) * nx) / grid.nx);
  const row = (j: number) => Math.floor(((j + 0.5) * ny) / grid.ny);
  return byCell(grid, (i, j) => given[row(j) * nx + column(i)]);
}

/** The pieces formed by the cells above a level. Of two triangles, the lower speaks for its cell. */
function piecesAbove(level: number, field: ArrayLike<number>, nx: number, ny: number): string {
  const labels = new Uint8Array(nx * ny);
  const stride = field.length / labels.length;
  for (let cell = 0; cell < labels.length; cell++) labels[cell] = field[stride * cell] > level ? 1 : 0;
  return piecesOf(labels, [nx, ny]);
}

/** Whether sampling changes the pieces at a third or two thirds of the range of log α. */
function losesFeatures(given: ArrayLike<number>, nx: number, ny: number, alpha: Float64Array, grid: Grid): boolean {
  let min = Infinity;
  let max = 0;
  for (let k = 0; k < given.length; k++) {
    min = Math.min(min, given[k]);
    max = Math.max(max, given[k]);
  }
  return [1 / 3, 2 / 3]
    .map((share) => min * (max / min) ** share)
    .some((level) => piecesAbove(level, given, nx, ny) !== piecesAbove(level, alpha, grid.nx, grid.ny));
}

// Painting builds the medium again from the same list, and reuses its last comparison.
const compared = new WeakMap<number[], { key: string; loses: boolean }>();

const options = {
  values: positiveList,
  /** The vertical conductivity, laid out in the same way. `values` is then the horizontal one. */
  vertical: positiveList.optional(),
  shape: z.tuple([z.int().min(1), z.int().min(1)]).optional(),
  /** Where the values came from, such as a file's name. */
  name: z.string().max(300).optional(),
  contrast: optionalContrast,
  coarsening: coarseningOption(({ shape }) => shape !== undefined),
};

type Given = Values<typeof options>;

const shapeOf = ({ shape }: Given, grid: Grid) => shape ?? ([grid.nx, grid.ny] as const);

/** On each triangle of the mesh. */
function onMesh(list: ArrayLike<number>, given: Given, grid: Grid): Float64Array {
  const [nx, ny] = shapeOf(given, grid);
  if (given.coarsening === 'sample' || (nx <= grid.nx && ny <= grid.ny)) {
    return (list.length === nx * ny ? sampleCells : sampleTriangles)(list, nx, ny, grid);
  }
  const means = averaged(list, [nx, ny], [grid.nx, grid.ny], given.coarsening);
  return byCell(grid, (i, j) => means[j * grid.nx + i]);
}

/** The contrast is that of the given values, before any are averaged. */
const horizontalOf = ({ values, contrast }: Given, note: (text: string) => void): ArrayLike<number> =>
  contrast === undefined ? values : stretched(Float64Array.from(values), contrast, note);

export const values = defineMedium({
  kind: 'values',
  label: 'Given values',
  summary:
    'One value for each cell, or for each triangle, x fastest from the bottom left. ' +
    'With `shape`, the values lie on a grid of their own, which the mesh samples at the centres of its cells or triangles. ' +
    'With `vertical`, a second such list, they are the horizontal conductivity.',
  requires: ['grid'],
  options,
  refusal(given, { grid }) {
    const [nx, ny] = shapeOf(given, grid);
    const count = given.values.length;
    if (count !== nx * ny && count !== 2 * nx * ny) {
      return `medium.values has ${count} values, but ${nx} × ${ny} cells need ${nx * ny}`;
    }
    const vertical = given.vertical?.length ?? count;
    return vertical === count ? undefined : `medium.vertical has ${vertical} values, but medium.values has ${count}`;
  },
  build(given, { grid, note }) {
    const [nx, ny] = shapeOf(given, grid);
    const list = horizontalOf(given, note);
    const alpha = onMesh(list, given, grid);
    if (nx <= grid.nx && ny <= grid.ny) return alpha;
    const key = [nx, ny, grid.nx, grid.ny, given.contrast, given.coarsening].join();
    const known = compared.get(given.values);
    const loses = known?.key === key ? known.loses : losesFeatures(list, nx, ny, alpha, grid);
    compared.set(given.values, { key, loses });
    if (loses) {
      note(`The mesh does not resolve the ${nx} × ${ny} given values: features vanish, merge or break up.`);
    }
    return alpha;
  },
  ratios(given, { grid }) {
    const { values: own, vertical } = given;
    if (!vertical) return undefined;
    // A contrast leaves each cell its ratio.
    const horizontal = horizontalOf(given, () => {});
    const upward = vertical.map((value, k) => value * (horizontal[k] / own[k]));
    const alpha = onMesh(horizontal, given, grid);
    return onMesh(upward, given, grid).map((value, triangle) => value / alpha[triangle]);
  },
});
