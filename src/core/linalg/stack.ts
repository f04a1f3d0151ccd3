import type { Arena } from '../runtime/arena.ts';
import { entryCount, setsByLabel, type Pattern } from './sparse.ts';
import { gather, GRAIN, type LinearMap } from './vectors.ts';

/** The stacked space of overlapping sets: it has one place for each member of each set. */
export interface Stack {
  size: number;
  /** x -> (Rⱼ x)ⱼ, and (yⱼ)ⱼ -> Σ Rⱼᵀ yⱼ. */
  spread: LinearMap;
  sum: LinearMap;
}

export function stackOf(arena: Arena, sets: Pattern): Stack {
  const copies = setsByLabel(arena, sets.indices, sets.columns);
  return {
    size: entryCount(sets),
    spread: (x, stacked) => gather(arena, x, sets.indices, stacked),
    sum: (stacked, x) => arena.kernels.sumOverSets(copies.rows, GRAIN, copies.starts, copies.indices, stacked, x),
  };
}
