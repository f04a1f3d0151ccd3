// How well one-level Schwarz on the windows preconditions the fine block A₁₁ = Σ Dᵢ of the finest level.
import type { Problem } from '../../../fem/problem.ts';
import type { Windows } from '../../../generated/kernels.ts';
import { lanczosVectors, type Pencil } from '../../../krylov/lanczos.ts';
import { csrOf, diagonalOf, inverseDiagonalOf, type Csr, type SparseRow } from '../../../linalg/sparse.ts';
import { tridiagonalEigenvalue, tridiagonalEigenvector, type Tridiagonal } from '../../../linalg/tridiagonal.ts';
import { diagonalMap } from '../../../linalg/vectors.ts';
import type { Grid } from '../../../mesh/grid.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { inStage, type Steps } from '../../../shared/steps.ts';
import { fineBlock } from './correction.ts';
import { productWith, type Level } from './levels.ts';
import { cellPieces } from './pieces.ts';
import { FINE, GRAPH_SIZE, laneIndex, NODES, windowSolver } from './windows.ts';

export interface InnerConditions {
  /** κ with the preconditioners Σ Dᵢ⁻¹ and Σ wᵢ Dᵢ⁻¹ wᵢ. The coarse unknowns count, with the eigenvalue 1. */
  unscaled: number;
  scaled: number;
  /** κ(D̃ₛ), of all the Dᵢ scaled to a unit diagonal. It bounds `scaled`. */
  scaledBlocks: number;
}

/** Lanczos stops when an eigenvalue is proved to lie within this share of each end that is asked for. */
const SETTLED = 1e-5;
const STEPS = { betweenChecks: 20, most: 1000 };

function* endsOfSpectrum(arena: Arena, pencil: Pencil, sides: ('least' | 'largest')[]): Steps<number[]> {
  const T: Tridiagonal = { diagonal: [], off: [] };
  const ends = () => sides.map((side) => tridiagonalEigenvalue(T, side === 'least' ? 0 : T.diagonal.length - 1));
  const scratch = arena.child();
  const vectors = lanczosVectors(scratch, pencil, T);
  while (!vectors.next().done) {
    const steps = T.diagonal.length;
    const settled = (value: number) =>
      Math.abs(T.off[steps - 1] * tridiagonalEigenvector(T, value)[steps - 1]) <= SETTLED * value;
    if (steps === STEPS.most || (steps % STEPS.betweenChecks === 0 && ends().every(settled))) break;
    yield;
  }
  scratch.release();
  return ends();
}

/** D̃: the block diagonal matrix of the Dᵢ. */
function* stackedBlocks(arena: Arena, grid: Grid, problem: Problem, windows: Windows): Steps<Csr> {
  const scratch = arena.child();
  const pieces = cellPieces(scratch, grid, problem);
  const places = scratch.i32(NODES + 1);
  const graph = scratch.f64(GRAPH_SIZE);
  const rows: SparseRow[] = [];
  for (let row = 0; row < windows.up; row++) {
    for (let column = 0; column < windows.across; column++) {
      arena.kernels.addWindowGraph(windows, pieces, column, row, places, graph.fill(0));
      const index = new Int32Array(NODES + 1).fill(-1);
      for (let place = 0, next = rows.length; place < FINE; place++) {
        if (windows.slots[laneIndex(windows, column, row, NODES, place)] >= 0) index[place] = next++;
      }
      for (let place = 0; place < FINE; place++) {
        if (index[place] < 0) continue;
        const indices = [index[place]];
        const values = [0];
        for (let other = 0; other <= NODES; other++) {
          const weight = graph[2 * ((NODES + 1) * Math.min(place, other) + Math.max(place, other))];
          values[0] += weight;
          if (weight === 0 || index[other] < 0) continue;
          indices.push(index[other]);
          values.push(-weight);
        }
        rows.push({ indices, values });
      }
    }
    yield { fraction: row / windows.up };
  }
  scratch.release();
  return csrOf(arena, rows, rows.length);
}

export function* innerConditions(arena: Arena, problem: Problem, finest: Level): Steps<InnerConditions | null> {
  const { grid, matrix: A, splitting } = finest;
  if (!splitting) return null;
  const A11 = fineBlock(arena, A, splitting);
  const system = { operator: productWith(arena, A11), diagonal: diagonalOf(arena, A11) };
  const schwarz = windowSolver(arena, splitting.windows);
  // Neither method has an eigenvalue below 1 (the proof of the paper's Lemma 2), so κ is the largest.
  const largest = (kind: 'scaled' | 'unscaled') =>
    inStage(
      `Finding κ of ${kind} Schwarz`,
      endsOfSpectrum(arena, { ...system, precondition: schwarz[kind] }, ['largest']),
    );
  const [unscaled] = yield* largest('unscaled');
  const [scaled] = yield* largest('scaled');

  const D = yield* inStage('Assembling the windows', stackedBlocks(arena, grid, problem, splitting.windows));
  const precondition = diagonalMap(arena, inverseDiagonalOf(arena, D));
  const blocks = { operator: productWith(arena, D), diagonal: diagonalOf(arena, D), precondition };
  const [least, most] = yield* inStage(
    'Finding κ of the scaled windows',
    endsOfSpectrum(arena, blocks, ['least', 'largest']),
  );
  return { unscaled, scaled, scaledBlocks: most / least };
}
