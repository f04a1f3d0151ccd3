import { roundingLevel, type Operator } from '../linalg/operator.ts';
import type { Csr } from '../linalg/sparse.ts';
import { norm } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';

export interface System {
  operator: Operator;
  load: Float64Array;
  /** The operator's entries, if it has them. They tell how large its rounding errors are. */
  matrix?: Csr;
}

/** A u = load, with nothing of where it came from. It is all that the algebraic methods see. */
export type LinearSystem = Required<System>;

/** The members of an Iteration that only look at the iterate. `spare` is overwritten by `trueResidual`. */
export function measuresOf(
  arena: Arena,
  { operator, load, matrix }: System,
  solution: () => Float64Array,
  spare: Float64Array,
): Pick<Iteration, 'solution' | 'spare' | 'loadNorm' | 'trueResidual' | 'roundingLevel'> {
  return {
    solution,
    spare,
    loadNorm: norm(arena, load),
    trueResidual: () => {
      operator.residual(load, solution(), spare);
      return norm(arena, spare);
    },
    roundingLevel: () => (matrix ? roundingLevel(arena, matrix, solution()) : 0),
  };
}
