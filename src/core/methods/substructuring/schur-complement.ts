// The problem on Γ, the interface and the boundary: S μ = g, with S = A_ΓΓ - A_ΓI A_II⁻¹ A_IΓ and g = b_Γ - A_ΓI A_II⁻¹ b_I.
import { skeletonOf, type Decomposition } from '../../decomposition/decomposition.ts';
import type { Problem } from '../../fem/problem.ts';
import { factorBlocks, principalBlocks } from '../../linalg/blocks.ts';
import { operatorOfMap, type Operator } from '../../linalg/operator.ts';
import {
  keeping,
  multiply,
  multiplyAdd,
  submatrix,
  transpose,
  type Csr,
  type Renumbering,
} from '../../linalg/sparse.ts';
import { clear, combine, gather, GRAIN } from '../../linalg/vectors.ts';
import type { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';

export interface InterfaceSystem {
  /** S. */
  operator: Operator;
  /** The unknowns on Γ, and the place of each unknown among them. */
  unknowns: Int32Array;
  places: Renumbering;
  /** Γ as nodes of the mesh, the fixed ones too. */
  skeleton: Renumbering;
  /** The columns of A that belong to Γ. */
  coupling: Csr;
  /** u = μ on Γ, and u_I = A_II⁻¹ (b_I - A_IΓ μ). */
  extend: (b: Float64Array, mu: Float64Array, u: Float64Array) => void;
  /** g for the load b. */
  condense: (owner: Arena, b: Float64Array) => Float64Array;
}

/** S is never formed: each product solves once in every piece. */
export function* interfaceSystem(arena: Arena, problem: Problem, pieces: Decomposition): Steps<InterfaceSystem> {
  const A = problem.system.matrix;
  const scratch = arena.child();
  const innerNodes = pieces.interiors(scratch);
  const skeleton = skeletonOf(arena, innerNodes);
  const unknowns = arena.i32From(
    problem.nodes.filter((node) => skeleton.newIndex[node] >= 0).map((node) => problem.unknowns.newIndex[node]),
  );
  const interiors = submatrix(scratch, innerNodes, undefined, problem.unknowns);
  const cells = yield* factorBlocks(arena, principalBlocks(arena, A, interiors));
  scratch.release();

  const places = keeping(arena, unknowns, A.rows);
  const coupling = submatrix(arena, A, undefined, places);
  const rows = transpose(arena, coupling);
  const [forces, field] = [0, 1].map(() => arena.f64(A.rows));

  function extend(source: Float64Array | undefined, mu: Float64Array, u: Float64Array): void {
    multiply(arena, coupling, mu, forces);
    if (source) combine(arena, 1, forces, -1, source, forces);
    clear(arena, u);
    cells.add(forces, u, -1);
    arena.kernels.placeOnInterface(unknowns.length, GRAIN, mu, unknowns, u);
  }

  function condense(owner: Arena, b: Float64Array): Float64Array {
    const g = owner.f64(unknowns.length);
    extend(b, g, field);
    gather(arena, b, unknowns, g);
    multiplyAdd(arena, rows, field, g, -1);
    return g;
  }

  const operator = operatorOfMap(arena, unknowns.length, (mu, y) => {
    extend(undefined, mu, field);
    multiply(arena, rows, field, y);
  });
  return { operator, unknowns, places, skeleton, coupling, extend, condense };
}
