// From one grid of values to a coarser one over the same rectangle.
import { choiceOption } from '../shared/options.ts';

/** Each mean is the arithmetic one, between a map and its inverse. */
const MEANS = {
  harmonic: { to: (value: number) => 1 / value, from: (value: number) => 1 / value },
  geometric: { to: Math.log, from: Math.exp },
  arithmetic: { to: Number, from: Number },
};

export type Mean = keyof typeof MEANS;

export const coarseningOption = (applies: (siblings: Record<string, unknown>) => boolean) =>
  choiceOption({
    label: 'Coarsening',
    help:
      'What a larger cell takes from those that it covers. The harmonic mean is exact for flow across layers, and the ' +
      'arithmetic one for flow along them; the geometric one suits a field with no direction.',
    choices: {
      sample: 'One sample',
      harmonic: 'Harmonic mean',
      geometric: 'Geometric mean',
      arithmetic: 'Arithmetic mean',
    },
    default: 'sample',
    applies,
  });

/** Along one axis, for each new cell: the first old cell that it covers, and the share of it that each of them fills. */
function overlaps(old: number, cells: number): { first: number; shares: number[] }[] {
  return Array.from({ length: cells }, (_, cell) => {
    const first = Math.floor((cell * old) / cells);
    const end = Math.ceil(((cell + 1) * old) / cells);
    const shareOf = (k: number) =>
      (Math.min((k + 1) * cells, (cell + 1) * old) - Math.max(k * cells, cell * old)) / old;
    return { first, shares: Array.from({ length: end - first }, (__, k) => shareOf(first + k)) };
  });
}

type Shape = readonly [nx: number, ny: number];

/** One value for each new cell, weighted by area. `given` has one value or two for each old cell. */
export function averaged(given: ArrayLike<number>, old: Shape, [nx, ny]: Shape, mean: Mean): Float64Array {
  const { to, from } = MEANS[mean];
  const perCell = given.length / (old[0] * old[1]);
  const columns = overlaps(old[0], nx);
  const values = new Float64Array(nx * ny);
  overlaps(old[1], ny).forEach((row, j) =>
    columns.forEach((column, i) => {
      let sum = 0;
      for (let b = 0; b < row.shares.length; b++) {
        const first = perCell * ((row.first + b) * old[0] + column.first);
        for (let k = 0; k < perCell * column.shares.length; k++) {
          sum += row.shares[b] * column.shares[Math.floor(k / perCell)] * to(given[first + k]);
        }
      }
      values[j * nx + i] = from(sum / perCell);
    }),
  );
  return values;
}
