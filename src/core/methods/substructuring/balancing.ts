// Mandel's coarse space: for each piece that floats, its weights Rᵢᵀ Dᵢ 1.
import { sizeOfPiece, type Tearing } from '../../decomposition/tearing.ts';
import type { Cut } from '../../decomposition/vertices.ts';
import { csrOf, diagonalOf, multiply, multiplyAdd, transpose, type Csr } from '../../linalg/sparse.ts';
import type { LinearMap } from '../../linalg/vectors.ts';
import { centresOf, type Mesh } from '../../mesh/mesh.ts';
import { Arena } from '../../runtime/arena.ts';
import { rangeOf } from '../../shared/range.ts';
import type { Steps } from '../../shared/steps.ts';
import { factoriseCoarse } from '../coarse-spaces/coarse-basis.ts';
import { coarseMatrix } from './piece-solves.ts';
import type { TornLevel } from './relaxed.ts';

export interface Balancing extends TornLevel {
  /** z = Q r, and z += Q r. */
  apply: LinearMap;
  add: LinearMap;
  dropped: number;
}

/** Z S Zᵀ. A piece meets only a few of the functions, so one product with the Sᵢ serves one function in every piece. */
function galerkinMatrix(arena: Arena, tearing: Tearing, functionsAt: Csr): Csr {
  const { parts, sources } = tearing;
  const met = Array.from({ length: parts.pieceStarts.length - 1 }, (): number[] => []);
  const copies: Float64Array[] = [];
  met.forEach((functions, piece) => {
    for (let place = parts.pieceStarts[piece]; place < parts.pieceStarts[piece + 1]; place++) {
      for (let at = functionsAt.starts[sources[place]]; at < functionsAt.starts[sources[place] + 1]; at++) {
        if (!functions.includes(functionsAt.indices[at])) functions.push(functionsAt.indices[at]);
        (copies[functions.indexOf(functionsAt.indices[at])] ??= arena.f64(sources.length))[place] =
          functionsAt.values[at];
      }
    }
  });
  const images = copies.map((copy) => {
    const image = arena.f64(copy.length);
    tearing.multiply(copy, image);
    return image;
  });
  return coarseMatrix(arena, functionsAt.columns, met, (piece, i, j) => {
    let sum = 0;
    for (let place = parts.pieceStarts[piece]; place < parts.pieceStarts[piece + 1]; place++)
      sum += copies[i][place] * images[j][place];
    return sum;
  });
}

/** Undefined if no piece floats. `diagonal` is A's, on the interface. */
export function* balancingOf(
  arena: Arena,
  mesh: Mesh,
  { held }: Cut,
  tearing: Tearing,
  diagonal: Float64Array,
): Steps<Balancing | undefined> {
  const { parts, sources, condensed, stack } = tearing;
  const floating = [...held.keys()].filter((piece) => !held[piece] && sizeOfPiece(parts, piece) > 0);
  if (floating.length === 0) return undefined;
  const rows = floating.map((piece) => {
    const first = parts.pieceStarts[piece];
    const indices = sources.subarray(first, parts.pieceStarts[piece + 1]);
    return { indices, values: Array.from(indices, (source, k) => tearing.diagonal[first + k] / diagonal[source]) };
  });
  const Z = csrOf(arena, rows, diagonal.length);
  const functionsAt = transpose(arena, Z);

  const scratch = arena.child();
  const matrix = galerkinMatrix(scratch, tearing, functionsAt);
  const energies = diagonalOf(scratch, matrix);
  const largestEnergy = rangeOf(energies).max;
  const { solve, failures } = yield* factoriseCoarse(arena, matrix, () =>
    energies.map((energy) => Number.EPSILON * energy),
  );
  const anchors = centresOf(mesh, { ...Z, indices: Z.indices.map((source) => condensed.components.indices[source]) });
  scratch.release();

  const coarse = arena.f64(Z.rows);
  const trace = arena.f64(Z.columns);
  const solveFor = (r: Float64Array) => {
    multiply(arena, Z, r, coarse);
    solve(coarse, coarse);
    return coarse;
  };
  return {
    dimension: Z.rows - failures,
    dropped: failures,
    largestEnergy,
    anchors,
    apply: (r, z) => multiply(arena, functionsAt, solveFor(r), z),
    add: (r, z) => multiplyAdd(arena, functionsAt, solveFor(r), z),
    functionOf(index, w) {
      coarse.fill(0)[index] = 1;
      multiply(arena, functionsAt, coarse, trace);
      stack.spread(trace, w);
    },
  };
}
