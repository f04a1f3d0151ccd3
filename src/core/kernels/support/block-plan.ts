// What linalg/block-plan.ts and linalg/blocks.ts pack for the block kernels.
import { F64s, I32s } from './arrays';

/** Arrays that follow a header of two numbers and of their offsets. */
@unmanaged
class Packed {
  @inline part(index: i32): I32s {
    const words = changetype<I32s>(this);
    return words.from(words[2 + index]);
  }
}

/** A lower triangle by columns. Each entry is its weight times one slot of the row of the whole matrix that its column has. */
@unmanaged
export class Triangle extends Packed {
  @inline get count(): i32 {
    return changetype<I32s>(this)[0];
  }
  @inline get starts(): I32s {
    return this.part(0);
  }
  @inline get rows(): I32s {
    return this.part(1);
  }
  @inline get slots(): I32s {
    return this.part(2);
  }
  @inline get weights(): F64s {
    return changetype<F64s>(this.part(3));
  }
}

/**
 * The symbolic LDLᵀ factorisation that blocks of one pattern share. The first `hidden` unknowns have no right-hand
 * side and their values are not wanted, so solves skip them.
 */
@unmanaged
export class BlockPlan extends Packed {
  @inline get size(): i32 {
    return changetype<I32s>(this)[0];
  }
  @inline get hidden(): i32 {
    return changetype<I32s>(this)[1];
  }
  /** The strictly lower triangle of L, by columns. */
  @inline get starts(): I32s {
    return this.part(0);
  }
  @inline get rows(): I32s {
    return this.part(1);
  }
  /** By rows of L, pairs (column, place in `rows`). */
  @inline get updateStarts(): I32s {
    return this.part(2);
  }
  @inline get updates(): I32s {
    return this.part(3);
  }
  /** Each unknown's number in the block's shape; and its row of the whole matrix, relative to the block's base. */
  @inline get order(): I32s {
    return this.part(4);
  }
  @inline get ports(): I32s {
    return this.part(5);
  }
  @inline get matrix(): Triangle {
    return changetype<Triangle>(this.part(6));
  }
  /** S, with its diagonal halved. Where it has entries, the block applies S - S H⁻¹ S in place of H⁻¹. */
  @inline get outer(): Triangle {
    return changetype<Triangle>(this.part(7));
  }
  @inline get hasOuter(): bool {
    return this.outer.count > 0;
  }
  /** Numbers in the columns of a factor that solves use. */
  @inline get keptEntries(): i32 {
    return this.starts[this.size] - this.starts[this.hidden] + this.size - this.hidden;
  }
}

/** Blocks of one plan. Their factor lists, for each column, the reciprocal pivot and the entries of L; and then S. */
@unmanaged
export class Batch {
  plan!: BlockPlan;
  factor!: F64s;
  lanes!: i32;
  /** Lanes beyond this repeat an earlier block, and their results are not used. */
  used!: i32;
  @inline block(lane: i32): i32 {
    return changetype<I32s>(this)[4 + lane];
  }
}

export function batchAt(batches: I32s, index: i32): Batch {
  return changetype<Batch>(batches.from(12 * index));
}
