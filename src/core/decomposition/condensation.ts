// A system with its insides eliminated: S μ = g, where S = A_ΓΓ - A_ΓI A_II⁻¹ A_IΓ and g = b_Γ - A_ΓI A_II⁻¹ b_I.
import { factorBlocks, principalBlocks, type BlockSolver } from '../linalg/blocks.ts';
import { operatorOfMap, type Operator } from '../linalg/operator.ts';
import {
  keeping,
  multiply,
  multiplyAdd,
  setsByLabel,
  submatrix,
  transpose,
  type Csr,
  type Pattern,
  type Renumbering,
} from '../linalg/sparse.ts';
import { clear, combine, gather, GRAIN } from '../linalg/vectors.ts';
import { Arena } from '../runtime/arena.ts';
import type { Steps } from '../shared/steps.ts';
import type { Interface } from './interface.ts';

export interface Condensation {
  /** S. */
  operator: Operator;
  /** The unknowns on Γ, and the place of each unknown among them. */
  unknowns: Int32Array;
  places: Renumbering;
  /** The columns of A that belong to Γ. */
  coupling: Csr;
  /** A_II⁻¹. */
  insides: BlockSolver;
  /** u = μ on Γ, and u_I = A_II⁻¹ (b_I - A_IΓ μ). Without b, that is the harmonic extension. */
  extend: (b: Float64Array | undefined, mu: Float64Array, u: Float64Array) => void;
  /** g for the load b. */
  condense: (owner: Arena, b: Float64Array) => Float64Array;
}

/** S is never formed: each product solves once in every set of `interiors`. `unknowns` are all the others. */
export function* condensationOf(arena: Arena, A: Csr, interiors: Pattern, unknowns: Int32Array): Steps<Condensation> {
  const insides = yield* factorBlocks(arena, principalBlocks(arena, A, interiors));
  const places = keeping(arena, unknowns, A.rows);
  const coupling = submatrix(arena, A, undefined, places);
  const rows = transpose(arena, coupling);
  const [forces, field] = [0, 1].map(() => arena.f64(A.rows));

  function extend(source: Float64Array | undefined, mu: Float64Array, u: Float64Array): void {
    multiply(arena, coupling, mu, forces);
    if (source) combine(arena, 1, forces, -1, source, forces);
    clear(arena, u);
    insides.add(forces, u, -1);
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
  return { operator, unknowns, places, coupling, insides, extend, condense };
}

export interface InterfaceCondensation extends Condensation {
  /** The nodes of each component. Γ is in this order. */
  components: Pattern;
}

/** `rows` gives the row of A that belongs to each node. */
export function* condensationOnto(
  arena: Arena,
  A: Csr,
  rows: Renumbering,
  { insides, components: labelled }: Interface,
): Steps<InterfaceCondensation> {
  const components = setsByLabel(arena, labelled.labels, labelled.count);
  const unknowns = arena.i32From(components.indices.map((node) => rows.newIndex[node]));
  const scratch = arena.child();
  const interiors = submatrix(scratch, setsByLabel(scratch, insides.labels, insides.count), undefined, rows);
  const condensation = yield* condensationOf(arena, A, interiors, unknowns);
  scratch.release();
  return { ...condensation, components };
}
