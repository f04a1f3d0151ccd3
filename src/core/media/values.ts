import { z } from 'zod';
import type { Grid } from '../mesh/grid.ts';
import { ALPHA_LIMITS, byCell, defineMedium } from './medium-kind.ts';
import { piecesOf } from './pieces.ts';

/** One pass and one complaint, where a schema for each of a million entries would give a million. */
const positiveList = z.custom<number[]>().superRefine((list: unknown, context) => {
  if (!Array.isArray(list)) return context.addIssue({ code: 'custom', message: 'must be a list of numbers' });
  const { min, max } = ALPHA_LIMITS;
  // A callback would box each number.
  let at = 0;
  while (at < list.length && typeof list[at] === 'number' && list[at] >= min && list[at] <= max) at++;
  if (at < list.length)
    context.addIssue({ code: 'custom', path: [at], message: `must be a positive number from ${min} to ${max}` });
});

/** Each triangle of the mesh takes the value of the given triangle that holds its centroid. */
function sampleTriangles(given: number[], nx: number, ny: number, grid: Grid): Float64Array {
  return new Float64Array(2 * grid.nx * grid.ny).map((_, triangle) => {
    const cell = triangle >> 1;
    const upper = triangle & 1;
    const x = (((cell % grid.nx) + (2 - upper) / 3) * nx) / grid.nx;
    const y = ((Math.floor(cell / grid.nx) + (1 + upper) / 3) * ny) / grid.ny;
    return given[2 * (Math.floor(y) * nx + Math.floor(x)) + Number(y % 1 > x % 1)];
  });
}

/** Each cell of the mesh takes the value of the given cell that holds its centre. */
function sampleCells(given: number[], nx: number, ny: number, grid: Grid): Float64Array {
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
function losesFeatures(given: number[], nx: number, ny: number, alpha: Float64Array, grid: Grid): boolean {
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

export const values = defineMedium({
  kind: 'values',
  label: 'Given values',
  summary:
    'One value for each cell, or for each triangle, x fastest from the bottom left. ' +
    'With `shape`, the values lie on a grid of their own, which the mesh samples at the centres of its cells or triangles.',
  requires: ['grid'],
  options: {
    values: positiveList,
    shape: z.tuple([z.int().min(1), z.int().min(1)]).optional(),
    /** Where the values came from, such as a file's name. */
    name: z.string().max(300).optional(),
  },
  refusal(options, { grid }) {
    const [nx, ny] = options.shape ?? [grid.nx, grid.ny];
    const count = options.values.length;
    if (count === nx * ny || count === 2 * nx * ny) return undefined;
    return `medium.values has ${count} values, but ${nx} × ${ny} cells need ${nx * ny}`;
  },
  build(options, { grid, note }) {
    const [nx, ny] = options.shape ?? [grid.nx, grid.ny];
    const sample = options.values.length === nx * ny ? sampleCells : sampleTriangles;
    const alpha = sample(options.values, nx, ny, grid);
    if (nx <= grid.nx && ny <= grid.ny) return alpha;
    const key = [nx, ny, grid.nx, grid.ny].join();
    const known = compared.get(options.values);
    const loses = known?.key === key ? known.loses : losesFeatures(options.values, nx, ny, alpha, grid);
    compared.set(options.values, { key, loses });
    if (loses) {
      note(`The mesh does not resolve the ${nx} × ${ny} given values: features vanish, merge or break up.`);
    }
    return alpha;
  },
});
