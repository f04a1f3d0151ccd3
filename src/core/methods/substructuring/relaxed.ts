// The relaxed problem of BDDC and FETI-DP, whose pieces are joined at the primal values alone.
import type { Tearing } from '../../decomposition/tearing.ts';
import { factorise } from '../../linalg/cholesky.ts';
import { diagonalOf, setsByLabel, type Csr, type SparseRow } from '../../linalg/sparse.ts';
import { GRAIN, type LinearMap } from '../../linalg/vectors.ts';
import { centresOf, placesAt, type Mesh } from '../../mesh/mesh.ts';
import { Arena } from '../../runtime/arena.ts';
import { rangeOf } from '../../shared/range.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import type { Constraint } from './constraints.ts';
import { coarseMatrix, DUAL, pieceSolver, sparseRows } from './piece-solves.ts';

/** A coarse level on a torn interface. */
export interface TornLevel {
  dimension: number;
  largestEnergy: number;
  /** The place that each function belongs to, one after another. */
  anchors: Float64Array;
  /** Writes one function into a torn vector. */
  functionOf: (index: number, w: Float64Array) => void;
}

export interface Relaxed extends TornLevel {
  /** The torn vector of least energy under these loads, which it overwrites. */
  solve: LinearMap;
  /** For each torn place, its coarse unknown or DUAL; and the rows of T at the constraints' pivots. */
  roles: Int32Array;
  basis: Csr;
}

function changeOfBasis(arena: Arena, { parts, sources }: Tearing, constraints: Constraint[][]) {
  const roles = new Int32Array(sources.length).fill(DUAL);
  const rows = new Map<number, SparseRow>();
  const componentOf: number[] = [];
  constraints.forEach((own, component) => {
    for (const { pivot, weights } of own) {
      // The pivot's value is what the constraint's leaves for it.
      const kept = [...weights.keys()].filter((k) => weights[k] !== 0);
      const values = kept.map((k) => (k === pivot ? 1 : -weights[k]) / weights[pivot]);
      for (let copy = parts.copyStarts[component]; copy < parts.copyStarts[component + 1]; copy++) {
        const first = parts.copyPlaces[copy];
        roles[first + pivot] = componentOf.length;
        if (kept.length > 1) rows.set(first + pivot, { indices: kept.map((k) => first + k), values });
      }
      componentOf.push(component);
    }
  });
  return { roles, componentOf, basis: sparseRows(arena, sources.length, rows) };
}

export function* relaxedSolver(
  arena: Arena,
  mesh: Mesh,
  tearing: Tearing,
  constraints: Constraint[][],
): Steps<Relaxed> {
  const { roles, componentOf, basis } = changeOfBasis(arena, tearing, constraints);
  const dimension = componentOf.length;
  const local = yield* pieceSolver(arena, tearing, roles, basis);
  const { pieceStarts, primalCounts, coarseOf, factorStarts, factors } = local.factors;

  const scratch = arena.child();
  const unknownsOf = Array.from(primalCounts, (count, piece) =>
    coarseOf.subarray(pieceStarts[piece], pieceStarts[piece] + count),
  );
  const matrix = coarseMatrix(
    scratch,
    dimension,
    unknownsOf,
    (piece, i, j) => factors[factorStarts[piece] + (i * (i + 1)) / 2 + j],
  );
  const largestEnergy = rangeOf(diagonalOf(scratch, matrix)).max;
  const coarseSolver =
    dimension > 0 ? yield* inStage('Factorising the coarse problem', factorise(arena, matrix, 'definite')) : undefined;
  scratch.release();

  const copies = setsByLabel(arena, coarseOf, dimension);
  const coarse = arena.f64(dimension);
  return {
    dimension,
    largestEnergy,
    anchors: placesAt(mesh, centresOf(mesh, tearing.condensed.components), componentOf),
    roles,
    basis,
    solve(loads, w) {
      local.reduce(loads);
      arena.kernels.sumOverSets(dimension, GRAIN, copies.starts, copies.indices, local.reduced, coarse);
      coarseSolver?.solve(coarse, coarse);
      local.expand(coarse, w);
    },
    functionOf(index, w) {
      local.reduced.fill(0);
      coarse.fill(0)[index] = 1;
      local.expand(coarse, w);
    },
  };
}
