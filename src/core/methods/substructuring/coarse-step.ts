// The three coarse solvers. Their bases agree on the interface, where they are the hats Φ: only the matrix differs.
import { coarseHats, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import type { Problem } from '../../fem/problem.ts';
import { factorise } from '../../linalg/cholesky.ts';
import { tripleProduct } from '../../linalg/galerkin.ts';
import { diagonalOf, multiply, multiplyAdd, submatrix, transpose, type Csr } from '../../linalg/sparse.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import type { Arena } from '../../runtime/arena.ts';
import { rangeOf } from '../../shared/range.ts';
import type { Steps } from '../../shared/steps.ts';
import { restrictionOf, type CoarseSolve } from '../coarse-spaces/coarse-basis.ts';
import { multiscaleFunctions } from '../coarse-spaces/multiscale.ts';
import type { InterfaceSystem } from './schur-complement.ts';

export type CoarseSolver = 'multiscale' | 'bilinear' | 'linear';

export interface CoarseStep extends CoarseSolve {
  dimension: number;
  /** z = Φ A₀⁻¹ Φᵀ r, and then r -= S z. */
  take: (r: Float64Array, z: Float64Array) => void;
}

function identity(arena: Arena, size: number): Csr {
  const starts = arena.i32(size + 1);
  for (let row = 0; row <= size; row++) starts[row] = row;
  return { rows: size, columns: size, starts, indices: starts.subarray(0, size), values: arena.f64(size).fill(1) };
}

/** Undefined if no coarse vertex is free. */
export function* coarseStep(
  arena: Arena,
  problem: Problem,
  squares: GridGeometry,
  system: InterfaceSystem,
  kind: CoarseSolver,
): Steps<CoarseStep | undefined> {
  const scratch = arena.child();
  const anchors = vertexAnchors(squares);
  const harmonic = yield* multiscaleFunctions(kind === 'multiscale' ? arena : scratch, problem, squares, 'linear');
  const coarse = { ...squares.coarse, shape: kind === 'linear' ? 'triangles' : 'squares' } as const;
  const basis = { functions: kind === 'multiscale' ? harmonic : coarseHats(arena, { ...squares, coarse }), anchors };
  const R = restrictionOf(arena, problem, basis);
  if (R.rows === 0) {
    scratch.release();
    return undefined;
  }
  const P = transpose(arena, R);
  const traces = submatrix(arena, R, undefined, system.places);
  const hats = transpose(arena, traces);
  yield;

  // S Φ is A times the harmonic extension of Φ. Keeping it halves the cell solves of an iteration.
  const extended = kind === 'multiscale' ? R : restrictionOf(scratch, problem, { functions: harmonic, anchors });
  const images = transpose(arena, tripleProduct(scratch, extended, system.coupling, identity(scratch, hats.rows)));
  const matrix = tripleProduct(scratch, R, problem.system.matrix, P);
  const largestEnergy = rangeOf(diagonalOf(scratch, matrix)).max;
  const { solve } = yield* factorise(arena, matrix, 'definite');
  scratch.release();

  const coefficients = arena.f64(R.rows);
  const correct = (restriction: Csr, prolongation: Csr, r: Float64Array, z: Float64Array) => {
    multiply(arena, restriction, r, coefficients);
    solve(coefficients, coefficients);
    multiply(arena, prolongation, coefficients, z);
  };
  return {
    dimension: R.rows,
    take(r, z) {
      correct(traces, hats, r, z);
      multiplyAdd(arena, images, coefficients, r, -1);
    },
    basis,
    largestEnergy,
    apply: (r, z) => correct(R, P, r, z),
  };
}
