// How the subdomain solves are combined.
import type { Subdomains } from '../../decomposition/decomposition.ts';
import type { Problem } from '../../fem/problem.ts';
import { factorBlocks, principalBlocks, type BlockSolver } from '../../linalg/blocks.ts';
import { rowOf, submatrix, transpose, type Csr, type Pattern } from '../../linalg/sparse.ts';
import { clear, gather, type LinearMap } from '../../linalg/vectors.ts';
import type { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';

type Builder = (arena: Arena, problem: Problem, subdomains: Subdomains) => Steps<LinearMap>;

/** The subdomains as sets of unknowns. */
export const localUnknowns = (arena: Arena, problem: Problem, { nodes }: Subdomains): Pattern =>
  submatrix(arena, nodes, undefined, problem.unknowns);

/** Σ Rᵢᵀ Aᵢ⁻¹ Rᵢ. */
const additive: Builder = function* (arena, problem, subdomains) {
  const scratch = arena.child();
  const blocks = principalBlocks(scratch, problem.system.matrix, localUnknowns(scratch, problem, subdomains));
  const solver = yield* factorBlocks(arena, blocks);
  scratch.release();
  return (r, z) => {
    clear(arena, z);
    solver.add(r, z);
  };
};

/** Each unknown takes its value from the one subdomain that owns it (Cai and Sarkis, 1999). */
const restricted: Builder = function* (arena, problem, subdomains) {
  const sets = localUnknowns(arena, problem, subdomains);
  const solver = yield* factorBlocks(arena, principalBlocks(arena, problem.system.matrix, sets));
  const { starts, indices, rows } = sets;
  const { labels } = subdomains.owners();
  const ownedPlaces = arena.i32(problem.system.matrix.rows);
  for (let set = 0; set < rows; set++) {
    for (let place = starts[set]; place < starts[set + 1]; place++) {
      if (labels[problem.nodes[indices[place]]] === set) ownedPlaces[indices[place]] = place;
    }
  }
  const stacked = arena.f64(indices.length);
  return (r, z) => {
    gather(arena, r, indices, stacked);
    solver.solveStacked(starts, stacked);
    gather(arena, stacked, ownedPlaces, z);
  };
};

/** Greedy colours, such that A couples no two sets of one colour. */
export function colourSets(arena: Arena, A: Csr, sets: Pattern): number[][] {
  return arena.scratch((scratch) => {
    const holders = transpose(scratch, sets);
    const colourOf = new Int32Array(sets.rows).fill(-1);
    const colours: number[][] = [];
    const takenFor = new Int32Array(sets.rows + 1).fill(-1);
    for (let set = 0; set < sets.rows; set++) {
      for (const member of rowOf(sets, set)) {
        for (let at = A.starts[member]; at < A.starts[member + 1]; at++) {
          for (let k = holders.starts[A.indices[at]]; k < holders.starts[A.indices[at] + 1]; k++) {
            if (colourOf[holders.indices[k]] >= 0) takenFor[colourOf[holders.indices[k]]] = set;
          }
        }
      }
      colourOf[set] = takenFor.findIndex((by) => by !== set);
      (colours[colourOf[set]] ??= []).push(set);
    }
    return colours;
  });
}

/** One colour of subdomains after another, each on the residual that the earlier ones leave. */
function* multiplicative(andBack: boolean, arena: Arena, problem: Problem, subdomains: Subdomains): Steps<LinearMap> {
  const scratch = arena.child();
  const sets = localUnknowns(scratch, problem, subdomains);
  const blocks = principalBlocks(scratch, problem.system.matrix, sets);
  const forward: BlockSolver[] = [];
  for (const colour of colourSets(scratch, problem.system.matrix, sets))
    forward.push(yield* factorBlocks(arena, blocks, colour));
  scratch.release();
  const sweep = andBack ? [...forward, ...forward.toReversed().slice(1)] : forward;
  const rest = arena.f64(problem.system.matrix.rows);
  return (r, z) => {
    clear(arena, z);
    sweep.forEach((solver, k) => {
      if (k > 0) problem.system.operator.residual(r, z, rest);
      solver.add(k > 0 ? rest : r, z);
    });
  };
}

const BUILDERS = {
  additive,
  restricted,
  multiplicative: (...given) => multiplicative(false, ...given),
  'symmetric-multiplicative': (...given) => multiplicative(true, ...given),
} satisfies Record<string, Builder>;

type LocalSolves = keyof typeof BUILDERS;

export const isSymmetric = (kind: LocalSolves): boolean => kind === 'additive' || kind === 'symmetric-multiplicative';

export const buildOneLevel = (kind: LocalSolves, ...given: Parameters<Builder>): Steps<LinearMap> =>
  BUILDERS[kind](...given);
