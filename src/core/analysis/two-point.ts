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

/** One unknown for each cell. A cell takes the smaller α of its two triangles, which keeps the bound. */
export function twoPointPassage(arena: Arena, { nx, ny, hx, hy }: Grid, { alpha, anisotropy }: Conductivity): Passage {
  const cells = nx * ny;
  const entries = 5 * cells - 2 * nx - 2 * ny;
  const starts = arena.i32(cells + 1);
  const indices = arena.i32(entries);
  const values = arena.f64(entries);
  const inlet = arena.f64(cells);
  const outlet = arena.f64(cells);
  const across = hy / hx;
  const upward = (anisotropy * hx) / hy;
  /** Of half a cell, if it is square. */
  const resistance = (cell: number) => 0.5 / Math.min(alpha[2 * cell], alpha[2 * cell + 1]);

  let at = 0;
  const join = (cell: number, other: number, shape: number) => {
    const weight = shape / (resistance(cell) + resistance(other));
    indices[at] = other;
    values[at++] = -weight;
    return weight;
  };
  for (let j = 0, cell = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, cell++) {
      if (i === 0) inlet[cell] = across / resistance(cell);
      if (i === nx - 1) outlet[cell] = across / resistance(cell);
      let sum = inlet[cell] + outlet[cell];
      if (j > 0) sum += join(cell, cell - nx, upward);
      if (i > 0) sum += join(cell, cell - 1, across);
      const diagonalAt = at++;
      if (i < nx - 1) sum += join(cell, cell + 1, across);
      if (j < ny - 1) sum += join(cell, cell + nx, upward);
      indices[diagonalAt] = cell;
      values[diagonalAt] = sum;
      starts[cell + 1] = at;
    }
  }
  return { matrix: { rows: cells, columns: cells, starts, indices, values }, inlet, outlet };
}
