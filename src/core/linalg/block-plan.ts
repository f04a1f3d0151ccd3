// The symbolic factorisation of a small block, packed for kernels/support/block-plan.ts.
import type { Arena } from '../runtime/arena.ts';
import { forEachFill, planElimination } from './elimination.ts';

/** A block's pattern, and where its numbers come from. Places and rows are relative to the block's base. */
export interface BlockShape {
  /** The first unknowns have no place in the vectors. */
  hidden: number;
  /** Each unknown's place in the vectors. Several may share one. */
  ports: number[];
  /** The row of the whole matrix from which each unknown takes its entries. */
  matrixRows: number[];
  /** The symmetric pattern, with its diagonal, by rows. */
  starts: number[];
  indices: number[];
  /** An entry is its weight times that slot of the matrix's row. From a shown to a hidden unknown, neither is read. */
  slots: number[];
  weights: number[];
}

export interface BlockPlan {
  words: Int32Array;
  size: number;
  /** Numbers in one block's factor: all of it, and the part that solves use. */
  entries: number;
  keptEntries: number;
}

const HEADER = 10;

export function planBlock(arena: Arena, shape: BlockShape): BlockPlan {
  const size = shape.ports.length;
  const { hidden } = shape;
  return arena.scratch((scratch) => {
    const pattern = {
      rows: size,
      columns: size,
      starts: scratch.i32From(shape.starts),
      indices: scratch.i32From(shape.indices),
    };
    const elimination = planElimination(scratch, pattern, hidden || size);
    const { order, position, counts } = elimination;
    const fill = counts.reduce((sum, count) => sum + count, 0);
    const lengths = [size + 1, fill, size, size, size + 1, (3 * (shape.indices.length + size)) / 2, size + 1, 2 * fill];
    const words = new Int32Array(lengths.reduce((sum, length) => sum + length, HEADER));
    words.set([size, hidden]);
    let offset = HEADER;
    const [starts, rows, ports, matrixRows, entryStarts, entries, updateStarts, updates] = lengths.map((length, k) =>
      words.subarray((words[2 + k] = offset), (offset += length)),
    );

    for (let column = 0, used = 0; column < size; column++) {
      const unknown = order[column];
      starts[column + 1] = starts[column] + counts[column];
      ports[column] = shape.ports[unknown];
      matrixRows[column] = shape.matrixRows[unknown];
      for (let at = shape.starts[unknown]; at < shape.starts[unknown + 1]; at++) {
        if (position[shape.indices[at]] < column) continue;
        entries[used++] = position[shape.indices[at]];
        entries[used++] = shape.slots[at];
        entries[used++] = shape.weights[at];
      }
      entryStarts[column + 1] = used / 3;
    }
    const next = starts.slice();
    let listed = 0;
    forEachFill(pattern, elimination, (row, column) => {
      updates[listed++] = column;
      updates[listed++] = next[column];
      rows[next[column]++] = row;
      updateStarts[row + 1]++;
    });
    for (let row = 0; row < size; row++) updateStarts[row + 1] += updateStarts[row];
    return { words, size, entries: fill + size, keptEntries: fill + size - starts[hidden] - hidden };
  });
}

/** Plans outlive a run, since painting changes the numbers of a matrix and not its pattern. */
const remembered = new Map<bigint, BlockPlan>();
let rememberedWords = 0;
const MOST_WORDS = 1 << 23;

export function rememberedPlan(shapeHash: bigint, make: () => BlockPlan): BlockPlan {
  const known = remembered.get(shapeHash);
  if (known) return known;
  const plan = make();
  if (plan.words.length > MOST_WORDS) return plan;
  rememberedWords += plan.words.length;
  for (const [hash, oldest] of remembered) {
    if (rememberedWords <= MOST_WORDS) break;
    remembered.delete(hash);
    rememberedWords -= oldest.words.length;
  }
  remembered.set(shapeHash, plan);
  return plan;
}
