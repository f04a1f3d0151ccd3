// The problem on the coarse grid lines Γ: S μ = g, with S = A_ΓΓ - A_ΓI A_II⁻¹ A_IΓ and g = b_Γ - A_ΓI A_II⁻¹ b_I.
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
import type { GridGeometry } from '../../mesh/coarse-mesh.ts';
import { nodeCount } from '../../mesh/grid.ts';
import type { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';
import { cellInteriors } from '../coarse-spaces/multiscale.ts';

export interface InterfaceSystem {
  /** S. */
  operator: Operator;
  /** The unknowns on Γ, and the place of each unknown among them. */
  unknowns: Int32Array;
  places: Renumbering;
  /** The columns of A that belong to Γ. */
  coupling: Csr;
  /** u = μ on Γ, and u_I = A_II⁻¹ (b_I - A_IΓ μ). */
  extend: (b: Float64Array, mu: Float64Array, u: Float64Array) => void;
  /** g for the load b. */
  condense: (owner: Arena, b: Float64Array) => Float64Array;
}

/** Keeps the nodes on coarse grid lines, under their own numbers. */
export function keepingGridLines(arena: Arena, { mesh, coarse: { xs, ys } }: GridGeometry): Renumbering {
  const across = mesh.nx + 1;
  const newIndex = arena.i32(nodeCount(mesh)).fill(-1);
  for (const j of ys) for (let node = j * across; node < (j + 1) * across; node++) newIndex[node] = node;
  for (const i of xs) for (let node = i; node < newIndex.length; node += across) newIndex[node] = node;
  return { newIndex, count: newIndex.length };
}

/** S is never formed: each product solves once in every coarse cell. The problem's coarse cells must be squares. */
export function* interfaceSystem(arena: Arena, problem: Problem): Steps<InterfaceSystem> {
  const A = problem.matrix;
  const scratch = arena.child();
  const onLines = keepingGridLines(scratch, problem).newIndex;
  const unknowns = arena.i32From(
    problem.nodes.filter((node) => onLines[node] >= 0).map((node) => problem.unknowns.newIndex[node]),
  );
  const interiors = submatrix(scratch, cellInteriors(scratch, problem), undefined, problem.unknowns);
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
  return { operator, unknowns, places, coupling, extend, condense };
}
