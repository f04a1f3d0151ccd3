import { factorBlocks, principalBlocks } from '../linalg/blocks.ts';
import { multiply, type Csr, type Pattern } from '../linalg/sparse.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../shared/steps.ts';

/**
 * Returns a function that replaces a field's values on `interiors` by the extension of least energy from its other
 * values: u_I = -A_II⁻¹ A_IΓ u_Γ. No two interiors may be neighbours.
 */
export function* harmonicExtension(arena: Arena, A: Csr, interiors: Pattern): Steps<(field: Float64Array) => void> {
  const solver = yield* factorBlocks(arena, principalBlocks(arena, A, interiors));
  const forces = arena.f64(A.rows);
  const { indices } = interiors;
  return (field) => {
    for (let at = 0; at < indices.length; at++) field[indices[at]] = 0;
    multiply(arena, A, field, forces);
    solver.add(forces, field, -1);
  };
}
