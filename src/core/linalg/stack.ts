import { factorBlocks, principalBlocks, type BlockSolver } from './blocks.ts';
import type { BlockFamily } from './block-batches.ts';
import { entryCount, setsByLabel, stackBlocks, type Csr, type Pattern } from './sparse.ts';
import { GRAIN, gather, type LinearMap } from './vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../steps.ts';

/** The stacked space of overlapping sets: it has one place for each member of each set. */
export interface Stack {
  sets: Pattern;
  size: number;
  /** The block diagonal matrix of the Aⱼ. */
  matrix: Csr;
  /** For each index, its places in the stack. */
  copies: Pattern;
  /** x -> (Rⱼ x)ⱼ, and (yⱼ)ⱼ -> Σ Rⱼᵀ yⱼ. */
  spread: LinearMap;
  sum: LinearMap;
}

export function stackOf(arena: Arena, A: Csr, sets: Pattern): Stack {
  const copies = setsByLabel(arena, sets.indices, sets.columns);
  return {
    sets,
    size: entryCount(sets),
    matrix: stackBlocks(arena, A, sets),
    copies,
    spread: (x, stacked) => gather(arena, x, sets.indices, stacked),
    sum: (stacked, x) => arena.kernels.sumOverSets(copies.rows, GRAIN, copies.starts, copies.indices, stacked, x),
  };
}

export interface FactoredStack extends Stack {
  blocks: BlockFamily;
  solver: BlockSolver;
}

export function* factorStack(arena: Arena, A: Csr, sets: Pattern): Steps<FactoredStack> {
  const stack = stackOf(arena, A, sets);
  const places = arena.i32(stack.size);
  for (let place = 0; place < stack.size; place++) places[place] = place;
  const blocks = principalBlocks(arena, stack.matrix, { ...sets, columns: stack.size, indices: places });
  return { ...stack, blocks, solver: yield* factorBlocks(arena, blocks) };
}
