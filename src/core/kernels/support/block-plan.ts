import { I32s } from './arrays';

/**
 * The symbolic LDLᵀ factorisation that blocks of one pattern share, as linalg/block-plan.ts packs it.
 * The first `hidden` unknowns have no right-hand side and their values are not wanted, so solves skip them.
 */
@unmanaged
export class BlockPlan {
  size!: i32;
  hidden!: i32;
  @inline part(index: i32): I32s {
    const words = changetype<I32s>(this);
    return words.from(words[2 + index]);
  }
  /** The strictly lower triangle of L, by columns. */
  @inline get starts(): I32s {
    return this.part(0);
  }
  @inline get rows(): I32s {
    return this.part(1);
  }
  /** Each unknown's place in the vectors, and its row of the whole matrix, relative to the block's bases. */
  @inline get ports(): I32s {
    return this.part(2);
  }
  @inline get matrixRows(): I32s {
    return this.part(3);
  }
  /** By columns, triples (row, slot, weight): the block's entry is weight times that slot of the matrix's row. */
  @inline get entryStarts(): I32s {
    return this.part(4);
  }
  @inline get entries(): I32s {
    return this.part(5);
  }
  /** By rows of L, pairs (column, place in `rows`). */
  @inline get updateStarts(): I32s {
    return this.part(6);
  }
  @inline get updates(): I32s {
    return this.part(7);
  }
}
