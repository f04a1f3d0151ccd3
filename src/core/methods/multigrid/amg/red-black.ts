import type { FivePoint } from '../../../linalg/operator.ts';
import { allocatePattern, withValues, type Csr } from '../../../linalg/sparse.ts';
import { GRAIN, type LinearMap } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';

const gridOf = ({ far, diagonals }: FivePoint) => {
  const size = diagonals.length / 3;
  return { size, rows: size / far, grain: Math.ceil(GRAIN / far), half: Math.ceil(size / 2) };
};

/** The Schur complement on the black squares of a checkerboard, in which no two red unknowns are coupled. */
export function blackComplement(arena: Arena, band: FivePoint): Csr {
  const { size, rows, grain, half } = gridOf(band);
  const starts = arena.i32(half + 1);
  const counting = { rows: half, columns: half, starts, indices: starts, values: band.diagonals };
  arena.kernels.formSchur(rows, grain, size, band.far, band.diagonals, 1, counting);
  const S = withValues(arena, allocatePattern(arena, starts, half));
  arena.kernels.formSchur(rows, grain, size, band.far, band.diagonals, 0, S);
  return S;
}

/** Turns an approximate inverse of that complement into one of the whole matrix, with the same condition number. */
export function withRedEliminated(arena: Arena, band: FivePoint, solveBlack: LinearMap): LinearMap {
  const { kernels } = arena;
  const { far, diagonals } = band;
  const { size, rows, grain, half } = gridOf(band);
  const load = arena.f64(half);
  const values = arena.f64(half);
  return (r, z) => {
    kernels.divideRed(rows, grain, far, diagonals, r, values);
    kernels.reduceToBlack(rows, grain, size, far, diagonals, r, values, load);
    solveBlack(load, values);
    kernels.expandFromBlack(rows, grain, size, far, diagonals, r, values, z);
  };
}

export const isBlack = ({ far }: FivePoint, unknown: number) => ((unknown % far) + Math.floor(unknown / far)) % 2 === 0;
