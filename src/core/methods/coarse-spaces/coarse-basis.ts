import type { Problem } from '../../fem/problem.ts';
import type { LinearSystem } from '../../krylov/system.ts';
import { factorise, type Cholesky } from '../../linalg/cholesky.ts';
import { tripleProduct } from '../../linalg/galerkin.ts';
import {
  addToDiagonal,
  diagonalOf,
  multiply,
  multiplyAdd,
  submatrix,
  transpose,
  withValues,
  type Csr,
  type Pattern,
} from '../../linalg/sparse.ts';
import { diagonalMap, dot, type LinearMap } from '../../linalg/vectors.ts';
import type { Arena } from '../../runtime/arena.ts';
import { createRandom } from '../../shared/random.ts';
import { rangeOf } from '../../shared/range.ts';
import type { Steps } from '../../shared/steps.ts';

export interface CoarseBasis {
  /** One row for each function, with its values at nodes. Those that are not zero at a fixed node go unused. */
  functions: Csr;
  /** The place that each function belongs to, one after another. */
  anchors: Float64Array;
}

/** What a two-level method shows of its coarse level. */
export interface CoarseSolve {
  basis: CoarseBasis;
  /** The largest ∫ α |∇Φ|² in the basis. */
  largestEnergy: number;
  /** r -> R₀ᵀ A₀⁻¹ R₀ r. */
  apply: LinearMap;
}

/** The functions that are in use: those that have values at free nodes only. */
export function usedFunctions({ unknowns: { newIndex } }: Problem, { rows, starts, indices }: Pattern): number[] {
  const used: number[] = [];
  for (let row = 0; row < rows; row++) {
    let at = starts[row];
    const end = starts[row + 1];
    while (at < end && newIndex[indices[at]] >= 0) at++;
    if (at === end && end > starts[row]) used.push(row);
  }
  return used;
}

/** The functions without their values at fixed nodes, so that all are in use. */
export function cutOff(arena: Arena, { unknowns: { newIndex } }: Problem, functions: Csr): Csr {
  const free = arena.i32From(newIndex.map((unknown, node) => (unknown < 0 ? -1 : node)));
  return submatrix(arena, functions, undefined, { newIndex: free, count: free.length });
}

/** R₀: the functions in use, on the unknowns. */
export function restrictionOf(arena: Arena, problem: Problem, { functions }: CoarseBasis): Csr {
  return submatrix(arena, functions, arena.i32From(usedFunctions(problem, functions)), problem.unknowns);
}

export interface CoarseLevel extends CoarseSolve {
  dimension: number;
  /** Functions that depend on the others, and take no part. */
  dropped: number;
  /** z += Q r, where `apply` gives z = Q r. */
  add: LinearMap;
}

/** For each function, ε Σ aᵢᵢ Φᵢ²: the scale of the rounding errors in its row of A₀. */
export function roundingErrors(arena: Arena, A: Csr, R: Csr): Float64Array {
  const squares = withValues(arena, R);
  diagonalMap(arena, R.values)(R.values, squares.values);
  const errors = arena.f64(R.rows);
  multiplyAdd(arena, squares, diagonalOf(arena, A), errors, Number.EPSILON);
  return errors;
}

/** Enough to outweigh the errors of a whole row. */
const GUARD = 16;

/** The eigenvalues of QA are 0 and 1. One this large is rounding's, and would show in κ. */
const MOST_OVERSHOOT = 1.5;

/** Tries the coarse solve on a random load. Its answer is mostly the combination of functions that is nearest to zero. */
function overshoots(
  arena: Arena,
  { operator }: LinearSystem,
  P: Csr,
  energies: Float64Array,
  solve: LinearMap,
): boolean {
  const random = createRandom(1);
  const load = arena.f64From(energies.map((energy) => Math.sqrt(Math.abs(energy)) * random.normal()));
  const weights = arena.f64(load.length);
  const v = arena.f64(P.rows);
  const image = arena.f64(P.rows);
  solve(load, weights);
  multiply(arena, P, weights, v);
  operator.apply(v, image);
  return dot(arena, v, image) > MOST_OVERSHOOT * dot(arena, load, weights);
}

/**
 * Drops the functions whose pivots vanish. Where some do, those kept can still be so nearly dependent that rounding
 * makes A₀ far too small in some direction. So the diagonal is then raised by its rounding errors, and A₀ factorised again.
 * The same is done where none vanishes, but the factor `isFaulty`.
 */
export function* factoriseCoarse(
  arena: Arena,
  matrix: Csr,
  errorsOf: () => Float64Array,
  isFaulty?: (solve: LinearMap) => boolean,
): Steps<Cholesky> {
  const attempt = arena.child();
  const plain = yield* factorise(attempt, matrix, 'semidefinite');
  if (plain.failures === 0 && !isFaulty?.(plain.solve)) return plain;
  attempt.release();
  errorsOf().forEach((error, row) => addToDiagonal(matrix, row, GUARD * error));
  return yield* factorise(arena, matrix, 'semidefinite');
}

export function* buildCoarseLevel(arena: Arena, problem: Problem, basis: CoarseBasis): Steps<CoarseLevel | undefined> {
  const R = restrictionOf(arena, problem, basis);
  if (R.rows === 0) return undefined;
  const P = transpose(arena, R);
  yield;
  const scratch = arena.child();
  const matrix = tripleProduct(scratch, R, problem.system.matrix, P);
  const energies = diagonalOf(scratch, matrix);
  const largestEnergy = rangeOf(energies).max;
  const { solve, failures } = yield* factoriseCoarse(
    arena,
    matrix,
    () => roundingErrors(scratch, problem.system.matrix, R),
    (plain) => overshoots(scratch, problem.system, P, energies, plain),
  );
  scratch.release();

  const coarse = arena.f64(R.rows);
  const solveFor = (r: Float64Array) => {
    multiply(arena, R, r, coarse);
    solve(coarse, coarse);
    return coarse;
  };
  return {
    basis,
    dimension: R.rows - failures,
    dropped: failures,
    largestEnergy,
    apply: (r, z) => multiply(arena, P, solveFor(r), z),
    add: (r, z) => multiplyAdd(arena, P, solveFor(r), z),
  };
}
