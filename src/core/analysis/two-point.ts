// Two-point fluxes between cell centres. They are a flow that conserves mass, so their conductivity is never too high.
import type { Conductivity } from '../fem/elements.ts';
import type { Csr } from '../linalg/sparse.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Arena } from '../runtime/arena.ts';

/** A network between two sides, with each unknown's conductance to them. */
export interface Passage {
  matrix: Csr;
  inlet: Float64Array;
  outlet: Float64Array;
}

/** The axis along which the flow runs: 0 from the left, or 1 from the bottom. */
export type Axis = 0 | 1;

/**
 * One unknown for each cell. A cell takes the smaller conductivity of its two triangles, which keeps the bound.
 * The tensor's axes must be those of the grid.
 */
export function twoPointPassage(arena: Arena, grid: Grid, { alpha, anisotropy }: Conductivity, axis: Axis): Passage {
  const { nx, ny, hx, hy } = grid;
  const cells = nx * ny;
  const entries = 5 * cells - 2 * nx - 2 * ny;
  const starts = arena.i32(cells + 1);
  const indices = arena.i32(entries);
  const values = arena.f64(entries);
  const inlet = arena.f64(cells);
  const outlet = arena.f64(cells);
  const field = typeof anisotropy === 'number' ? undefined : [anisotropy.xx, anisotropy.yy];
  const shapes = [hy / hx, ((typeof anisotropy === 'number' ? anisotropy : 1) * hx) / hy];
  const conductivity = (triangle: number, along: Axis) => alpha[triangle] * (field ? field[along][triangle] : 1);
  /** Of half a cell, if it is square. */
  const resistance = (cell: number, along: Axis) =>
    0.5 / Math.min(conductivity(2 * cell, along), conductivity(2 * cell + 1, along));
  let at = 0;
  const join = (cell: number, other: number, along: Axis) => {
    const weight = shapes[along] / (resistance(cell, along) + resistance(other, along));
    indices[at] = other;
    values[at++] = -weight;
    return weight;
  };
  for (let j = 0, cell = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, cell++) {
      if ((axis ? j : i) === 0) inlet[cell] = shapes[axis] / resistance(cell, axis);
      if (axis ? j === ny - 1 : i === nx - 1) outlet[cell] = shapes[axis] / resistance(cell, axis);
      let sum = inlet[cell] + outlet[cell];
      if (j > 0) sum += join(cell, cell - nx, 1);
      if (i > 0) sum += join(cell, cell - 1, 0);
      const diagonalAt = at++;
      if (i < nx - 1) sum += join(cell, cell + 1, 0);
      if (j < ny - 1) sum += join(cell, cell + nx, 1);
      indices[diagonalAt] = cell;
      values[diagonalAt] = sum;
      starts[cell + 1] = at;
    }
  }
  return { matrix: { rows: cells, columns: cells, starts, indices, values }, inlet, outlet };
}
