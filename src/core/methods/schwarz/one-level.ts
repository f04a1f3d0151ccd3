// How the subdomain solves are combined.
import type { Subdomains } from '../../decomposition/decomposition.ts';
import type { Problem } from '../../fem/problem.ts';
import { factorBlocks, principalBlocks, type BlockSolver } from '../../linalg/blocks.ts';
import { rowOf, submatrix, transpose, type Csr, type Pattern } from '../../linalg/sparse.ts';
import { clear, gather, type LinearMap } from '../../linalg/vectors.ts';
import { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';
import type { Turn } from '../method.ts';
import { robinBlocks } from './robin.ts';

export interface OneLevel {
  apply: LinearMap;
  /** x += M r, one subdomain at a time. r is the residual of x, and is overwritten. */
  inTurn: (arena: Arena, r: Float64Array, x: Float64Array) => Iterable<Turn>;
}

/** `robin` is p / m, for the optimised method. */
type Builder = (arena: Arena, problem: Problem, subdomains: Subdomains, robin: number) => Steps<OneLevel>;

/** The subdomains as sets of unknowns. */
export const localUnknowns = (arena: Arena, problem: Problem, { nodes }: Subdomains): Pattern =>
  submatrix(arena, nodes, undefined, problem.unknowns);

/** Local problems that are solved at once, on one residual. */
interface Group {
  solver: BlockSolver;
  sets: Pattern;
  /** By default all sets take part, with Dirichlet conditions, and x takes all their values. */
  members?: Iterable<number>;
  role?: Turn['role'];
  ownedPlaces?: Int32Array;
}

function* turnsOf(arena: Arena, group: Group, r: Float64Array, x: Float64Array): Iterable<Turn> {
  const { solver, sets, members = Array(sets.rows).keys(), role = 'dirichlet', ownedPlaces } = group;
  const { starts, indices } = sets;
  const base = arena.f64From(x);
  const stacked = arena.f64(indices.length);
  gather(arena, r, indices, stacked);
  solver.solveStacked(starts, stacked);
  for (const subdomain of members) {
    const from = starts[subdomain];
    const to = starts[subdomain + 1];
    for (let place = from; place < to; place++) {
      if (!ownedPlaces || ownedPlaces[indices[place]] === place) x[indices[place]] += stacked[place];
    }
    const local = { subdomain, unknowns: indices.subarray(from, to), correction: stacked.subarray(from, to), base };
    if (to > from) yield { role, local };
  }
}

/** Σ Rᵢᵀ Aᵢ⁻¹ Rᵢ. */
const additive: Builder = function* (arena, problem, subdomains) {
  const scratch = arena.child();
  const blocks = principalBlocks(scratch, problem.system.matrix, localUnknowns(scratch, problem, subdomains));
  const solver = yield* factorBlocks(arena, blocks);
  scratch.release();
  return {
    apply(r, z) {
      clear(arena, z);
      solver.add(r, z);
    },
    inTurn: (run, r, x) => turnsOf(run, { solver, sets: localUnknowns(run, problem, subdomains) }, r, x),
  };
};

/** Each unknown takes its value from the one subdomain that owns it (Cai and Sarkis, 1999). */
function byOwners(arena: Arena, problem: Problem, subdomains: Subdomains, group: Group): OneLevel {
  const { starts, indices, rows } = group.sets;
  const { labels } = subdomains.owners();
  const ownedPlaces = arena.i32(problem.system.matrix.rows);
  for (let set = 0; set < rows; set++) {
    for (let place = starts[set]; place < starts[set + 1]; place++) {
      if (labels[problem.nodes[indices[place]]] === set) ownedPlaces[indices[place]] = place;
    }
  }
  const stacked = arena.f64(indices.length);
  return {
    apply(r, z) {
      gather(arena, r, indices, stacked);
      group.solver.solveStacked(starts, stacked);
      gather(arena, stacked, ownedPlaces, z);
    },
    inTurn: (run, r, x) => turnsOf(run, { ...group, ownedPlaces }, r, x),
  };
}

const restricted: Builder = function* (arena, problem, subdomains) {
  const sets = localUnknowns(arena, problem, subdomains);
  const solver = yield* factorBlocks(arena, principalBlocks(arena, problem.system.matrix, sets));
  return byOwners(arena, problem, subdomains, { solver, sets });
};

const optimised: Builder = function* (arena, problem, subdomains, robin) {
  const scratch = arena.child();
  const { closures, matrix } = robinBlocks(scratch, problem, subdomains.nodes, robin);
  const places = {
    ...closures,
    columns: matrix.rows,
    indices: scratch.i32From(closures.indices.map((_, place) => place)),
  };
  const solver = yield* factorBlocks(arena, principalBlocks(scratch, matrix, places));
  const sets = submatrix(arena, closures, undefined, problem.unknowns);
  scratch.release();
  return byOwners(arena, problem, subdomains, { solver, sets, role: 'robin' });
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
function* multiplicative(andBack: boolean, arena: Arena, problem: Problem, subdomains: Subdomains): Steps<OneLevel> {
  const { matrix, operator, load } = problem.system;
  const scratch = arena.child();
  const local = localUnknowns(scratch, problem, subdomains);
  const blocks = principalBlocks(scratch, matrix, local);
  const forward: { solver: BlockSolver; members: number[] }[] = [];
  for (const members of colourSets(scratch, matrix, local)) {
    forward.push({ solver: yield* factorBlocks(arena, blocks, members), members });
  }
  scratch.release();
  const sweep = andBack ? [...forward, ...forward.toReversed().slice(1)] : forward;
  const rest = arena.f64(matrix.rows);
  return {
    apply(r, z) {
      clear(arena, z);
      sweep.forEach(({ solver }, k) => {
        if (k > 0) operator.residual(r, z, rest);
        solver.add(k > 0 ? rest : r, z);
      });
    },
    *inTurn(run, r, x) {
      const sets = localUnknowns(run, problem, subdomains);
      for (const colour of sweep) {
        yield* turnsOf(run, { ...colour, sets }, r, x);
        operator.residual(load, x, r);
      }
    },
  };
}

const BUILDERS = {
  additive,
  restricted,
  optimised,
  multiplicative: (arena, problem, subdomains) => multiplicative(false, arena, problem, subdomains),
  'symmetric-multiplicative': (arena, problem, subdomains) => multiplicative(true, arena, problem, subdomains),
} satisfies Record<string, Builder>;

export type LocalSolves = keyof typeof BUILDERS;

export const isSymmetric = (kind: LocalSolves): boolean => kind === 'additive' || kind === 'symmetric-multiplicative';

export const buildOneLevel = (kind: LocalSolves, ...given: Parameters<Builder>): Steps<OneLevel> =>
  (BUILDERS[kind] as Builder)(...given);
