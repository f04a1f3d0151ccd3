// Solves in every piece at once, with some values held: the primal ones, or one node of a piece that floats.
import { inRuns } from '../../decomposition/component-work.ts';
import { largestPiece, pieceGrain, startsOf, type Tearing } from '../../decomposition/tearing.ts';
import type { PieceFactors } from '../../generated/kernels.ts';
import { allocatePattern, csrOf, withValues, type Csr, type SparseRow } from '../../linalg/sparse.ts';
import { Arena } from '../../runtime/arena.ts';
import { inStage, type Steps } from '../../shared/steps.ts';

/** What a torn place is, unless it is a coarse unknown, which has a number from 0. */
export const DUAL = -2;
export const PINNED = -1;

export interface PieceSolver {
  factors: PieceFactors;
  /** Passes the loads, which it overwrites, on to the held values. They are then in `reduced`, in the factors' order. */
  reduce: (loads: Float64Array) => void;
  reduced: Float64Array;
  /** The torn vector with these coarse values and the loads that were last reduced. */
  expand: (coarse: Float64Array, w: Float64Array) => void;
}

/** `basis` has the rows of T, for w = T w̃, that are not the identity's. */
export function* pieceSolver(arena: Arena, { parts }: Tearing, roles: Int32Array, basis: Csr): Steps<PieceSolver> {
  const { kernels, threads } = arena;
  const { pieceStarts } = parts;
  const count = pieceStarts.length - 1;
  const [positions, coarseOf] = [0, 1].map(() => arena.i32(roles.length));
  const primalCounts = arena.i32(count);
  const entries = new Float64Array(count);
  for (let piece = 0; piece < count; piece++) {
    const first = pieceStarts[piece];
    let next = 0;
    for (const isDual of [false, true]) {
      if (isDual) primalCounts[piece] = next;
      for (let place = first; place < pieceStarts[piece + 1]; place++) {
        if ((roles[place] === DUAL) !== isDual) continue;
        coarseOf[first + next] = roles[place];
        positions[place] = next++;
      }
    }
    entries[piece] = (next * (next + 1)) / 2;
  }
  const factorStarts = startsOf(arena, entries);
  const factors = {
    pieceStarts,
    positions,
    primalCounts,
    coarseOf,
    factorStarts,
    factors: arena.uncleared.f64(factorStarts[count]),
  };

  const side = largestPiece(parts);
  const scratch = arena.child();
  const work = scratch.uncleared.f64(threads * side * side);
  const runs = inRuns(arena, count, side, (first, some, grain) =>
    kernels.factorPieces(some, grain, first, parts, basis, factors, work, side * side),
  );
  yield* inStage('Factorising the Schur complements', runs);
  scratch.release();

  const reduced = arena.f64(roles.length);
  const grain = pieceGrain(parts);
  return {
    factors,
    reduced,
    reduce: (loads) => kernels.reduceToPrimal(count, grain, basis, factors, loads, reduced),
    expand: (coarse, w) => kernels.expandFromPrimal(count, grain, basis, factors, coarse, reduced, w),
  };
}

/** A square matrix with entries in a few rows only. */
export function sparseRows(arena: Arena, size: number, rows: Map<number, SparseRow>): Csr {
  const starts = arena.i32(size + 1);
  for (const [row, { indices }] of rows) starts[row + 1] = indices.length;
  const matrix = withValues(arena, allocatePattern(arena, starts, size));
  for (const [row, { indices, values }] of rows) {
    matrix.indices.set(indices, starts[row]);
    matrix.values.set(values, starts[row]);
  }
  return matrix;
}

/** Adds up the pieces' small symmetric matrices, each on its own coarse unknowns. */
export function coarseMatrix(
  arena: Arena,
  size: number,
  unknownsOf: ArrayLike<number>[],
  entry: (piece: number, i: number, j: number) => number,
): Csr {
  const rows = Array.from({ length: size }, () => new Map<number, number>());
  unknownsOf.forEach((unknowns, piece) => {
    for (let i = 0; i < unknowns.length; i++) {
      const row = rows[unknowns[i]];
      for (let j = 0; j < unknowns.length; j++) {
        row.set(unknowns[j], (row.get(unknowns[j]) ?? 0) + entry(piece, Math.max(i, j), Math.min(i, j)));
      }
    }
  });
  return csrOf(
    arena,
    rows.map((row) => ({ indices: [...row.keys()], values: [...row.values()] })),
    size,
  );
}
